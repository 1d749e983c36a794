router-id: 192.0.2.1
interfaces:
  - {name: eth0, rtm: two-step}
ospf: {api: 127.0.0.1:2607}
