# A pump fills a tank under PI control, and runs flat out for most of
# the way. Meanwhile a plain integrator winds up, and the tank
# overflows. This one pauses while the pump is at a limit.
params: { Ts: 1, Kp: 4, Ki: 0.2, anti_windup: 1 }

systems:
  tank:
    inputs: [pump]
    outputs: { level: m }
    transfer: 2/(60*s + 1)
  regulator:
    inputs: [target, level]
    states: [integral]
    outputs: [pump]
    let:
      error: target - level
      demand: Kp*error + integral
    equations:
      - pump = sat(demand, 0, 1)
      - integral(k+1) = if anti_windup = 1 and (demand > 1 or demand < 0) then integral else integral + Ts*Ki*error
    initial: zero

networks:
  filling:
    sample_time: Ts
    inputs: [target]
    outputs: [level, pump]
    parts: [regulator, tank]

contracts:
  no_spill:
    step: { input: target, output: level, size: 1.2, overshoot: 5%, settling_time: 2 min }

checks:
  paused: filling satisfies no_spill
  wound_up: { check: filling(anti_windup = 0) satisfies no_spill, expect: violated }
