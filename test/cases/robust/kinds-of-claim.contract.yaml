# Each kind of claim with uncertain params or real constants, on both sides of the truth.
params: { m: [1000, 1800], b: 50 ± 20 }

systems:
  car:
    inputs: [force]
    outputs: [v]
    equations: [m*der(v) = force - b*v]
    initial: zero
  regulator: { sampling: tustin, inputs: [e], outputs: [force], transfer: 800 + 80/s }
  closed:
    sample_time: 0.1
    inputs: [r]
    outputs: [v]
    let: { P: 1/(m*s + b), C: 800 + 80/s }
    transfer: C*P/(1 + C*P)
  spring:
    params: { c: [0.6, 1] }
    sample_time: 0.05
    inputs: [f]
    outputs: [x]
    transfer: 1/(s^2 + c*s + 10)
  butterworth:
    params: { w: 2*pi*5 }
    sample_time: 0.005
    inputs: [f]
    outputs: [x]
    transfer: w^2/(s^2 + sqrt(2)*w*s + w^2)
  lag: { sample_time: 0.1, inputs: [r], outputs: [v], transfer: 4/(s^2 + 2s + 4) }

networks:
  cruise: { sample_time: 0.1, inputs: [r], outputs: [v, force], parts: [car, regulator], equations: [e = r - v] }

contracts:
  peak: { params: { limit: 11.25 }, inputs: [r], outputs: [v], assume: r = 10, guarantee: v <= limit }
  exact: { inputs: [r], outputs: [v], assume: r = 10, guarantee: lim(v - r) = 0 }
  settles: { inputs: [f], outputs: [x], assume: f = 1, guarantee: lim(x) = 0.11 }
  gain: { params: { limit: 1 }, inputs: [f], outputs: [x], guarantee: norm2(x) <= limit*norm2(f) }
  bounded: { params: { limit: 1 }, inputs: [f], outputs: [x], assume: abs(f) <= 1, guarantee: abs(x) <= limit }
  turn: { params: { most: 17% }, step: { input: r, output: v, size: pi/6, overshoot: most } }
  decays:
    params: { c: 1.3 }
    inputs: [r]
    outputs: [v]
    assume: r = 1
    guarantee: abs(v - 1) <= c*exp(-0.9*t) + 0.01
  decays_later:
    params: { c: 0.53 }
    inputs: [r]
    outputs: [v]
    assume: r = 1
    guarantee: abs(v - 1) <= c*exp(-0.9*(t - 1)) + 0.01
  slew: { params: { a: [1, 2] }, inputs: [f], outputs: [x], assume: [abs(f(k+1) - f) <= a, abs(f) <= 3*a] }

checks:
  overshoot: closed satisfies peak
  overshoot_tight: { check: closed satisfies peak(limit = 10.9), expect: violated }
  no_error: cruise satisfies exact
  wrong_limit: { check: spring satisfies settles, expect: violated }
  resonance: spring satisfies gain(limit = 0.55)
  resonance_tight: { check: spring satisfies gain(limit = 0.51), expect: violated }
  flat: butterworth satisfies gain(limit = 1.02)
  flat_tight: { check: butterworth satisfies gain(limit = 0.98), expect: violated }
  between: butterworth satisfies bounded(limit = 1.15) at all times
  irrational_step: lag satisfies turn
  irrational_step_tight: { check: lag satisfies turn(most = 15%), expect: violated }
  envelope: lag satisfies decays
  envelope_tight: { check: lag satisfies decays(c = 1), expect: violated }
  envelope_later: lag satisfies decays_later
  envelope_later_tight: { check: lag satisfies decays_later(c = 0.41), expect: violated }
  extends: slew is extendable
