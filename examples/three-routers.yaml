# Three routers in a row, for docs/getting-started.md. Every interface can measure residence time.
#
#   A === B === C
name: three
nodes:
  - {name: A, router-id: 192.0.2.1}
  - {name: B, router-id: 192.0.2.2}
  - {name: C, router-id: 192.0.2.3}
links:
  - {subnet: 10.0.1.0/24, ends: {A: {rtm: two-step, bandwidth: 100M}, B: {rtm: two-step}}}
  - {subnet: 10.0.2.0/24, ends: {B: {rtm: two-step, bandwidth: 50M}, C: {rtm: two-step}}}
