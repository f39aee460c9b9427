# A DC motor in continuous time, with its A in a file, and a filter as a control toolbox prints it.
params: { limit: 0.11 }

systems:
  motor:
    continuous: true
    sample_time: 0.02
    inputs: { voltage: V }
    states: { speed: rad/s, current: A }
    outputs: [speed]
    A: { file: motor.csv }
    B: [0, 2]
    initial: zero
  smoothing:
    sample_time: 0.02
    inputs: { command: V }
    outputs: { voltage: V }
    num: [0.2, 0.2]
    den: [1, -0.6]

networks:
  drive:
    cascade: [smoothing, motor]

contracts:
  slow:
    inputs: [command]
    outputs: [speed]
    assume: [abs(command) <= 1]
    guarantee: [abs(speed) <= limit]

checks:
  - drive satisfies slow
  - { check: drive satisfies slow(limit = 0.09), expect: violated }
