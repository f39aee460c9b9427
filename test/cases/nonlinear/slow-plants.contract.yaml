# Plants that are sampled much faster than they move, and that swing far from any one linearisation.
# The worst values are those of the best bang-bang input, found by simulation in doubles.
systems:
  hanging:
    sample_time: 0.02
    sampling: euler
    inputs: [u]
    outputs: [y]
    equations: [der(y) = w, der(w) = -9.81*sin(y) - 2w + 4u]
    initial: zero
  boost:
    sample_time: 0.00005
    sampling: euler
    inputs: [u]
    outputs: [y]
    let: { closed: 0.75 - 0.25u }
    equations: [0.001*der(i) = 12 - closed*y - 0.5i, 0.0001*der(y) = closed*i - y/5]
    initial: { i: 5, y: 16 }
  three_tanks:
    sample_time: 4
    sampling: euler
    params: { valve: 0.05 }
    inputs: [u]
    outputs: [y]
    equations:
      - 2*der(a) = 0.08u - valve*sqrt(a)
      - 2*der(b) = valve*sqrt(a) - 0.055*sqrt(b)
      - 2*der(y) = 0.055*sqrt(b) - 0.06*sqrt(y)
    initial: { a: 1, b: 1, y: 1 }
contracts:
  below:
    params: { most: 1 }
    inputs: [u]
    outputs: [y]
    assume: 0.2 <= u <= 1
    guarantee: y <= most
checks:
  # Pushed in time with its swing, it reaches 0.6286.
  swing: hanging satisfies below(most = 0.64)
  swing_just_across: { check: hanging satisfies below(most = 0.627), expect: violated }
  # Both equations read the duty cycle. It reaches 19.956.
  duty: boost satisfies below(most = 20.1)
  duty_just_across: { check: boost satisfies below(most = 19.9), expect: violated }
  # The last level tends to 16/9, whatever the valve.
  levels: three_tanks satisfies below(most = 1.81)
  levels_just_across: { check: three_tanks satisfies below(most = 1.775), expect: violated }
  any_valve: three_tanks(valve = 0.05 ± 2%) satisfies below(most = 1.87)
