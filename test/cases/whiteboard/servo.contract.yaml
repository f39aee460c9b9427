# A position servo under analog PID control, from its transfer functions.
params: { Kp: 20, Ki: 5, Kd: 6, Tf: 0.01 }

systems:
  servo:
    inputs: [u]
    outputs: [y]
    transfer: 1/(s*(s + 2))
  pid:
    inputs: [e]
    outputs: [u]
    transfer: Kp + Ki/s + Kd*s/(Tf*s + 1)

networks:
  loop:
    continuous: true
    sample_time: 10 ms
    inputs: [r]
    outputs: [y]
    parts: [pid, servo]
    equations:
      - e = r - y

contracts:
  tracking:
    step: { input: r, output: y, overshoot: 20%, rise_time: 0.5 s, settling_time: 3 s }
    guarantee:
      - lim(y - r) = 0

checks:
  - loop satisfies tracking
