# A term that both sides of a refinement have is one value. Terms that only look alike are not.
params: { gain: [1, 2] }
contracts:
  curved:
    params: { rate: 1, slack: 1 }
    inputs: [u]
    outputs: [m]
    assume: abs(u) <= pi/4
    guarantee: m >= sin(rate*u) - slack
  scaled:
    params: { h: [1, 2] }
    inputs: [u]
    outputs: [m]
    assume: u in [0, 1]
    guarantee: m <= h*sin(u)

checks:
  - curved refines curved
  - { check: curved(slack = 1.001) refines curved, expect: violated }
  - { check: curved refines curved(rate = 2), expect: violated }
  - scaled(h = gain) refines scaled(h = gain)
  - { check: scaled refines scaled, expect: violated }
