equivalent:
  The test only narrows a type, and what follows it gives the same answer:
    - "obligation/terms/assumed-ranges isBent: isTerm(fact) && fact.defines.value.name === 'scale' → fact.defines.value.name === 'scale'"
    - "obligation/terms/between betweenSamples: definition.kind === 'system' → true"
    - 'obligation/terms/between matrixOf: defines && isApplication(defines.value) → defines'
    - 'obligation/terms/between matrixOf: defines && isApplication(defines.value) → isApplication(defines.value)'
    - 'obligation/terms/between matrixOf: defines && isApplication(defines.value) → true'
    - 'obligation/terms/domains isPartial: !isApplication(value) → false'
    - "obligation/terms/lemmas scaled: value.name !== 'scale' → false"
    - "obligation/terms/lemmas banded: typeof f === 'number' && f % 2 === 0 → f % 2 === 0"
    - 'obligation/terms/robust-model robustModelOf: isEquation(fact) && (isEventual || fact.from <= last) → (isEventual || fact.from <= last)'
    - "obligation/terms/robust-model robustModelOf: 'value' in one && rules.has(one) → rules.has(one)"
    - "obligation/terms/robust-model robustModelOf: 'residual' in one && one.residual → one.residual"
    - "obligation/terms/robust-model computed: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "obligation/terms/robust-wholes restsAtZero: 'value' in assignment && isApplication(assignment.value) → 'value' in assignment"
    - "obligation/terms/robust-wholes startsAtRest: 'residual' in later && later.residual → later.residual"
    - "obligation/terms/robust-wholes hasWholeHolds: !isApplication(value) || value.name !== 'scale' → value.name !== 'scale'"
  Either default gives the same result:
    - 'obligation/terms/between betweenSamples: 0 → 1 in flowOf(one)?.states.length ?? 0'
    - 'obligation/terms/robust-model robustModelOf: 0 → 1 in breakpoints(facts).at(-1) ?? 0'
    - 'obligation/terms/robust-model robustModelOf: 0 → 1 in remembered.at(0) ?? 0'
    - 'obligation/terms/robust-response responses: 1 → 2 in sizeOf(largest, i, layers) || 1'
  No term is a power of 0:
    - 'obligation/terms/domains isPartial: 0 → 1 in value.name < 0'
    - 'obligation/terms/domains isPartial: value.name < 0 → value.name <= 0'
  It only skips work that changes nothing, or keeps a result for later:
    - 'obligation/terms/exponentials withExponentials: terms.size === 0 → false'
    - 'obligation/terms/fixed-signals withFixedSignals: !signals.some(({ isTerm }) => isTerm) → false'
  A term has its equation wherever it is read, and the other signals of an equation lead to its own, so none of them is free:
    - "obligation/terms/fixed-signals withFixedSignals: fact.defines || fact.formula.kind !== '=' → fact.formula.kind !== '='"
    - 'obligation/terms/fixed-signals withFixedSignals: !signals[signal].isTerm && (taken.get(signal)…til || until < fact.from) → (taken.get(signal) ?? []).every(({ from, unti…til || until < fact.from)'
  The default is never taken, or its value is never read:
    - 'obligation/terms/fixed-signals withFixedSignals: 0 → 1 in limiting.get(signal)?.length ?? 0'
    - 'obligation/terms/lemmas scaled: 0 → 1 in equation?.from ?? 0'
    - 'obligation/terms/multiplied multiplied: 0 → 1 in same?.from ?? 0'
    - "obligation/terms/robust-model robustModelOf: '=' → '<=' in kind: '='"
    - 'obligation/terms/robust-model robustModelOf: 0 → 1 in from: 0'
    - 'obligation/terms/robust-model robustModelOf: 0 → 1 in until: 0'
    - 'obligation/terms/robust-model limitsIn: 0n → 1n in form.coefficients.at(form.terms.indexOf(signal)) ?? 0n'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0]'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0] #2'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0] #3'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0] #4'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0] #5'
    - 'obligation/terms/robust-response constructor: 0 → 1 in [0, 0] #6'
  On a tie the two are the same:
    - 'obligation/terms/lemmas scaled: 0n → 1n in z.constant < 0n'
    - 'obligation/terms/lemmas scaled: z.constant < 0n → z.constant <= 0n'
  Only the sign is read:
    - 'obligation/terms/robust-model limitsIn: 1n → 2n in -1n'
    - 'obligation/terms/robust-model limitsIn: 1n → 2n in [-1n, 1n]'
  The number is never 0 there:
    - 'obligation/terms/robust-model limitsIn: coefficient * side > 0n → coefficient * side >= 0n'
  Further corners are the same ones again:
    - 'obligation/terms/robust-response constructor: 2 → 3 in 2 ** params'
    - 'obligation/terms/robust-response earlyPeak: 2 → 3 in 2 ** (layers - 1)'
    - 'obligation/terms/robust-response earlyPeak: layers - 1 → layers + 1'
    - 'obligation/terms/robust-response earlyPeak: corner < 2 ** (layers - 1) → corner <= 2 ** (layers - 1)'
  A further turn of the loop reads nothing, or writes where nothing is read:
    - 'obligation/terms/robust-response advance: i < held.length → i <= held.length'
    - 'obligation/terms/robust-response advance: i < largest.length → i <= largest.length'
    - 'obligation/terms/robust-response advance: i < held.length → i <= held.length #2'
    - 'obligation/terms/sources constructor: 1 → 2 in 1 + next.length'
    - 'obligation/terms/sources advance: i < moves.length → i <= moves.length'
    - 'obligation/terms/sources advance: at < x.length → at <= x.length'
    - 'obligation/terms/sources advance: i < sizes.length → i <= sizes.length'
    - 'obligation/terms/sources advance: i < defects.length → i <= defects.length'
    - 'obligation/terms/sources addTo: at < sums.length → at <= sums.length'
  Both ends are finite, or neither is:
    - 'obligation/terms/robust-wholes judgedLimit: limits.every((limit) => limit.bound < Infinity) → limits.some((limit) => limit.bound < Infinity)'
  The offset gets another key that no signal has:
    - 'obligation/terms/robust-wholes restsAtZero: at === OFFSET → false'
  An assignment by bounds is itself only at the last step, where it passes the test that follows:
    - "obligation/terms/robust-wholes startsAtRest: own === later && 'value' in later → own === later"
  A state that has a g has a row:
    - 'obligation/terms/slow-inputs relativeTo: !row || !g → !g'
  Only its magnitude is read:
    - 'obligation/terms/slow-inputs restOf: -1 → 1'
