# A car follows a leader and must keep a headway of h seconds (Sharf et al., section 4).
# Change the bias to 1 and verify again to see a counterexample.
params: { dt: 0.1, h: 2, a_max: 9.8, bias: -1 }

systems:
  follower:
    sample_time: dt
    inputs: { p2: m, v2: m/s }
    states: { p1: m, v1: m/s }
    outputs: [p1, v1]
    let:
      a1: (p2 - p1)/(h*dt) - (1/h + 1/dt)*v1 + v2/h + bias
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

  forward:
    description: A longer headway is only a stronger promise if the follower never reverses.
    inputs: [p2, v2]
    outputs: [p1, v1]
    assume:
      - p2(k+1) = p2 + dt*v2
      - abs(v2(k+1) - v2) <= a_max*dt
      - v2 >= 0
    guarantee:
      - p2 - p1 >= h*v1
      - v1 >= 0

checks:
  - follower satisfies headway
  - forward refines forward(h = 1.9, a_max = 9.5)
