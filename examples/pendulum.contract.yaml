# An arm that hangs from a damped joint, and is swung by a motor of
# limited torque. The proofs keep the sine. They are about the
# difference equation that Euler's rule gives.
params: { m: 0.5, l: 0.4, g: 9.81, friction: 0.7 }

systems:
  pendulum:
    sample_time: 0.05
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
    params: { degrees: 18 }
    inputs: [torque]
    outputs: [θ]
    assume: abs(torque) <= 0.5
    guarantee: abs(θ) <= degrees*pi/180
  lifts:
    description: At rest, sin(θ) is the torque over m*g*l. With θ in its place, the arm would stop at 0.76 rad.
    inputs: [torque]
    outputs: [θ]
    assume: torque = 1.5
    guarantee:
      - { holds: abs(θ - 0.87) <= 0.02, from: 4 s }

checks:
  clears_the_frame: pendulum satisfies stays_low
  too_tight: { check: pendulum satisfies stays_low(degrees = 14), expect: violated }
  lifts: pendulum satisfies lifts

runs:
  swing:
    system: pendulum
    contract: stays_low
    inputs: { torque: 0.5*sin(3*t) }
    duration: 6 s
    plots:
      Height: { value: l*(1 - cos(θ)), unit: m }
