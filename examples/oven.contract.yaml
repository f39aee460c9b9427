# An oven with a dead time of 5 s, under a digital PI controller, held
# to the step response on its data sheet. Click "Step response" above a
# system or the network to see it, and "Run" for other inputs.
params: { Ts: 1 }

systems:
  heater:
    inputs: [power]
    outputs: [temp]
    transfer: 2*exp(-5*s)/(30*s + 1)
  pi:
    params: { Kp: 1.2, Ti: 30 }
    inputs: [setpoint, temp]
    outputs: [power]
    equations:
      - e = setpoint - temp
      - I[k+1] = I[k] + Ts*e/Ti
      - power = Kp*(e + I)
    initial: zero

networks:
  oven:
    sample_time: Ts
    inputs: [setpoint]
    outputs: [temp, power]
    parts: [pi, heater]

contracts:
  warmup:
    inputs: [setpoint]
    outputs: [temp, power]
    step: { input: setpoint, output: temp, size: 10, overshoot: 10%, rise_time: 40 s, settling_time: 90 s }
    guarantee:
      - 0 <= power <= 20
      - { holds: abs(temp - setpoint) <= 0.1, from: 2 min }

checks:
  - oven satisfies warmup

runs:
  warm_up: { system: oven, contract: warmup, duration: 3 min }
  wandering_setpoint:
    system: oven
    inputs: { setpoint: 10 + 2*sin(2*pi*t/120) }
    duration: 6 min
