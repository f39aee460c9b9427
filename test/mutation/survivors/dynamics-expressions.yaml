equivalent:
  It only narrows a type, and what follows rules the same case out:
    - 'dynamics/lowering/expressions/constants settled: !isSymbolic(value) → false'
    - 'dynamics/lowering/expressions/constants power: !isSymbolic(exponent) && exponent.d === 1n → exponent.d === 1n'
    - 'dynamics/lowering/expressions/constants power: !isSymbolic(base) && sign(base) === 0 → sign(base) === 0'
    - 'dynamics/lowering/expressions/constants power: !isSymbolic(exponent) && exponent.d === 2n → exponent.d === 2n'
    - 'dynamics/lowering/expressions/evaluate unlessSkipped: this.isSkipped && thrown instanceof SourceError → this.isSkipped'
    - 'dynamics/lowering/expressions/evaluate exponential: envelopes && ramp?.slope.d === 1n → ramp?.slope.d === 1n'
    - "dynamics/lowering/expressions/scope evaluate: typeof quantity === 'number' || !('kind' in quantity) → typeof quantity === 'number'"
    - "dynamics/lowering/expressions/scope evaluate: typeof quantity === 'number' || !('kind' in quantity) → false"
    - 'dynamics/lowering/expressions/terms scalingAt: !value || !isApplication(value) → !value'
    - "dynamics/lowering/expressions/terms atRest: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - 'dynamics/lowering/expressions/varying raised: !envelopes || !geometric → !geometric'
    - 'dynamics/lowering/expressions/varying productOf: envelopes && a → a'
    - 'dynamics/lowering/expressions/windows sizeOf: !isPlain(temporal) && temporal.steps → temporal.steps'
    - 'dynamics/lowering/expressions/windows shared: !isPlain(temporal) && temporal.steps → temporal.steps'
  Any number of binary digits below the limit does, and any above it:
    - 'dynamics/lowering/expressions/arithmetic size: 0 → 1 in value.n < SURELY_SMALL && value.d < SURELY_SM…e.n), bitLength(value.d))'
    - 'dynamics/lowering/expressions/arithmetic literal: Infinity → 1e6 in value ? size(value) : Infinity'
  The two are equal, so either will do:
    - 'dynamics/lowering/expressions/constants uncertain: 0 → 1 in ends[0] #2'
    - 'dynamics/lowering/expressions/nonlinear product: keyOf(a) < keyOf(b) → keyOf(a) <= keyOf(b)'
  An exponent of 0 gives 1, which is its own reciprocal:
    - 'dynamics/lowering/expressions/constants power: 0 → 1 in sign(exponent) < 0'
    - 'dynamics/lowering/expressions/constants power: sign(exponent) < 0 → sign(exponent) <= 0'
  The number of boxes is odd in one place and a power of 2 in the other, so it never meets the bound exactly:
    - 'dynamics/lowering/expressions/constants everywhere: boxes.length > MOST_BOXES → boxes.length >= MOST_BOXES'
    - 'dynamics/lowering/expressions/constants hullOf: 4 * boxes.length < MOST_BOXES → 4 * boxes.length <= MOST_BOXES'
  A base that is undefined is no base:
    - 'dynamics/lowering/expressions/envelope-terms signal: base → true in base ? { base } : {}'
  The first point has none before it, so the position is never 0:
    - 'dynamics/lowering/expressions/evaluate table: 0 → 1 in fall < 0'
    - 'dynamics/lowering/expressions/evaluate table: fall < 0 → fall <= 0'
  A settled junction never has just one part:
    - 'dynamics/lowering/expressions/functions chosen: 0 → 1 in when.of.length > 0'
  Only the sign is read:
    - 'dynamics/lowering/expressions/nonlinear product: 1 → 2 in -1'
    - 'dynamics/lowering/expressions/nonlinear product: 1 → 2 in keyOf(a) < keyOf(b) ? -1 : 1'
    - "dynamics/lowering/expressions/terms scaled: 1 → 2 in value.pick === 'if' ? 1 : signOf(factor)"
  A side of 0 has been dealt with on the line before:
    - 'dynamics/lowering/expressions/terms scaled: 0 → 1 in side < 0'
    - 'dynamics/lowering/expressions/terms scaled: side < 0 → side <= 0'
harmless:
  Only effort is counted otherwise. A file whose allowance is used up has been refused already:
    - 'dynamics/lowering/expressions/conditions spendOn: isAffine(value) && others.every(isAffine) → false'
    - 'dynamics/lowering/expressions/evaluate reference: !isAffine(meaning.value) || meaning.domains?.length → true'
    - 'dynamics/lowering/expressions/evaluate reference: 0 → 1 in meaning.domains?.length ?? 0'
  The shortcut only saves time, and the long way gives the same:
    - 'dynamics/lowering/expressions/arithmetic boundedSum: isAffine(part) → false'
    - 'dynamics/lowering/expressions/arithmetic bounded: integer > SURELY_SMALL → integer >= SURELY_SMALL'
    - 'dynamics/lowering/expressions/arithmetic bounded: integer < SURELY_SMALL_BELOW → integer <= SURELY_SMALL_BELOW'
    - 'dynamics/lowering/expressions/arithmetic bounded: integer > SURELY_SMALL || integer < SURELY_SMALL_BELOW → true'
    - 'dynamics/lowering/expressions/arithmetic size: value.n < SURELY_SMALL → value.n <= SURELY_SMALL'
    - 'dynamics/lowering/expressions/arithmetic size: value.d < SURELY_SMALL → value.d <= SURELY_SMALL'
    - 'dynamics/lowering/expressions/arithmetic size: value.n < SURELY_SMALL && value.d < SURELY_SMALL → false'
    - 'dynamics/lowering/expressions/conditions related: isAffine(left) && isAffine(right) → false'
    - 'dynamics/lowering/expressions/constants isSurelyNegative: isSymbolic(value) → true'
    - 'dynamics/lowering/expressions/constants signOf: !isSymbolic(value) → false'
    - "dynamics/lowering/expressions/evaluate function: 'varies' in argument && args.length === 1 → false"
    - 'dynamics/lowering/expressions/functions interpolated: isSymbolic(number) → true'
    - 'dynamics/lowering/expressions/terms form: isSymbolic(value) → true'
    - 'dynamics/lowering/expressions/terms realOf: value.terms.length === 0 → false'
    - 'dynamics/lowering/expressions/terms atRest: this.equations.size === 0 → false'
    - 'dynamics/lowering/expressions/windows factored: kept.length === 0 → false'
    - 'dynamics/lowering/expressions/windows factored: taken.size > 0 → taken.size >= 0'
    - 'dynamics/lowering/expressions/windows factored: taken.size > 0 → true'
  Only forms are given a rational factor here, and the long way scales them alike:
    - 'dynamics/lowering/expressions/terms scaled: !isSymbolic(factor) → false'
