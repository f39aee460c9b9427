# An arm that hangs from a damped joint, and is swung by a motor of limited torque.
params: { m: 0.5, l: 0.4, g: 9.81, friction: 0.5 }

systems:
  pendulum:
    sample_time: 0.02
    sampling: euler
    inputs: { torque: N m }
    states: { θ: rad, ω: rad/s }
    outputs: [θ]
    equations:
      - der(θ) = ω
      - m*l^2*der(ω) = torque - friction*ω - m*g*l*sin(θ)
    initial: zero

contracts:
  stays_low:
    params: { most: 0.75 }
    inputs: [torque]
    outputs: [θ]
    assume: abs(torque) <= 1
    guarantee: abs(θ) <= most

checks:
  clears_the_frame: pendulum satisfies stays_low
  too_tight: { check: pendulum satisfies stays_low(most = 0.55), expect: violated }

runs:
  swing:
    system: pendulum
    contract: stays_low
    inputs: { torque: sin(3*t) }
    duration: 6 s
    plots:
      Height: { value: l*(1 - cos(θ)), unit: m }
