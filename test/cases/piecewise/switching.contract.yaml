# Loops that a disturbance or a free reference keeps switching, and limits behind a kink.
params: { most: 1 }
systems:
  # A thermostat with hysteresis, and a heater that lags. A simulation strays 1.19 from the set point.
  room:
    inputs: [r]
    states: [y, q, on]
    outputs: [y]
    disturbances: [d]
    bounds: [abs(d) <= 0.01]
    equations:
      - on(k+1) = if on = 1 and y < r + 0.5 or y <= r - 0.5 then 1 else 0
      - q(k+1) = 0.8q + 0.2on
      - y(k+1) = y + 0.02(10 - y) + 0.4q + d
    initial: [y = 15, q = 0, on = 0]
  # An actuator with a rate limit, inside the loop. A simulation reaches 0.69.
  slewed:
    inputs: [r]
    states: [v, y]
    outputs: [y]
    equations: ['v(k+1) = v + sat(2(r - y) - v, -0.2, 0.2)', y(k+1) = 0.9y + 0.1v]
    initial: zero
  # Under r = 0.5 it tends to 1/3.
  rectified: { inputs: [r], outputs: [y], equations: [y(k+1) = -0.5y + abs(r)], initial: zero }

contracts:
  comfortable: { inputs: [r], outputs: [y], assume: [r = 20], guarantee: [{ holds: abs(y - r) <= most, from: 100 }] }
  in_the_end: { inputs: [r], outputs: [y], assume: [r = 20], guarantee: [lim(abs(y - r)) <= most] }
  bounded: { inputs: [r], outputs: [y], assume: [abs(r) <= 1], guarantee: [abs(y) <= most] }
  fading: { inputs: [r], outputs: [y], assume: [abs(r - 0.5) <= 0.5^k], guarantee: [lim(abs(y)) <= most] }

checks:
  - room satisfies comfortable(most = 1.4)
  - { check: room satisfies comfortable(most = 1.15), expect: violated }
  - room satisfies in_the_end(most = 1.5)
  - slewed satisfies bounded(most = 0.85)
  - { check: slewed satisfies bounded(most = 0.68), expect: violated }
  - { check: rectified satisfies fading(most = 0.33), expect: violated }
