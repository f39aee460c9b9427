# A mass or a heat capacity sets how fast a nonlinear plant moves, and not where it comes to rest.
# The car approaches sqrt(1000/0.34) = 54.23 m/s, and the plate 488.8 K, each with the least loss.
systems:
  car:
    sample_time: 2
    sampling: euler
    params: { m: [1000, 1800], c: 0.4 ± 15% }
    inputs: [u]
    outputs: [y]
    equations: [m*der(y) = 1000u - c*y^2]
    initial: zero
  plate:
    sample_time: 20
    sampling: euler
    params: { emissivity: 0.8 ± 10%, capacity: [400, 600] }
    inputs: [u]
    outputs: [y]
    equations: [capacity*der(y) = 200u - emissivity*5.67e-9*(y^4 - 300^4)]
    initial: { y: 300 }

contracts:
  below:
    params: { limit: 1 }
    inputs: [u]
    outputs: [y]
    assume: [0.2 <= u <= 1]
    guarantee: [y <= limit]

checks:
  - car satisfies below(limit = 55.5)
  - { check: car satisfies below(limit = 54), expect: violated }
  - plate satisfies below(limit = 500)
  - { check: plate satisfies below(limit = 488), expect: violated }
