# The mutants that no test kills, under the reason why none of them can make a verdict wrong.
equivalent:
  The test of its kind that follows lets only rows through:
    - 'audit/contraction limitIn: formula && isRow(formula) → formula'
  Offsets are whole, and 0 has been dealt with:
    - 'audit/policy checkPolicy: 0 → 1 in offset < 0'
    - 'audit/policy checkPolicy: offset < 0 → offset <= 0'
  The sums are only compared with 0:
    - 'audit/refutation checkSum: (sum.get(at) ?? 0n) + weight * form.coefficients[i] → (sum.get(at) ?? 0n) - weight * form.coefficients[i]'
  Only the sign is read:
    - 'audit/trace surelyAdmits: 1 → 2 in -1'
    - 'audit/trace surelyAdmits: 1 → 2 in end > 0n ? 1 : end < 0n ? -1 : 0'
  It is a default for no states or no rows, where there is nothing to bound:
    - 'question/balances isSumOfSquares: 0n → 1n in dominance(blend(scale, blend(1n, matrix, 1n, …x)), -2n, squares)) ?? 0n'
    - 'question/lyapunov stateFactor: 1n → 2n in dominance(blend(shrink * shrink, gram(T), -ra…am(product(T, A)))) ?? 1n'
  A field that is not there reads as undefined:
    - "question/claim questionsIn: lowered.kind === 'goals' && lowered.promise → lowered.promise"
    - "question/facts isEquation: 'defines' in fact && fact.defines !== undefined → fact.defines !== undefined"
    - "question/lower framed: subject.kind === 'contract' → false"
    - "question/parts wholesOf: definition.kind === 'contract' → true"
    - 'question/wiring rewired: part === undefined → false'
    - 'question/wiring rewiredWholes: part !== undefined && { part } → { part }'
  A rate of 0 leaves no margin, unless there are no states:
    - 'question/lyapunov stateFactor: margin > 0n && rate.n > 0n → margin > 0n'
    - 'question/lyapunov stateFactor: rate.n > 0n → rate.n >= 0n'
  The default is never taken:
    - 'question/parts inStepOrder: 0 → 1 in ranks.get(at) ?? 0'
    - 'question/parts stagesOf: 0 → 1 in indices.get(part) ?? 0'
  Outside a loop there is one part to sort:
    - 'question/parts stagesOf: isLoop → true in isLoop ? inStepOrder(cluster) : cluster'
  It only skips work that changes nothing:
    - 'question/replay numeratorOn: value.centre !== 0n → true'
    - 'question/replay numeratorOn: value.radius !== 0n → true'
    - 'question/stages feeds: next >= source → true'
    - 'question/wholes excessEnergy: size > 0n → size >= 0n'
    - 'question/wiring rewired: isSame → false in if (isSame) return copy;'
  On a tie the two are the same:
    - 'question/replay valueOn: a.centre > b.centre → a.centre >= b.centre'
    - 'question/replay valueOn: a.radius > b.radius → a.radius >= b.radius'
  Terms 0 and 1 are both of step 0:
    - 'question/wholes distanceKept: 0 → 1 in form.terms.at(-1) ?? 0'
    - 'question/wholes distanceKept: 0 → 1 in formula.form.terms.at(-1) ?? 0'
  What holds over a whole round, and is not tightened by the drift, holds a step later too:
    - 'audit/loop checkLoop: step < length + Math.max(period, width) → step <= length + Math.max(period, width)'
stricter:
  It refuses evidence that is exactly at a limit of size:
    - 'audit/limit checkDecay: history <= LONGEST_HISTORY → history < LONGEST_HISTORY'
    - 'audit/storage checkStorage: from <= LATEST_START → from < LATEST_START'
  The fact is then known in a later stage, which feeds fewer others:
    - 'audit/proof checkStages: isEstablished(fact) || established.set(fact, index) → established.set(fact, index)'
harmless:
  A size is below 0 only if established facts contradict each other, and then every claim holds:
    - "audit/ellipsoid sizeIn: max(limitIn(formula.of[0], '<=', form), limit…=', negated(form))).abs() → max(limitIn(formula.of[0], '<=', form), limit…1], '<=', negated(form)))"
  The limit bounds the work, and a later start is checked in the same way:
    - 'audit/storage checkStorage: Number.isInteger(from) && from >= 0 && from <= LATEST_START → Number.isInteger(from) && from >= 0'
  It is shown to the user, and the goal is in the formula:
    - "question/twin lowerPromise: '=' → '<=' in '=' as const"
