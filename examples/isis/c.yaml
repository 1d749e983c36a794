router-id: 192.0.2.3
interfaces:
  - {name: to-a, rtm: two-step}
  - {name: to-d, rtm: two-step}
isis:
  interface: rtm0
  net: 49.0001.0000.0000.1003.00
  router: 0000.0000.0003
  hello-keys: [{algorithm: hmac-md5, secret: link-secret}]
  lsp-keys: [{algorithm: hmac-md5, secret: domain-secret}]
