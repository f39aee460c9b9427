# PI control of a conveyor, whose load arrives 200 steps after it is set. It creeps up to its set point from below.
params: { most: 1 }
systems:
  conveyor:
    inputs: [r]
    states: [y, i]
    outputs: [y, v]
    equations: ['v = sat(0.3(r - y) + i, 0, 1.1)', i(k+1) = i + 0.002(r - y), y(k+1) = 0.98y + 0.02v(k-200)]
    initial: zero
contracts:
  step: { inputs: [r], outputs: [y], assume: [r = 1], guarantee: [{ holds: y <= most, until: 2500 }] }
checks:
  - conveyor satisfies step
  - { check: conveyor satisfies step(most = 0.9), expect: violated }
