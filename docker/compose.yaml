# Three routers in a row. Each is an FRR container and a Sojourn container that share a network namespace.
#
#   scripts/package
#   cd docker && docker compose up --build --detach
#   docker compose exec r1 sojourn lsp add timing --to 192.0.2.3 --rtm --bidirectional --prefix 198.51.100.3/32 --wait
#   docker compose exec r1-frr ping -c 3 198.51.100.3
#   docker compose down --volumes

x-build: &build
  context: ../dist
  dockerfile: ../docker/Dockerfile
  args:
    BASE_IMAGE: ${SOJOURN_BASE_IMAGE:-debian:12-slim}

x-frr: &frr
  image: sojourn-frr
  init: true
  # FRR's daemons refuse to start without SYS_ADMIN.
  cap_add: [NET_ADMIN, SYS_ADMIN]
  sysctls:
    net.ipv4.ip_forward: 1
    net.ipv4.conf.all.rp_filter: 0
    net.ipv4.conf.default.rp_filter: 0

x-sojourn: &sojourn
  image: sojourn
  restart: unless-stopped
  cap_drop: [ALL]
  # SYS_ADMIN is for the eBPF forwarder alone; leave it out where the kernel has MPLS routing.
  cap_add: [NET_ADMIN, NET_RAW, SYS_ADMIN]
  security_opt: ["no-new-privileges:true"]

services:
  r1-frr:
    <<: *frr
    build: {<<: *build, target: frr}
    volumes: ["./routers/r1/frr.conf:/etc/frr/frr.conf:ro"]
    networks:
      r1-r2: {ipv4_address: 10.0.1.2}
  r1:
    <<: *sojourn
    build: {<<: *build, target: sojourn}
    network_mode: service:r1-frr
    volumes: ["./routers/r1/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro", "r1-state:/var/lib/sojourn"]

  r2-frr:
    <<: *frr
    pull_policy: never
    volumes: ["./routers/r2/frr.conf:/etc/frr/frr.conf:ro"]
    networks:
      r1-r2: {ipv4_address: 10.0.1.3}
      r2-r3: {ipv4_address: 10.0.2.2}
  r2:
    <<: *sojourn
    pull_policy: never
    network_mode: service:r2-frr
    volumes: ["./routers/r2/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro", "r2-state:/var/lib/sojourn"]

  r3-frr:
    <<: *frr
    pull_policy: never
    volumes: ["./routers/r3/frr.conf:/etc/frr/frr.conf:ro"]
    networks:
      r2-r3: {ipv4_address: 10.0.2.3}
  r3:
    <<: *sojourn
    pull_policy: never
    network_mode: service:r3-frr
    volumes: ["./routers/r3/sojourn.yaml:/etc/sojourn/sojourn.yaml:ro", "r3-state:/var/lib/sojourn"]

networks:
  r1-r2:
    internal: true
    ipam: {config: [{subnet: 10.0.1.0/24}]}
  r2-r3:
    internal: true
    ipam: {config: [{subnet: 10.0.2.0/24}]}

volumes:
  r1-state:
  r2-state:
  r3-state:
