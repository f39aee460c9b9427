# Premises with nonlinear terms, which limit a signal that no equation computes.
systems:
  sum: { inputs: [a, b], outputs: [y], equations: y = 3a + 4b }
  lag: { inputs: [a], outputs: [y], equations: y(k+1) = 0.5y + a, initial: zero }

contracts:
  # The sum reaches 5 within the circle, and 23 within the limit on power.
  circle: { params: { limit: 1 }, inputs: [a, b], outputs: [y], assume: a^2 + b^2 <= 1, guarantee: y <= limit }
  power:
    params: { limit: 1 }
    inputs: [a, b]
    outputs: [y]
    assume: [0 <= a <= 5, 0 <= b <= 5, a*b <= 5]
    guarantee: y <= limit
  # The lag comes near 4.
  square: { params: { limit: 1 }, inputs: [a], outputs: [y], assume: a^2 <= 4, guarantee: y <= limit }
  # A speed y from which 5 m/s² can stop within a gap a. It reaches 20.
  can_stop: { inputs: [a], outputs: [y], assume: 0 <= a <= 50, guarantee: [y >= 0, y^2 <= 2*5*a] }
  slow: { params: { limit: 1 }, inputs: [a], outputs: [y], assume: 0 <= a <= 40, guarantee: y <= limit }

checks:
  circle: sum satisfies circle(limit = 5.5)
  circle_tight: { check: sum satisfies circle(limit = 4.8), expect: violated }
  power: sum satisfies power(limit = 23.5)
  power_tight: { check: sum satisfies power(limit = 22.5), expect: violated }
  square: lag satisfies square(limit = 4.1)
  square_tight: { check: lag satisfies square(limit = 3.9), expect: violated }
  speed: can_stop refines slow(limit = 20.5)
  speed_tight: { check: can_stop refines slow(limit = 19.5), expect: violated }
