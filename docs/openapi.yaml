openapi: 3.1.0
info:
  title: Sojourn management API
  version: "1"
  description: >-
    Served on the control socket. The `prometheus` port serves the GET routes alone. Fields without a value are left
    out. In requests, values may be written as in the configuration file.
  license: {name: Apache-2.0, identifier: Apache-2.0}
paths:
  /health:
    get:
      summary: Whether every event loop answers
      responses:
        "200": {$ref: "#/components/responses/Object"}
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
        "200": {$ref: "#/components/responses/List"}
  /v1/counters:
    get:
      summary: Every counter, as an object of groups, each an object of values
      parameters:
        - {name: describe, in: query, description: Give each as its value and description, schema: {type: boolean}}
      responses:
        "200": {$ref: "#/components/responses/Object"}
  /v1/events:
    get:
      summary: Events as they happen, with time, type and text, and for an LSP also lsp, role and state
      parameters:
        - $ref: "#/components/parameters/match"
      responses:
        "200": {$ref: "#/components/responses/Lines"}
  /v1/imports:
    post:
      summary: Add all of these LSPs or none; each line counts those added, changed, unchanged and up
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
        "200": {$ref: "#/components/responses/Lines"}
        default: {$ref: "#/components/responses/Error"}
  /v1/interfaces:
    get:
      summary: The configured interfaces; bandwidths are in bits a second
      responses:
        "200": {$ref: "#/components/responses/List"}
  /v1/labels:
    get:
      summary: The forwarder's entries, in pages
      responses:
        "200": {$ref: "#/components/responses/List"}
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
        "200": {$ref: "#/components/responses/Object"}
        default: {$ref: "#/components/responses/Error"}
  /v1/lsps/{name}/ping:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: LSP ping; the answer has sent, confirmed and probes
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
        "200": {$ref: "#/components/responses/Object"}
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
      summary: LSP traceroute; the answer has reached-egress, hops and, for an RTM LSP, rtm
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                max-ttl: {type: integer, minimum: 1, maximum: 255, default: 64}
                timeout: {type: string, default: 2s}
      responses:
        "200": {$ref: "#/components/responses/Object"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reload:
    post:
      summary: Read the configuration again; the answer counts the LSPs added, changed, deleted and unchanged
      responses:
        "200": {$ref: "#/components/responses/Object"}
        default: {$ref: "#/components/responses/Error"}
  /v1/gap:
    get:
      summary: What GAP has received, for each neighbour of each channel
      responses:
        "200": {description: As `show gap --json` prints it, content: {application/json: {}}}
  /v1/gap/sent:
    get:
      summary: What GAP sends on each channel
      responses:
        "200": {description: As `show gap --sent --json` prints it, content: {application/json: {}}}
  /v1/rtm:
    get:
      summary: Residence times and counts of timing messages
      responses:
        "200": {description: As `show rtm --json` prints it, content: {application/json: {}}}
  /v1/rtm/{name}/probe:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      summary: Measure an LSP's residence time without a clock
      responses:
        "200": {$ref: "#/components/responses/Object"}
        default: {$ref: "#/components/responses/Error"}
components:
  parameters:
    name: {name: name, in: path, required: true, schema: {type: string}}
    role: {name: role, in: query, schema: {enum: [ingress, transit, egress]}}
    state: {name: state, in: query, schema: {enum: [up, signalling, down]}}
    match: {name: match, in: query, description: "A name, in which * stands for any text", schema: {type: string}}
    replace: {name: replace, in: query, description: Change an LSP of the same name, schema: {type: boolean}}
    wait: {name: wait, in: query, description: "How long to wait for it to be up, such as 60s", schema: {type: string}}
  responses:
    Object: {description: An object, content: {application/json: {schema: {type: object}}}}
    List:
      description: A list; where there is more, the Link header names the next page
      content: {application/json: {schema: {type: array}}}
    Lines: {description: One object a line, content: {application/x-ndjson: {}}}
    Lsps:
      description: LSPs; where there are more, the Link header names the next page
      content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Lsp"}}}}
    Error:
      description: 400 for a bad request, 404 for an unknown name, 409 for a refusal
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
        rtm:
          type: object
          properties:
            state: {enum: [active, unconfirmed, bypassed]}
            ttl: {type: integer}
            nodes: {type: array, items: {type: string}}
            incomplete: {type: boolean}
        metrics:
          type: object
          properties: {cost: {type: integer}, delay-us: {type: integer}, delay-variation-us: {type: integer}}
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
