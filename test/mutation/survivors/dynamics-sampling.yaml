equivalent:
  It only skips work that changes nothing, or finds the same numbers by another way:
    - 'dynamics/sampling/enclosure enclosureOf: !equation.defines.flow → false'
    - 'dynamics/sampling/enclosure enclose: isLooped && work > MOST_WORK.integers → work > MOST_WORK.integers'
    - 'dynamics/sampling/enclosure enclose: isLooped → true in isLooped ? phi2(X, wanted) : []'
  A number has at least one digit, and an empty matrix is never sampled:
    - 'dynamics/sampling/phi normBits: 0 → 1 in sums.reduce((most, sum) => Math.max(most, sum.toString(2).length), 0)'
  On a tie the two are the same:
    - 'dynamics/sampling/phi inFixedPoint: a > b → a >= b'
stricter:
  It refuses what is exactly at a limit:
    - 'dynamics/sampling/enclosure enclose: work > MOST_WORK.doubles → work >= MOST_WORK.doubles'
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: digits < DIGITS.least → digits <= DIGITS.least'
    - 'dynamics/sampling/phi inFixedPoint: bitLength(normOf(second)) > MOST_BITS → bitLength(normOf(second)) >= MOST_BITS'
  Entries of 0 are counted among the terms of a sum, which can only widen its bound:
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: [...row.keys()].filter((j) => row[j].n !== 0n) → [...row.keys()]'
harmless:
  It picks between two ways to the result, each of which has its own bound:
    - 'dynamics/sampling/enclosure enclose: 0 → 1 in groups.reduce((sum, { length }) => sum + length ** 3, 0)'
    - 'dynamics/sampling/enclosure enclose: work > MOST_WORK.integers → work >= MOST_WORK.integers'
  Any number of digits serves that the radius allows:
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: digits < DIGITS.most → digits <= DIGITS.most'
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: 4 * scale * radius <= 1 → 4 * scale * radius < 1'
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: digits < DIGITS.most && 4 * scale * radius <= 1 → 4 * scale * radius <= 1'
    - 'dynamics/sampling/phi-in-doubles phi2InDoubles: 4 → 5 in 4 * scale'
  It picks how many halvings or spare digits are tried, and the radius says whether they were enough:
    - 'dynamics/sampling/phi phi2: 2 → 3 in normBits(X) + 2'
    - 'dynamics/sampling/phi phi2: 16 → 17 in 16 + 4 * halvings'
    - 'dynamics/sampling/phi phi2: 4 → 5 in 4 * halvings'
    - 'dynamics/sampling/phi phi2: 4 * halvings → 4 + halvings'
    - 'dynamics/sampling/phi phi2: 1 → 2 in bitLength(found.radius) + 1'
    - 'dynamics/sampling/phi phi2: bitLength(found.radius) + 1 → bitLength(found.radius) - 1'
    - 'dynamics/sampling/phi phi2: 4 → 5 in 4 * spare'
    - 'dynamics/sampling/phi phi2: 4 * spare → 4 + spare'
    - 'dynamics/sampling/phi phi2: Math.min(bitLength(found.radius) + 1, 4 * spare) → Math.max(bitLength(found.radius) + 1, 4 * spare)'
    - 'dynamics/sampling/phi phi2: 8 → 9 in Math.min(bitLength(found.radius) + 1, 4 * spare) + 8'
    - 'dynamics/sampling/phi inFixedPoint: second.radius > normOf(second) + (1n << bits) → second.radius >= normOf(second) + (1n << bits)'
  The limit only bounds the work:
    - 'dynamics/sampling/phi inFixedPoint: bitLength(normOf(second)) > MOST_BITS → false'
  What is left of the series is little more than half of the bound that is taken for it:
    - 'dynamics/sampling/phi inFixedPoint: 24n → 25n in rest = 24n'
