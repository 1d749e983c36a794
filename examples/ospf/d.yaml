router-id: 192.0.2.4
interfaces:
  - {name: to-b, rtm: two-step}
  - {name: to-c, rtm: two-step}
ospf: {api: 127.0.0.1:2607}
