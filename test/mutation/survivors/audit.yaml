equivalent:
  The test of its kind that follows lets only rows through:
    - 'audit/citing limitIn: formula && isRow(formula) → formula'
  Offsets are whole, and 0 has been dealt with:
    - 'audit/proofs/policy checkPolicy: 0 → 1 in offset < 0'
    - 'audit/proofs/policy checkPolicy: offset < 0 → offset <= 0'
  The sums are only compared with 0:
    - 'audit/proofs/farkas checkSum: (sum.get(at) ?? 0n) + weight * form.coefficients[i] → (sum.get(at) ?? 0n) - weight * form.coefficients[i]'
  It is a default for no states or no rows, where there is nothing to bound:
    - 'audit/version-1/lyapunov stateFactor: 1n → 2n in dominance(linearCombination(shrink * shrink, …am(product(T, A)))) ?? 1n'
  A rate of 0 leaves no margin, unless there are no states:
    - 'audit/version-1/lyapunov stateFactor: margin > 0n && rate.n > 0n → margin > 0n'
    - 'audit/version-1/lyapunov stateFactor: rate.n > 0n → rate.n >= 0n'
  What holds over a whole round, and is not tightened by the drift, holds a step later too:
    - 'audit/runs/lasso checkLasso: step < length + Math.max(period, width) → step <= length + Math.max(period, width)'
stricter:
  It refuses evidence that is exactly at a limit of size:
    - 'audit/gains-and-limits/convergence checkDecay: history <= LONGEST_HISTORY → history < LONGEST_HISTORY'
    - 'audit/version-1/storage-function checkStorage: from <= LATEST_START → from < LATEST_START'
  The fact is then known in a later stage, which feeds fewer others:
    - 'audit/proofs/proof checkStages: isEstablished(fact) || established.set(fact, index) → established.set(fact, index)'
harmless:
  A size is below 0 only if established facts contradict each other, and then every claim holds:
    - "audit/version-1/invariant-ellipsoid sizeIn: max(limitIn(formula.of[0], '<=', form), limit…=', negated(form))).abs() → max(limitIn(formula.of[0], '<=', form), limit…1], '<=', negated(form)))"
  The limit bounds the work, and a later start is checked in the same way:
    - 'audit/version-1/storage-function checkStorage: Number.isInteger(from) && from >= 0 && from <= LATEST_START → Number.isInteger(from) && from >= 0'
