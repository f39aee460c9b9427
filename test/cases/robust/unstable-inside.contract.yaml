# A conditionally stable loop, at a fraction of its full gain. It is stable at 0 (peak 3.682), at 1/2 and at 1 (0.083),
# and unstable from about 0.02 to 0.28. From 0.7 to 1 the worst peak is 0.1509, at 0.7.
params:
  authority: [0, 1]

systems:
  loop:
    sample_time: 0.02
    sampling: euler
    inputs: [d]
    states: [y, rate, accel]
    outputs: [y]
    let:
      u: -12*authority*(5y + rate + accel)
    equations:
      - der(y) = rate
      - der(rate) = accel
      - der(accel) = -0.3y - rate - accel + u + d
    initial: zero

contracts:
  calm:
    params: { limit: 3.85 }
    inputs: [d]
    outputs: [y]
    assume: [abs(d) <= 1]
    guarantee: [abs(y) <= limit]

checks:
  switched_off: { check: loop(authority = 0) satisfies calm, expect: proved }
  nearly_full: { check: "loop(authority in [0.7, 1]) satisfies calm(limit = 0.158)", expect: proved }
  too_tight: { check: "loop(authority in [0.7, 1]) satisfies calm(limit = 0.148)", expect: violated }
