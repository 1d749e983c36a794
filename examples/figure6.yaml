# Figure 6 of RFC 8169. A is a PTP master and G its slave. B, D and F measure residence time; C and E only switch labels.
#
#   A --- B === C === D === E === F --- G
#
#   sojourn lab up examples/figure6.yaml
#   sojourn lab exec B sojourn lsp add timing --to 192.0.2.6 --rtm --bidirectional --wait
#   sojourn lab exec B sojourn show lsp timing
#   sojourn lab down
name: figure6

nodes:
  - name: A
    ptp4l: {ports: [to-b], options: {masterOnly: 1}}
  - name: B
    router-id: 192.0.2.2
    config:
      timing: [{port: to-a, lsp: timing, peer: 192.0.2.6}]
  - {name: C, router-id: 192.0.2.3}
  - {name: D, router-id: 192.0.2.4}
  - {name: E, router-id: 192.0.2.5}
  - name: F
    router-id: 192.0.2.6
    config:
      timing: [{port: to-g, lsp: timing, peer: 192.0.2.2}]
  - name: G
    ptp4l: {ports: [to-f], options: {slaveOnly: 1}}

# The first end of a link gets address 1 of the subnet, the second address 2. B's interface toward C is to-c.
links:
  - {subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}
  - {subnet: 10.0.2.0/24, ends: {B: {rtm: two-step, queue: 20M}, C: {}}}
  - {subnet: 10.0.3.0/24, ends: {C: {}, D: {rtm: two-step}}}
  - {subnet: 10.0.4.0/24, ends: {D: {rtm: two-step, queue: 20M}, E: {}}}
  - {subnet: 10.0.5.0/24, ends: {E: {}, F: {rtm: two-step}}}
  - {subnet: 10.0.6.0/24, ends: {F: {queue: 20M}, G: {}}}

# For `sojourn lab measure`: every queue on the way from master to slave is loaded to this share of its rate.
measure: {master: A, slave: G, lsp: timing, load-percent: 60}
