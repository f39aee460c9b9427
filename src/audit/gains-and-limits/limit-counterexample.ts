/**
 * A bound b on the upper limit of |e|, which is 0 for e → 0, is false if on a run that meets the premises |e| is at least
 * some fixed distance above b infinitely often. So it is if e ends up in a band beyond b, and if a difference of e ends
 * up in a band clear of 0, since e then has no bound. Where nothing drives discrete linear dynamics, e is a sum of the
 * modes of its shortest recurrence: it tends to 0 only if they all fade, and is bounded only if none grows.
 *
 * The proof may use `extras`: further constraints that the run is
 * checked to meet.
 */
import { numeratorOn, type Replayed } from '../../dynamics/replay';
import { sourceOf } from '../../dynamics/sampling/enclosure';
import { constant, keyOf, minus, negated, plus, type Form } from '../../exact/form';
import { join, rowsOf, termsOf } from '../../exact/formula';
import { magnitude } from '../../exact/integer';
import { ratio, ZERO, type Rational } from '../../exact/rational';
import { signalOf, stepOf } from '../../exact/term';
import type { Argument, LimitCounterexample, Fact } from '../../obligation/evidence';
import { isEquation, widthOf } from '../../obligation/facts';
import type { Obligation } from '../../obligation/obligation';
import { runConstraintsOf } from '../../obligation/stages';
import { differenced, distanceKept, fateOn, limitObligation } from '../../obligation/gains-and-limits';
import { viewing } from '../citing';
import { demand, type Audited } from '../refusal';
import { checkForm } from '../well-formed';
import { checkReturn } from '../proofs/conserved-energy';
import { auditProof } from '../proofs/proof';
import { auditRun, type Violated } from '../runs/counterexample';
import { repetitionOf } from './fading-memory';

const HIGHEST_ORDER = 8;
const TOO_NEAR = 'it does not keep the limit away from 0';

export function auditLimitCounterexample(
  obligation: Obligation,
  { goal, run, extras, reason }: LimitCounterexample,
): Violated {
  const limit = obligation.gainsAndLimits.goals.at(goal);
  demand(limit?.kind === 'limit', 'it names no limit');
  const { form, bound = ZERO } = limit;
  const premises = [...obligation.stages.flatMap(runConstraintsOf), ...extras];
  const meeting = (conditions: readonly Fact[]): Replayed => {
    for (const extra of [...extras, ...conditions]) checkExtra(extra, obligation.signals.length);
    return auditRun(obligation, run, [...premises, ...conditions]);
  };
  const violated = (replayed: Replayed): Violated => ({ verdict: 'violated' as Audited<'violated'>, replayed });
  const known = new Set(premises);
  const viewOf = viewing((fact) => known.has(sourceOf(fact)), new Set(premises.filter(isEquation)));
  const checkLimit = (other: Form, within: Rational | undefined, all: readonly Argument[]): void => {
    const lemma = limitObligation(obligation, premises, { ...limit, form: other, bound: within });
    auditProof(lemma, { stages: [all], policies: new Map() });
  };
  if ('repeats' in reason) {
    const { repeats, distance } = reason;
    demand('period' in run.future && keyOf(repeats.form) === keyOf(form), 'it repeats something else');
    const { conditions, spread } = repetitionOf(repeats, viewOf, run.length - 1, run.future.period);
    const replayed = meeting(conditions);
    const least = magnitudeAt(form, replayed, run.length - 1).sub(spread);
    demand(distance.compare(bound) > 0 && least.compare(distance) >= 0, TOO_NEAR);
    return violated(replayed);
  }
  if ('returns' in reason) {
    const { returns, step, distance } = reason;
    checkReturn(reason, viewOf);
    const formula = join(
      'any',
      [returns.form, negated(returns.form)].map((side) => ({ kind: '<=', form: plus(side, constant(distance)) })),
    );
    demand(step < run.length && distance.compare(bound) > 0, TOO_NEAR);
    const replayed = meeting([{ formula, from: step, until: step }]);
    checkLimit(minus(form, returns.form), undefined, reason.arguments);
    return violated(replayed);
  }
  const replayed = meeting([]);
  if ('undriven' in reason) {
    const { facts, basis } = reason.undriven;
    const fate = fateOn(viewOf({ facts, basis, outputs: [form] }).view, form, replayed);
    demand(fate === reason.fate && (fate === 'grows' || (fate === 'lasts' && !limit.bound)), TOO_NEAR);
  } else if ('away' in reason) {
    const { away } = reason;
    demand(
      extras.includes(away) && away.until === Infinity && distanceKept(away.formula, form).compare(bound) > 0,
      TOO_NEAR,
    );
  } else {
    const { offset, within, order = 0 } = reason;
    const least = offset.abs().sub(within ?? ZERO);
    demand(order <= HIGHEST_ORDER && least.compare(order > 0 ? ZERO : bound) > 0, TOO_NEAR);
    checkLimit(minus(differenced(form, order), constant(offset)), within, reason.arguments);
  }
  return violated(replayed);
}

/** A lower bound on a form's magnitude at a step of a trace, from which a view of the form holds. */
function magnitudeAt(form: Form, replayed: Replayed, step: number): Rational {
  const { centre, radius } = numeratorOn(replayed, form, step);
  return ratio(magnitude(centre) - radius, form.denominator * replayed.scale);
}

/**
 * An extra is checked like a premise, so it may read no step before 0 and none ahead. Equations are refused, since the
 * check of a trace skips them.
 */
function checkExtra(fact: Fact, signals: number): void {
  for (const { form } of rowsOf(fact.formula)) checkForm(form);
  const readsTheTrace =
    Number.isSafeInteger(fact.from) &&
    fact.from >= widthOf([fact]) &&
    !termsOf(fact.formula).some((at) => stepOf(at) > 0 || signalOf(at) >= signals);
  demand(readsTheTrace && !isEquation(fact), 'it has a malformed extra');
}
