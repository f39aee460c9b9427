/** Finds the values that a run starts from. */
import { imageUnder } from '../dynamics/applying';
import { hull, middleOf } from '../exact/range';
import { TERM_PLACES } from './tape';
import { constant, constantOf, minus, renamed, substituted, times, variable, type Form } from '../exact/form';
import { holds, mapForms, termsOf } from '../exact/formula';
import { max, min, ratio, ZERO, type Rational } from '../exact/rational';
import { later, stepOf, term, type Term } from '../exact/term';
import { advance, applies, valueIn, type Arithmetic } from '../dynamics/stepper';
import type { Plan } from './run-plan';

/** Linear equations, solved as they come. One that contradicts the earlier ones is passed over. */
class Solution {
  readonly known = new Map<Term, Form>();
  /** Those that are known only in terms of others. */
  private readonly pending = new Set<Term>();

  reduce(form: Form): Form {
    return substituted(form, (at) => this.known.get(at) ?? variable(at));
  }

  addZero(form: Form): void {
    const reduced = this.reduce(form);
    if (reduced.terms.length === 0) return;
    const [pivot] = reduced.terms;
    const rest = renamed(reduced, (at) => (at === pivot ? undefined : at));
    this.known.set(pivot, times(ratio(-reduced.denominator, reduced.coefficients[0]), rest));
    this.pending.add(pivot);
    for (const at of this.pending) {
      const value = this.reduce(this.known.get(at) ?? variable(at));
      this.known.set(at, value);
      if (value.terms.length === 0) this.pending.delete(at);
    }
  }
}

/**
 * The values of the plan's open terms that can be had: from `stated` first, then from the equalities of the systems'
 * `initial`, and last from the data. `logged` gives the data's value of a term, if it has one.
 */
export function startOf(
  plan: Plan,
  steps: number,
  stated: ReadonlyMap<Term, Rational>,
  logged: (at: Term) => Rational | undefined,
): Map<Term, Rational> {
  const solution = new Solution();
  const fix = (at: Term, value?: Rational): void => value && solution.addZero(minus(variable(at), constant(value)));
  const valueOf = (at: Term): Rational | undefined => {
    const form = solution.known.get(at);
    return form?.terms.length === 0 ? constantOf(form) : undefined;
  };
  const open = plan.open.filter((at) => stepOf(at) < steps);
  const settle = (): void => {
    // A value inside abs, min, max or a condition has to be known before the equality around it is linear.
    for (let size = -1; size < solution.known.size && !open.every(valueOf);) {
      size = solution.known.size;
      addInitial(plan, steps, solution);
    }
  };
  for (const [at, value] of stated) fix(at, value);
  for (let step = 0; step < steps; step++)
    for (const at of plan.given.map((signal) => term(signal, step))) fix(at, logged(at));
  settle();
  for (const at of open) if (!valueOf(at)) fix(at, logged(at));
  settle();
  return new Map(open.flatMap((at) => [valueOf(at) ?? []].flat().map((value) => [at, value])));
}

/** Plays the first steps on unknowns, since `initial` may fix a state by way of an output or a later step. */
function addInitial({ equations, watched }: Plan, steps: number, solution: Solution): void {
  const computed = new Map<Term, Form>();
  const symbolic: Arithmetic<Form | undefined> = {
    affine: (form, step) =>
      solution.reduce(substituted(form, (at) => computed.get(later(at, step)) ?? variable(later(at, step)))),
    extreme: (isMax, of) =>
      of.every((part): part is Form => part?.terms.length === 0)
        ? constant(of.map(constantOf).reduce(isMax ? max : min))
        : undefined,
    branch: (when, then, otherwise, step) => {
      const known = mapForms(when, (form) => symbolic.affine(form, step) ?? form);
      if (termsOf(known).length > 0) return undefined;
      return holds(known, () => ZERO) ? then : otherwise;
    },
    apply: (application, of) => {
      const isKnown = of.every((part): part is Form => part?.terms.length === 0);
      const image = isKnown
        ? imageUnder(
            application,
            of.map((part) => hull(constantOf(part))),
            TERM_PLACES,
          )
        : undefined;
      return image && constant(middleOf(image));
    },
  };
  const equalities = watched.filter(
    ({ citation, comparison }) => citation.role === 'initial' && comparison?.relation === '=',
  );
  for (let step = 0; step < steps; step++) {
    advance(symbolic, equations, step, (signal, form) => form && computed.set(term(signal, step), form));
    for (const { comparison } of equalities.filter((one) => applies(one, step))) {
      const [left, right] = [comparison?.left, comparison?.right].map((at) => at && valueIn(symbolic, at.value, step));
      if (left && right) solution.addZero(minus(left, right));
    }
  }
}
