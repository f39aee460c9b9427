# Checks on which a careless reading of loops, ties or wiring would give a wrong verdict.
systems:
  wire: { inputs: [y], outputs: [u], equations: [u = y] }
  difference: { inputs: [u, z], outputs: [y], equations: [y = u - z] }
  source: { outputs: [w], equations: [w = 1] }
  noise: { disturbances: [d], outputs: [y], equations: [y = d] }
  pin: { inputs: [u, y], outputs: [z], equations: [z = 0], initial: [y = u] }
  seer:
    description: Its bound makes it choose d in view of the next input.
    inputs: [u]
    disturbances: [d]
    states: [x]
    outputs: [y]
    equations: [x(k+1) = d, y(k+1) = d]
    initial: [y = 0]
    bounds: [x = u]
  uncertain:
    inputs: [u]
    disturbances: [e]
    outputs: [y]
    equations: [y(k+1) = 0.5y + e + u]
    bounds: [abs(e) <= 0.1*abs(y)]
  stuck: { inputs: [u], states: [x], outputs: [y], equations: [x(k+1) = u, y = u], bounds: [x = 0] }

contracts:
  delayed: { inputs: [u], outputs: [y], feedthrough: false }
  copy: { inputs: [u], outputs: [z], guarantee: [z = u] }
  gap: { inputs: [a, b], outputs: [y], assume: [a - b >= 1] }
  mover:
    description: It can keep p within its bounds only if abs(y) <= 2, which shows a step later.
    inputs: [u]
    outputs: [p, y]
    feedthrough: false
    assume: [abs(u) <= 2]
    guarantee: [p(k+1) = p + y, abs(p) <= 1]
  counter:
    inputs: [u]
    outputs: [y]
    feedthrough: false
    assume: [u <= 3]
    guarantee: [y(k+1) = u + 1, y <= 4, { holds: y = 0, until: 0 }]

networks:
  cancels: { inputs: [u], outputs: [y], parts: { copy: copy, difference: difference } }
  pinned: { inputs: [u], outputs: [y], parts: { noise: noise, pin: pin } }
  one_wire: { outputs: [y], parts: { source: source, gap: { use: gap, connect: { a: w, b: w } } } }
  moving: { outputs: [p], parts: { mover: mover, wire: wire } }
  counting: { outputs: [y], parts: { counter: counter, wire: wire } }

checks:
  - { check: seer satisfies delayed, expect: unknown }
  - { check: stuck satisfies delayed, expect: unknown }
  - { check: uncertain satisfies delayed, expect: proved }
  - { check: cancels satisfies delayed, expect: unknown }
  - { check: pinned satisfies delayed, expect: violated }
  - { check: one_wire is compatible, expect: violated }
  - { check: moving is compatible, expect: unknown, timeout: 2 }
  - { check: counting is compatible, expect: violated }
