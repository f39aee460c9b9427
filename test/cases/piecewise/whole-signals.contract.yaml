# Gains, limits and envelopes of several kinds of system. True gains are from singular values on a fine grid.
params: { beta: 1, rate: 0.5, size: 1, pole: 0.5 }
systems:
  lag: { inputs: [u], outputs: [y], equations: [y(k+1) = pole*y + (1 - pole)*u], initial: zero }
  wire: { inputs: [u], outputs: [y], D: [[1]] }
  ringing: { inputs: [u], outputs: [y], num: [0.05], den: [1, -1.6, 0.89] }
  coupled:
    inputs: [u, w]
    outputs: [y, z]
    A: [[0.5, 0.4], [-0.4, 0.5]]
    B: [[1, 0], [0.5, -1]]
    C: [[1, 0.2], [0, 1]]
    D: [[0.1, 0], [0, 0.3]]
    initial: zero
  hidden: { inputs: [u], outputs: [y], A: [[0.5, 0], [1, 2]], B: [0.5, 1], C: [[1, 0]], initial: zero }
  cancelled: { inputs: [u], outputs: [y], A: [[1.25, 0.75], [0.75, 1.25]], B: [1, 0], C: [[0.5, -0.5]], initial: zero }
  unexcited: { inputs: [u], outputs: [y], A: [[0.5, 0], [0, 2]], B: [0.5, 0], C: [[1, 1]], initial: zero }
  tank: { inputs: [u], outputs: [y], equations: [y(k+1) = y + 0.1u], initial: zero }
  spiral: { inputs: [u], outputs: [y], equations: [y(k+2) = y(k+1) - 1.1y + u], initial: zero }
  swing: { inputs: [u], outputs: [y], equations: [y(k+1) = -y + u], initial: zero }
  loaded: { inputs: [u], outputs: [y], equations: [y(k+1) = 0.5y + 0.5u], initial: [abs(y) <= 0.01] }
  offset: { inputs: [u], outputs: [y], equations: [y(k+1) = 0.5y + 0.5u + 0.001], initial: zero }
  noisy: { inputs: [u], outputs: [y], disturbances: [e], bounds: [abs(e) <= 0.1], equations: [y = u + e] }
  clipped: { inputs: [u], outputs: [y], equations: ['y = sat(2u, -10, 10)'] }
  clipped_lag: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.5y + 0.5*sat(u, -1, 1)'], initial: zero }
  servo:
    inputs: [u]
    states: [y, sum]
    outputs: [y]
    equations: [y(k+1) = y + 0.4(u - y) + 0.08sum, sum(k+1) = sum + u - y]
  one_sided: { inputs: [u], outputs: [y], equations: ['y(k+1) = u + max(0.9(y - u), -0.5(y - u))'] }

contracts:
  gain: { inputs: [u], outputs: [y], guarantee: [norm2(y) <= beta*norm2(u)] }
  small_gain:
    inputs: [u]
    outputs: [y]
    assume: [abs(u) <= 0.01, abs(u(k+1) - u) <= 0.001]
    guarantee: [norm2(y) <= beta*norm2(u)]
  error_gain: { inputs: [u], outputs: [y], guarantee: [norm2(y - u) <= beta*norm2(u)] }
  gains: { inputs: [u, w], outputs: [y, z], guarantee: ['norm2(y, z) <= beta*norm2(u, w)'] }
  pointwise: { inputs: [u], outputs: [y], guarantee: [abs(y) <= beta*abs(u)] }
  tracks: { inputs: [u], outputs: [y], assume: [u(k+1) = u], guarantee: [lim(y - u) = 0] }
  tracks_ramps: { inputs: [u], outputs: [y], assume: [u(k+2) = 2u(k+1) - u], guarantee: [lim(y - u) = 0] }
  tracks_anything: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [lim(y - u) = 0] }
  comes_to_rest:
    inputs: [u]
    outputs: [y]
    assume: [abs(u) <= 1, { holds: u = 0, from: 20 }]
    guarantee: [lim(y) = 0]
  reaches_one: { inputs: [u], outputs: [y], assume: [u = 1], guarantee: [lim(y) = 1] }
  fades: { inputs: [u], outputs: [y], assume: [abs(u) <= 0.9^k], guarantee: [lim(y) = 0] }
  envelope:
    inputs: [u]
    outputs: [y]
    assume: [u(k+1) = u, abs(u) <= 1]
    guarantee: [abs(y - u) <= size*rate^k]
  tracks_small: { inputs: [u], outputs: [y], assume: [u(k+1) = u, abs(u) <= 1], guarantee: [lim(y - u) = 0] }
  grows_slowly: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= size*k] }
  dying: { inputs: [u], outputs: [y], assume: [abs(u) <= 0.9^k], guarantee: [abs(y) <= size*0.9^k] }
  source: { outputs: [u], guarantee: [lim(u) = 0] }
  quiet: { outputs: [y], guarantee: [lim(y) = 0] }

