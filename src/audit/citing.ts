/** How an argument gets at the facts that it rests on. Each way refuses a fact that has not been established. */
import { sourceOf } from '../dynamics/sampling/enclosure';
import { stateSpaceOf, type Request, type StateSpace } from '../dynamics/state-space/state-space';
import { constantOf, minus, type Form } from '../exact/form';
import { isRow, rowsOf, type Formula, type Row } from '../exact/formula';
import type { Rational } from '../exact/rational';
import { stepOf } from '../exact/term';
import type { Fact } from '../obligation/evidence';
import { demand } from './refusal';
import { checkForm } from './well-formed';

/** Gives a fact's formula, and refuses unless it is known to hold at each of those steps. */
export type Cite = (fact: Fact | undefined, from: number, until: number) => Formula;

export function citing(isKnown: (fact: Fact) => boolean): Cite {
  return (fact, from, until) => {
    demand(
      fact && isKnown(fact) && fact.from <= from && until <= fact.until,
      'it uses a fact where that is not known to hold',
    );
    return fact.formula;
  };
}

/** The constant c, where the formula must be the row `form <= c` or `form = c`. */
export function limitIn(formula: Formula | undefined, kind: Row['kind'], form: Form): Rational {
  demand(formula && isRow(formula) && formula.kind === kind, 'it takes a fact for a row that it is not');
  checkForm(formula.form);
  const rest = minus(form, formula.form);
  demand(rest.terms.length === 0, 'it takes a row for one about other signals');
  return constantOf(rest);
}

/** A view has a state for each step that a form looks back. */
const LONGEST_MEMORY = 2 ** 16;

/** Gives the state-space view that a request asks for, and the request as far as it was believed. */
export type View = (request: Request) => { view: StateSpace; request: Request };

/** Only an equation of the obligation is taken for one. Of a lemma, nothing has been proved but its formula. */
export function viewing(isKnown: (fact: Fact) => boolean, equations: ReadonlySet<Fact>): View {
  return (asked) => {
    demand(asked.facts.every(isKnown), 'it uses a fact where that is not known to hold');
    const isEquation = (fact: Fact): boolean => equations.has(sourceOf(fact));
    const facts = asked.facts.map((fact) =>
      isEquation(fact) ? fact : { formula: fact.formula, from: fact.from, until: fact.until },
    );
    const stated = asked.facts.flatMap((fact) =>
      isEquation(fact) ? [] : rowsOf(fact.formula).map(({ form }) => form),
    );
    for (const form of [...stated, ...asked.outputs, ...(asked.inputs ?? []), ...(asked.basis ?? [])]) {
      checkForm(form);
      demand(stepOf(form.terms.at(-1) ?? 0) <= 0, 'its linear model reads the future');
      demand(stepOf(form.terms[0] ?? 0) >= -LONGEST_MEMORY, 'its linear model reads too far back');
    }
    const request = { ...asked, facts };
    const view = stateSpaceOf(request);
    demand(view, 'its facts make no linear model');
    return { view, request };
  };
}

/** An argument that steps through the facts keeps a value for each step that a form looks back. */
const STEPPED_MEMORY = 1024;

/** Gives the facts as far as they are believed, and refuses one that is not known to hold. */
export type Believe = (facts: readonly Fact[]) => Fact[];

/** Only an equation of the obligation is taken for one. Of anything else, nothing is known but its formula. */
export function believing(isKnown: (fact: Fact) => boolean, isEquation: (fact: Fact) => boolean): Believe {
  return (facts) => {
    demand(facts.every(isKnown), 'it uses a fact where that is not known to hold');
    return facts.map((fact) => (isEquation(fact) ? fact : plain(fact)));
  };
}

export function plain({ formula, from, until }: Fact): Fact {
  // The steps are followed up to the latest end of all claims, and that must be a number.
  demand(!Number.isNaN(until), 'a claim is about no steps');
  for (const { form } of rowsOf(formula)) {
    checkForm(form);
    demand(
      form.terms.every((at) => stepOf(at) <= 0 && stepOf(at) > -STEPPED_MEMORY),
      'it reads too far',
    );
  }
  return { formula, from, until };
}
