equivalent:
  The test of its kind that follows lets only rows through:
    - 'audit/citing limitIn: formula && isRow(formula) → formula'
  The sums are only compared with 0:
    - 'audit/proofs/farkas checkSum: (sum.get(at) ?? 0n) + weight * form.coefficients[i] → (sum.get(at) ?? 0n) - weight * form.coefficients[i]'
  It is a default for no states or no rows, where there is nothing to bound:
    - 'audit/version-1/lyapunov stateFactor: 1n → 2n in dominance(linearCombination(shrink * shrink, …am(product(T, A)))) ?? 1n'
  A rate of 0 leaves no margin, unless there are no states:
    - 'audit/version-1/lyapunov stateFactor: margin > 0n && rate.n > 0n → margin > 0n'
    - 'audit/version-1/lyapunov stateFactor: rate.n > 0n → rate.n >= 0n'
  What holds over a whole round, and is not tightened by the drift, holds a step later too:
    - 'audit/runs/lasso checkLasso: step < length + Math.max(period, width) → step <= length + Math.max(period, width)'
  Terms 0 and 1 are both of step 0:
    - 'audit/citing viewing: 0 → 1 in form.terms.at(-1) ?? 0'
    - 'audit/citing viewing: 0 → 1 in form.terms[0] ?? 0'
  Only the sign is read:
    - 'audit/gains-and-limits/arguments provedGainsAndLimits: 1 → 2 in limitOf(form)?.compare(bound) ?? 1'
  The sign of a rational is 1 or −1, also that of 0:
    - 'audit/gains-and-limits/dissipativity checkDissipativity: multiplier.s > 0n → multiplier.s >= 0n'
  A premise that is no equation defines nothing to believe, and its forms have been checked or are the obligation's own:
    - 'audit/gains-and-limits/limit-counterexample auditLimitCounterexample: premises.filter(isEquation) → premises'
    - 'audit/proofs/proof checkStages: premises.filter(isEquation) → premises'
  With no breakpoint, either default is within the limit:
    - 'audit/proofs/paving counter: 0 → 1 in breakpoints([...facts, ...claims]).at(-1) ?? 0'
  An application is checked through its arguments either way:
    - 'audit/proofs/policy checkComputable: isApplication(value) → false'
  A range that is missing has been refused before:
    - 'audit/proofs/support-function checkBound: range → true in range ? [side === 0 ? range.high : range.low.neg()] : []'
  A cover with no motion has been refused before:
    - 'audit/runs/counterexample auditCounterexample: cover && motion → cover'
stricter:
  It refuses evidence that is exactly at a limit of size:
    - 'audit/gains-and-limits/convergence checkDecay: history <= LONGEST_HISTORY → history < LONGEST_HISTORY'
    - 'audit/version-1/storage-function checkStorage: from <= LATEST_START → from < LATEST_START'
    - 'audit/citing viewing: stepOf(form.terms[0] ?? 0) >= -LONGEST_MEMORY → stepOf(form.terms[0] ?? 0) > -LONGEST_MEMORY'
    - 'audit/gains-and-limits/fading-memory restOf: lags <= support.mostLags → lags < support.mostLags'
    - 'audit/proofs/flowpipe checkFlowpipe: count <= most → count < most'
    - 'audit/proofs/flowpipe checkFlowpipe: memory.length <= MOST.memory → memory.length < MOST.memory'
    - 'audit/proofs/flowpipe checkFlowpipe: 0 → 1 in work = 0'
    - 'audit/proofs/paving checkPaving: cells <= MOST.cells → cells < MOST.cells'
    - 'audit/proofs/paving counter: (breakpoints([...facts, ...claims]).at(-1) ?? 0) <= MOST.steps → (breakpoints([...facts, ...claims]).at(-1) ?? 0) < MOST.steps'
    - 'audit/proofs/paving counter: work <= MOST.boxes → work < MOST.boxes'
    - 'audit/proofs/support-function checkBound: lags <= support.mostLags → lags < support.mostLags'
    - 'audit/proofs/support-function checkBound: exactLags <= support.mostExactLags → exactLags < support.mostExactLags'
  The fact is then known in a later stage, which feeds fewer others:
    - 'audit/proofs/proof checkStages: isEstablished(fact) || established.set(fact, index) → established.set(fact, index)'
  The rows of the obligation's own equations are checked too:
    - 'audit/citing viewing: isEquation(fact) → false #2'
  The paving knows less of the start:
    - 'audit/proofs/flowpipe checkFlowpipe: sides → [] in ...sides #2'
  The claims are checked at more steps:
    - 'audit/proofs/flowpipe checkFlowpipe: step + period - 1 → step + period + 1'
    - 'audit/proofs/flowpipe checkFlowpipe: step + period → step - period #2'
    - 'audit/proofs/flowpipe checkFlowpipe: again.step >= step + period && until >= step + period → until >= step + period'
    - 'audit/proofs/flowpipe checkFlowpipe: 2 → 3 in 2 * period'
    - 'audit/proofs/flowpipe checkFlowpipe: step + 2 * period - 1 → step + 2 * period + 1'
  Arguments for gains and limits are checked in earlier stages too, where nothing uses them:
    - 'audit/proofs/proof checkStages: isLast → true in isLast ? provedGainsAndLimits( obligation.gai…uations), believe, ) : []'
  It refuses a trace of no steps:
    - 'audit/runs/trace checkShape: 0 → 1 in trace.length >= 0'
    - 'audit/runs/trace checkShape: trace.length >= 0 → trace.length > 0'
harmless:
  A size is below 0 only if established facts contradict each other, and then every claim holds:
    - "audit/version-1/invariant-ellipsoid sizeIn: max(limitIn(formula.of[0], '<=', form), limit…=', negated(form))).abs() → max(limitIn(formula.of[0], '<=', form), limit…1], '<=', negated(form)))"
  The limit bounds the work, and a later start is checked in the same way:
    - 'audit/version-1/storage-function checkStorage: Number.isInteger(from) && from >= 0 && from <= LATEST_START → Number.isInteger(from) && from >= 0'
  The bound has been rounded up, so the true value is strictly below it:
    - 'audit/gains-and-limits/equilibrium checkEquilibrium: stepOfBlock(block, bases[i], view).transition.norm < 1 → stepOfBlock(block, bases[i], view).transition.norm <= 1'
    - 'audit/gains-and-limits/fading-memory restOf: stepOfBlock(block, bases[i], model.view).transition.norm < 1 → stepOfBlock(block, bases[i], model.view).transition.norm <= 1'
    - 'audit/proofs/robust-response checkRobust: bound < 0 → bound <= 0'
  It follows the response for longer, and keeps the same stretch:
    - 'audit/gains-and-limits/fading-memory restOf: first + centre.length → first - centre.length #2'
    - 'audit/gains-and-limits/fading-memory restOf: first + centre.length >= lags → first + centre.length > lags'
  A standstill is a proof whatever pieces come with it:
    - 'audit/proofs/between-samples coversMotion: cover.pieces.length === 0 && isClaimed(standstillOf(motion)) → isClaimed(standstillOf(motion))'
  The limit only bounds the work:
    - 'audit/proofs/flowpipe checkFlowpipe: work++ < MOST.steps → work++ <= MOST.steps'
    - "audit/proofs/flowpipe checkFlowpipe: demand(work++ < MOST.steps, 'its flowpipe is too long') → undefined"
