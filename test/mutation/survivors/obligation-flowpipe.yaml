equivalent:
  On a tie the two are the same:
    - 'obligation/flowpipe/enclosures of: 0 → 1 in a.compare(b) * side >= 0'
    - 'obligation/flowpipe/enclosures of: a.compare(b) * side >= 0 → a.compare(b) * side > 0'
  The number is never 0 there:
    - 'obligation/flowpipe/enclosures of: side > 0 → side >= 0'
    - 'obligation/flowpipe/enclosures exactSignsOf: sign(factor) > 0 → sign(factor) >= 0'
    - 'obligation/flowpipe/enclosures limitsIn: !coefficient || !form.terms.includes(at) → !form.terms.includes(at)'
    - 'obligation/flowpipe/enclosures limitsIn: 0n → 1n in coefficient < 0n'
    - 'obligation/flowpipe/enclosures limitsIn: coefficient < 0n → coefficient <= 0n'
    - 'obligation/flowpipe/enclosures limitsIn: coefficient > 0n → coefficient >= 0n'
  It only skips work that changes nothing, or keeps a result for later:
    - 'obligation/flowpipe/enclosures ofForm: constants.set(form, value) → undefined'
    - 'obligation/flowpipe/enclosures ofForm: doubles.set(form, known) → undefined'
    - 'obligation/flowpipe/enclosures limitsIn: solutions.set(formula, known.set(at, solved)) → undefined'
    - 'obligation/flowpipe/pipe advance: !this.schedule || this.changes.has(step) → true'
  No row admits a value above 0, so the claim fails either way:
    - 'obligation/flowpipe/enclosures signsOf: 0 → 1 in low > 0'
    - 'obligation/flowpipe/enclosures signsOf: low > 0 || high < 0 → high < 0'
    - 'obligation/flowpipe/enclosures signsOf: -1 → 1'
  Only the sign is read:
    - 'obligation/flowpipe/enclosures signsOf: 1 → 2 in -1'
    - 'obligation/flowpipe/enclosures signsOf: 1 → 2 in [-1, 1]'
    - 'obligation/flowpipe/schedule scheduleOf: 1 → 2 in -1'
    - 'obligation/flowpipe/schedule scheduleOf: 1n → 2n in [1n, -1n]'
    - 'obligation/flowpipe/schedule scheduleOf: 1n → 2n in -1n'
  It swaps the two ends, which are both read alike:
    - 'obligation/flowpipe/enclosures exactSignsOf: sign(factor) > 0 → sign(factor) <= 0'
stricter:
  It gives up exactly at a limit of size:
    - 'obligation/flowpipe/enclosures applied: bitLength(image.low.d) <= EXACT_BITS → bitLength(image.low.d) < EXACT_BITS'
    - 'obligation/flowpipe/enclosures ofForm: bitLength(point.d) <= EXACT_BITS → bitLength(point.d) < EXACT_BITS'
harmless:
  Either choice holds every value:
    - 'obligation/flowpipe/enclosures applied: exact && isPoint(exact) → exact'
    - 'obligation/flowpipe/enclosures applied: image && isPoint(image) → image'
    - 'obligation/flowpipe/enclosures within: one.low > best.low → one.low >= best.low'
    - 'obligation/flowpipe/enclosures within: one.high < best.high → one.high <= best.high'
    - 'obligation/flowpipe/pipe store: computed.high - computed.low > BLURRED * (high - low) → computed.high - computed.low >= BLURRED * (high - low)'
  The limit only bounds the work or the sizes, and all beyond it is checked in the same way:
    - 'obligation/flowpipe/enclosures applied: image && isPoint(image) && bitLength(image.low.d) <= EXACT_BITS → image && isPoint(image)'
