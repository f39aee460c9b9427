# The certificate beside this file must be accepted by every later release. Change neither.
params: { a: [0.3, 0.6], h: [1, 2] }
systems:
  lag: { inputs: [u], outputs: [y], equations: [y(k+1) = a*y + (1 - a)*u], initial: zero }
  ringing: { params: { r: [0.1, 0.8] }, inputs: [u], outputs: [y], equations: [y(k+1) = -r*y + u], initial: zero }
  heater: { sample_time: 0.5, inputs: [u], outputs: [y], equations: [h*der(y) = u - y], initial: zero }
  bent: { inputs: [u], outputs: [y], equations: [y(k+1) = 0.5*sin(y) + 0.3u], initial: zero }
  logistic: { inputs: [u], outputs: [y], equations: [y(k+1) = 2.5*y*(1 - y)], initial: [0.2 <= y <= 0.3] }
  power: { inputs: [u, v], outputs: [y], equations: [y = u*v] }
  scaled: { inputs: [u], outputs: [y], equations: [v = u/h, y = h*v] }
  halving: { inputs: [u], outputs: [y], equations: [y(k+1) = 0.5y], initial: [y = 1] }
contracts:
  below: { params: { b: 1 }, inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y <= b] }
  shares: { inputs: [u, v], outputs: [y], assume: [0 <= u <= 1, 0 <= v <= 1], guarantee: [y <= 1] }
  same: { inputs: [u], outputs: [y], guarantee: [y = u] }
  sine: { inputs: [u], outputs: [y], guarantee: [y = sin(u)] }
  unit: { inputs: [u], outputs: [y], guarantee: [y <= 1] }
  gain: { params: { g: 1.2 }, inputs: [u], outputs: [y], guarantee: [norm2(y) <= g*norm2(u)] }
  tracks: { inputs: [u], outputs: [y], assume: [u = pi/6], guarantee: [lim(y - u) = 0] }
  decays: { inputs: [u], outputs: [y], guarantee: [y <= exp(-0.5k) + 0.01] }
  slew: { inputs: [u], assume: [abs(u(k+1) - u) <= h, abs(u) <= pi] }
checks:
  robust: lag satisfies below(b = 1.2)
  boxes: ringing satisfies below(b = 5.5)
  point: { check: ringing satisfies below(b = 4), expect: violated }
  gain: lag satisfies gain
  gain_at_a_point: { check: ringing satisfies gain(g = 2), expect: violated }
  limit: lag satisfies tracks
  hold: heater satisfies below(b = 1.3)
  between: heater(h = pi) satisfies below(b = 1.3) at all times
  ranges: bent satisfies below(b = 0.7)
  run: { check: bent satisfies below(b = 0.5), expect: violated }
  flowpipe: logistic satisfies below(b = 0.64)
  tangent: power satisfies shares
  band: sine refines unit
  multiplied: scaled satisfies same
  envelope: halving satisfies decays
  policy: slew is extendable
