# A disturbance keeps driving these loops into their limits, and they are sampled much faster than they move.
systems:
  servo:
    sample_time: 0.02
    sampling: euler
    inputs: [load]
    outputs: [y]
    equations: [der(y) = v, 'der(v) = sat(-8y - 3v, -1.2, 1.2) - 0.5v + load']
    initial: zero
  speed:
    params: { J: 0.01 ± 20% }
    sample_time: 0.01
    sampling: euler
    inputs: [load]
    outputs: [y]
    let: { measured: 'round(y, 0.05)' }
    equations: [J*der(y) = 0.1*(z - 1.5measured) - 0.02y + 0.025load + 0.03, der(z) = -5measured]
    initial: zero
contracts:
  below:
    params: { most: 1 }
    inputs: [load]
    outputs: [y]
    assume: abs(load) <= 0.8
    guarantee: y <= most
checks:
  saturating: servo satisfies below(most = 0.125)
  saturating_just_across: { check: servo satisfies below(most = 0.118), expect: violated }
  quantised: speed satisfies below(most = 0.262)
  quantised_just_across: { check: speed satisfies below(most = 0.24), expect: violated }
