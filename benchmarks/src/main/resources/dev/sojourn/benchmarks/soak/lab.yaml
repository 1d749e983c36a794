# West and East reach each other only through LSPs, since OSPF is not told of their subnets.
#
#                .-- B --.
#   West --- A             D --- East
#                '-- C --'
#
# SoakLab writes out each OSPF(...), which names a router ID and two interfaces, as FRR's configuration.
static-routes: false
config:
  forwarder: ebpf
  labels: 100000-100099
  refresh-interval: 5s
  hello: {interval: 1s, misses: 5}
  graceful-restart: {restart-time: 60s, recovery-time: 20s}
  ospf: {api: 127.0.0.1:2607}
  key-chains: [{name: core, keys: [{key-id: 1, algorithm: hmac-sha-256, secret: soak}]}]
nodes:
  - name: West
    setup: [ip route add default via 10.1.0.2]
    ptp4l: {options: {masterOnly: 1}}
  - name: East
    setup: [ip route add default via 10.2.0.2]
    ptp4l: {options: {slaveOnly: 1}}
  - name: A
    router-id: 192.0.2.1
    hold: [sojourn]
    frr: {config: OSPF(192.0.2.1 to-b to-c)}
    config: {timing: [{port: to-west, lsp: timing, peer: 192.0.2.4}]}
  - {name: B, router-id: 192.0.2.2, hold: [sojourn], frr: {config: OSPF(192.0.2.2 to-a to-d)}}
  - {name: C, router-id: 192.0.2.3, hold: [sojourn], frr: {config: OSPF(192.0.2.3 to-a to-d)}}
  - name: D
    router-id: 192.0.2.4
    hold: [sojourn]
    frr: {config: OSPF(192.0.2.4 to-b to-c)}
    config: {timing: [{port: to-east, lsp: timing, peer: 192.0.2.1}]}
links:
  - {subnet: 10.1.0.0/24, ends: {West: {}, A: {}}}
  - {subnet: 10.2.0.0/24, ends: {East: {}, D: {}}}
  - subnet: 10.0.1.0/24
    ends: {A: &core {rtm: two-step, bandwidth: 1G, authentication: {key-chain: core}}, B: *core}
  - {subnet: 10.0.2.0/24, ends: {B: *core, D: *core}}
  - {subnet: 10.0.3.0/24, ends: {A: *core, C: *core}}
  - {subnet: 10.0.4.0/24, ends: {C: *core, D: *core}}
