equivalent:
  The weights are all doubled, which changes no comparison and no quotient:
    - 'rigorous/affine reduced: 1 → 2 in 1 / (high - low)'
  A further turn of the loop reads nothing, or writes where nothing is read:
    - 'rigorous/affine reduced: j < entries.length → j <= entries.length #2'
    - 'rigorous/balls flush: i < values.length → i <= values.length'
    - 'rigorous/sensitivities apply: i < products.length → i <= products.length'
    - 'rigorous/sensitivities apply: i < layers → i <= layers'
  It only skips work that changes nothing, or keeps a result for later:
    - "rigorous/balls ballOfParts: 'starts' in part.centre → true"
    - 'rigorous/functions log: e === 0n → false'
    - 'rigorous/param-box matrix: !known.has(key) → true'
    - 'rigorous/sensitivities apply: value === 0 → false'
  The number is never 0 there:
    - 'rigorous/ends endsOfSum: weight > 0 → weight >= 0'
    - 'rigorous/ends endsOfSum: weight > 0 → weight >= 0 #2'
    - 'rigorous/ends endsOfExtreme: side > 0 → side >= 0'
    - 'rigorous/functions exp: 0 → 1 in sign(x) < 0'
    - 'rigorous/functions exp: sign(x) < 0 → sign(x) <= 0'
    - 'rigorous/functions valueOf: 0 → 1 in sign(x) < 0'
    - 'rigorous/functions valueOf: sign(x) < 0 → sign(x) <= 0'
    - 'rigorous/functions valueOf: sign(x) > 0 → sign(x) >= 0'
  On a tie the two are the same:
    - 'rigorous/functions log: 0n → 1n in e < 0n'
    - 'rigorous/functions log: e < 0n → e <= 0n'
  Both ends are finite, or neither is:
    - 'rigorous/param-box rangeOfAtom: high - low → high + low'
  The test only narrows a type, and what follows it gives the same answer:
    - "rigorous/param-box affineOfAtom: atom.kind === 'uncertain' → true"
  Only the sign is read:
    - 'rigorous/param-box affineOfAtom: 1 → 2 in -1'
  Only its magnitude is read:
    - 'rigorous/param-box affineOfAtom: -1 → 1 #2'
harmless:
  The limit only bounds the work or the sizes, and all beyond it is checked in the same way:
    - 'rigorous/affine affine: Math.abs(centre) + reach < LARGEST → Math.abs(centre) + reach <= LARGEST'
  Either choice holds every value:
    - 'rigorous/affine reduced: 48 → 49 in -48'
    - 'rigorous/functions imageOf: range.low.equals(range.high) → false'
  It only chooses how a matrix is stored, and the bound on the rounding is for every entry:
    - "rigorous/balls ballProduct: 'starts' in right.centre → true"
    - "rigorous/balls ballProduct: 'starts' in right.centre → false"
  The series of a hold needs a norm of 0.5, and asks for 0.49, which is far more room than one rounding:
    - 'rigorous/param-box inFixedPoint: 1 → 2 in gamma(1)'
    - 'rigorous/param-box inFixedPoint: 1 + gamma(1) → 1 - gamma(1)'
