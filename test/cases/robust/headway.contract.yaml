# The follower of the paper with a noisy radar. It keeps any headway of at least 1.37 s, on a road without end.
params: { dt: 0.1, h: [1.4, 3], a_max: 9.8, bias: -1, radar_error: 0.137 }

systems:
  follower:
    sample_time: dt
    inputs: { p2: m, v2: m/s }
    states: { p1: m, v1: m/s }
    outputs: [p1, v1]
    disturbances: [n]
    bounds: [abs(n) <= radar_error]
    let:
      a1: (p2 - p1 + n)/(h*dt) - (1/h + 1/dt)*v1 + v2/h + bias
    equations:
      - p1(k+1) = p1 + dt*v1
      - v1(k+1) = v1 + dt*a1
    initial:
      - p2 - p1 >= h*v1

contracts:
  headway:
    inputs: [p2, v2]
    outputs: [p1, v1]
    assume:
      - p2(k+1) = p2 + dt*v2
      - abs(v2(k+1) - v2) <= a_max*dt
    guarantee:
      - p2 - p1 >= h*v1

checks:
  - follower satisfies headway
