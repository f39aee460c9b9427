# Nonlinear maps with no memory: in a contract's guarantees, and at the output of linear dynamics.
params: { p: [0.9, 1.5] }

systems:
  # The greatest energy is 1.1199.
  spring:
    inputs: [u]
    outputs: [y]
    equations: [x(k+1) = 0.9x + 0.2v, v(k+1) = -0.2x + 0.8v + 0.2u, y = x^2 + v^2]
    initial: zero

contracts:
  # The greatest output is tanh(3) + 0.65 = 1.645.
  amplifier:
    inputs: [u]
    outputs: [d, y]
    guarantee: [abs(d) <= 1, y = tanh(2*p*u) + 0.65*d]
  valve: { params: { offset: 1 }, inputs: [u], outputs: [y], guarantee: y = sqrt(u + offset) }
  gauge: { inputs: [u], outputs: [y], guarantee: sqrt(y) <= 1 }
  bounded: { params: { limit: 1 }, inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= limit }
  wobbles: { params: { limit: 1 }, inputs: [u], outputs: [y], assume: u = sin(0.3*k), guarantee: y <= limit }

checks:
  energy: spring satisfies bounded(limit = 1.3)
  energy_tight: { check: spring satisfies bounded(limit = 1.05), expect: violated }
  swing: amplifier refines bounded(limit = 1.7)
  swing_tight: { check: amplifier refines bounded(limit = 1.6), expect: violated }
  defined: valve refines bounded(limit = 1.5)
  undefined_for_some_inputs: { check: valve(offset = 0.9) refines bounded(limit = 1.5), expect: violated }
  outputs_keep_to_their_domain: gauge refines bounded(limit = 1.1)
  sine_tight: { check: spring satisfies wobbles(limit = 0.3), expect: violated }
