openapi: 3.1.0
info:
  title: Sojourn management API
  version: "1"
  description: >-
    Served on the control socket. The `prometheus` port serves the GET routes alone. Fields without a value are left
    out. In requests, values may be written as in the configuration file. Any route may answer with the Error response:
    413 if the request is too large, or 503 with a Retry-After header if other requests hold too much just now.
  license: {name: Apache-2.0, identifier: Apache-2.0}
paths:
  /health:
    get:
      summary: Whether every event loop answers
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format, content: {text/plain: {schema: {type: string}}}}
  /v1:
    get:
      summary: The routes, each as its method and path
      responses:
        "200": {$ref: "#/components/responses/Routes"}
  /v1/counters:
    get:
      summary: Every counter, as an object of groups, each an object of values
      parameters:
        - {name: describe, in: query, description: Give each as its value and description, schema: {type: boolean}}
      responses:
        "200": {$ref: "#/components/responses/Counters"}
  /v1/events:
    get:
      summary: Events as they happen
      parameters:
        - $ref: "#/components/parameters/match"
      responses:
        "200": {$ref: "#/components/responses/Events"}
  /v1/imports:
    post:
      summary: Add all of these LSPs or none
      parameters:
        - $ref: "#/components/parameters/replace"
        - $ref: "#/components/parameters/wait"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                lsps: {type: array, items: {$ref: "#/components/schemas/Definition"}}
      responses:
        "200": {$ref: "#/components/responses/Progress"}
        default: {$ref: "#/components/responses/Error"}
  /v1/interfaces:
    get:
      summary: The configured interfaces
      responses:
        "200": {$ref: "#/components/responses/Interfaces"}
  /v1/labels:
    get:
      summary: The forwarder's entries, in pages
      parameters:
        - $ref: "#/components/parameters/match"
      responses:
        "200": {$ref: "#/components/responses/Labels"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps:
    get:
      summary: The LSPs at this router, in pages
      parameters:
        - $ref: "#/components/parameters/role"
        - $ref: "#/components/parameters/state"
        - $ref: "#/components/parameters/match"
      responses:
        "200": {$ref: "#/components/responses/Lsps"}
        default: {$ref: "#/components/responses/Error"}
    post:
      summary: Save and signal an LSP
      parameters:
        - $ref: "#/components/parameters/replace"
        - $ref: "#/components/parameters/wait"
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Definition"}}}
      responses:
        "200": {$ref: "#/components/responses/Lsps"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      summary: The LSPs of this name (the first 1,000), with their histories
      parameters:
        - $ref: "#/components/parameters/role"
        - $ref: "#/components/parameters/state"
      responses:
        "200": {$ref: "#/components/responses/Lsps"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      summary: Tear down and forget an LSP that a command added
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps/{name}/ping:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: LSP ping
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                count: {type: integer, minimum: 1, maximum: 1000, default: 5}
                size: {type: integer, minimum: 0, maximum: 65000}
                timeout: {type: string, default: 2s}
      responses:
        "200": {$ref: "#/components/responses/Ping"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps/{name}/reoptimize:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: Signal the LSP afresh, by make-before-break
      responses:
        "200": {$ref: "#/components/responses/Lsps"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps/{name}/trace:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: LSP traceroute
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                max-ttl: {type: integer, minimum: 1, maximum: 255, default: 64}
                timeout: {type: string, default: 2s}
      responses:
        "200": {$ref: "#/components/responses/Trace"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reload:
    post:
      summary: Read the configuration again
      responses:
        "200": {$ref: "#/components/responses/Outcome"}
        default: {$ref: "#/components/responses/Error"}
  /v1/gap:
    get:
      summary: What GAP has received, for each neighbour of each channel
      responses:
        "200": {$ref: "#/components/responses/GapNeighbors"}
  /v1/gap/sent:
    get:
      summary: What GAP sends on each channel
      responses:
        "200": {$ref: "#/components/responses/GapChannels"}
  /v1/rtm:
    get:
      summary: Residence times and counts of timing messages
      parameters:
        - {name: name, in: query, description: Only the LSPs of this name, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Rtm"}
        default: {$ref: "#/components/responses/Error"}
  /v1/rtm/{name}/probe:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: Measure an LSP's residence time without a clock
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                count: {type: integer, minimum: 1, maximum: 1000, default: 10}
                interval: {type: string, default: 50ms}
                no-payload: {type: boolean, default: false}
      responses:
        "200": {$ref: "#/components/responses/Probe"}
        default: {$ref: "#/components/responses/Error"}
  /v1/neighbors:
    get:
      summary: The RSVP neighbours
      responses:
        "200": {$ref: "#/components/responses/Neighbors"}
  /v1/topology:
    get:
      summary: The TE database
      responses:
        "200": {$ref: "#/components/responses/Topology"}
  /v1/isis:
    get:
      summary: The IS-IS adjacency and database
      responses:
        "200": {$ref: "#/components/responses/Isis"}
  /v1/bgp-ls:
    get:
      summary: The BGP-LS sessions
      responses:
        "200": {$ref: "#/components/responses/BgpPeers"}
components:
  parameters:
    name: {name: name, in: path, required: true, schema: {type: string}}
    role: {name: role, in: query, schema: {enum: [ingress, transit, egress]}}
    state: {name: state, in: query, schema: {enum: [up, signalling, down]}}
    match: {name: match, in: query, description: "A name, in which * stands for any text", schema: {type: string}}
    replace: {name: replace, in: query, description: Change an LSP of the same name, schema: {type: boolean}}
    wait: {name: wait, in: query, description: "How long to wait for it to be up, such as 60s", schema: {type: string}}
  responses:
    Health:
      description: The daemon is well
      content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
    Routes:
      description: Every route
      content: {application/json: {schema: {type: array, items: {type: string}}}}
    Counters:
      description: By group, then by counter
      content: {application/json: {schema: {type: object, additionalProperties: {type: object}}}}
    Events:
      description: One event a line
      content: {application/x-ndjson: {schema: {$ref: "#/components/schemas/Event"}}}
    Progress:
      description: A line a second while it waits, and a last one
      content: {application/x-ndjson: {schema: {$ref: "#/components/schemas/Outcome"}}}
    Outcome:
      description: What became of the LSPs
      content: {application/json: {schema: {$ref: "#/components/schemas/Outcome"}}}
    Interfaces:
      description: In the order of the configuration
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Interface"}}}}
    Labels:
      description: Entries; where there are more, the Link header names the next page
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Label"}}}}
    Neighbors:
      description: By interface, then by address
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Neighbor"}}}}
    Ping:
      description: Each request with its reply
      content: {application/json: {schema: {$ref: "#/components/schemas/Ping"}}}
    Trace:
      description: Each hop with its reply
      content: {application/json: {schema: {$ref: "#/components/schemas/Trace"}}}
    Rtm:
      description: The state of the timing path
      content: {application/json: {schema: {$ref: "#/components/schemas/Rtm"}}}
    Probe:
      description: The residence of each probe
      content: {application/json: {schema: {$ref: "#/components/schemas/Probe"}}}
    Topology:
      description: The links in use, and those left out
      content: {application/json: {schema: {$ref: "#/components/schemas/Topology"}}}
    Isis:
      description: Empty while IS-IS is off
      content: {application/json: {schema: {$ref: "#/components/schemas/Isis"}}}
    BgpPeers:
      description: One entry a peer
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/BgpPeer"}}}}
    GapNeighbors:
      description: One entry a neighbour
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/GapChannel"}}}}
    GapChannels:
      description: One entry a channel
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/GapChannel"}}}}
    Lsps:
      description: LSPs; where there are more, the Link header names the next page
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Lsp"}}}}
    Error:
      description: >-
        400 for a bad request, 404 for an unknown name, 409 for a refusal, 413 for a request that is too large, 503 for a
        daemon that is busy or not well
      headers:
        Retry-After: {description: "Seconds to wait if the daemon is busy; nothing was changed", schema: {type: integer}}
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
  schemas:
    Definition:
      type: object
      description: The keys of an LSP in the configuration
      required: [name, to]
      properties:
        name: {type: string}
        to: {type: string}
        via: {type: array, items: {type: string}}
        rtm: {type: boolean}
        bidirectional: {type: boolean}
        bandwidth: {type: [integer, string]}
        prefix: {type: array, items: {type: string}}
        setup-priority: {type: integer, minimum: 0, maximum: 7}
        hold-priority: {type: integer, minimum: 0, maximum: 7}
        exclude-any: {type: integer}
        include-any: {type: integer}
        include-all: {type: integer}
        metric: {enum: [te, delay]}
        exclude: {type: array, items: {type: string}}
        require-rtm: {type: boolean}
        record: {type: array, items: {enum: [cost, delay, delay-variation]}}
        record-required: {type: array, items: {enum: [cost, delay, delay-variation]}}
        delay-bound: {type: string}
    Route:
      type: array
      description: Nearest first
      items:
        type: object
        properties: {address: {type: string}, interface-id: {type: integer}, label: {type: integer}}
    Lsp:
      type: object
      required: [name, role, state, from, to, tunnel-id, lsp-id]
      properties:
        name: {type: string}
        role: {enum: [ingress, transit, egress]}
        state: {enum: [up, signalling, down]}
        from: {type: string}
        to: {type: string}
        tunnel-id: {type: integer}
        lsp-id: {type: integer}
        active: {const: false, description: On the LSP that carries no traffic during make-before-break}
        label-in: {type: integer}
        interface-in: {type: string}
        previous-hop: {type: string}
        label-out: {type: integer}
        interface-out: {type: string}
        next-hop: {type: string}
        bandwidth-bps: {type: integer}
        setup-priority: {type: integer}
        hold-priority: {type: integer}
        path-mtu: {type: integer}
        direction: {enum: [forward, reverse], description: Of a bidirectional LSP}
        prefix: {type: array, items: {type: string}}
        explicit-route: {type: array, items: {type: string}}
        recorded-route: {$ref: "#/components/schemas/Route"}
        upstream-route: {$ref: "#/components/schemas/Route"}
        rtm: {$ref: "#/components/schemas/LspRtm"}
        metrics: {$ref: "#/components/schemas/Metrics"}
        last-error:
          type: object
          properties:
            code: {type: integer}
            value: {type: integer}
            node: {type: string}
            text: {type: string}
            detail: {type: string}
        history:
          type: array
          items:
            type: object
            properties:
              number: {type: integer}
              time: {type: string, format: date-time}
              text: {type: string}
              count: {type: integer}
              node: {type: string}
    LspRtm:
      type: object
      properties:
        state: {enum: [active, unconfirmed, bypassed]}
        reason: {type: string}
        mode: {enum: [two-step, one-step]}
        ttl: {type: integer}
        nodes: {type: array, items: {type: string}}
        incomplete: {type: boolean}
        derivation: {type: string}
        hops: {type: array, items: {$ref: "#/components/schemas/RtmHop"}}
    RtmHop:
      type: object
      description: A node of the recorded route, with the TTL of the stretch that starts at it
      properties:
        addresses: {type: array, items: {type: string}}
        rtm: {type: boolean}
        ttl: {type: integer}
    Metrics:
      type: object
      properties:
        cost: {type: integer}
        delay-us: {type: integer}
        delay-variation-us: {type: integer}
        delay-variation-combined: {type: string}
        partial: {type: array, items: {type: string}}
        saturated: {type: array, items: {type: string}}
        anomalous: {type: array, items: {type: string}}
        delay-bound-us: {type: integer}
        over-bound: {type: array, items: {type: string}}
        hops: {type: array, items: {$ref: "#/components/schemas/MetricHop"}}
        upstream: {$ref: "#/components/schemas/Metrics"}
        not-recorded: {type: string}
    MetricHop:
      type: object
      properties:
        address: {type: string}
        cost: {type: integer}
        delay-us: {type: integer}
        delay-variation-us: {type: integer}
        anomalous: {type: array, items: {type: string}}
    Health:
      type: object
      properties:
        status: {type: string}
        router-id: {type: string}
        forwarder: {type: string}
        uptime-s: {type: integer}
    Event:
      type: object
      properties:
        time: {type: string}
        type: {type: string}
        text: {type: string}
        lsp: {type: string}
        role: {enum: [ingress, transit, egress]}
        state: {enum: [up, signalling, down]}
        level: {enum: [info, warn, error]}
    Outcome:
      type: object
      properties:
        added: {type: integer}
        changed: {type: integer}
        deleted: {type: integer}
        unchanged: {type: integer}
        up: {type: integer}
    Interface:
      type: object
      description: Unreserved bandwidth is given for priorities 0 to 7
      properties:
        name: {type: string}
        state: {enum: [up, down, absent]}
        index: {type: integer}
        mtu: {type: integer}
        addresses: {type: array, items: {type: string}}
        rtm: {enum: [two-step, one-step, "off"]}
        timestamps: {type: string}
        timestamps-reason: {type: string}
        reservable-bandwidth-bps: {type: integer}
        reserved-bandwidth-bps: {type: integer}
        unreserved-bandwidth-bps: {type: array, items: {type: integer}}
        lsps-in: {type: integer}
        lsps-out: {type: integer}
        admin-groups: {type: integer}
        te-metric: {type: integer}
        delay-us: {type: integer}
        delay-variation-us: {type: integer}
    Label:
      type: object
      properties:
        prefix: {type: string}
        label-in: {type: integer}
        action: {enum: [push, swap, pop]}
        label-out: {type: integer}
        interface: {type: string}
        next-hop: {type: string}
        packets: {type: integer}
        octets: {type: integer}
        lsp: {type: string}
    Neighbor:
      type: object
      properties:
        address: {type: string}
        interface: {type: string}
        state: {enum: [up, no-hello, restarting, down]}
        messages-sent: {type: integer}
        messages-received: {type: integer}
        refresh-reduction: {type: boolean}
        message-ids-sent: {type: integer}
        message-ids-received: {type: integer}
        hello: {$ref: "#/components/schemas/Hello"}
        authentication: {$ref: "#/components/schemas/Authentication"}
    Hello:
      type: object
      properties:
        reason: {type: string}
        age-s: {type: integer}
        sent: {type: integer}
        received: {type: integer}
        flaps: {type: integer}
        restarts: {type: integer}
        local-instance: {type: integer}
        remote-instance: {type: integer}
        restart-time-ms: {type: integer}
        recovery-time-ms: {type: integer}
    Authentication:
      type: object
      properties:
        key-id: {type: integer}
        failures: {type: integer}
        failure: {type: string}
    Ping:
      type: object
      properties:
        name: {type: string}
        sent: {type: integer}
        confirmed: {type: integer}
        probes: {type: array, items: {$ref: "#/components/schemas/Echo"}}
    Trace:
      type: object
      properties:
        name: {type: string}
        reached-egress: {type: boolean}
        hops: {type: array, items: {$ref: "#/components/schemas/Echo"}}
        rtm: {$ref: "#/components/schemas/TraceRtm"}
    Echo:
      type: object
      properties:
        sequence: {type: integer}
        ttl: {type: integer}
        from: {type: string}
        round-trip-us: {type: integer}
        code: {type: integer}
        subcode: {type: integer}
        text: {type: string}
        router: {type: string}
        next-hop: {type: string}
        mtu: {type: integer}
        labels-out: {type: array, items: {type: integer}}
    TraceRtm:
      type: object
      properties:
        confirmed: {type: boolean}
        stretches: {type: array, items: {$ref: "#/components/schemas/Stretch"}}
    Stretch:
      type: object
      properties:
        to: {type: string}
        ttl: {type: integer}
        hops: {type: integer}
        confirmed: {type: boolean}
    Rtm:
      type: object
      properties:
        domain: {enum: [signalled, uniform]}
        interfaces: {type: array, items: {$ref: "#/components/schemas/RtmInterface"}}
        timing: {type: array, items: {$ref: "#/components/schemas/ClockPort"}}
        lsps: {type: array, items: {$ref: "#/components/schemas/RtmLsp"}}
        lsps-left-out: {type: integer}
        waiting: {type: integer}
        drops: {type: object, additionalProperties: {type: integer}}
    RtmInterface:
      type: object
      properties:
        name: {type: string}
        mode: {enum: [two-step, one-step]}
        timestamps: {type: string}
        timestamps-reason: {type: string}
    ClockPort:
      type: object
      properties:
        port: {type: string}
        lsp: {type: string}
        peer: {type: string}
        state: {enum: [up, down]}
        reason: {type: string}
    RtmLsp:
      type: object
      properties:
        name: {type: string}
        role: {enum: [ingress, transit, egress]}
        from: {type: string}
        to: {type: string}
        mode: {enum: [two-step, one-step]}
        paired: {type: boolean}
        ttl: {type: integer}
        messages: {type: object, additionalProperties: {type: integer}}
        unmatched-follow-ups: {type: integer}
        expired-follow-ups: {type: integer}
        drops: {type: object, additionalProperties: {type: integer}}
        residence: {$ref: "#/components/schemas/Residence"}
        path-residence: {type: object, additionalProperties: {$ref: "#/components/schemas/Residence"}}
    Residence:
      type: object
      properties:
        count: {type: integer}
        min-ns: {type: integer}
        p50-ns: {type: integer}
        p95-ns: {type: integer}
        p99-ns: {type: integer}
        max-ns: {type: integer}
    Probe:
      type: object
      properties:
        name: {type: string}
        to: {type: string}
        sent: {type: integer}
        answered: {type: integer}
        answered-by: {enum: [lsp, ip]}
        probes: {type: array, items: {$ref: "#/components/schemas/ProbeAnswer"}}
        residence: {$ref: "#/components/schemas/Residence"}
    ProbeAnswer:
      type: object
      properties:
        sequence: {type: integer}
        residence-ns: {type: integer}
    Topology:
      type: object
      properties:
        router-id: {type: string}
        sources: {type: array, items: {$ref: "#/components/schemas/Source"}}
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        left-out: {type: array, items: {$ref: "#/components/schemas/Link"}}
    Source:
      type: object
      properties:
        source: {type: string}
        status: {type: string}
    Link:
      type: object
      description: One direction of a link; one that is left out has a status and a reason
      properties:
        from: {type: string}
        to: {type: string}
        network: {type: string}
        local-address: {type: string}
        local-interface-id: {type: integer}
        remote-address: {type: string}
        remote-interface-id: {type: integer}
        te-metric: {type: integer}
        igp-metric: {type: integer}
        maximum-bandwidth-bps: {type: integer}
        reservable-bandwidth-bps: {type: integer}
        unreserved-bandwidth-bps: {type: array, items: {type: integer}}
        admin-groups: {type: integer}
        delay-us: {type: integer}
        delay-anomalous: {type: boolean}
        delay-variation-us: {type: integer}
        rtm: {type: array, items: {type: string}}
        source: {type: string}
        area: {type: string}
        status: {type: string}
        reason: {type: string}
    Isis:
      type: object
      properties:
        interface: {type: string}
        net: {type: string}
        router: {type: string}
        level: {type: integer}
        adjacency: {type: string}
        problem: {type: string}
        advertised: {type: array, items: {type: string}}
        database: {type: array, items: {$ref: "#/components/schemas/IsisLsp"}}
    IsisLsp:
      type: object
      properties:
        lsp-id: {type: string}
        sequence: {type: integer}
        checksum: {type: integer}
        lifetime-s: {type: integer}
        length: {type: integer}
        own: {type: boolean}
    BgpPeer:
      type: object
      properties:
        address: {type: string}
        remote-as: {type: integer}
        state: {type: string}
        sent: {type: integer}
        received: {type: integer}
        uptime-s: {type: integer}
        last-error: {type: string}
    GapChannel:
      type: object
      properties:
        interface: {type: string}
        lsp: {type: string}
        state: {type: string}
        source-address: {type: string}
        heard-from: {type: string}
        key-id: {type: integer}
        warning: {type: string}
        applications: {type: array, items: {$ref: "#/components/schemas/GapApplication"}}
    GapApplication:
      type: object
      properties:
        id: {type: integer}
        name: {type: string}
        expires-in-s: {type: integer}
        lifetime-s: {type: integer}
        rtm: {type: array, items: {type: string}}
        tlvs: {type: array, items: {type: object}}