stricter:
  An exponential of signal 0 then stays a function, with its band:
    - 'obligation/terms/exponentials withExponentials: 0 → 1 in at < 0'
    - 'obligation/terms/exponentials withExponentials: at < 0 → at <= 0'
  It gives up exactly at a limit of size:
    - 'obligation/terms/robust-model robustModelOf: last > MOST.early → last >= MOST.early'
    - 'obligation/terms/robust-model robustModelOf: memory.length > MOST.states → memory.length >= MOST.states'
    - 'obligation/terms/robust-model robustModelOf: step.columns <= MOST.columns → step.columns < MOST.columns'
    - 'obligation/terms/robust-model robustModelOf: params > MOST.params → params >= MOST.params'
    - 'obligation/terms/robust-response isLost: work > MOST_WORK → work >= MOST_WORK'
    - 'obligation/terms/robust-response marginsOf: 0 → 1 in round = 0'
    - 'obligation/terms/robust-wholes judgedLimit: Infinity → 1e6 in limit.bound < Infinity'
    - 'obligation/terms/robust-wholes judgedLimit: limit.bound <= below(bound) → limit.bound < below(bound)'
    - 'obligation/terms/robust-wholes restsAtZero: 0 → 1 in size = 0'
  A residual that is named but missing then counts as one:
    - "obligation/terms/robust-model robustModelOf: 'residual' in one && one.residual → 'residual' in one"
    - "obligation/terms/robust-wholes startsAtRest: 'residual' in later && later.residual → 'residual' in later"
  An input then keeps its drift, which never fades:
    - 'obligation/terms/robust-model robustModelOf: isEventual || fact.from <= last → fact.from <= last #2'
  A window that is empty then gets a bound too:
    - 'obligation/terms/robust-response advance: this.windows[i].until > step → this.windows[i].until >= step'
  A scaling that no equation reads then refuses the limit too:
    - "obligation/terms/robust-wholes hasWholeHolds: atom.kind !== 'hold' → false"
