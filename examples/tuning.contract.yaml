# For which gains does an oven keep its temperature in a draught?
# Too little lets it through, and too much makes the loop ring. Click "Sweep".
params: { Kp: 3, Ki: 0.5, loss: 0.15, tolerance: 0.61 }

systems:
  oven:
    inputs: { draught: K }
    states: { error: K, total: K }
    outputs: [error]
    let:
      heat: -Kp*error - Ki*total
    equations:
      - error(k+1) = (1 - loss)*error + 0.25*(heat - draught)
      - total(k+1) = total + error
    initial: zero

contracts:
  steady:
    inputs: [draught]
    outputs: [error]
    assume:
      - abs(draught) <= 1
    guarantee:
      - abs(error) <= tolerance

checks:
  - oven satisfies steady

sweeps:
  gain: { check: oven satisfies steady, vary: { Kp: [1, 7] } }
  both:
    check: oven satisfies steady
    vary: { Kp: [1, 7], Ki: [0.2, 2.2] }
