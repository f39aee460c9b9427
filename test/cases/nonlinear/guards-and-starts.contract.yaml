# What has a value where, and what the start at rest means for a function of the past.
params: { a: [1, 2] }
systems:
  wire: { inputs: [u], outputs: [y], equations: y = u }
  guarded: { inputs: [u], outputs: [y], equations: y = if u >= 0.5 then 1/u else 0 }
  unguarded: { inputs: [u], outputs: [y], equations: y = if u >= 0 then 1/u else 0 }
  hidden: { inputs: [u], outputs: [y], equations: y = 0*sqrt(u) }
  delayed: { inputs: [u], outputs: [y], equations: y = cos(u(k-1)), initial: zero }
  delayed_log: { inputs: [u], outputs: [y], equations: y = log(u(k-1)), initial: zero }
  offset: { inputs: [u], outputs: [y], equations: y = a + u(k-1), initial: zero }
  started: { inputs: [u], outputs: [y], equations: y(k+1) = y/2, initial: { y: a } }
  shaken: { inputs: [u], outputs: [y], disturbances: [w], equations: y = w, bounds: abs(w) <= a }
  tabled: { inputs: [u], outputs: [y], equations: 'y = table(u, [0, a], [0, 1])' }
  clipped: { inputs: [u], outputs: [y], equations: 'y = sat(5u, -a, a)' }
  fraction: { inputs: [u], outputs: [y], num: [1], den: [a, 0], initial: zero }
  bilinear: { inputs: [u], outputs: [y], transfer: a/(s + a), sampling: tustin, sample_time: 0.5 }
  lag: { inputs: [e], outputs: [y], transfer: a/s }
networks:
  analog: { inputs: [u], outputs: [y], parts: [lag], equations: e = u - y, continuous: true, sample_time: 0.5 }
contracts:
  below: { params: { most: 2 }, inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= most }
  positive_in: { inputs: [u], outputs: [y], assume: 1 <= u <= 2, guarantee: y <= 1 }
  starts_at: { params: { v: 1 }, outputs: [y], guarantee: [{ holds: y = v, until: 0 }] }
  by_or: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y < 0.1 or log(y) <= 1 }
  or_too_late: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: log(y) <= 1 or y <= 0 }
  by_implication: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y >= 0 => sqrt(y) <= 2 }
  by_and: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: not (y >= 0 and sqrt(y) > 2) }
  defined_input: { inputs: [u], outputs: [y], assume: sqrt(u) <= 5, guarantee: y >= 0 }
  through_let: { inputs: [u], outputs: [y], let: { r: sqrt(y) }, assume: abs(u) <= 1, guarantee: y >= 0 => r <= 2 }
  root_two: { inputs: [u], outputs: [y], assume: u <= 1.414213562373095048802, guarantee: y <= sqrt(2) }
  stepped: { params: { over: 1% }, step: { input: u, output: y, size: a, overshoot: over, settling_time: 6 s } }
checks:
  if_guards: guarded satisfies below(most = 2.1)
  zero_is_assumed_away: unguarded satisfies positive_in
  divides_by_zero: { check: unguarded satisfies below(most = 1e9), expect: violated }
  times_zero: { check: hidden satisfies below, expect: violated }
  or_guards: wire satisfies by_or
  or_goes_from_the_left: { check: wire satisfies or_too_late, expect: violated }
  implication_guards: wire satisfies by_implication
  and_guards: wire satisfies by_and
  undefined_is_not_assumed: wire satisfies defined_input
  let_is_guarded: wire satisfies through_let
  cosine_at_rest: delayed satisfies starts_at
  cosine_is_not_zero: { check: delayed satisfies starts_at(v = 0), expect: violated }
  logarithm_at_rest: { check: delayed_log satisfies positive_in, expect: violated }
  offset_at_rest: offset satisfies starts_at(v = a)
  uncertain_start: started satisfies starts_at(v = a)
  uncertain_bound: shaken satisfies below(most = a)
  uncertain_bound_too_tight: { check: shaken satisfies below(most = 1.9), expect: violated }
  table: tabled satisfies below(most = 1.05)
  table_too_tight: { check: tabled satisfies below(most = 0.95), expect: violated }
  saturation: clipped satisfies below(most = a)
  denominator: fraction satisfies below(most = 1.05)
  denominator_too_tight: { check: fraction satisfies below(most = 0.95), expect: violated }
  tustin: bilinear satisfies below(most = 1.1)
  tustin_too_tight: { check: bilinear satisfies below(most = 0.95), expect: violated }
  continuous_network: analog satisfies below(most = 1.1)
  continuous_network_too_tight: { check: analog satisfies below(most = 0.95), expect: violated }
  uncertain_step: analog satisfies stepped
  tiny_miss: { check: wire satisfies root_two, expect: violated }