networks:
  two_gains: { cascade: [gain(beta = 2), gain(beta = 3)] }
  two_lags: { cascade: [lag, lag] }
  fed: { cascade: [source, ringing] }

checks:
  - lag satisfies gain
  - wire satisfies gain
  - { check: wire satisfies gain(beta = 0.999), expect: violated }
  - ringing satisfies gain(beta = 0.866)
  - { check: ringing satisfies gain(beta = 0.849), expect: violated }
  - { check: ringing satisfies small_gain(beta = 0.849), expect: violated }
  - lag(pole = 0.999) satisfies gain(beta = 1.01)
  - { check: lag(pole = 0.999) satisfies gain(beta = 0.99), expect: violated }
  - lag satisfies error_gain(beta = 1.34)
  - { check: lag satisfies error_gain(beta = 1.32), expect: violated }
  - coupled satisfies gains(beta = 3.09)
  - { check: coupled satisfies gains(beta = 3.03), expect: violated }
  - hidden satisfies gain(beta = 1.01)
  - cancelled satisfies gain(beta = 1.01)
  - unexcited satisfies gain(beta = 1.01)
  - two_lags satisfies gain(beta = 1.01)
  - { check: tank satisfies gain(beta = 100), expect: violated }
  - { check: spiral satisfies gain(beta = 1e6), expect: violated }
  - { check: swing satisfies gain(beta = 100), expect: violated }
  - { check: loaded satisfies gain(beta = 100), expect: violated }
  - { check: offset satisfies gain(beta = 100), expect: violated }
  - { check: noisy satisfies gain(beta = 100), expect: violated }
  - { check: clipped satisfies gain(beta = 1.9), expect: violated }
  - clipped satisfies gain(beta = 2)
  - clipped_lag satisfies gain(beta = 1.01)
  # True, with nothing to spare.
  - { check: clipped_lag satisfies gain, expect: unknown }
  - { check: clipped_lag satisfies gain(beta = 0.98), expect: violated }
  - gain refines gain(beta = 2)
  - { check: gain(beta = 2) refines gain, expect: violated }
  - pointwise refines gain
  - two_gains refines gain(beta = 6)
  - { check: two_gains refines gain(beta = 5.9), expect: violated }

  - servo satisfies tracks
  - servo satisfies tracks_ramps
  - { check: lag satisfies tracks_ramps, expect: violated }
  - { check: lag satisfies tracks_anything, expect: violated }
  - { check: ringing satisfies tracks, expect: violated }
  - { check: offset satisfies tracks, expect: violated }
  - { check: tank satisfies tracks, expect: violated }
  - { check: swing satisfies tracks, expect: violated }
  - { check: spiral satisfies tracks, expect: violated }
  - { check: lag(pole = 1.1) satisfies tracks, expect: violated }
  - { check: noisy satisfies tracks, expect: violated }
  - one_sided satisfies tracks
  - ringing satisfies comes_to_rest
  - { check: tank satisfies comes_to_rest, expect: violated }
  - lag satisfies reaches_one
  - lag satisfies fades
  - ringing satisfies fades
  - tracks refines tracks_small
  - envelope refines tracks_small
  - { check: envelope(rate = 1) refines tracks_small, expect: violated }
  - { check: tracks refines envelope, expect: violated }
  - fed refines quiet

  - envelope refines envelope
  - envelope refines envelope(rate = 0.6)
  - { check: envelope(rate = 0.6) refines envelope(size = 100), expect: violated }
  - lag satisfies envelope(rate = 0.6)
  - { check: 'lag(pole = 0.9) satisfies envelope(rate = 0.89, size = 2)', expect: violated }
  - tank satisfies grows_slowly(size = 0.1)
  - { check: tank satisfies grows_slowly(size = 0.09), expect: violated }
  - lag satisfies dying(size = 1.25)
  - { check: lag satisfies dying(size = 1.24), expect: violated }
  - dying is extendable
