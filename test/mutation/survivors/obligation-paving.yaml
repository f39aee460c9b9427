equivalent:
  The test only narrows a type, and what follows it gives the same answer:
    - 'obligation/paving/paving carriedTerms: isEquation(fact) && isEarly(fact) → isEarly(fact)'
    - 'obligation/paving/paving stepper: isEquation(fact) → true'
    - 'obligation/paving/paving widened: axis && at >= 0 → at >= 0'
    - "obligation/paving/readers branches: isAffine(value) || value.pick !== 'if' → value.pick !== 'if'"
    - "obligation/paving/paving withPastConstants: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "obligation/paving/readers factored: own && 'value' in own → own"
    - 'obligation/paving/readers factored: !value || !isApplication(value) → !value'
  It only skips work that changes nothing, or keeps a result for later:
    - 'obligation/paving/paving holds: !isWithin(box[i], old[i]) → true'
    - 'obligation/paving/paving holds: changes.has(step) || changes.has(step + 1) → true'
    - 'obligation/paving/paving stepper: low === ends.low → false'
    - 'obligation/paving/readers allowed: fixed → false in fixed ? () => fixed : read'
  The default is never taken, or its value is never read:
    - 'obligation/paving/paving stepper: 0 → 1 in axis ? cellOf(low, axis) + 1 : 0'
  A further turn of the loop reads nothing, or writes where nothing is read:
    - 'obligation/paving/paving stepper: i < sources.length → i <= sources.length'
  Only the sign is read:
    - 'obligation/paving/readers value: 1 → 2 in isMax ? 1 : -1'
    - 'obligation/paving/readers value: 1 → 2 in -1'
  The number is never 0 there:
    - 'obligation/paving/readers allowed: coefficient > 0n → coefficient >= 0n'
stricter:
  It gives up exactly at a limit of size:
    - 'obligation/paving/paving widened: at >= 0 → at > 0'
    - 'obligation/paving/paving widened: at <= axis.cells → at < axis.cells'
harmless:
  One more step is followed by itself before the steps are gathered:
    - 'obligation/paving/paving holds: 0 → 1 in Math.max(0, ...changes)'
  Boxes that get one number are merged, so any numbering is sound:
    - 'obligation/paving/paving holds: 0 → 1 in [0, this.carried.map(() => ANYTHING)]'
    - 'obligation/paving/paving stepper: 0 → 1 in cell = 0'
    - 'obligation/paving/paving stepper: 2 → 3 in axis.cells + 2'
    - 'obligation/paving/paving stepper: axis.cells + 2 → axis.cells - 2'
    - 'obligation/paving/paving stepper: cell * (axis.cells + 2) + cellOf(ends.low, axis) → cell * (axis.cells + 2) - cellOf(ends.low, axis)'
    - 'obligation/paving/paving stepper: 1 → 2 in cell * (axis.cells + 2) + cellOf(ends.low, axis) + 1'
    - 'obligation/paving/paving stepper: cell * (axis.cells + 2) + cellOf(ends.low, axis) + 1 → cell * (axis.cells + 2) + cellOf(ends.low, axis) - 1'
