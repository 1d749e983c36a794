router-id: 192.0.2.2
interfaces:
  - {name: eth0, rtm: two-step}
  - {name: eth1, rtm: two-step}
ospf: {api: 127.0.0.1:2607}
