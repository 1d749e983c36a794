router-id: 192.0.2.2
interfaces:
  - {name: to-a}
  - {name: to-d}
isis:
  interface: rtm0
  net: 49.0001.0000.0000.1002.00
  router: 0000.0000.0002
  hello-keys: [{algorithm: hmac-md5, secret: link-secret}]
  lsp-keys: [{algorithm: hmac-md5, secret: domain-secret}]
