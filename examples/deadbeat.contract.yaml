# A servo under a regulator that settles it in one step, by cancelling
# the zero of the sampled motor. The samples look perfect. Between them
# the shaft swings 36% past its target, and only "at all times" sees
# that.
systems:
  motor:
    inputs: { u: V }
    outputs: { angle: rad }
    transfer: 1/(s*(s + 1))
  deadbeat:
    inputs: [e]
    outputs: [u]
    transfer: (z - 0.3679)/(0.3679*z + 0.2642)

networks:
  servo:
    sample_time: 1 s
    inputs: [target]
    outputs: [angle]
    parts: [deadbeat, motor]
    equations:
      - e = target - angle

contracts:
  flat:
    params: { most: 1% }
    step: { input: target, output: angle, overshoot: most }

checks:
  at_the_samples: servo satisfies flat
  in_between: { check: servo satisfies flat at all times, expect: violated }
  true_overshoot: servo satisfies flat(most = 37%) at all times
