# With w = 0 each function is a constant, at whichever step its argument was written.
params: { w: 0, a: [1, 2] }

systems:
  wire: { inputs: [u], outputs: [y], equations: y = u }
  late: { inputs: [u], outputs: [y], equations: y(k-1) = cos(w*u(k-1)) }
  shifted: { inputs: [u], outputs: [y], let: { ahead: a*cos(w*u(k+1)) }, equations: y = ahead(k-1) }

contracts:
  below: { params: { most: 1 }, inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= most }
  under_cosine:
    params: { reach: 1 }
    inputs: [u]
    outputs: [y]
    assume: abs(u) <= reach
    guarantee: y(k-1) <= cos(w*u(k-1))

checks:
  guarantee: wire satisfies under_cosine
  guarantee_too_tight: { check: wire satisfies under_cosine(reach = 1.1), expect: violated }
  equation: late satisfies below(most = 1.1)
  equation_too_tight: { check: late satisfies below(most = 0.9), expect: violated }
  through_let: shifted satisfies below(most = 2.1)
  through_let_too_tight: { check: shifted satisfies below(most = 1.9), expect: violated }
