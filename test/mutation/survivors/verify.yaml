equivalent:
  The test only narrows a type, since a decision on extendability has no such field:
    - "verify/decide-uncertain atPoint: 'hasRun' in decided.decision && decided.decision.hasRun → decided.decision.hasRun"
  The only other answer that closes a box is a policy, which has no sample, and so gets a field that is undefined:
    - "verify/decide-uncertain decision: decision.answer?.kind === 'proof' → true"
  The test only narrows a type, since a check with no claim has got its error before:
    - 'certificate/recheck outcomeOf: written && certified → certified'
