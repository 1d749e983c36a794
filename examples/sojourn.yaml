# A router's configuration. Only router-id and interfaces are required; docs/configuration.md has every key.
router-id: 192.0.2.2

interfaces:
  - name: eth0
    rtm: two-step
    bandwidth: 1G

# An RTM LSP pair to the router at the far end, and the port that faces the local clock.
lsps:
  - name: timing
    to: 192.0.2.6
    rtm: true
    bidirectional: true

timing:
  - port: eth1
    lsp: timing
    peer: 192.0.2.6
