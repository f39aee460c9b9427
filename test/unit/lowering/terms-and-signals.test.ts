import { describe, expect, it } from 'vitest';
import type { Constraint, Signal } from '../../../src/dynamics/constraints';
import { Constants } from '../../../src/dynamics/lowering/expressions/constants';
import { Terms } from '../../../src/dynamics/lowering/expressions/terms';
import type { Network, System } from '../../../src/dynamics/transition-system';
import { NOTHING, variable } from '../../../src/exact/form';
import { PI } from '../../../src/exact/real';
import { term } from '../../../src/exact/term';
import { SourceText } from '../../../src/language/problems/source';
import { problemsIn, read } from '../language/reading';
import { checked, fileWith, speller } from './meanings';

const contractOf = (expression: string, ...lines: string[]) => checked(fileWith(`y = ${expression}`, ...lines));

describe('the signal of a term is named as it was written', () => {
  const long = (length: number) => `sin(${'u'.padEnd(length - 9, '+0')} + v)`;
  it.each([
    ['sin(u) + u*v/2', 'sin(u)', 'u*v'],
    ['sin(abs(u)) + abs(v)^3', 'abs(u)', 'sin(abs(u))', 'abs(v)', 'abs(v)^3'],
    ['round(abs(u), 2)', 'abs(u)', 'round(abs(u), 2)'],
    ['pi*u + m', 'pi*u', '(m)'],
    ['pi*u(k-1) + pi*u', 'pi*u'],
    ['u/v', 'u/v', 'u/v #4'],
    ['2^k + (-1/3)^k + k', 'k', '2^k', '(-1/3)^k'],
    [long(60), long(60)],
    [long(62), `${long(62).slice(0, 60)}…`],
  ])('%s', (expression, ...names) =>
    expect(
      contractOf(expression)
        .signals.slice(3)
        .map(({ name }) => name),
    ).toEqual(names),
  );
});

describe('a term is defined as soon as all that it reads exists', () => {
  it.each([
    ['sin(u(k-5))', 0],
    ['sin(u(k-1) + v(k-3))', 2],
    ['sin(u + cos(u(k-1) + v(k-3)))', 2, 3],
    ['sin(pi + u(k+2))', 0, 0],
    ['sin(cos(0*u) + u(k+2))', 0, 0],
  ])('%s', (expression, ...steps) =>
    expect(contractOf(expression).equations?.map(({ from, until }) => [from, until])).toEqual(
      steps.map((step) => [step, Infinity]),
    ),
  );

  it('and is cited at its text', () => {
    const text = fileWith('y = 1 + sin(u)');
    const { signals, equations } = checked(text);
    const place = { start: text.indexOf('sin'), end: text.indexOf('(u)') + 3 };
    expect(signals[3]).toMatchObject({ role: 'state', isTerm: true, place });
    expect(equations?.[0].citation).toMatchObject({ role: 'equation', text: 'sin(u)', owner: 'c', place });
  });
});

it('an envelope knows its base', () =>
  expect(contractOf('k + 0.5^k').signals.map(({ role, envelope }) => [role, envelope && envelope.base?.d])).toEqual([
    ['input', undefined],
    ['input', undefined],
    ['output', undefined],
    ['envelope', undefined],
    ['envelope', 2n],
  ]));

describe('at rest, a term reads 0 before step 0', () => {
  it.each([
    ['u(k-2) + u(k-1) + u', 'u', 'u@-1 + u'],
    ['cos(u(k-2) + u(k-1)) + u(k-1)', 'cos[0]', 'u@-1 + cos[u@-1]'],
    ['pi*u(k-2) + pi*u(k-1) + pi', '{pi}', '{pi}u@-1 + {pi}'],
    ['pi*cos(u(k-1))', '{pi}cos[0]'],
    ['exp(abs(u(k-1) + 1))', 'exp[[max(1, -1)]]'],
  ])('%s', (expression, ...values) => {
    const text = `systems: { s: { inputs: [u], outputs: [y], equations: ["y = ${expression}"], initial: zero } }`;
    const system = checked<System>(`${text}\ncontracts: { c: {} }`, 's satisfies c');
    const early = system.equations.flatMap(({ until, comparison }) => (until < Infinity && comparison) || []);
    expect(early.map(({ right }) => speller(system).value(right.value))).toEqual(values);
  });
});

it('a continuous network multiplies out the real factors of its parts', () => {
  const text = `
systems:
  gain: { inputs: [u], outputs: [e], equations: [e = pi*u] }
  plant: { inputs: [e], outputs: [y], equations: ["der(y) = e/pi"] }
networks:
  n: { continuous: true, sample_time: 0.5, cascade: [gain, plant] }
contracts: { c: {} }`;
  const { parts } = read(text).checkFor('n satisfies c').claim?.subject as Network;
  const system = parts[0].definition as System;
  expect(system.flow?.rates.map((rate) => speller(system).value(rate))).toEqual(['u']);
});

describe('the terms that sampling adds', () => {
  const [source, span] = [new SourceText('test', ''), { start: 0, end: 0 }];
  const signal: Signal = { name: 'u', role: 'input', place: source.place(span) };
  const termsOf = (signals: Signal[], known: Constraint[] = []) =>
    new Terms(signals, new Constants({}), source, '', known);

  it('follow those of the parts, which stay terms', () => {
    const signals = [signal];
    const first = termsOf(signals);
    expect(first.form(PI, span)).toEqual(variable(1));
    const [equation] = first.equations.values();
    const others = [undefined, { signal: 0, value: NOTHING }].map((defines) => ({ ...equation, defines }));
    const second = termsOf(signals, [...others, equation]);
    expect([[...second.equations.keys()], second.isConstant(term(1, -3))]).toEqual([[1], true]);
  });

  it('have a name even for a number, and are then signals like any other', () => {
    const terms = termsOf([signal]);
    expect([terms.named(NOTHING, span, 'der(x)'), terms.isConstant(1)]).toEqual([variable(1), false]);
  });

  it('count towards the limit on signals', () => {
    const terms = termsOf(new Array<Signal>(99_999).fill(signal));
    expect(terms.form(PI, span)).toEqual(variable(99_999));
    expect(() => terms.scaled(PI, variable(0), span)).toThrow('100,000 signals');
  });
});

describe('a plot, which has no terms', () => {
  const fileOf = (plot: string) => `
systems: { s: { inputs: [u], outputs: [y], equations: [y = u] } }
runs: { r: { system: s, inputs: { u: 1 }, duration: 2, plots: { p: "${plot}" } } }`;
  it.each([
    ['sat(y, 1, 2) + max(1, 2)*y(k-1) + pi', 'linear'],
    ['sat(y, u, -1)', 'linear'],
    ['y*u', 'product'],
    ['2^y', 'power'],
    ['sin(y)', 'sin'],
  ])('%s is %s', (plot, kind) => expect(read(fileOf(plot)).runs[0].setup?.readouts.at(-1)?.value.kind).toBe(kind));

  it('has its limits checked', () => expect(problemsIn(fileOf('sat(y, pi, 3)'))[0][0]).toBe('arity'));
});
