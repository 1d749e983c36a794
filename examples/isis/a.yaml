router-id: 192.0.2.1
interfaces:
  - {name: to-b, rtm: two-step}
  - {name: to-c, rtm: two-step}
isis:
  interface: rtm0
  net: 49.0001.0000.0000.1001.00
  router: 0000.0000.0001
  hello-keys: [{algorithm: hmac-md5, secret: link-secret}]
  lsp-keys: [{algorithm: hmac-md5, secret: domain-secret}]
