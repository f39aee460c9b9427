# version-1.json was written from this file. Every release must accept it, so neither file may change.
params: { limit: 1 }
systems:
  lag: { inputs: [u], outputs: [y], equations: y(k+1) = 0.5y + 0.5u, initial: zero }
  ringing: { inputs: [u], outputs: [y], equations: y(k+2) = 0.4y(k+1) - 0.5y + 0.5u, initial: zero }
  sampled: { inputs: [u], outputs: [y], continuous: true, sample_time: 0.1, A: [[-20]], B: [[20]], C: [[1]], initial: zero }
  noisy: { inputs: [u], outputs: [y], disturbances: [e], bounds: abs(e) <= 1, equations: y = e }
  wire: { inputs: [u], outputs: [y], equations: y = u }
contracts:
  bounded: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: abs(y) <= limit }
  ceiling: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= limit }
  delayed: { inputs: [u], outputs: [y], feedthrough: false, assume: abs(u) <= 1, guarantee: abs(y) <= 1 }
  back: { inputs: [y], outputs: [u], assume: abs(y) <= 1, guarantee: abs(u) <= 1 }
  doubling: { inputs: [u], assume: [u(k+1) = 2u, u <= 1] }
  impossible: { inputs: [u], outputs: [y], assume: [u <= 0, u >= 1] }
networks:
  lags: { cascade: [lag, lag] }
  ring: { outputs: [y], parts: { delayed: delayed, back: back } }
checks:
  induction: lag satisfies bounded
  violation: { check: lag satisfies bounded(limit = 0.9), expect: violated }
  lemmas: lags satisfies bounded
  response: ringing satisfies ceiling(limit = 1.3)
  sampled: sampled satisfies bounded(limit = 1.01)
  loop: ring is compatible
  promise: noisy satisfies delayed
  feedthrough: { check: wire satisfies delayed, expect: violated }
  policy: bounded is extendable
  dead_end: { check: doubling is extendable, expect: violated }
  conflict: { check: lag satisfies impossible, expect: vacuous }
