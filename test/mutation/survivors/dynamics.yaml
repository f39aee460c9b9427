equivalent:
  Only the sign is read:
    - 'dynamics/replay surelyAdmits: 1 → 2 in -1'
    - 'dynamics/replay surelyAdmits: 1 → 2 in end > 0n ? 1 : end < 0n ? -1 : 0'
  A field that is not there reads as undefined:
    - "dynamics/stepper isEquation: 'defines' in fact && fact.defines !== undefined → fact.defines !== undefined"
    - 'dynamics/wiring/placement rewired: part === undefined → false'
    - 'dynamics/wiring/placement rewiredGainsAndLimits: part !== undefined && { part } → { part }'
  It only skips work that changes nothing:
    - 'dynamics/replay numeratorOn: value.centre !== 0n → true'
    - 'dynamics/replay numeratorOn: value.radius !== 0n → true'
    - 'dynamics/wiring/placement rewired: isSame → false in if (isSame) return copy;'
  On a tie the two are the same:
    - 'dynamics/replay ballsOn: a.centre > b.centre → a.centre >= b.centre'
    - 'dynamics/replay ballsOn: a.radius > b.radius → a.radius >= b.radius'
    - 'dynamics/replay ballsOn: reach > then.radius → reach >= then.radius'
  It only skips work that changes nothing, or keeps a result for later:
    - "dynamics/applying boxOf: 'hold' in atom → false"
    - 'dynamics/applying boxOf: boxes.set(owner, known) → undefined'
    - 'dynamics/applying unaryIn: squares.set(application, isSquare) → undefined'
    - 'dynamics/replay replay: length > 1 → length >= 1'
    - 'dynamics/replay replay: length > 1 → true'
    - 'dynamics/replay replay: sizes.set(of, size) → undefined'
  The test only narrows a type, and what follows it gives the same answer:
    - "dynamics/applying isOutside: typeof name === 'number' && name < 0 → name < 0"
    - "dynamics/wiring/placement hasHold: definition.kind === 'system' && definition.sampling === 'zoh' → definition.sampling === 'zoh'"
harmless:
  The audit always gives the step, and never takes the default:
    - 'dynamics/stepper valueIn: 0 → 1 in step = 0'
