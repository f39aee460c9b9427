/** Gains and limits of linear dynamics with uncertain params or real constants. */
import { isApplication } from '../../dynamics/computation';
import { constantOf, entries, keyOf, minus, negated, renamed, variable, type Form } from '../../exact/form';
import { between } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { MINUS_ONE, ONE, ZERO } from '../../exact/rational';
import { partsIn, type Real } from '../../exact/real';
import { eliminated, OFFSET, rowSum, without, type RealRow } from '../../exact/real-rows';
import { signalOf, stepOf } from '../../exact/term';
import { below } from '../../rigorous/bands';
import { peakBeyond } from '../../rigorous/peak-gain';
import { gamma, rootAbove, up } from '../../rigorous/rounding';
import { atCorner } from '../../rigorous/sensitivities';
import type { Fact } from '../evidence';
import { isEquation } from '../facts';
import type { Assignment } from '../flowpipe/schedule';
import type { Gain, GainOrLimit, Limit } from '../obligation';
import { isTerm } from './in-box';
import type { RobustModel } from './model-types';
import { equalTo, robustModelOf } from './robust-model';
import { responsesOf, type Responses } from './robust-response';

/** `excess` is how far it seems to be broken, at a corner, if the defects are left out. */
export interface Judged {
  readonly holds: boolean;
  readonly excess: number;
  readonly corner: number;
  readonly responses: Responses;
}

const ALWAYS = { from: 0, until: Infinity };
const MOST_SYMBOLS = 200_000;

/** The `defines` of an equation among the facts is believed. Missing if they make no linear model that suits the goal. */
export function judged(goal: GainOrLimit, facts: readonly Fact[], tick?: () => void): Judged | undefined {
  return goal.kind === 'gain' ? judgedGain(goal, facts, tick) : judgedLimit(goal, facts, tick);
}

function judgedLimit({ form, bound = ZERO }: Limit, facts: readonly Fact[], tick?: () => void): Judged | undefined {
  const started = robustModelOf(facts, [form, negated(form)]);
  const model = started ?? robustModelOf(facts, [form, negated(form)], true);
  if (!model) return undefined;
  const responses = responsesOf(model, [ALWAYS, ALWAYS], 'peaks', tick);
  const { limits } = responses;
  const isStable = limits.every((limit) => limit.bound < Infinity);
  const isZeroAtRest = model.choices === 0 && restsAtZero(form, model, facts);
  const { estimate, corner } = limits.reduce((a, b) => (b.estimate > a.estimate ? b : a));
  // Only a state that never changes carries the start into the limit.
  const isBounded = (!!started || model.next.every(Boolean)) && limits.every((limit) => limit.bound <= below(bound));
  const holds = isStable && (isZeroAtRest || isBounded);
  return { holds, excess: isZeroAtRest ? -Infinity : estimate - below(bound), corner, responses };
}

/**
 * A stable model with no choices comes to its one equilibrium, where each equation holds with all shifts left out. There
 * the derivatives of a continuous system are 0, since its Ψ has an inverse, or the equilibrium would not be the only
 * one. A form that these equations make 0 for almost all values of the symbols is 0 for all, since it is continuous in them.
 */
function restsAtZero(form: Form, { schedules }: RobustModel, facts: readonly Fact[]): boolean {
  const schedule = schedules.at(-1) ?? [];
  if (!hasWholeHolds(schedule)) return false;
  const rowOf = (some: Form): RealRow =>
    rowSum(
      [...entries(some), [OFFSET, constantOf(some)] as const].map(([at, factor]) => [
        factor,
        new Map([[at === OFFSET ? at : signalOf(at), ONE]]),
      ]),
    );
  const flows = new Map(
    facts.filter(isEquation).flatMap(({ defines }) => (defines.flow ? [[defines.signal, defines.value as Form]] : [])),
  );
  const equationOf = (assignment: Assignment): RealRow => {
    const own = variable(assignment.signal);
    if ('value' in assignment && isApplication(assignment.value) && assignment.value.name === 'scale')
      return rowSum([
        [MINUS_ONE, rowOf(own)],
        [withoutHold(assignment.value.factor), rowOf(assignment.value.of[0])],
      ]);
    return rowOf(flows.get(assignment.signal) ?? minus(own, equalTo(assignment) ?? own));
  };
  const rows = new Map(schedule.map((assignment) => [assignment.signal, equationOf(assignment)]));
  let size = 0;
  const pivots = eliminated(
    [...rows.values()],
    (at) => size < MOST_SYMBOLS && !!rows.get(at)?.size,
    (row) => [...row.values()].forEach((value) => (size += partsIn(value).length ** 2)),
  );
  return pivots.reduce((row, pivot) => (pivot ? without(row, pivot) : row), rowOf(form)).size === 0;
}

