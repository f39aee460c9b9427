equivalent:
  Every case has the terms that are kept, with the same coefficients:
    - 'dynamics/lowering/systems/differential split: 0 → 1 in all[0]'
  Each equation of a loop defines a signal:
    - 'dynamics/lowering/systems/equations refuseAlgebraicLoop: 0 → 1 in defines?.signal ?? 0'
  One state is within the limit:
    - 'dynamics/lowering/systems/matrices stateSpaceEquations: 0 → 1 in states.length > 0'
  The test only narrows a type, and what follows it gives the same answer:
    - 'dynamics/lowering/systems/real-ratios hasSymbols: !!value && isSymbolic(value) → isSymbolic(value)'
    - "dynamics/lowering/systems/solving inlined: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "dynamics/lowering/systems/system lowerSystem: 'span' in form → true"
  No two parts of a sum have one key, and either end of their order is a fixed choice, whose scale cancels:
    - 'dynamics/lowering/systems/real-ratios factored: b[1].key > a[1].key → b[1].key >= a[1].key'
    - 'dynamics/lowering/systems/real-ratios factored: b[1].key > a[1].key → b[1].key <= a[1].key'
  Only the length is read, which is the same:
    - 'dynamics/lowering/systems/real-ratios power: 0 → 1 in new Array<number>(Math.abs(exponent)).fill(0)'
    - 'dynamics/lowering/systems/real-ratios sum: first.length > second.length → first.length >= second.length'
  The side is 1 or -1:
    - 'dynamics/lowering/systems/real-ratios expanded: side > 0 → side >= 0'
  Only two or more outputs can share a pole, and their rows of D are equally long:
    - 'dynamics/lowering/systems/realisation controllablePart: 0 → 1 in D[0]'
  It only skips work that changes nothing:
    - 'dynamics/lowering/systems/realisation dot: entry.n === 0n → false'
  To be flat matters only to a column that must be a row, and here the matrix fits as it is, or has one entry:
    - 'dynamics/lowering/systems/realisation asWritten: false → true in flat: false'
  A field that is not there reads as undefined:
    - 'dynamics/lowering/systems/sample sampled: flow && { flow } → { flow }'
  No state has a negative number:
    - 'dynamics/lowering/systems/sample heldWithSymbols: 1 → 2 in -1'
  Only a network's equations take the default, and they are not continuous:
    - 'dynamics/lowering/systems/system lowerSystem: false → true in isAnalog = false'
  A is given, so the numbers of inputs and outputs are not read:
    - 'dynamics/lowering/systems/system realise: 1 → 2 in numberedStates(matrices, 1, 1)'
    - 'dynamics/lowering/systems/system realise: 1 → 2 in numberedStates(matrices, 1, 1) #2'
  A delay of 0 is not turned into steps:
    - 'dynamics/lowering/systems/transfer-matrix stepsOf: 0 → 1 in sign(delay) < 0'
    - 'dynamics/lowering/systems/transfer-matrix stepsOf: sign(delay) < 0 → sign(delay) <= 0'
harmless:
  It refuses before the work what the check of a length refuses after it:
    - 'dynamics/lowering/systems/ratios uncancelled: a.num.length + b.num.length → a.num.length - b.num.length'
    - 'dynamics/lowering/systems/ratios uncancelled: a.den.length + b.den.length → a.den.length - b.den.length'
    - 'dynamics/lowering/systems/ratios uncancelled: Math.max(a.num.length + b.num.length, a.den.length + b.den.length) → Math.min(a.num.length + b.num.length, a.den.length + b.den.length)'
    - 'dynamics/lowering/systems/ratios uncancelled: 1 → 2 in Math.max(a.num.length + b.num.length, a.den.length + b.den.length) - 1'
    - "dynamics/lowering/systems/ratios uncancelled: limit('denominator', Math.max(a.num.length + … b.den.length) - 1, span) → undefined"
    - "dynamics/lowering/systems/transfer-matrix transferEquations: limit('denominator', order, span) → undefined"
  It only changes the effort that is counted:
    - 'dynamics/lowering/systems/realisation controllablePart: 20 → 21 in A.length / 20'
  Only the effort changes. Without a shared pole, every state can be reached, and is kept:
    - 'dynamics/lowering/systems/transfer-matrix transferEquations: 1 → 2 in commonMultiple(dens, span).length - 1'
    - 'dynamics/lowering/systems/transfer-matrix transferEquations: commonMultiple(dens, span).length - 1 < order → commonMultiple(dens, span).length - 1 <= order'
    - 'dynamics/lowering/systems/transfer-matrix transferEquations: sharesPoles → true in sharesPoles ? controllablePart(whole, (vector…ed(vector, span)) : whole'
