# A dish follows a satellite with a motor whose speed is limited. It keeps up while the target is no faster than that.
params: { dt: 0.1, gain: 5, top_speed: 2, target_speed: 2 }

systems:
  dish:
    sample_time: dt
    inputs: { target: deg }
    states: { angle: deg }
    outputs: [angle]
    let:
      speed: sat(gain*(target - angle), -top_speed, top_speed)
    equations:
      - angle(k+1) = angle + dt*speed
    initial:
      - angle = target

contracts:
  locked:
    inputs: [target]
    outputs: [angle]
    assume:
      - abs(target(k+1) - target) <= target_speed*dt
    guarantee:
      - abs(target - angle) <= 0.5

checks:
  - dish satisfies locked
  - { check: dish(top_speed = 1.8) satisfies locked, expect: violated }
