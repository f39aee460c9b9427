# Set points that the actuator cannot reach, and other loops in which a clamp is what keeps the bound.
params: { most: 1 }
systems:
  # y rises to 0.2 / (1 - 0.5) = 0.4, and the integral grows for ever.
  weak:
    inputs: [r]
    states: [y, i]
    outputs: [y]
    equations: ['y(k+1) = 0.5y + 0.2*sat(2(r - y) + i, -1, 1)', i(k+1) = i + 0.1(r - y)]
    initial: zero
  # It comes to rest on its kink, and the disturbance keeps it switching.
  marginal:
    inputs: [r]
    states: [y, i]
    outputs: [y]
    disturbances: [d]
    bounds: [abs(d) <= 0.025]
    equations: ['y(k+1) = 0.5y + 0.5*sat(0.5(r - y) + i, -0.5, 0.5) + d', 'i(k+1) = sat(i + 0.05(r - y), -2, 2)']
    initial: zero
  # The sum of the magnitudes of its impulse response is 2.388.
  ringing: { inputs: [r], outputs: [y], equations: [y = -0.8y(k-1) - 0.25y(k-2) + r], initial: zero }

contracts:
  near: { inputs: [r], outputs: [y], assume: [r = 2], guarantee: [{ holds: abs(y - r) <= most, from: 10 }] }
  stalls: { inputs: [r], outputs: [y], assume: [r = 2], guarantee: [lim(y) = most] }
  ends_high: { inputs: [r], outputs: [y], assume: [abs(r) <= 2], guarantee: [lim(abs(y - 0.4)) <= most] }
  holds_half: { inputs: [r], outputs: [y], assume: [r = 0.5], guarantee: [{ holds: abs(y - r) <= most, from: 10 }] }
  switched: { inputs: [r], outputs: [y], assume: ['r in {-1, 0, 1}'], guarantee: [abs(y) <= most] }

checks:
  - weak satisfies near(most = 1.601)
  - { check: weak satisfies near(most = 1.6), expect: violated }
  - weak satisfies stalls(most = 0.4)
  - { check: weak satisfies stalls(most = 2), expect: violated }
  - { check: weak satisfies ends_high(most = 0.75), expect: violated }
  - marginal satisfies holds_half(most = 0.33)
  - { check: marginal satisfies holds_half(most = 0.27), expect: violated }
  - ringing satisfies switched(most = 2.45)
  - { check: ringing satisfies switched(most = 2.3), expect: violated }
