# Claims with an uncertain param that a sum of impulse responses cannot decide.
params: { K: [0.8, 1.2], tau: [1, 2] }

systems:
  lag: { sample_time: 0.1, inputs: [u], outputs: [y], transfer: 1/(tau*s + 1) }
  # Its error is at most 0.1/(0.3*0.8) = 0.4167, however far the input goes.
  servo: { inputs: [u], outputs: [y], equations: [x(k+1) = x + 0.3*K*(u - x), y = u - x], initial: zero }

networks:
  # Its output is at most 0.2/(1 - 0.6) = 0.5.
  ring: { inputs: [u], outputs: [y], parts: [plant, regulator] }

contracts:
  monotone: { step: { input: u, output: y, overshoot: 0, undershoot: 0 } }
  follows:
    params: { limit: 0.44 }
    inputs: [u]
    outputs: [y]
    assume: [abs(u(k+1) - u) <= 0.1, { holds: u = 0, until: 0 }]
    guarantee: abs(y) <= limit
  plant:
    inputs: [u, p]
    outputs: [y]
    feedthrough: false
    assume: [abs(u) <= 1, abs(p) <= 3]
    guarantee: [{ holds: y = 0, until: 0 }, abs(y(k+1) - 0.5*K*p - 0.1u) <= 0.1]
  regulator: { inputs: [y], outputs: [p], assume: abs(y) <= 2, guarantee: p = -y }
  bounded: { params: { limit: 0.53 }, inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: abs(y) <= limit }

checks:
  nothing_to_spare: lag satisfies monotone
  increments: servo satisfies follows
  increments_tight: { check: servo satisfies follows(limit = 0.4), expect: violated }
  loop_of_contracts: ring refines bounded
  loop_at_one_end: { check: ring refines bounded(limit = 0.48), expect: violated }
