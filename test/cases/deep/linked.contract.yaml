# Stable and drifting dynamics under linked inputs, step windows and contracts, and failures about 10,000 steps out.
params: {L: 1}
systems:
  res: {inputs: [u], states: [y, z], outputs: [y], equations: [y(k+1) = 0.8y + 0.5z, z(k+1) = -0.5y + 0.8z + 0.1u], initial: zero}
  res2: {inputs: [u, w], states: [y, z], outputs: [y], equations: [y(k+1) = 0.8y + 0.5z + 0.1w, z(k+1) = -0.5y + 0.8z + 0.1u], initial: [abs(y) + abs(z) <= 0.5]}
  noisy: {inputs: [u], outputs: [y], disturbances: [e], bounds: [abs(e) <= 0.1], equations: [y = 1.6y(k-1) - 0.89y(k-2) + 0.05u(k-2) + 0.05e + 0.01], initial: zero}
  tank: {inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = y + 0.0001u], initial: zero}
  dbl: {inputs: [u], states: [y, v], outputs: [y], equations: [y(k+1) = y + 0.0001v, v(k+1) = v + 0.0002u], initial: zero}
  slow: {inputs: [u], states: [y, z], outputs: [y], equations: [y(k+1) = 0.995y + 0.02z, z(k+1) = -0.02y + 0.995z + 0.01u], initial: zero}
  servo: {inputs: [r], states: [y, sum], outputs: [y], equations: [y(k+1) = y + 0.4(r - y) + 0.08sum, sum(k+1) = sum + r - y], initial: [y = r, sum = 0]}
  unst: {inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = 1.001y + 0.00000001u], initial: zero}
  fol: {inputs: [r], states: [y, v], outputs: [y], equations: [y(k+1) = y + 0.1v, v(k+1) = 0.8v + 0.4(r - y)], initial: zero}
contracts:
  c: {inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= L]}
  simplex: {inputs: [u, w], outputs: [y], assume: [u >= 0, w >= 0, u + w <= 1], guarantee: [y <= L]}
  until: {inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [{holds: y <= 1, until: 10000}]}
  rate: {inputs: [u], outputs: [y], assume: [abs(u) <= 1, abs(u(k+1) - u) <= 0.01], guarantee: [y <= L]}
  track: {inputs: [r], outputs: [y], assume: [abs(r) <= 1000, abs(r(k+1) - r) <= 0.1], guarantee: [abs(r - y) <= L]}
  ramp: {inputs: [r], outputs: [y], assume: [abs(r(k+2) - 2r(k+1) + r) <= 0.01, {holds: r(k+1) = r, until: 0}], guarantee: [abs(r - y) <= L]}
  over: {inputs: [r], outputs: [y], assume: [r(k+1) = r, 0 <= r <= 1], guarantee: [y <= L]}
  pulse: {inputs: [u], outputs: [y], assume: [{holds: abs(u) <= 1, until: 50}, {holds: u = 0, from: 51}], guarantee: [{holds: abs(y) <= 0.01, from: L}]}
  loose: {inputs: [u], outputs: [y, z], assume: [abs(u) <= 1], guarantee: [{holds: y = 0 and z = 0, until: 0}, abs(y(k+1) - 0.8y - 0.5z) <= 0.001, z(k+1) = -0.5y + 0.8z + 0.1u]}
checks:
  simplex: res2 satisfies simplex(L = 1.2)
  simplex_no: {check: res2 satisfies simplex(L = 0.9), expect: violated}
  noisy: noisy satisfies c(L = 1.35)
  noisy_no: {check: noisy satisfies c(L = 1.2), expect: violated}
  tank: {check: tank satisfies c, expect: violated}
  tank_until: tank satisfies until
  dbl: {check: dbl satisfies c, expect: violated}
  unst: {check: unst satisfies c, expect: violated}
  rate: slow satisfies rate(L = 0.89)
  rate_no: {check: slow satisfies rate(L = 0.87), expect: violated}
  tank_rate: {check: tank satisfies rate, expect: violated}
  track: servo satisfies track(L = 0.42)
  track_no: {check: servo satisfies track(L = 0.418), expect: violated}
  ramp: servo satisfies ramp(L = 0.149)
  ramp_no: {check: servo satisfies ramp(L = 0.147), expect: violated}
  over: fol satisfies over(L = 1.26)
  over_no: {check: fol satisfies over(L = 1.2), expect: violated}
  pulse: res satisfies pulse(L = 140)
  pulse_no: {check: res satisfies pulse(L = 120), expect: violated}
  loose: loose refines c(L = 1.11)
  loose_no: {check: loose refines c(L = 1.09), expect: violated}
