router-id: 192.0.2.1
interfaces:
  - {name: to-b, rtm: two-step, te-metric: 10}
isis:
  interface: rtm0
  net: 49.0001.0000.0000.1001.00
  router: 0000.0000.0001
  hello-keys: [{secret: link-secret}]
  lsp-keys: [{secret: domain-secret}]
bgp-ls:
  local-as: 4200000001
  peers:
    - {address: 10.0.8.2, remote-as: 4200000001, learn: false, connect-retry: 2s}
    - {address: 10.0.9.2, remote-as: 65009, learn: false, passive: true}
    - {address: "2001:db8:1::2", remote-as: 65002, passive: true}
