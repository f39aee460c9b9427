equivalent:
  A field that is not there reads as undefined:
    - "obligation/claim obligationsIn: lowered.kind === 'goals' && lowered.selfComposition → lowered.selfComposition"
    - "obligation/parts gainsAndLimitsOf: definition.kind === 'contract' → true"
  The default is never taken:
    - 'obligation/parts inStepOrder: 0 → 1 in ranks.get(at) ?? 0'
    - 'obligation/parts stagesOf: 0 → 1 in indices.get(part) ?? 0'
  Outside a loop there is one part to sort:
    - 'obligation/parts stagesOf: isLoop → true in isLoop ? inStepOrder(cluster) : cluster'
  It only skips work that changes nothing:
    - 'obligation/stages feeds: next >= source → true'
  The test only narrows a type, and what follows it gives the same answer:
    - "obligation/claim obligationsIn: lowered.kind === 'goals' && lowered.between → lowered.between"
    - "obligation/claim obligationsIn: lowered.kind === 'goals' && lowered.domains → lowered.domains"
    - 'obligation/facts signalsOf: value && (flow ?? residual) → (flow ?? residual)'
    - "obligation/lower lower: definition.kind === 'system' → true"
    - 'obligation/lower lower: defines && wiring[defines.signal] → wiring[defines.signal]'
    - "obligation/lower lowerBetween: 'contract' in claim && claim.atAllTimes → claim.atAllTimes"
    - 'obligation/parts withWhatIsKnown: value && isApplication(value) → value'
    - 'obligation/parts withWhatIsKnown: !fact.defines || !range → !range'
  The default is never taken, or its value is never read:
    - 'obligation/facts signalsOf: 0 → 1 in signal = 0'
    - 'obligation/replay-on replayOn: 0 → 1 in system?.from ?? 0'
  A function of constants is a constant, so that only a scaling reads no signal:
    - "obligation/parts withWhatIsKnown: value && isApplication(value) && value.name === 'scale' → value && isApplication(value)"
harmless:
  It is shown to the user, and the goal is in the formula:
    - "obligation/self-composition lowerNoFeedthrough: '=' → '<=' in '=' as const"
  The value of an equation reads the signals of its formula, in another order:
    - 'obligation/facts signalsOf: value && (flow ?? residual) → value'
