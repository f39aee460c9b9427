# An inverted pendulum under PD control, pushed by a bounded torque. The worst lean is between 0.7428 rad, which a push one way
# and then the other reaches, and 0.751. With θ in place of sin(θ) it would be 0.790, and the true claim would fail.
params: { m: 1, l: 0.5, g: 9.81, Kp: 10, Kd: 2 }

systems:
  pendulum:
    sample_time: 0.02
    sampling: euler
    inputs: { push: N m }
    states: { θ: rad, ω: rad/s }
    outputs: [θ]
    let:
      torque: -Kp*θ - Kd*ω
    equations:
      - der(θ) = ω
      - m*l^2*der(ω) = m*g*l*sin(θ) + torque + push
    initial: zero

contracts:
  upright:
    params: { limit: 0.775 }
    inputs: [push]
    outputs: [θ]
    assume: [abs(push) <= 4]
    guarantee: [abs(θ) <= limit]

checks:
  too_tight: { check: pendulum satisfies upright(limit = 0.73), expect: violated }
