# A follower whose actuator has an uncertain lag, behind a leader with bounded speed and acceleration.
params: { lag: [0.35, 0.5] }

systems:
  follower:
    sample_time: 0.1
    inputs: [lead]
    outputs: [gap, v]
    equations:
      - der(gap) = lead - v
      - der(v) = a
      - lag*der(a) = (lead - v + 0.3*(gap - 1.5*v))/1.5 - a
    initial: zero

contracts:
  spacing:
    params: { limit: 2 }
    inputs: [lead]
    outputs: [gap, v]
    assume: [{ holds: lead = 0, until: 0 }, 0 <= lead <= 30, abs(lead(k+1) - lead) <= 0.3]
    guarantee: abs(gap - 1.5*v) <= limit
  speed:
    inputs: [lead]
    outputs: [gap, v]
    assume: [{ holds: lead = 0, until: 0 }, 0 <= lead <= 30, abs(lead(k+1) - lead) <= 3]
    guarantee: v <= 32

checks:
  by_its_increments: follower satisfies spacing(limit = 3.3)
  too_tight: { check: follower satisfies spacing(limit = 2.4), expect: violated }
  by_its_range: follower satisfies speed
