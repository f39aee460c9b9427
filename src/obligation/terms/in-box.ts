/** An obligation about the values of the uncertain params in one box. */
import { isApplication, ruleFormula } from '../../dynamics/computation';
import type { Constraint, Signal } from '../../dynamics/constraints';
import type { Application } from '../../dynamics/equation-types';
import { variable } from '../../exact/form';
import { between } from '../../exact/formula';
import { MINUS_ONE, ONE } from '../../exact/rational';
import { uncertainIn } from '../../exact/real';
import { term } from '../../exact/term';
import type { ParamBox } from '../../rigorous/param-box';
import type { Fact, Rule } from '../evidence';
import { isEquation } from '../facts';
import type { Obligation } from '../obligation';

/** The equation of a term that is not piecewise affine. */
export type TermEquation<Some extends Fact = Fact> = Some &
  Rule & { readonly defines: { readonly value: Application } };

export function isTerm<Some extends Fact>(fact: Some): fact is TermEquation<Some> {
  return isEquation(fact) && isApplication(fact.defines.value);
}

export function termsIn({ stages }: Obligation): TermEquation<Constraint>[] {
  return stages.flatMap(({ premises }) => premises.filter(isTerm));
}

/** A flowpipe follows at most so many params, and takes the others to vary at will. */
const MOST_FOLLOWED = 16;

/**
 * Each param gets a constant signal, which says where in its range it lies, from −1 to 1. A scaling reads them all, in
 * order, after its argument.
 */
export function inBox(obligation: Obligation, box: ParamBox): Obligation {
  const { signals, stages } = obligation;
  const citation = termsIn(obligation).at(0)?.citation;
  if (!citation) return obligation;
  const params = box.params.slice(0, MOST_FOLLOWED);
  const added = params.map(({ name }): Signal => ({
    name: `where ${name} lies`,
    role: 'state',
    place: citation.place,
    isTerm: true,
    isPosition: true,
  }));
  const positions = added.map((_, i) => signals.length + i);
  const constants = positions.flatMap((signal): Constraint[] => {
    const defines = { signal, value: variable(term(signal, -1)) };
    return [
      { formula: between(variable(signal), MINUS_ONE, ONE), from: 0, until: 0, citation },
      { formula: ruleFormula(defines), from: 1, until: Infinity, defines, citation },
    ];
  });
  const narrowed = (fact: Constraint): Constraint => {
    if (!isTerm(fact) || fact.defines.value.name !== 'scale') return fact;
    const { value } = fact.defines;
    const read = uncertainIn([value.factor]).length > 0 ? positions.map(variable) : [];
    const defines = { ...fact.defines, value: { ...value, box, of: [value.of[0], ...read] } };
    return { ...fact, defines, formula: ruleFormula(defines) };
  };
  return {
    ...obligation,
    signals: [...signals, ...added],
    stages: stages.map((stage, index) => ({
      ...stage,
      premises: [...stage.premises.map(narrowed), ...(index === 0 ? constants : [])],
    })),
  };
}
