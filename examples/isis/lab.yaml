# Two routes from A to D, with FRR running IS-IS beside Sojourn on every router.
#
#      .-- B --.      metric 20, but B has no RTM
#     A         D
#      '-- C --'      metric 40, RTM throughout; C to D is a broadcast link
name: isis
static-routes: false
nodes:
  - name: A
    router-id: 192.0.2.1
    config-file: a.yaml
    frr: {config-file: a.conf}
    setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
  - name: B
    router-id: 192.0.2.2
    config-file: b.yaml
    frr: {config-file: b.conf}
    setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
  - name: C
    router-id: 192.0.2.3
    config-file: c.yaml
    frr: {config-file: c.conf}
    setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
  - name: D
    router-id: 192.0.2.4
    config-file: d.yaml
    frr: {config-file: d.conf}
    setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
links:
  - {subnet: 10.0.1.0/24, ends: {A: {}, B: {}}}
  - {subnet: 10.0.2.0/24, ends: {B: {}, D: {}}}
  - {subnet: 10.0.3.0/24, ends: {A: {}, C: {}}}
  - {subnet: 10.0.4.0/24, ends: {C: {}, D: {}}}
