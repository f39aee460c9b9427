/** How a step depends on one signal, or on one uncertain param. Where that is affine, it does its worst at an end of its range. */
import { formsIn, isApplication } from '../../dynamics/computation';
import type { Computation } from '../../dynamics/equation-types';
import type { Form } from '../../exact/form';
import { rowsOf, sureRows, termsOf, type Formula } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { fromAtom, uncertainIn, type Symbolic, type Uncertain } from '../../exact/real';
import { later, type Term } from '../../exact/term';
import type { Plan } from './box-step';

/** A signal that the step assigns, or a param to the power of 1 or −1. */
export type Source = number | readonly [param: Uncertain, exponent: 1 | -1];

/**
 * The terms that the step hands on and that depend on the source. Missing unless they are affine in it, and the claims
 * convex. A degree above 1 stands for any other dependence. A residual is convex, which will do where nothing reads it.
 */
export function affineIn(source: Source, { schedule, now, due, coming, kept }: Plan): Term[] | undefined {
  if (typeof source === 'number' && !now.some(({ signal }) => signal === source)) return undefined;
  const degrees = new Map<Term, number>();
  const ofTerms = (terms: readonly Term[], shift = 0): number =>
    terms.reduce((most, at) => Math.max(most, degrees.get(later(at, shift)) ?? 0), 0);
  // States count too: a sum may read the factor of one that is a scaling, in place of its range in the box.
  for (const [shift, assignments] of [schedule, coming].entries()) {
    const ofForms = (forms: readonly Form[]): number => Math.max(0, ...forms.map(({ terms }) => ofTerms(terms, shift)));
    const ofValue = (value: Computation): number => {
      if (isAffine(value)) return ofForms([value]);
      if (isApplication(value) && value.name === 'scale') return ofForms(value.of) + ofFactor(value.factor, source);
      if (isApplication(value) && value.name === 'product') return ofForms([value.of[0]]) + ofForms([value.of[1]]);
      return 2 * ofForms(formsIn(value));
    };
    for (const one of assignments) {
      const at = later(one.signal, shift);
      if (at === source) degrees.set(at, 1);
      else if ('value' in one)
        degrees.set(at, Math.max(ofValue(one.value), (shift > 0 ? 1 : 2) * ofForms(one.residual?.of ?? [])));
      // Bounds that depend on the source could allow nothing at its ends, and something between them.
      else if (ofTerms(termsOf(one.bounds)) > 0) return undefined;
    }
  }
  const isConvex = (formula: Formula): boolean => sureRows(formula).length === rowsOf(formula).length;
  const isFit = ofTerms(kept) <= 1 && due.every((formula) => ofTerms(termsOf(formula)) <= Number(isConvex(formula)));
  return isFit ? kept.filter((at) => degrees.get(at)) : undefined;
}

function ofFactor({ parts }: Symbolic, source: Source): number {
  if (typeof source === 'number') return 0;
  const [{ key }, wanted] = source;
  const degrees = parts.flatMap(([, { powers }]) =>
    powers.map(([atom, exponent]) =>
      atom.key === key && exponent === wanted
        ? 1
        : 2 * Number(uncertainIn([fromAtom(atom)]).some((one) => one.key === key)),
    ),
  );
  return Math.max(...degrees);
}
