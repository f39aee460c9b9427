/** Tables of inputs, each with the lines that its lowered form or its problems are written back as. */
import { expect, it } from 'vitest';
import { isApplication } from '../../../src/dynamics/computation';
import type { Constraint, GainOrLimit, Signal } from '../../../src/dynamics/constraints';
import type { Computation } from '../../../src/dynamics/equation-types';
import type { ContractFile, Definition } from '../../../src/dynamics/transition-system';
import { constantOf, type Form } from '../../../src/exact/form';
import { isRow, type Formula } from '../../../src/exact/formula';
import { asFraction } from '../../../src/exact/numerals';
import { isAffine } from '../../../src/exact/piecewise';
import { realText } from '../../../src/exact/real-text';
import type { Problem } from '../../../src/language/problems/problem';
import type { Span } from '../../../src/language/problems/source';
import { read, termsText } from '../language/reading';

type Signals = readonly Signal[];

/** A row is an input, followed by the lines that it must give. */
export function table(title: string, linesOf: (input: string) => string[], rows: readonly string[][]) {
  for (const [input, ...lines] of rows) it(`${title}: ${input}`, () => expect(linesOf(input)).toEqual(lines));
}

export const quoted = ({ source }: ContractFile, { start, end }: Span) => `«${source.text.slice(start, end)}»`;

export function problemLines(file: ContractFile, problems: readonly Problem[] = file.problems) {
  return problems.map(({ severity, code, place, message, fix }) => {
    const mended = fix ? ` [${quoted(file, fix)} → «${fix.text}»]` : '';
    return `${severity} ${code} ${quoted(file, place)}: ${message}${mended}`;
  });
}

/** The problems of a file, and unless one is an error, what `linesOf` says of it. */
export function fileLines(text: string, linesOf: (file: ContractFile) => string[]) {
  const file = read(text);
  return [...problemLines(file), ...(file.problems.some(({ severity }) => severity === 'error') ? [] : linesOf(file))];
}

export const definitionIn = (file: ContractFile, name: string) =>
  file.definitions.find((one) => one.name === name)?.model as Definition;

/** The left side of the first check. Unlike a file's `definitions`, it has its uncertain params and real constants. */
export const subjectOf = (file: ContractFile) => file.checks[0].claim?.subject as Definition;

/** As in `y - 1/2*y@-1 + 3`: a term's step follows "@". */
export function formText(form: Form, signals: Signals) {
  const offset = asFraction(constantOf(form));
  if (form.terms.length === 0) return offset;
  return termsText(form, signals) + (offset === '0' ? '' : ` + ${offset}`.replace('+ -', '- '));
}

export function formulaText(formula: Formula, signals: Signals): string {
  if (isRow(formula)) return `${formText(formula.form, signals)} ${formula.kind} 0`;
  return `${formula.kind}(${formula.of.map((part) => formulaText(part, signals)).join(', ')})`;
}

export function valueText(value: Computation, signals: Signals): string {
  const parts = (of: readonly Computation[]) => of.map((part) => valueText(part, signals)).join(', ');
  if (isApplication(value))
    return `${value.name}(${value.name === 'scale' ? `${realText(value.factor)}, ` : ''}${parts(value.of)})`;
  if (isAffine(value)) return formText(value, signals);
  return `${value.pick}(${value.pick === 'if' ? `${formulaText(value.when, signals)}, ` : ''}${parts(value.of)})`;
}

/** An equation has `:=`. The steps at which a constraint holds follow it, unless that is all of them. */
export function constraintText({ formula, defines, from, until, citation }: Constraint, signals: Signals) {
  const body = defines
    ? `${signals[defines.signal].name} ${defines.flow ? 'flows at' : ':='} ${valueText(defines.value, signals)}`
    : formulaText(formula, signals);
  const steps = from === 0 && until === Infinity ? '' : ` [${from}..${until === Infinity ? '' : until}]`;
  return (citation.isDomain ? 'domain ' : '') + body + steps;
}

export function wholeText(item: GainOrLimit, signals: Signals) {
  const list = (forms: readonly Form[]) => forms.map((form) => formText(form, signals)).join(', ');
  if (item.kind === 'gain') return `‖${list(item.outputs)}‖ <= ${asFraction(item.factor)}*‖${list(item.inputs)}‖`;
  return `${list([item.form])} → ${item.bound ? `±${asFraction(item.bound)}` : 0}, called ${item.text}`;
}

export const namesOf = (indices: readonly number[], signals: Signals) =>
  indices.map((at) => signals[at].name).join(', ');

export const signalsText = (signals: Signals) =>
  signals
    .map(({ name, role, unit, isTerm }) => `${isTerm ? 'term' : role} ${name}${unit ? ` [${unit}]` : ''}`)
    .join(', ');
