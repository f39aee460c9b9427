# Stable dynamics behind a saturation, with a constant bias, in a loop with a contract, and with one-sided inputs.
params: {L: 1, m: 1}
systems:
  bias: {inputs: [u], states: [y, z, b], outputs: [y], equations: [y(k+1) = 0.8y + 0.5z, z(k+1) = -0.5y + 0.8z + 0.1u + b, b(k+1) = b], initial: [y = 0, z = 0, abs(b) <= 0.01]}
  satin: {inputs: [u], states: [y, z], outputs: [y], equations: [y(k+1) = 0.95y + 0.2z, "z(k+1) = -0.2y + 0.95z + 0.1*sat(u, -1, 1)"], initial: zero}
  actuator: {inputs: [r], outputs: [u], equations: ["u = sat(3r, -1, 1)"]}
  res: {inputs: [u], states: [y, z], outputs: [y], equations: [y(k+1) = 0.95y + 0.2z, "z(k+1) = -0.2y + 0.95z + 0.1u"], initial: zero}
  plant: {inputs: [u, w], states: [y, v], outputs: [y], equations: [y(k+1) = y + 0.1v, v(k+1) = 0.9v + 0.1u + 0.1w], initial: zero}
  pos: {inputs: [u], states: [a, y], outputs: [y], equations: [a(k+1) = 0.9a + 0.05y + 0.1u, y(k+1) = 0.8y + 0.2a], initial: zero}
contracts:
  c: {inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= L]}
  free: {inputs: [u], outputs: [y], guarantee: [abs(y) <= L]}
  freer: {inputs: [r], outputs: [y], guarantee: [abs(y) <= L]}
  ctl: {inputs: [y], outputs: [u], assume: [abs(y) <= m], guarantee: [abs(u + 2y) <= 0.05]}
  dist: {inputs: [w], outputs: [y], assume: [abs(w) <= 0.2], guarantee: [abs(y) <= L]}
  up: {inputs: [u], outputs: [y], assume: [u <= 1], guarantee: [y <= L]}
  rel: {inputs: [u], outputs: [y], assume: [u(k+1) = u], guarantee: [abs(y) <= L*abs(u)]}
networks:
  act: {cascade: [actuator, res]}
  loop: {inputs: [w], outputs: [y], parts: {plant: plant, ctl: ctl}}
checks:
  bias: bias satisfies c(L = 1.2)
  satin: satin satisfies free(L = 2.21)
  satin_no: {check: satin satisfies free(L = 2.1), expect: violated}
  act: act satisfies freer(L = 2.21)
  loop: loop satisfies dist(L = 0.287)
  loop_tight: loop(m = 0.287) satisfies dist(L = 0.287)
  loop_no: {check: loop(m = 0.24) satisfies dist(L = 0.287), expect: violated}
  up: pos satisfies up(L = 2.02)
  up_no: {check: pos satisfies up(L = 1.98), expect: violated}
  rel: res satisfies rel(L = 0.8)
