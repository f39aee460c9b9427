# A quarter of a car, with its spring, its damper and its tyre.
# Can any road within 2 cm of level drive it into its stops?
params: { mb: 300, mw: 60, ks: 16000, kt: 190000, damper: 1500 }

systems:
  car:
    sample_time: 0.01
    inputs: { road: mm }
    states: { body: mm, wheel: mm, vb: mm/s, vw: mm/s }
    outputs: { travel: mm }
    let:
      strut: ks*(wheel - body) + damper*(vw - vb)
    equations:
      - der(body) = vb
      - der(wheel) = vw
      - mb*der(vb) = strut
      - mw*der(vw) = kt*(road - wheel) - strut
      - travel = body - wheel
    initial: zero

contracts:
  clear:
    inputs: [road]
    outputs: [travel]
    assume:
      - abs(road) <= 20
    guarantee:
      - abs(travel) <= 90

checks:
  - car satisfies clear
  - { check: car(damper = 800) satisfies clear, expect: violated }
