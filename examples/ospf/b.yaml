router-id: 192.0.2.2
interfaces:
  - {name: to-a}
  - {name: to-d}
ospf: {api: 127.0.0.1:2607}
