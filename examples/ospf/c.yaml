router-id: 192.0.2.3
interfaces:
  - {name: to-a, rtm: two-step}
  - {name: to-d, rtm: two-step}
ospf: {api: 127.0.0.1:2607}
