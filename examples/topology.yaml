routers:
  - {id: 192.0.2.3, addresses: ["2001:db8::3"]}
links:
  - from: 192.0.2.1
    to: 192.0.2.2
    local-address: [10.0.1.1, "2001:db8:1::1"]
    remote-address: [10.0.1.2, "2001:db8:1::2"]
    te-metric: 10
    rtm: two-step
  - from: 192.0.2.2
    to: 192.0.2.3
    local-address: [10.0.2.1, "2001:db8:2::1"]
    remote-address: [10.0.2.2, "2001:db8:2::2"]
    bandwidth: 1G
    delay: 250us
    rtm: two-step