harmless:
  The limit only bounds the work or the sizes, and all beyond it is checked in the same way:
    - 'obligation/terms/robust-model robustModelOf: last > MOST.early → false'
    - 'obligation/terms/robust-model robustModelOf: memory.length > MOST.states → false'
    - 'obligation/terms/robust-model robustModelOf: step.columns <= MOST.columns → true'
    - 'obligation/terms/robust-response responsesOf: 256 → 257 in sum.lag % 256'
    - 'obligation/terms/robust-response isLost: lag * sources.length → lag + sources.length'
    - 'obligation/terms/robust-response isLost: matrix.roundings + this.now.length → matrix.roundings - this.now.length'
    - 'obligation/terms/robust-response isLost: lag * sources.length * (matrix.roundings + this.now.length) → lag * sources.length + (matrix.roundings + this.now.length)'
    - 'obligation/terms/robust-response isLost: lag * sources.length * (matrix.roundings + th…w.length) * matrix.layers → lag * sources.length * (matrix.roundings + th…w.length) + matrix.layers'
    - 'obligation/terms/robust-response marginsOf: round < ROUNDS → round <= ROUNDS'
    - 'obligation/terms/robust-response marginsOf: bound < ESCAPE → bound <= ESCAPE'
    - 'obligation/terms/robust-response marginsOf: round < ROUNDS && W.every((bound) => bound < ESCAPE) → W.every((bound) => bound < ESCAPE)'
    - 'obligation/terms/robust-wholes restsAtZero: size < MOST_SYMBOLS → size <= MOST_SYMBOLS'
    - 'obligation/terms/robust-wholes restsAtZero: size < MOST_SYMBOLS && !!rows.get(at)?.size → !!rows.get(at)?.size'
    - 'obligation/terms/robust-wholes restsAtZero: row.values() → []'
    - 'obligation/terms/robust-wholes restsAtZero: 2 → 3 in partsIn(value).length ** 2'
    - 'obligation/terms/robust-wholes restsAtZero: partsIn(value).length ** 2 → partsIn(value).length * 2'
    - 'obligation/terms/robust-wholes restsAtZero: size += partsIn(value).length ** 2 → size -= partsIn(value).length ** 2'
    - 'obligation/terms/sources advance: sizes[i] < ESCAPE → sizes[i] <= ESCAPE'
  An entry with no bound has an infinite error, so that no bound follows from it. The limit on the params only bounds the work:
    - 'obligation/terms/robust-model robustModelOf: entries.every(isKnown) → entries.some(isKnown)'
    - 'obligation/terms/robust-model robustModelOf: params > MOST.params || !entries.every(isKnown) → params > MOST.params'
    - 'obligation/terms/robust-model robustModelOf: params > MOST.params || !entries.every(isKnown) → !entries.every(isKnown)'
    - 'obligation/terms/robust-model robustModelOf: params > MOST.params || !entries.every(isKnown) → false'
    - 'obligation/terms/robust-model robustModelOf: settled.start → []'
    - 'obligation/terms/robust-model robustModelOf: settled.next → []'
    - 'obligation/terms/robust-model robustModelOf: settled.outputs → []'
    - 'obligation/terms/robust-model robustModelOf: entriesOf([...settled.start, ...settled.next,….outputs]).every(isKnown) → entriesOf([...settled.start, ...settled.next,…d.outputs]).some(isKnown)'
    - 'obligation/terms/robust-model robustModelOf: entriesOf([...settled.start, ...settled.next,….outputs]).every(isKnown) → true'
  Any state may be taken for a free choice within a range that the facts give it:
    - 'obligation/terms/robust-model robustModelOf: !isEquation(fact) && fact.until === Infinity → fact.until === Infinity'
    - "obligation/terms/robust-model robustModelOf: one.signal === at && 'bounds' in one → one.signal === at"
    - "obligation/terms/robust-model robustModelOf: one.signal === at && 'bounds' in one → 'bounds' in one"
  A term that is no scaling gets no value, whatever it reads:
    - "obligation/terms/robust-model prepared: !isTerm(fact) || fact.defines.value.name !== 'scale' → !isTerm(fact)"
  It only guides the search:
    - 'obligation/terms/robust-response advance: !isLast → true'
    - 'obligation/terms/robust-response responses: late.estimate < this.early[i].estimate → late.estimate <= this.early[i].estimate'
    - 'obligation/terms/robust-response responses: model.early.length + lag > this.horizon → model.early.length + lag >= this.horizon'
    - 'obligation/terms/robust-wholes judgedLimit: b.estimate > a.estimate → b.estimate >= a.estimate'
    - 'obligation/terms/robust-wholes judgedGain: room > 0 → room >= 0'
  A response may be cut at any step, since what is left of it counts as a defect:
    - 'obligation/terms/robust-response hasSettled: this.change <= (this.model.params > 0 ? FADED.uncertain : FADED.certain) → this.change < (this.model.params > 0 ? FADED.uncertain : FADED.certain)'
    - 'obligation/terms/robust-response isLost: spreads[s].defects[moving[s]] >= 1 → spreads[s].defects[moving[s]] > 1'
    - 'obligation/terms/robust-response isLost: lag > PATIENCE → lag >= PATIENCE'
    - 'obligation/terms/robust-response isLost: 2 → 3 in 1 / 2'
    - 'obligation/terms/robust-response isLost: this.change > 1 / 2 → this.change >= 1 / 2'
    - 'obligation/terms/robust-response isLost: lag > PATIENCE && this.change > 1 / 2 → lag > PATIENCE'
    - 'obligation/terms/robust-response isLost: lag > PATIENCE && this.change > 1 / 2 && this.horizon === Infinity → lag > PATIENCE && this.change > 1 / 2'
    - 'obligation/terms/robust-response isLost: Number.isNaN(this.change) || (lag > PATIENCE …nity) || work > MOST_WORK → Number.isNaN(this.change) || (lag > PATIENCE …his.horizon === Infinity)'
    - 'obligation/terms/sources advance: 4 → 5 in latest[i] / 4'
    - 'obligation/terms/sources advance: left > latest[i] / 4 → left >= latest[i] / 4'
  The induction on the defects holds on a tie too:
    - 'obligation/terms/robust-response marginsOf: value < W[s] → value <= W[s]'
  The rows still hold at every equilibrium, and any pivots combine them soundly:
    - 'obligation/terms/robust-wholes restsAtZero: defines.flow → false'
    - 'obligation/terms/robust-wholes restsAtZero: size < MOST_SYMBOLS && !!rows.get(at)?.size → size < MOST_SYMBOLS'
    - "obligation/terms/robust-wholes withoutHold: atom.kind !== 'hold' → true"
  The change of coordinates is exact for any g, however that is found:
    - 'obligation/terms/slow-inputs solved: j > i → j >= i'
    - 'obligation/terms/slow-inputs solved: j > i → j <= i'
    - 'obligation/terms/slow-inputs solved: Math.abs(row[i]) → Math'
    - 'obligation/terms/slow-inputs solved: Math.abs(rows[most][i]) → Math'
    - 'obligation/terms/slow-inputs solved: Math.abs(row[i]) > Math.abs(rows[most][i]) → Math.abs(row[i]) >= Math.abs(rows[most][i])'
    - 'obligation/terms/slow-inputs solved: Math.abs(row[i]) > Math.abs(rows[most][i]) → Math.abs(row[i]) <= Math.abs(rows[most][i])'
    - 'obligation/terms/slow-inputs solved: j > i && Math.abs(row[i]) > Math.abs(rows[most][i]) → j > i'
    - 'obligation/terms/slow-inputs solved: j > i && Math.abs(row[i]) > Math.abs(rows[most][i]) → true'
    - 'obligation/terms/slow-inputs solved: j > i && Math.abs(row[i]) > Math.abs(rows[most][i]) → false'
