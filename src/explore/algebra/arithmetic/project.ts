/** Quantifier elimination over the reals: what some formulas say of their other terms, once the hidden ones may be anything. */
import { combine, weighted, type Form } from '../../../exact/form';
import { denial, isRow, join, mapForms, termsOf, type Formula, type Row } from '../../../exact/formula';
import { linked } from '../../../exact/graph';
import { ONE, ratio } from '../../../exact/rational';
import type { Term } from '../../../exact/term';
import type { Tick } from './effort';
import { Premises } from './satisfy';
import { conjunctsOf, essential, implicant } from './simplify';

type IsHidden = (at: Term) => boolean;

/** Formulas that all hold exactly where some values of the hidden terms meet all of the given ones. */
export function projected(formulas: readonly Formula[], isHidden: IsHidden, tick: Tick): Formula[] {
  const hiddenIn = (formula: Formula): Term[] => termsOf(formula).filter(isHidden);
  return linked(substituted(formulas, isHidden, tick), hiddenIn).flatMap((group) => {
    if (hiddenIn(group[0]).length === 0) return group;
    return group.every(isRow) ? fourierMotzkin(group, isHidden, tick) : [byCases(group, isHidden, tick)];
  });
}

function coefficientOf({ terms, coefficients }: Form, at: Term): bigint {
  return coefficients[terms.indexOf(at)] ?? 0n;
}

/** An equation that has a hidden term gives its value, everywhere. */
function substituted(formulas: readonly Formula[], isHidden: IsHidden, tick: Tick): readonly Formula[] {
  for (let rest = conjunctsOf(join('all', formulas)); ;) {
    tick();
    const [equation] = rest
      .filter((one): one is Row => one.kind === '=' && one.form.terms.some(isHidden))
      .sort((a, b) => a.form.terms.length - b.form.terms.length);
    if (!equation) return rest;
    const at = equation.form.terms.findLast(isHidden) as Term;
    const without = (form: Form): Form =>
      combine([
        [ONE, form],
        [ratio(-coefficientOf(form, at), coefficientOf(equation.form, at)), equation.form],
      ]);
    rest = rest.flatMap((one) => (termsOf(one).includes(at) ? conjunctsOf(mapForms(one, without)) : [one]));
  }
}

/** A term has a value if each of its lower bounds is below each of its upper ones. The term with the fewest pairs goes first. */
function fourierMotzkin(rows: readonly Row[], isHidden: IsHidden, tick: Tick): Formula[] {
  const bounds = new Map<Term, [lower: Row[], upper: Row[]]>();
  for (const row of rows) {
    row.form.terms.forEach((at, i) => {
      if (!isHidden(at)) return;
      const sides = bounds.get(at) ?? [[], []];
      bounds.set(at, sides);
      sides[row.form.coefficients[i] < 0n ? 0 : 1].push(row);
    });
  }
  const growth = ([lower, upper]: Row[][]): number => lower.length * upper.length - lower.length - upper.length;
  const [at, [lower, upper]] = [...bounds].reduce((a, b) => (growth(b[1]) < growth(a[1]) ? b : a));
  const pairs = lower.flatMap((low) =>
    upper.map((high): Row => {
      tick();
      const weights = [coefficientOf(high.form, at), -coefficientOf(low.form, at)];
      return { kind: low.kind === '<' ? '<' : high.kind, form: weighted(weights, [low.form, high.form]) };
    }),
  );
  const next = [...rows.filter(({ form }) => !form.terms.includes(at)), ...conjunctsOf(join('all', pairs))];
  return projected(next.length > rows.length ? irredundant(next, tick) : next, isHidden, tick);
}

/** Most pairs say nothing new. A first pass holds each against the few that have been kept so far. */
function irredundant(formulas: readonly Formula[], tick: Tick): Formula[] {
  const kept: Formula[] = [];
  let [premises, unsifted] = [new Premises([], tick), 0];
  for (const formula of formulas) {
    if (!premises.implies(formula, kept)) kept.push(formula);
    // Each question leaves a row in the tableau.
    if (++unsifted > 2 * kept.length) [premises, unsifted] = [new Premises([], tick), 0];
  }
  return essential(kept, premises);
}

/** Each point that is not yet covered lies in one case of each disjunction. That polyhedron is projected as a whole. */
function byCases(formulas: readonly Formula[], isHidden: IsHidden, tick: Tick): Formula {
  const premises = new Premises(formulas, tick);
  const isVisible = (part: Formula): boolean => !termsOf(part).some(isHidden);
  const cases: Formula[] = [];
  for (let model; (model = premises.meeting(cases.map(denial)));) {
    const found = projected(implicant(join('all', formulas), model, isVisible), isHidden, tick);
    cases.push(join('all', irredundant(found, tick)));
  }
  return join('any', cases);
}
