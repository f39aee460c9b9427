equivalent:
  The test only narrows a type, and what follows it gives the same answer:
    - "dynamics/computation isApplication: 'pick' in value && value.pick === 'apply' → value.pick === 'apply'"
    - "dynamics/lowering/analog flawOf: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "dynamics/lowering/checks/plots lowerPlot: !(thrown instanceof SourceError) || !['nonlin…t'].includes(thrown.code) → !['nonlinear', 'exponent'].includes(thrown.code)"
    - "dynamics/lowering/contract checkStep: share.value.kind === 'number' && !isSymbolic(value) → share.value.kind === 'number'"
    - "dynamics/lowering/idle-signals withoutIdleSignals: definition.kind === 'contract' && gainsAndLimits → gainsAndLimits"
    - "dynamics/lowering/network warnOfHolds: definition.kind === 'system' && definition.sampling === 'zoh' → definition.sampling === 'zoh'"
    - "dynamics/lowering/times refuseEmptyWindows: definition.kind === 'contract' && definition.betweenSamples → definition.betweenSamples"
    - "dynamics/wiring/connections refuseLoop: definition.kind === 'system' && definition.rates → definition.rates"
  The other branch gives the same value for this kind of operand:
    - 'dynamics/computation formsIn: isApplication(value) → false'
    - 'dynamics/lowering/matrix-rows entryValue: isSymbolic(entry) → false'
    - 'dynamics/lowering/times valueOf: isSymbolic(value) && time.inSeconds → time.inSeconds'
  No part of a computation is null:
    - "dynamics/computation computationKey: typeof part === 'object' && part → typeof part === 'object'"
  A check has a subject only if its sentence was read:
    - 'dynamics/lowering/checks/checks lowerCheck: sentence && subject → subject'
  A claim or a setup is missing only after an error:
    - 'dynamics/lowering/checks/checks lowerCheck: claim && params.length > 0 → params.length > 0'
    - 'dynamics/lowering/checks/runs lowerRun: setup && problems.failures === 0 → problems.failures === 0'
  Every equation of a definition defines a signal:
    - 'dynamics/lowering/checks/inputs openSignals: defines → true in defines ? [wiring[defines.signal]] : []'
    - 'dynamics/wiring/match keyOf: defines && computationKey(mapComputation(defi…wiredForm(form, wiring))) → computationKey(mapComputation(defines.value, …wiredForm(form, wiring)))'
  Of the mentions in an input, only their number matters:
    - 'dynamics/lowering/checks/inputs lowerWaveform: 0 → 1 in step: 0'
  Only a continuous model asks for the time of its hold:
    - 'dynamics/lowering/sample-time holdOf: sampleTime || !continuous → sampleTime'
  It only skips work that changes nothing, or keeps a result for later:
    - 'dynamics/lowering/idle-signals withoutIdleSignals: !signals.some(({ envelope, isTerm }) => envelope ?? isTerm) → false'
    - 'dynamics/lowering/idle-signals withoutIdleSignals: terms.equations.size > 0 → terms.equations.size >= 0'
    - 'dynamics/lowering/idle-signals withoutIdleSignals: terms.equations.size > 0 → true'
    - 'dynamics/lowering/statements timed: latest === 0 → false'
    - 'dynamics/wiring/feedthrough dependences: known.set(definition, own) → undefined'
    - 'dynamics/wiring/feedthrough tiesOf: restrictions.length === 0 → false'
  Nothing reads a signal that is dropped, so its place in the wiring is never used:
    - 'dynamics/lowering/idle-signals withoutIdleSignals: 1 → 2 in -1'
    - 'dynamics/lowering/idle-signals withoutIdleSignals: -1 → 1'
  The place of an input is filled in afterwards:
    - 'dynamics/wiring/connections drive: 1 → 2 in -1'
    - 'dynamics/wiring/connections drive: -1 → 1'
  It follows an error, after which the network is given up:
    - 'dynamics/wiring/connections feed: 1 → 2 in -1'
    - 'dynamics/wiring/connections feed: -1 → 1'
    - 'dynamics/wiring/connections expose: 1 → 2 in -1'
    - 'dynamics/wiring/connections expose: -1 → 1'
  An input that is listed twice is refused earlier, so a second source is always a part:
    - 'dynamics/wiring/connections add: source && called(source) → called(source)'
  Without a first sample time, the list that is searched is empty:
    - 'dynamics/wiring/connections sampleTimeOf: first && timed.find(({ seconds }) => !seconds.equals(first.seconds)) → timed.find(({ seconds }) => !seconds.equals(first.seconds))'
  It only adds a field that is undefined, or that nothing reads:
    - 'dynamics/wiring/connections add: isTerm && { isTerm } → { isTerm }'
    - 'dynamics/wiring/match matchByName: index !== undefined → true'
    - "language/networks/network readNetwork: node.kind === 'map' → true #2"
  The form is brought to lowest terms afterwards:
    - 'dynamics/lowering/matrix-rows overOneDenominator: 1 → 2 in scale = 1'
    - 'dynamics/lowering/matrix-rows overOneDenominator: 1n → 2n in exact.reduce((common, { d }) => lcm(common, d), 1n)'
  Step 0 is dealt with before:
    - 'dynamics/lowering/matrix-rows formText: step > 0 → step >= 0'
  Only how far a statement reaches before step 0 is used, and a later start reaches as little:
    - 'dynamics/lowering/statements extent: 0 → 1 in earliest: 0'
  No shift or window reaches a million steps:
    - 'dynamics/lowering/statements extent: Infinity → 1e6 in mentions.reduce((least, { step }) => Math.min(least, step), Infinity)'
    - 'dynamics/lowering/statements extent: Infinity → 1e6 in -Infinity'
harmless:
  A row misses the short cut for doubles, or tries it in vain, and gets the same form more slowly:
    - 'dynamics/lowering/matrix-rows evaluated: areDoubles(values) → false'
    - "dynamics/lowering/matrix-rows areDoubles: values.every((value) => typeof value === 'number') → values.some((value) => typeof value === 'number')"
    - 'dynamics/lowering/matrix-rows overOneDenominator: areDoubles(values) → true'
    - 'dynamics/lowering/matrix-rows overOneDenominator: areDoubles(values) → false'
    - 'dynamics/lowering/matrix-rows overOneDenominator: value * scale → value + scale'
    - 'dynamics/lowering/matrix-rows overOneDenominator: !Number.isInteger(value * scale) → Number.isInteger(value * scale)'
    - 'dynamics/lowering/matrix-rows overOneDenominator: Infinity → 1e6 in scale < Infinity'
    - 'dynamics/lowering/matrix-rows overOneDenominator: scale < Infinity → scale >= Infinity'
    - 'dynamics/lowering/matrix-rows overOneDenominator: !Number.isInteger(value * scale) && scale < Infinity → scale < Infinity'
    - 'dynamics/lowering/matrix-rows overOneDenominator: values.every((value) => Number.isInteger(value * scale)) → false'
  A time limit moves by its last bit at most:
    - 'dynamics/lowering/checks/checks timeLimitAt: 17 → 18 in asRounded(scope.evaluate(timeout.value), 17)'
