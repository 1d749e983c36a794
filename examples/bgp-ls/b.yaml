router-id: 192.0.2.2
interfaces:
  - {name: to-a, rtm: two-step}
bgp-ls:
  local-as: 65002
  listen: off
  peers: [{address: "2001:db8:1::1", remote-as: 4200000001, connect-retry: 2s}]
