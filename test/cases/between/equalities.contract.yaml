# Equalities of continuous systems, which leave no room for the error of the sampling.
params: { leak: 0, share: 1 }
systems:
  tanks:
    sample_time: 0.1
    outputs: [a, b]
    equations: [der(a) = 0.3(b - a) - leak*a, der(b) = 0.3(a - b)]
    initial: [a = 1, b = 0]
  # An observer that starts at the true state.
  observed:
    sample_time: 0.1
    inputs: [u]
    outputs: [a, b]
    equations: [der(a) = -a + u, der(b) = -b + share*u + 2(a - b)]
    initial: zero
  # a = t(t - 1)/2 in the first step: 0 at both samples, and not between them.
  thrown:
    sample_time: 1
    inputs: [u]
    outputs: [a, b]
    equations: [der(a) = b, der(b) = u]
    initial: [a = 0, b = -0.5]

contracts:
  total: { outputs: [a, b], guarantee: [a + b = 1] }
  same: { inputs: [u], outputs: [a, b], assume: [abs(u) <= 1], guarantee: [a = b] }
  level: { inputs: [u], outputs: [a], assume: [u = 1], guarantee: [{ holds: a = 0, until: 1 }] }

checks:
  - tanks satisfies total
  - tanks satisfies total at all times
  - { check: tanks(leak = 1e-6) satisfies total, expect: violated }
  - observed satisfies same at all times
  - { check: observed(share = 1.001) satisfies same at all times, expect: violated }
  - thrown satisfies level
  - { check: thrown satisfies level at all times, expect: violated }
