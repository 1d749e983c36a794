router-id: 192.0.2.4
interfaces:
  - {name: to-b, rtm: two-step}
  - {name: to-c, rtm: two-step}
isis:
  interface: rtm0
  net: 49.0001.0000.0000.1004.00
  router: 0000.0000.0004
  hello-keys: [{algorithm: hmac-md5, secret: link-secret}]
  lsp-keys: [{algorithm: hmac-md5, secret: domain-secret}]
