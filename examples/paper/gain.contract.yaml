# A mass on a spring must not amplify the energy of a push by too much (after Sharf et al., example 1).
# Verify a check to see the frequency response against the bound. Less damping raises the resonance.
params: { dt: 0.05, stiffness: 40, damping: 4, beta: 2 }

systems:
  suspension:
    sample_time: dt
    inputs: { road: m }
    states: { body: m, speed: m/s }
    outputs: [body]
    let:
      acceleration: stiffness*(road - body) - damping*speed
    equations:
      - speed(k+1) = speed + dt*acceleration
      - body(k+1) = body + dt*(speed + dt*acceleration)
    initial: zero

contracts:
  smooth:
    inputs: [road]
    outputs: [body]
    guarantee:
      - norm2(body) <= beta*norm2(road)

checks:
  - suspension satisfies smooth
  - { check: suspension(damping = 2) satisfies smooth, expect: violated }
