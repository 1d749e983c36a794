# The routers of compose.yaml, for containerlab. Build the two images as the Dockerfile says, then:
#
#   containerlab deploy -t docker/sojourn.clab.yaml
name: sojourn

topology:
  defaults:
    kind: linux
  nodes:
    r1-frr:
      image: sojourn-frr
      network-mode: none
      sysctls: {net.ipv4.ip_forward: 1, net.ipv4.conf.all.rp_filter: 0, net.ipv4.conf.default.rp_filter: 0}
      binds: ["routers/r1/frr.conf:/etc/frr/frr.conf:ro"]
      exec:
        - ip address add 10.0.1.2/24 dev eth0
    r1:
      image: sojourn
      network-mode: container:r1-frr
      startup-delay: 5
      binds: ["routers/r1/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro"]
    r2-frr:
      image: sojourn-frr
      network-mode: none
      sysctls: {net.ipv4.ip_forward: 1, net.ipv4.conf.all.rp_filter: 0, net.ipv4.conf.default.rp_filter: 0}
      binds: ["routers/r2/frr.conf:/etc/frr/frr.conf:ro"]
      exec:
        - ip address add 10.0.1.3/24 dev eth0
        - ip address add 10.0.2.2/24 dev eth1
    r2:
      image: sojourn
      network-mode: container:r2-frr
      startup-delay: 5
      binds: ["routers/r2/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro"]
    r3-frr:
      image: sojourn-frr
      network-mode: none
      sysctls: {net.ipv4.ip_forward: 1, net.ipv4.conf.all.rp_filter: 0, net.ipv4.conf.default.rp_filter: 0}
      binds: ["routers/r3/frr.conf:/etc/frr/frr.conf:ro"]
      exec:
        - ip address add 10.0.2.3/24 dev eth0
    r3:
      image: sojourn
      network-mode: container:r3-frr
      startup-delay: 5
      binds: ["routers/r3/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro"]
  links:
    - endpoints: ["r1-frr:eth0", "r2-frr:eth0"]
    - endpoints: ["r2-frr:eth1", "r3-frr:eth0"]
