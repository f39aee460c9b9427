# A sensor feeds a filter (after Sharf et al., definitions 5 and 6). Each system meets its own contract, and the
# cascade of the contracts refines the whole one. So the cascade of the systems meets that too.
params: { range: 10, noise: 0.1, accepted: 10.1 }

systems:
  probe:
    inputs: [x]
    outputs: [m]
    disturbances: [n]
    bounds:
      - abs(n) <= noise
    equations:
      - m = x + n
  average:
    inputs: [m]
    outputs: [y]
    equations:
      - y = 0.5*m + 0.5*m(k-1)
    initial: zero

contracts:
  sensor:
    inputs: [x]
    outputs: [m]
    assume:
      - abs(x) <= range
    guarantee:
      - abs(m - x) <= noise
  filter:
    inputs: [m]
    outputs: [y]
    assume:
      - abs(m) <= accepted
    guarantee:
      - abs(y) <= accepted
  in_range:
    inputs: [x]
    outputs: [y]
    assume:
      - abs(x) <= range
    guarantee:
      - abs(y) <= 10.5

networks:
  specified:
    cascade: [sensor, filter]
  built:
    cascade: [probe, average]

checks:
  - probe satisfies sensor
  - average satisfies filter
  - sensor is extendable
  - specified is compatible
  - specified refines in_range
  - built satisfies in_range
  # The noise can take the measurement beyond what this filter accepts.
  - { check: specified(accepted = 10) is compatible, expect: violated }
