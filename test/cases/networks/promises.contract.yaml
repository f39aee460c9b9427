# The promise of no feedthrough, and loops whose assumptions break or lead to a dead end.
params: { u_max: 0.17, accepts: 1 }
systems:
  delay: { inputs: [a], outputs: [b], equations: [b(k+1) = 0.5a], initial: zero }
  cancel: { inputs: [u], states: [a, x], outputs: [y], equations: [a = u, x(k+1) = 0.5u, y = a - u + x], initial: zero }
  late: { inputs: [u], states: [x], outputs: [y], equations: [x(k+1) = x + u, y = 0*x], initial: [x(1) = 0] }
  noisy: { inputs: [u], outputs: [y], disturbances: [e], bounds: [abs(e) <= 0.1*abs(u)], equations: [y = e] }
  noisy2: { inputs: [u], outputs: [y, z], disturbances: [e], bounds: [abs(e) <= 0.1], equations: [y = e, z = u] }
  later: { inputs: [u], outputs: [y], states: [x], equations: [x(k+1) = x + 1, "y = min(0, max(u, 3 - x))"], initial: zero }
contracts:
  strict: { inputs: [u], outputs: [y], feedthrough: false, assume: [abs(u) <= 1], guarantee: [abs(y) <= 1] }
  plain: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= 1] }
  P: { inputs: [u], outputs: [y], feedthrough: false, assume: [abs(u) <= 1], guarantee: [abs(y) <= 2] }
  Q: { inputs: [y], outputs: [u], assume: [abs(y) <= accepts], guarantee: [abs(u) <= 1, u = 0.5y*2/accepts] }
  dead: { inputs: [u], outputs: [y], feedthrough: false, assume: [u(k+1) = 2u, abs(u) <= 1], guarantee: [y = 0] }
  copy: { inputs: [y], outputs: [u], assume: [abs(y) <= 1], guarantee: [u = y] }
  out: { outputs: [y], guarantee: [abs(y) <= 2] }
  ab: { inputs: [b], outputs: [a], assume: [abs(b) <= 1], guarantee: [abs(a) <= 2] }
  outb: { outputs: [b], guarantee: [abs(b) <= 1] }
  plant:
    inputs: [u, w]
    outputs: [x]
    feedthrough: false
    assume: [abs(u) <= u_max, abs(w) <= 0.5]
    guarantee: [{ holds: abs(x) <= 0.1, until: 0 }, abs(x(k+1) - x - u - w) <= 0.05]
  regulator: { inputs: [x], outputs: [u], assume: [abs(x) <= 1], guarantee: [abs(u + 0.5x) <= 0.01] }
  level: { inputs: [w], outputs: [x], assume: [abs(w) <= 0.1], guarantee: [abs(x) <= 0.32] }
networks:
  pq: { outputs: [y], parts: { P: P, Q: Q } }
  dd: { outputs: [y], parts: { dead: dead, copy: copy } }
  mixed: { outputs: [b], parts: { delay: delay, ab: ab } }
  loop: { inputs: [w], outputs: [x], parts: { plant: plant, regulator: regulator } }
  twice: { cascade: [strict, plain] }
  twice_plain: { cascade: [plain, plain] }
checks:
  cancel: cancel satisfies strict
  late: { check: late satisfies strict, expect: unknown }
  noisy: { check: noisy satisfies strict, expect: violated }
  noisy2: noisy2 satisfies strict
  later: { check: later satisfies strict, expect: violated }
  s_p: strict refines plain
  p_s: { check: plain refines strict, expect: unknown }
  twice: twice refines strict
  twice_plain: { check: twice_plain refines strict, expect: unknown }
  pq: { check: pq refines out, expect: violated }
  pq2: pq(accepts = 2) refines out
  dd: { check: dd refines out, expect: unknown }
  mixed: mixed refines outb
  tight: loop refines level
  compat: { check: loop is compatible, expect: violated }
