# Gains through kinks. Each true gain is that of the linear system with the worst slope.
params: { beta: 1 }
systems:
  # 0.5 / (1 - 0.9) = 5. Its first step has an equation of its own.
  rectifier: { inputs: [u], outputs: [y], equations: [y = 0.9y(k-1) + 0.5abs(u)], initial: zero }
  # Only a negative input gets through: 1 / (1 - 0.5) = 2.
  diode: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.5y + min(u, 0)'], initial: zero }
  # Only a large input gets through.
  slack: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.5y + deadzone(u, -10, 10)'], initial: zero }
  # A load on a loop whose actuator saturates. A large one meets the open loop: 0.2 / (1 - 0.8) = 1.
  loaded:
    inputs: [u]
    outputs: [y, f]
    equations: ['f = sat(-2y, -1, 1)', y(k+1) = 0.8y + 0.2f + 0.2u]
    initial: zero
  # One kink behind another.
  chained:
    inputs: [u]
    outputs: [y, f, g]
    equations: ['g = sat(f, -1, 1)', f = abs(u), y(k+1) = 0.5y + 0.5g]
    initial: zero
  # A sampled mount. A large force meets it almost without its actuator, and its own peak is 0.289.
  mount:
    sample_time: 0.05
    inputs: [u, f]
    outputs: [y]
    equations: [der(y) = v, der(v) = -2v - 4y + f + u]
    initial: zero
  spring: { inputs: [y], outputs: [f], equations: ['f = sat(-2y, -1, 1)'] }

networks:
  stiffened: { inputs: [u], outputs: [y], parts: { mount: mount, spring: spring } }

contracts:
  gain: { inputs: [u], outputs: [y], guarantee: [norm2(y) <= beta*norm2(u)] }
  small_gain: { inputs: [u], outputs: [y], assume: [abs(u) <= 10], guarantee: [norm2(y) <= beta*norm2(u)] }

checks:
  - rectifier satisfies gain(beta = 5.05)
  - { check: rectifier satisfies gain(beta = 4.85), expect: violated }
  - diode satisfies gain(beta = 2.02)
  - { check: diode satisfies gain(beta = 1.95), expect: violated }
  - { check: slack satisfies gain(beta = 1.9), expect: violated }
  - slack satisfies small_gain(beta = 0.1)
  - loaded satisfies gain(beta = 1.02)
  - { check: loaded satisfies gain(beta = 0.95), expect: violated }
  - chained satisfies gain(beta = 1.02)
  - stiffened satisfies gain(beta = 0.5)
  - { check: stiffened satisfies gain(beta = 0.27), expect: violated }
