# A car follows another.
checks:
  - follower satisfies headway

params:
  bias: -1 # in m/s²
  h: 2 # the headway, in s
  dt: 0.1
  a_max: 9.8

contracts:
  headway:
    inputs: [p2, v2]
    outputs: [p1, v1]
    assume:
      - p2(k+1) = p2 + dt*v2
      - abs(v2(k+1) - v2) <= a_max*dt
    guarantee:
      - p2 - p1 >= h*v1

systems:
  follower:
    sample_time: dt
    inputs: { p2: m, v2: m/s }
    states: { p1: m, v1: m/s }
    outputs: [p1, v1]
    let:
      spare: p2 - p1 - h*v1
      a1: (spare/dt + v2 - v1)/h + bias
    equations:
      - p1(k+1) = p1 + dt*v1
      - v1(k+1) = v1 + dt*a1
    initial:
      - p2 - p1 >= h*v1
