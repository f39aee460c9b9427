# A PI cruise control for a car of unknown load and drag. v is the
# deviation from the set speed.
params:
  m: [1100, 1600]
  drag: 40 ± 25%
  g: 9.81
  Kp: 1400
  Ki: 250

systems:
  cruise:
    sample_time: 0.25
    sampling: euler
    inputs: [grade]
    outputs: { v: m/s, force: N }
    equations:
      - m*der(v) = force - drag*v - m*g*grade
      - der(behind) = -v
      - force = Ki*behind - Kp*v
    initial: zero

contracts:
  steady:
    params: { most: 0.8 }
    inputs: [grade]
    outputs: [v]
    assume: abs(grade) <= 4%
    guarantee: abs(v) <= most
  no_offset:
    inputs: [grade]
    outputs: [v]
    assume: grade = 4%
    guarantee: lim(v) = 0

checks:
  any_load: cruise satisfies steady
  no_offset: cruise satisfies no_offset
  # The empty car would keep this bound, and the full one does not.
  too_tight: { check: cruise satisfies steady(most = 0.6), expect: violated }

runs:
  hill: { system: cruise, contract: steady, inputs: { grade: 4% }, duration: 40 s }
  hill_fully_laden: { system: cruise, contract: steady, params: { m: 1600 }, inputs: { grade: 4% }, duration: 40 s }
