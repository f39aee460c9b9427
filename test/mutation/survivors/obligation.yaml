equivalent:
  A field that is not there reads as undefined:
    - "obligation/claim obligationsIn: lowered.kind === 'goals' && lowered.selfComposition → lowered.selfComposition"
    - "obligation/lower framed: subject.kind === 'contract' → false"
    - "obligation/parts gainsAndLimitsOf: definition.kind === 'contract' → true"
  The default is never taken:
    - 'obligation/parts inStepOrder: 0 → 1 in ranks.get(at) ?? 0'
    - 'obligation/parts stagesOf: 0 → 1 in indices.get(part) ?? 0'
  Outside a loop there is one part to sort:
    - 'obligation/parts stagesOf: isLoop → true in isLoop ? inStepOrder(cluster) : cluster'
  It only skips work that changes nothing:
    - 'obligation/stages feeds: next >= source → true'
harmless:
  It is shown to the user, and the goal is in the formula:
    - "obligation/self-composition lowerNoFeedthrough: '=' → '<=' in '=' as const"
