# terms.yaml says what checks on these come to.
params: { p: [1, 2] }
systems:
  root: { inputs: [u], outputs: [y], equations: y = sqrt(u) + p*u + pi }
  noisy: { inputs: [u], outputs: [y], disturbances: [d], bounds: 3d = sin(y), equations: y = d + u }
  ramp: { sample_time: 2, inputs: [u], outputs: [y], equations: der(y) = u, initial: zero }
  cart:
    sample_time: 2
    inputs: [u]
    states: [x, v, w]
    outputs: [y]
    equations: [der(x) = 3v - p*x, der(v) = u - 5p*v + pi*u, der(w) = x, y = log(x + u)]
    initial: zero
    bounds: sqrt(x) <= 9
  lag: { inputs: [e], outputs: [x], equations: der(x) = e - p*x, initial: zero }
  delay: { inputs: [x], outputs: [z], equations: z = sqrt(x), initial: zero }
  sensor: { inputs: [i], outputs: [o], equations: [der(s) = i - s, o = s + 2i], initial: zero }
  late: { sample_time: 2, inputs: [u], outputs: [y], transfer: 'exp(-2*s)*pi*s/(s + 1)' }
contracts:
  plain: { inputs: [u], outputs: [y], guarantee: y <= 2 }
  prompt: { inputs: [u], outputs: [y], feedthrough: false }
  sine: { inputs: [u], outputs: [y], guarantee: [y <= sin(u), y <= cos(u)] }
  same_sine: { inputs: [u], outputs: [y], guarantee: y <= 2sin(u) }
  fixed:
    inputs: [u, r, s, w]
    outputs: [y]
    assume:
      - u <= 1
      - u + 3r = pi
      - { holds: s = sin(r), until: 4 }
      - { holds: 2s = cos(r), from: 5, until: 7 }
      - { holds: s = 2cos(r), from: 4, until: 4 }
      - { holds: s = 3cos(r), from: 7 }
      - u = 2r
      - { holds: w = sin(r), from: 5 }
      - { holds: w = cos(r), until: 5 }
      - { holds: w = 2cos(r), until: 4 }
    guarantee: y <= 2
  bent: { inputs: [u], outputs: [y], guarantee: [y = tanh(u), u(k-1) = tanh(u(k-1))] }
  circular: { inputs: [u], outputs: [y], assume: u <= 1, feedthrough: false, guarantee: y(k+1) = tanh(u) }
  decays:
    inputs: [u]
    outputs: [y]
    guarantee: [y <= exp(1 - 2*p*k), y <= exp(3k), y <= exp(k + u), y <= exp(0.5^k), y <= exp(k + u(k-1)), y <= exp(k + sin(k))]
  constants: { inputs: [u], assume: [u <= pi, p*u <= 3, sin(u) <= 1] }
  guarded: { inputs: [a, b], outputs: [c], assume: [sqrt(a) <= 1, sqrt(b) + a <= 1, a <= 5, log(a + 1) + sqrt(a + 2) <= b] }
  free: { inputs: [u], outputs: [y] }
  windows:
    inputs: [u]
    outputs: [y]
    guarantee:
      - { holds: y <= 1, from: 2.5 s, until: 3 s }
      - { holds: y <= 2, from: 2 s, until: 2 s }
      - { holds: y <= 3, from: 3 s, until: 8 s }
      - y(k+1) <= y
  timed: { inputs: [u], outputs: [y], guarantee: [y <= sin(t), y <= u] }
  fading: { inputs: [u], outputs: [y], guarantee: y <= 0.5^t }
  briefly: { inputs: [u], outputs: [y], guarantee: { holds: y <= 0.5^t, from: 2.5 s, until: 3 s } }
  falls: { inputs: [u], outputs: [y], guarantee: y <= exp(-k) }
  stepping: { inputs: [u], outputs: [y], guarantee: y(k+1) <= y + 0.5^k }
networks:
  ring: { outputs: [y], parts: { one: circular, back: { use: root, connect: { u: y, y: u } } } }
  chain: { inputs: [a], outputs: [c], parts: { first: { use: root, connect: { u: a, y: b } }, second: guarded } }
  loop:
    sample_time: 2
    inputs: [u]
    outputs: [y]
    parts: [lag, delay]
    equations: [e = u - x, y = sqrt(x) + e + z]
  sensed:
    sample_time: 2
    inputs: [u]
    outputs: [y]
    parts:
      first: { use: sensor, connect: { i: u, o: a } }
      second: { use: sensor, connect: { i: a, o: b } }
      delay: { use: delay, connect: { x: w } }
    equations: [w = 3b, y = a + b + w]
  fed: { sample_time: 2, inputs: [u], outputs: [y], parts: { lag: { use: lag, connect: { e: y, x: y } } } }
