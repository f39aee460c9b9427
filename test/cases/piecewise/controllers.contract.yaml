# Saturated, switched and uncertain loops, each with a bound that holds and one that fails only after many steps.
params: {L: 1, m: 1}
systems:
  osc: {inputs: [u], states: [y, z], outputs: [y], equations: [y(k+1) = 0.8y + 0.5z, "z(k+1) = -0.5y + 0.8z + 0.1*sat(2u, -1, 1)"], initial: zero}
  pi: {inputs: [r], states: [y, s], outputs: [y], equations: ["y(k+1) = 0.9y + 0.1*sat(2(r - y) + s, -m, m)", "s(k+1) = sat(s + 0.3(r - y), -1, 1)"], initial: zero}
  dbl: {inputs: [w], states: [y, v], outputs: [y], equations: ["y(k+1) = y + 0.1v", "v(k+1) = v + 0.1*(sat(-4y - 4v, -1, 1) + w)"], initial: zero}
  drift: {inputs: [r], states: [y], outputs: [y], equations: ["y(k+1) = y + 0.1*sat(5(r - y), -m, m)"], initial: [y = r]}
  sw: {inputs: [u], states: [y], outputs: [y], equations: ["y(k+1) = max(0.9y, 0.5y) + 0.1u"], initial: zero}
  two: {inputs: [u], states: [a, y], outputs: [y], equations: ["a(k+1) = 0.9a + 0.1*sat(u, -1, 1)", "y(k+1) = 0.8y + 0.2*max(a, 0)"], initial: zero}
  unc: {inputs: [u], states: [y, z], outputs: [y], disturbances: [e], bounds: [abs(e) <= 0.05*abs(y)], equations: [y(k+1) = 0.5y + 0.4z + e, z(k+1) = -0.4y + 0.5z + 0.3u], initial: zero}
contracts:
  c: {inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= L]}
  free: {inputs: [u], outputs: [y], guarantee: [y <= L]}
  cr: {inputs: [r], outputs: [y], assume: [abs(r) <= 0.5], guarantee: [abs(y) <= L]}
  cw: {inputs: [w], outputs: [y], assume: [abs(w) <= 0.3], guarantee: [abs(y) <= L]}
  keep: {inputs: [r], outputs: [y], assume: [abs(r(k+1) - r) <= 0.1], guarantee: [abs(r - y) <= L]}
checks:
  osc_no: {check: osc satisfies c(L = 1.07), expect: violated}
  pi: pi satisfies cr(L = 1)
  pi2: pi satisfies cr(L = 0.8)
  pi_no: {check: pi satisfies cr(L = 0.52), expect: violated}
  dbl_no: {check: dbl satisfies cw(L = 0.07), expect: violated}
  drift_no: {check: drift(m = 0.99) satisfies keep, expect: violated}
  sw: sw satisfies c
  sw_no: {check: sw satisfies c(L = 0.99), expect: violated}
  two: two satisfies free
  two_no: {check: two satisfies free(L = 0.99), expect: violated}
  unc: unc satisfies c(L = 0.6)
  unc_no: {check: unc satisfies c(L = 0.4), expect: violated}
