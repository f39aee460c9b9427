/** Loads one system from its lines, and writes out what it was lowered to, or its problems. */
import { expect, test } from 'vitest';
import { isApplication, ruleFormula } from '../../../src/dynamics/computation';
import type { Constraint } from '../../../src/dynamics/constraints';
import type { Computation } from '../../../src/dynamics/equation-types';
import { load } from '../../../src/dynamics/load';
import type { System } from '../../../src/dynamics/transition-system';
import { constantOf, entries, type Form } from '../../../src/exact/form';
import { isRow, type Formula } from '../../../src/exact/formula';
import { asFraction } from '../../../src/exact/numerals';
import { isAffine } from '../../../src/exact/piecewise';
import { signalOf, stepOf } from '../../../src/exact/term';
import { LIMITS } from '../../../src/language/problems/size-limits';

type Lines = readonly string[];
export type Files = Readonly<Record<string, string | Uint8Array>>;

const DEFAULTS = ['inputs: [u]', 'outputs: [y]', 'sample_time: 1'];
const keyOf = (line: string) => line.split(':')[0];

/** A line takes the place of the default with its key, and a bare key drops that. Of the uncertain p and q, q may be 0. */
export function loaded(lines: Lines, files: Files = {}) {
  const all = [...DEFAULTS.filter((line) => !lines.map(keyOf).includes(keyOf(line))), ...lines];
  const body = all.filter((line) => !/^\w+$/.test(line)).map((line) => `    ${line}\n`);
  const text = `params: { c: -2, p: [1, 2], q: [-1, 1] }\ncontracts: { any: {} }\nsystems:\n  plant:\n${body.join('')}`;
  const read = (path: string) =>
    path === 'test.contract.yaml' ? text : (files[path] ?? { unreadable: 'there is no such file' });
  const file = load('test.contract.yaml', read);
  const { claim, problems } = file.checkFor('plant satisfies any');
  const quote = ({ start, end }: { start: number; end: number }) => `«${text.slice(start, end)}»`;
  const found = (file.problems.length > 0 ? file.problems : problems).map(
    ({ code, place, message, fix }) =>
      `${code} ${quote(place)}${fix ? ` ${quote(fix)} → «${fix.text}»` : ''} ${message}`,
  );
  return { file, system: claim?.subject as System, problems: found, quote };
}

export function systemOf(lines: Lines, files?: Files) {
  const { system, problems } = loaded(lines, files);
  expect(problems).toEqual([]);
  return system;
}

/** `y[-1]` is y a step ago, and `@1..` the steps from 1 on. A term such as `p*x` is a signal, whose equation is left out. */
export function linesOf(system: System): string[] {
  const { signals, equations, restrictions, domains = [], flow = system.realFlow } = system;
  const at = (term: number) => `${signals[signalOf(term)].name}${stepOf(term) ? `[${stepOf(term)}]` : ''}`;
  const form = (one: Form) =>
    [...entries(one).map(([term, factor]) => `${asFraction(factor)}·${at(term)}`), asFraction(constantOf(one))]
      .join(' + ')
      .replace(/ \+ 0$|(?<![\d/])1·/g, '')
      .replaceAll('+ -', '- ');
  const formula = (one: Formula): string =>
    isRow(one) ? `${form(one.form)} ${one.kind} 0` : `${one.kind}(${one.of.map(formula).join(', ')})`;
  const value = (one: Computation): string => {
    if (isApplication(one)) return `${one.name}(${one.of.map(form).join(', ')})`;
    if (isAffine(one)) return form(one);
    return `${one.pick}(${[...(one.pick === 'if' ? [formula(one.when)] : []), ...one.of.map(value)].join(', ')})`;
  };
  const fact = ({ defines, from, until, ...rest }: Constraint) =>
    (defines ? `${at(defines.signal)} = ${value(defines.value)}` : formula(rest.formula)) +
    (from === 0 && until === Infinity
      ? ''
      : ` @${from}${until === from ? '' : `..${until === Infinity ? '' : until}`}`);
  const isShown = ({ defines, from }: Constraint) =>
    !defines || !(signals[defines.signal].isTerm || (from === 1 && flow?.states.includes(defines.signal)));
  // What an equation computes must be what it says to a proof.
  for (const { defines, formula: stated } of equations.filter(isShown))
    if (defines) expect(formula(stated)).toBe(formula(ruleFormula(defines)));
  return [
    ...(flow?.states.map((state, i) => `der(${at(state)}) = ${form(flow.rates[i])}`) ?? []),
    ...equations.filter(isShown).map(fact),
    ...restrictions.map((one) => `given ${fact(one)}`),
    ...domains.map((one) => `needs ${fact(one)}`),
  ];
}

/** Each row has the lines of a system, and its equations, parted by semicolons. */
export function expectLowered(rows: readonly (readonly [Lines, string])[], files?: Files) {
  test.each(rows)('%j', (lines, expected) => expect(linesOf(systemOf(lines, files)).join('; ')).toBe(expected));
}

/** A problem is its code, «what it points at», any fix, and the start of its message. An ellipsis stands for any words. */
export function expectProblems(lines: Lines, expected: readonly string[], files?: Files) {
  const pattern = (text: string) =>
    new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '[^]*')}`);
  expect(loaded(lines, files).problems).toEqual(expected.map((text): unknown => expect.stringMatching(pattern(text))));
}

/** Each row has the lines of a system, and then all its problems. */
export function expectRefused(rows: readonly (readonly [Lines, ...string[]])[], files?: Files) {
  test.each(rows)('%j', (lines, ...expected) => expectProblems(lines, expected, files));
}

/** Each row has a limit, the least value of it that admits the system, and what a refusal points at. Small values keep it quick. */
export function expectLimits(rows: readonly (readonly [Lines, keyof typeof LIMITS, number, string])[]) {
  test.each(rows)('%j just keeps the limit on %s', (lines, name, least, text) => {
    withLimit(name, least, () => expectProblems(lines, []));
    withLimit(name, least - 1, () => expectProblems(lines, [`too-large «${text}» …${LIMITS[name].of}`]));
  });
}

export function withLimit(name: keyof typeof LIMITS, value: number, body: () => void) {
  const { most } = LIMITS[name];
  try {
    Object.assign(LIMITS[name], { most: value });
    body();
  } finally {
    Object.assign(LIMITS[name], { most });
  }
}
