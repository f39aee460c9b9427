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
harmless:
  The audit always gives the step, and never takes the default:
    - 'dynamics/stepper valueIn: 0 → 1 in step = 0'
