# Bounds that are approached and never reached, which only an invariant proves.
systems:
  ringing: { inputs: [u], outputs: [w], equations: "w(k+1) = -0.9w + 0.1u", initial: zero }
  ringing_more: { inputs: [w], outputs: [y], equations: "y(k+1) = -0.7y + 0.9w", initial: zero }
  lag: { inputs: [u], outputs: [y], equations: "y(k+1) = 0.9y + 0.1u", initial: zero }
contracts:
  within: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= 3 }
  below: { inputs: [u], outputs: [y], assume: u <= 1, guarantee: y <= 1 }
networks:
  pair: { cascade: [ringing, ringing_more] }
  lags: { cascade: [lag, lag, lag, lag, lag, lag, lag, lag, lag, lag, lag, lag] }
checks:
  - pair satisfies within
  - lags satisfies below
