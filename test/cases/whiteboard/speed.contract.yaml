# The speed of a DC motor under an analog PI amplifier, from their differential equations.
params: { R: 1, L: 0.5, J: 0.01, b: 0.1, K: 0.01, Kp: 100, Ki: 200 }

systems:
  motor:
    inputs: [V]
    outputs: [w]
    equations:
      - L*di/dt = V - R*i - K*w
      - J*dw/dt + b*w = K*i
    initial: zero
  amplifier:
    inputs: [ref, w]
    outputs: [V]
    equations:
      - der(z) = ref - w
      - V = Kp*(ref - w) + Ki*z
    initial: zero

networks:
  speed_loop:
    continuous: true
    sample_time: 0.01
    inputs: [ref]
    outputs: [w]
    parts: [amplifier, motor]

contracts:
  spec:
    step: { input: ref, output: w, overshoot: 35%, settling_time: 2 s }

checks:
  - speed_loop satisfies spec at all times
