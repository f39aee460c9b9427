/** Writes out what an expression was lowered to, with each term's definition in the place of its signal. */
import { isApplication } from '../../../src/dynamics/computation';
import type { Constraint } from '../../../src/dynamics/constraints';
import type { Computation } from '../../../src/dynamics/equation-types';
import type { Contract, System } from '../../../src/dynamics/transition-system';
import { constantOf, entries, shifted, type Form } from '../../../src/exact/form';
import { isRow, type Formula } from '../../../src/exact/formula';
import { asFraction } from '../../../src/exact/numerals';
import { isAffine } from '../../../src/exact/piecewise';
import { realText } from '../../../src/exact/real-text';
import { signalOf, stepOf, type Term } from '../../../src/exact/term';
import { problemsIn, read } from '../language/reading';

/** As in `1/2*u - y + 3`. */
export function formText(form: Form, nameOf: (at: Term) => string): string {
  const parts = entries(form).map(([at, factor]) => `${asFraction(factor)}*${nameOf(at)}`.replace(/^(-?)1\*/, '$1'));
  if (form.constant !== 0n || parts.length === 0) parts.push(asFraction(constantOf(form)));
  return parts.join(' + ').replaceAll('+ -', '- ');
}

export const stepText = (at: Term) => (stepOf(at) === 0 ? '' : `@${stepOf(at)}`);

/** A step follows "@", a term's argument is in square brackets, and a real factor is in braces. */
export function speller({ signals, equations = [] }: Contract | System) {
  const terms = new Map(equations.map(({ defines }) => [defines?.signal, defines?.value]));
  const nameOf = (at: Term): string => {
    const term = signals[signalOf(at)].isTerm && terms.get(signalOf(at));
    if (!term) return signals[signalOf(at)].name + stepText(at);
    return isApplication(term) ? value(term, stepOf(at)) : `[${value(term, stepOf(at))}]`;
  };
  const formula = (some: Formula, step = 0): string =>
    isRow(some)
      ? `${value(some.form, step)} ${some.kind} 0`
      : `${some.kind}(${some.of.map((part) => formula(part, step)).join(', ')})`;
  const value = (some: Computation, step = 0): string => {
    if (isAffine(some)) return formText(shifted(some, step), nameOf);
    const parts = some.of.map((part) => value(part, step)).join(', ');
    if (!isApplication(some))
      return `${some.pick}(${some.pick === 'if' ? `${formula(some.when, step)}, ` : ''}${parts})`;
    if (some.name === 'scale') return `{${realText(some.factor)}}${parts === '1' ? '' : parts}`;
    return typeof some.name === 'number' ? `[${parts}]^${some.name}` : `${some.name}[${parts}]`;
  };
  const constraint = ({ formula: holds, from, until }: Constraint) =>
    formula(holds) + (from === 0 && until === Infinity ? '' : ` [${from}..${until === Infinity ? '' : until}]`);
  return { value, constraint };
}

/** `a` and `o` are certain, `m` is above 0, and `z` has either sign. */
const PARAMS = { a: '2', o: '0', m: '[1, 3]', z: '[-1, 1]' };

/** A file with one contract, which has the inputs u and v and the output y. `more` are further lines of it. */
export function fileWith(guarantee: string, ...more: string[]) {
  const params = Object.entries(PARAMS).map(([name, value]) => `${name}: ${value}`);
  const lines = ['inputs: [u, v]', 'outputs: [y]', ...more, `guarantee: "${guarantee}"`];
  return `params: { ${params.join(', ')} }\ncontracts:\n  c:\n${lines.map((line) => `    ${line}\n`).join('')}`;
}

/** As a check reads it, with its uncertain params and real constants left in. */
export function checked<Some extends Contract | System = Contract>(text: string, sentence = 'c is extendable') {
  const file = read(text);
  const { claim, problems } = file.checkFor(sentence);
  const errors = [...file.problems, ...problems].filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors[0].message);
  return claim?.subject as Some;
}

/** What a guarantee comes to: its domains, and then itself. */
export function constraintsOf(guarantee: string, ...more: string[]) {
  const contract = checked(fileWith(guarantee, ...more));
  return contract.guarantees.map(speller(contract).constraint);
}

/** The value of an expression. Steps count from the latest that it mentions, or from k if that is later. */
export function valueOf(expression: string, ...more: string[]) {
  const contract = checked(fileWith(`y = ${expression}`, ...more));
  const { comparison } = contract.guarantees[contract.guarantees.length - 1];
  return comparison && speller(contract).value(comparison.right.value);
}

/** Each problem of a guarantee, as its code, the text that it points at, and its message. */
export const problemsOf = (guarantee: string, ...more: string[]) => problemsIn(fileWith(guarantee, ...more));
