# A rate limiter on any reference within ±1, ahead of a lightly damped plant. A simulation reaches 1.41.
params: { most: 1 }
systems:
  slewed:
    inputs: [r]
    states: [v, y, w]
    outputs: [y]
    equations: ['v(k+1) = v + sat(r - v, -0.1, 0.1)', y(k+1) = y + 0.1w, w(k+1) = 0.9w + 0.1(v - y)]
    initial: zero
contracts:
  bounded: { inputs: [r], outputs: [y], assume: [abs(r) <= 1], guarantee: [abs(y) <= most] }
checks:
  - slewed satisfies bounded(most = 1.6)
  - { check: slewed satisfies bounded(most = 1.35), expect: violated }
