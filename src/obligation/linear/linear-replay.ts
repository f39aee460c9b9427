/**
 * Replays a long trace of linear equations in doubles. Each block is stepped in a basis where a step lengthens no
 * vector by much, so the error after a step is at most that factor times the error before, plus the step's own rounding.
 */
import { formsIn, isApplication } from '../../dynamics/computation';
import { replay, valueOn, type Ball, type Replayed, type Trace } from '../../dynamics/replay';
import { enclosureOf } from '../../dynamics/sampling/enclosure';
import { stateSpaceOf, type StateSpace } from '../../dynamics/state-space/state-space';
import { applies, type Rule } from '../../dynamics/stepper';
import { variable } from '../../exact/form';
import { isAffine } from '../../exact/piecewise';
import { ceiling, fromDouble, ratio } from '../../exact/rational';
import { signalOf, stepOf, term, type Term } from '../../exact/term';
import { CONVERSION, gamma, nearest, up } from '../../rigorous/rounding';
import { groupBy } from '../../exact/group';
import type { BlockBasis } from '../evidence';
import { blocksOf, CONSTANT, entriesOf, rowsOf, stepOfBlock, variablesIn, type Block } from './blocks';
import { stepThrough, type Curve } from './block-run';

/** Values that are kept only to be shown, and the multiplications that take them out of their basis. */
const MOST_SHOWN = { values: 3e7, work: 1e10 };

export interface LinearSystem {
  readonly view: StateSpace;
  /** The signals that the view's outputs are. */
  readonly computed: readonly number[];
  readonly blocks: readonly Block[];
  /** The step from which the same equations apply throughout. */
  readonly from: number;
  /** Equations that are not affine, and read inputs alone. */
  readonly others: readonly Rule[];
}

/** Missing unless the equations that last are affine, apart from some that read only inputs. */
export function linearSystemOf(equations: readonly Rule[]): LinearSystem | undefined {
  if (equations.some(({ defines }) => isApplication(defines.value))) return undefined;
  const lasting = equations.filter(({ until }) => until === Infinity);
  const computed = lasting.flatMap(({ defines }) => (isAffine(defines.value) ? [defines.signal] : []));
  const others = lasting.filter(({ defines }) => !isAffine(defines.value));
  const defined = new Set(lasting.map(({ defines }) => defines.signal));
  const readsInputs = ({ defines }: Rule): boolean =>
    formsIn(defines.value).every(({ terms }) => terms.every((at) => !defined.has(signalOf(at))));
  const facts = lasting.filter(({ defines }) => isAffine(defines.value));
  const outputs = computed.map(variable);
  const view =
    others.every(readsInputs) &&
    (stateSpaceOf({ facts, outputs }) ?? stateSpaceOf({ facts: facts.map(enclosureOf), outputs }));
  if (!view) return undefined;
  const from = equations.reduce((last, { until }) => (until < Infinity ? Math.max(last, until) : last), view.from);
  return { view, computed, blocks: blocksOf(rowsOf(view), [...view.states.keys()]), from, others };
}

