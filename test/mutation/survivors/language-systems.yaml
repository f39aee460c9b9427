equivalent:
  The test only narrows a type, and what follows it gives the same answer:
    - "language/systems/derivatives derivativesAt: above.kind !== 'name' || !/^d[\\p{L}_]/u.test(above.name) → !/^d[\\p{L}_]/u.test(above.name)"
    - "language/systems/derivatives isCallOf: part.kind === 'call' && part.callee.kind === 'name' → part.kind === 'call'"
    - "language/systems/initial readInitial: item.kind === 'scalar' && item.text === '0' → item.text === '0'"
    - 'language/systems/outline guessedName: name && isName(name) → isName(name)'
    - "language/systems/system readSystem: initial.length === 1 && initial[0].kind === 'scalar' → initial.length === 1"
    - 'language/systems/system readSystem: fields.transfer && fields.initial → fields.transfer'
    - "language/systems/system readTransferBody: form.kind === 'ratios' && form.variable === 's' → form.variable === 's'"
    - "language/systems/system refusing: name?.kind === 'name' && names.has(name.name) → names.has(name.name)"
    - "language/systems/transfer ratio: e.kind === 'name' && e.name === 'e' → e.name === 'e'"
    - "language/systems/transfer ratio: expression.kind === 'call' && expression.callee.kind === 'name' → expression.kind === 'call'"
    - "language/systems/written-matrix entriesIn: items.length === 1 && only.kind === 'scalar' → items.length === 1"
  It only skips work that changes nothing:
    - 'language/systems/matrix-file isSame: one === other → false'
    - 'language/systems/matrix-file isSame: true → false in return true;'
  Beyond their ends both are undefined:
    - 'language/systems/matrix-file isSame: i < one.length → i <= one.length'
  The error has a place of its own, and this one is never read:
    - 'language/systems/system readForm: 0 → 1 in start: 0'
    - 'language/systems/system readForm: 0 → 1 in end: 0'
  The first row is as long as itself:
    - 'language/systems/written-matrix readMatrix: 0 → 1 in uneven >= 0'
    - 'language/systems/written-matrix readMatrix: uneven >= 0 → uneven > 0'
  To be flat matters only to a column that must be a row, and here the matrix fits as it is, or has one entry:
    - 'language/systems/written-matrix matlabRows: true → false in flat: true'
  Before the first token no bracket is open, and an empty entry is dropped:
    - 'language/systems/written-matrix splitEntries: false → true in endedOperand = false'
harmless:
  It only changes how much of an equation with an error is searched for a name:
    - 'language/systems/outline guessedName: 200 → 201 in equation.slice(0, 200)'
  A name such as x1 that is no state is then refused by lowering, and not by the reader:
    - "language/systems/system readSystem: form?.kind === 'transfer' && flag?.value === true → form?.kind === 'transfer'"
    - "language/systems/system readSystem: form?.kind === 'transfer' && flag?.value === true → flag?.value === true"
  A text of just this length is then counted once it is split, and not before:
    - 'language/systems/written-matrix leastEntriesIn: node.text.length < LIMITS.matrix.most → node.text.length <= LIMITS.matrix.most'