/**
 * Whether each derivative that a Ψ reads is that of a state whose own equation is there. A state that is only known to
 * stand still at the samples may swing between them, and then stability says nothing of its part of Ψ.
 */
function hasWholeHolds(schedule: readonly Assignment[]): boolean {
  const equations = schedule.filter((one) => 'value' in one);
  const read = new Set(equations.flatMap(({ value }) => (isAffine(value) ? value.terms.map(signalOf) : [])));
  const changes = equations.flatMap(({ signal, value }) => {
    if (!isApplication(value) || value.name !== 'scale') return [];
    const [atom] = partsIn(value.factor)[0][1].powers[0];
    if (atom.kind !== 'hold') return [];
    return [
      { derivative: `${atom.column} ${keyOf(value.of[0])}`, isOwn: atom.row === atom.column && read.has(signal) },
    ];
  });
  const stepped = new Set(changes.filter(({ isOwn }) => isOwn).map(({ derivative }) => derivative));
  return changes.every(({ derivative }) => stepped.has(derivative));
}

/** With the identity in the place of Ψ. */
function withoutHold(factor: Real): Real {
  const [atom] = partsIn(factor)[0][1].powers[0];
  return atom.kind !== 'hold' ? factor : atom.row === atom.column ? ONE : ZERO;
}

/** From rest, the response to inputs of any size is in proportion to that to inputs within 1. */
function judgedGain({ inputs, outputs, factor }: Gain, facts: readonly Fact[], tick?: () => void): Judged | undefined {
  const scalings = new Map(facts.filter(isTerm).map(({ defines }) => [defines.signal, defines.value.of[0].terms]));
  const signals = [...new Set(inputs.flatMap(({ terms }) => terms.flatMap((at) => scalings.get(at) ?? at)))];
  const free = signals.map((signal): Fact => ({ formula: between(variable(signal), MINUS_ONE, ONE), ...ALWAYS }));
  const others = facts.filter((fact) =>
    isEquation(fact) ? !signals.includes(fact.defines.signal) : fact.formula.kind === '=',
  );
  const model = robustModelOf([...others, ...free], outputs);
  if (!model || model.choices !== signals.length || !startsAtRest(model, signals)) return undefined;
  const weights = new Map(
    inputs.flatMap((form) =>
      [...(model.vectorOf(form) ?? [])].map(([column, { low, high }], _, all) => [
        all.length === 1 ? column : 0,
        Math.max(low, -high),
      ]),
    ),
  );
  const isHomogeneous = [...model.next, ...model.outputs].every((row) => row && !row.has(0));
  const ordered = signals.map((_, i) => weights.get(model.next.length + 1 + i) ?? 0);
  if (!isHomogeneous || !ordered.every((weight) => weight > 0)) return undefined;
  const responses = responsesOf(
    model,
    outputs.map(() => ALWAYS),
    'taps',
    tick,
  );
  const defects = rootAbove(
    up(responses.defects.reduce((sum, one) => sum + one * one, 0) * (1 + gamma(outputs.length))),
  );
  const most = below(factor) * (1 - gamma(model.params + 8));
  const room = most - up(defects / Math.min(...ordered));
  for (let corner = 0; corner < 2 ** model.params; corner++) {
    tick?.();
    const channels = responses.taps.flatMap((lags, j) =>
      outputs.map((_, i) =>
        Float64Array.from(lags, (layers) => atCorner(layers, i, model.params + 1, corner) / ordered[j]),
      ),
    );
    const beyond = peakBeyond(channels, room);
    if (beyond !== undefined)
      return {
        holds: false,
        excess: (room > 0 ? beyond : (peakBeyond(channels, most) ?? 0)) - most,
        corner,
        responses,
      };
  }
  return { holds: true, excess: -Infinity, corner: 0, responses };
}

/** Whether each of the first steps does what the later ones would, if all before step 0 were 0. */
function startsAtRest({ schedules }: RobustModel, inputs: readonly number[]): boolean {
  const lasting = (schedules.at(-1) ?? []).filter(({ signal }) => !inputs.includes(signal));
  return schedules.every((schedule, step) =>
    lasting.every((later) => {
      const own = schedule.find(({ signal }) => signal === later.signal);
      if (own === later && 'value' in later) return true;
      const [value, wanted] = [own && equalTo(own), equalTo(later)];
      const rested = wanted && renamed(wanted, (at) => (step + stepOf(at) < 0 ? undefined : at));
      const isExact = !('residual' in later && later.residual) || step === 0;
      return !!value && !!rested && isExact && keyOf(value) === keyOf(rested);
    }),
  );
}