/** Missing after an overflow. `checked` are the signals that something is asked of, and `ports` those that are shown however long the trace is. */
export function linearReplay(
  trace: Trace,
  equations: readonly Rule[],
  { view, computed, blocks, from, others }: LinearSystem,
  bases: readonly BlockBasis[],
  { signals, checked, ports }: { signals: number; checked: ReadonlySet<number>; ports: ReadonlySet<number> },
): Replayed | undefined {
  const { length, scale, given } = trace;
  const head = replay({ ...trace, length: Math.min(length, from + 1) }, signals, equations);
  if (length <= from + 1) return head;
  const curves = new Map<number, Curve | undefined>();
  const rules = new Map(others.map((rule) => [rule.defines.signal, rule]));
  const inMultiples = (value: number): bigint => ceiling(fromDouble(value).mul(ratio(scale)));
  const at = (wanted: Term): Ball => {
    const [signal, step] = [signalOf(wanted), stepOf(wanted)];
    if (step <= from) return head.at(wanted);
    if (curves.has(signal)) {
      const { values, radius = NaN } = curves.get(signal) ?? {};
      return { centre: inMultiples(values?.[step] ?? NaN), radius: inMultiples(radius) + 1n };
    }
    const rule = rules.get(signal);
    return rule && applies(rule, step)
      ? valueOn({ length, scale, at }, rule.defines.value, step)
      : { centre: given.get(wanted) ?? 0n, radius: 0n };
  };
  const curveOf = (steps: number, ballAt: (step: number) => Ball): Curve => {
    const curve = { values: new Float64Array(steps), radius: 0 };
    for (let step = 0; step < steps; step++) {
      const { centre, radius } = ballAt(step);
      curve.values[step] = nearest(centre, scale);
      const width = radius === 0n ? 0 : nearest(radius, scale);
      curve.radius = Math.max(curve.radius, up(width + gamma(CONVERSION + 1) * Math.abs(curve.values[step])));
    }
    return curve;
  };

  // With no constraint among the facts, each unknown of the view is a signal, and each state is one at some step.
  const inputs = new Map<number, Curve>([[CONSTANT, { values: new Float64Array(length).fill(1), radius: 0 }]]);
  view.unknowns.forEach((unknown, i) => {
    if ('form' in unknown)
      inputs.set(
        view.states.length + i,
        curveOf(length, (step) => at(term(unknown.form.terms[0], step))),
      );
  });
  const work = bases.reduce((sum, { V }) => sum + (V?.values.length ?? 0), 0);
  const isAllShown = length * computed.length <= MOST_SHOWN.values && length * work <= MOST_SHOWN.work;
  const readouts = computed.flatMap((signal, i) => {
    const isKept = isAllShown || checked.has(signal) || ports.has(signal);
    const curve = isKept ? { values: new Float64Array(length), radius: 0 } : undefined;
    curves.set(signal, curve);
    return curve ? [{ signal, curve, row: { centre: entriesOf(view.outputs[i]) } }] : [];
  });
  // Each block adds twice to a curve.
  const sums = 2 * blocks.length + inputs.size + CONVERSION + 2;
  for (const { curve, row } of readouts) {
    Array.from(row.centre.indices).forEach((index, i) => {
      const [input, weight] = [inputs.get(index), row.centre.values[i]];
      if (!input) return;
      let largest = 0;
      for (let step = from; step < length; step++) {
        curve.values[step] += weight * input.values[step];
        largest = Math.max(largest, Math.abs(input.values[step]));
      }
      curve.radius = up(curve.radius + up(Math.abs(weight)) * (input.radius + gamma(sums) * largest));
    });
  }
  const blockOf = new Map(blocks.flatMap((block) => block.states.map((state) => [state, block] as const)));
  const readers = groupBy(readouts, ({ row }) => new Set(variablesIn([row]).map((index) => blockOf.get(index))));
  blocks.forEach((block, i) => {
    const start = curveOf(block.states.length, (state) => valueOn(head, view.states[block.states[state]], from));
    // A signal that is checked gets a bound of its own, which the scale of the others then cannot spoil.
    const groups = groupBy(readers.get(block) ?? [], ({ signal }) => [checked.has(signal) ? signal : -1]);
    const held = block.inputs.map((index) => inputs.get(index) as Curve);
    stepThrough(stepOfBlock(block, bases[i], view), start, held, [...groups.values()], { from, length, sums });
  });
  if (!readouts.every(({ curve }) => curve.radius < Infinity && curve.values.every(Number.isFinite))) return undefined;
  for (const { signal, curve } of readouts) {
    for (let step = 0; step <= from; step++) curve.values[step] = nearest(head.at(term(signal, step)).centre, scale);
  }
  return { length, scale, at, curves: new Map([...curves].map(([signal, curve]) => [signal, curve?.values])) };
}
