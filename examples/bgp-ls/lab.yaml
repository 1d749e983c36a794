# A learns the topology from IS-IS and exports it. B's Sojourn runs no IGP and learns it from A.
# X is for a collector: see exabgp.conf.
#
#     X --- A --- B
name: bgp-ls
static-routes: false
nodes:
  - name: A
    router-id: 192.0.2.1
    config-file: a.yaml
    frr: {config-file: ../isis/a.conf}
    setup: ip link add rtm0 up type veth peer name rtm1 && ip link set rtm1 up
  - {name: B, router-id: 192.0.2.2, config-file: b.yaml, frr: {config-file: ../isis/b.conf}}
  - {name: X}
links:
  - {subnet: [10.0.1.0/24, "2001:db8:1::/64"], ends: {A: {}, B: {}}}
  - {subnet: [10.0.8.0/24, 10.0.9.0/24], ends: {A: {}, X: {}}}
