equivalent:
  Both ways round 0 to 0:
    - 'obligation/paving/readers rounded: value < 0 → value <= 0'
  The test only narrows a type, and what follows it gives the same answer:
    - 'obligation/paving/box-step carriedTerms: isEquation(fact) && isEarly(fact) → isEarly(fact)'
    - 'obligation/paving/box-step planOf: isEquation(fact) → true'
    - 'obligation/paving/paving widened: axis && at >= 0 → at >= 0'
    - "obligation/paving/readers branches: isAffine(value) || value.pick !== 'if' → value.pick !== 'if'"
    - "obligation/paving/box-step withPastConstants: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "obligation/paving/readers branches: isApplication(value) && value.name === 'round' → value.name === 'round'"
    - "obligation/paving/readers factored: own && 'value' in own → own"
    - 'obligation/paving/readers factored: !value || !isApplication(value) → !value'
    - "obligation/paving/box-step boxStep: !own || !('value' in own) → !own"
    - "obligation/paving/degrees affineIn: isApplication(value) && value.name === 'scale' → value.name === 'scale'"
    - "obligation/paving/degrees affineIn: isApplication(value) && value.name === 'product' → value.name === 'product'"
  It only skips work that changes nothing, or keeps a result for later:
    - 'obligation/paving/paving start: !isWithin(box[i], old[i]) → true'
    - 'obligation/paving/paving start: this.changes.has(step) || this.changes.has(step + 1) → true'
    - 'obligation/paving/paving cutAlong: low === ends.low → false'
    - 'obligation/paving/readers allowed: fixed → false in fixed ? () => fixed : read'
  The default is never taken, or its value is never read:
    - 'obligation/paving/box-step boxStep: true → false in isSafe = true'
    - "obligation/paving/corners withParamAt: isTerm(fact) && fact.defines.value.name === 'scale' → isTerm(fact)"
  A further turn of the loop reads nothing, or writes where nothing is read:
    - 'obligation/paving/box-step boxStep: i < sources.length → i <= sources.length'
    - 'obligation/paving/paving stepper: i < box.length → i <= box.length'
  Only the sign is read:
    - 'obligation/paving/readers value: 1 → 2 in isMax ? 1 : -1'
    - 'obligation/paving/readers value: 1 → 2 in -1'
  The number is never 0 there:
    - 'obligation/paving/readers allowed: coefficient > 0n → coefficient >= 0n'
  All degrees above 1 are treated alike:
    - 'obligation/paving/degrees affineIn: 2 → 3 in 2 * ofForms(formsIn(value))'
    - 'obligation/paving/degrees affineIn: 2 → 3 in shift > 0 ? 1 : 2'
    - 'obligation/paving/degrees ofFactor: 2 → 3 in 2 * Number(uncertainIn([fromAtom(atom)]).some((one) => one.key === key))'
stricter:
  It gives up exactly at a limit of size:
    - 'obligation/paving/paving widened: at >= 0 → at > 0'
    - 'obligation/paving/paving widened: at <= axis.cells → at < axis.cells'
  It gives up where a bound that has been rounded up is exactly 0:
    - 'obligation/paving/polytope flawIn: highest(side, none, next) <= 0 → highest(side, none, next) < 0'
    - 'obligation/paving/polytope flawIn: highest(side, other, box) + move <= 0 → highest(side, other, box) + move < 0'
harmless:
  One more step is followed by itself before the steps are gathered:
    - 'obligation/paving/paving constructor: 0 → 1 in Math.max(0, ...this.changes)'
  Boxes that get one number are merged, so any numbering is sound:
    - 'obligation/paving/paving start: 0 → 1 in [0, this.axes.map(() => ANYTHING)]'
    - 'obligation/paving/paving stepper: 0 → 1 in cell = 0'
    - 'obligation/paving/paving stepper: 2 → 3 in axis.cells + 2'
    - 'obligation/paving/paving stepper: axis.cells + 2 → axis.cells - 2'
    - 'obligation/paving/paving stepper: cell * (axis.cells + 2) + cellOf(box[i].low, axis) → cell * (axis.cells + 2) - cellOf(box[i].low, axis)'
    - 'obligation/paving/paving stepper: 1 → 2 in cell * (axis.cells + 2) + cellOf(box[i].low, axis) + 1'
    - 'obligation/paving/paving stepper: cell * (axis.cells + 2) + cellOf(box[i].low, axis) + 1 → cell * (axis.cells + 2) + cellOf(box[i].low, axis) - 1'
  The bound has been rounded up, so where it is exactly 0 the true value is below 0:
    - 'obligation/paving/polytope flawIn: highest(none, side, box) < 0 → highest(none, side, box) <= 0'
  A side that does not pass through the box is kept a little longer:
    - 'obligation/paving/polytope flawIn: highest(side, none, box) > 0 → highest(side, none, box) >= 0'
  A half answers again for the sides that its whole has settled:
    - 'obligation/paving/polytope flawIn: isSafe → false in isSafe ? [...crossed] : open'
  A weight of 0 gives 0 at either end, or else no number, which passes no test:
    - 'obligation/paving/polytope highest: weight > 0 → weight >= 0'
