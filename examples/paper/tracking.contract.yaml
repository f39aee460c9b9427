# Three ways to ask that an output follows a constant input (Sharf et al., examples 2, 3 and 4).
params: { pole: 0.5, dc_gain: 1, rate: 0.5 }

systems:
  wire:
    description: A static gain of 1, which has no state.
    inputs: [d]
    outputs: [y]
    D: [[1]]
  lag:
    inputs: [d]
    outputs: [y]
    A: [[pole]]
    B: [[dc_gain*(1 - pole)]]
    C: [[1]]
    initial: zero

contracts:
  exponential:
    description: The error shrinks by a factor at every step.
    inputs: [d]
    outputs: [y]
    assume:
      - d(k+1) = d
    guarantee:
      - abs(y(k+1) - d(k+1)) <= rate*abs(y - d)
  enveloped:
    description: The error stays under a curve that halves at every step.
    inputs: [d]
    outputs: [y]
    assume:
      - d(k+1) = d
      - d in [-1, 1]
    guarantee:
      - abs(y - d) <= 2^(-k)
  asymptotic:
    description: The error dies out, however slowly.
    inputs: [d]
    outputs: [y]
    assume:
      - d(k+1) = d
    guarantee:
      - lim(y - d) = 0

checks:
  - lag satisfies exponential
  - wire satisfies enveloped
  - lag satisfies enveloped
  - { check: lag(pole = 0.6) satisfies enveloped, expect: violated }
  - exponential refines asymptotic
  - lag(pole = 0.95) satisfies asymptotic
  - { check: lag(dc_gain = 0.98) satisfies asymptotic, expect: violated }
