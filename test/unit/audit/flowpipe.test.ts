import { describe, expect, it } from 'vitest';
import { believing } from '../../../src/audit/citing';
import { checkFlowpipe } from '../../../src/audit/proofs/flowpipe';
import { constant, minus, variable } from '../../../src/exact/form';
import { parseExact } from '../../../src/exact/numerals';
import { ZERO } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import type { Cell, Fact, Flowpipe } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import { lower } from '../../../src/obligation/lower';
import { loadText } from '../verify/engine';

const number = (text: string) => parseExact(text) ?? ZERO;

/** A system of one signal y, and a hand-made flowpipe of it. */
function pipeOf(equation: string, start = 'y = 0') {
  const text = `
systems: { s: { outputs: [y], equations: ['${equation}'], initial: ['${start}'] } }
contracts: { c: { outputs: [y] } }`;
  const { claim } = loadText(text).checkFor('s satisfies c');
  if (claim?.kind !== 'satisfies') throw new Error('There is no claim.');
  const facts: Fact[] = lower(claim).stages.flatMap(({ premises }) => premises);
  return (most: string, cell: Cell, change: Partial<Flowpipe> = {}, until = Infinity) => {
    const claims = [
      { formula: { kind: '<=', form: minus(variable(0), constant(number(most))) }, from: 0, until } as const,
    ];
    const pipe: Flowpipe = { kind: 'flowpipe', facts, claims, order: 8, cell, ...change };
    return () =>
      checkFlowpipe(
        pipe,
        believing((fact) => facts.includes(fact), isEquation),
      );
  };
}

function boxed(step: number, period: number, low: string, high: string): Cell {
  return { recurrence: { step, period, box: new Map([[0, { low: number(low), high: number(high) }]]) } };
}

describe("the manual's flowpipe", () => {
  const audit = pipeOf('y(k+1) = 0.5*y + sat(4 - y, -1, 1)');
  const real = boxed(4, 1, '1.8', '2.1');

  it('is accepted', () => expect(audit('2.1', real)()).toHaveLength(1));
  it.each<[string, () => unknown, string]>([
    ['a bound that a first step breaks', audit('1.7', real), 'leaves a bound'],
    ['a bound that only later steps break', audit('1.99', real), 'leaves a bound'],
    ['a box that is not reached', audit('2.1', boxed(2, 1, '1.8', '2.1')), 'does not reach'],
    ['a box that is left', audit('2.1', boxed(4, 1, '1.8', '1.9')), 'does not return'],
    ['no box', audit('2.1', { recurrence: { step: 4, period: 1, box: new Map() } }), 'leaves a bound'],
    ['no period', audit('2.1', boxed(4, 0, '1.8', '2.1')), 'malformed'],
    ['an order out of range', audit('2.1', real, { order: 1e9 }), 'malformed'],
    [
      'a fact of its own',
      audit('2.1', real, { facts: [{ formula: { kind: 'any', of: [] }, from: 0, until: 9 }] }),
      'not known',
    ],
    [
      'a claim on the future',
      audit('2.1', real, { claims: [{ formula: { kind: '<=', form: variable(term(0, 1)) }, from: 0, until: 0 }] }),
      'reads too far',
    ],
  ])('is refused with %s', (_, forged, flaw) => expect(forged).toThrow(flaw));

  it('needs no box for a claim that ends', () => {
    expect(audit('1.9', {}, {}, 4)()).toHaveLength(1);
    expect(audit('1.9', {}, {}, 5)).toThrow('leaves a bound');
  });
});

it('checks every step of a period', () => {
  const audit = pipeOf('y(k+1) = if y >= 2 then 0 else y + 1');
  expect(audit('2', boxed(0, 3, '0', '0'))()).toHaveLength(1);
  expect(audit('2', boxed(0, 2, '0', '0'))).toThrow('does not return');
  const late = [
    { formula: { kind: '<=', form: minus(variable(0), constant(number('1'))) }, from: 9, until: Infinity } as const,
  ];
  expect(audit('2', boxed(0, 3, '0', '0'), { claims: late })).toThrow('leaves a bound');
});

it('checks both halves of a cut, and both sides of a switch that it straddles', () => {
  const audit = pipeOf('y(k+1) = if y > 0.5 then 3 else 0', '0 <= y <= 1');
  const cut: Cell = { signal: 0, cut: number('0.25'), halves: [{}, {}] };
  expect(audit('2', cut, {}, 1)).toThrow('leaves a bound');
  expect(audit('3.01', cut, {}, 1)()).toHaveLength(1);
});

it.each([-1, 1, -(2 ** 25)])('refuses to cut a signal at step %d', (step) => {
  const cut: Cell = { signal: term(0, step), cut: ZERO, halves: [{ grid: new Map() }, { grid: new Map() }] };
  expect(pipeOf('y(k+1) = 0')('1', cut)).toThrow('malformed');
});

describe('a box with one end', () => {
  const below = (high: string, step = 1): Cell => ({
    recurrence: { step, period: 1, box: new Map([[0, { high: number(high) }]]) },
  });
  const keepsEnds = true;
  const falling = pipeOf('y(k+1) = y - 1');

  it('holds a signal that falls for ever', () => expect(falling('0', below('-0.5'), { keepsEnds })()).toHaveLength(1));
  it('is refused where it is not reached', () =>
    expect(falling('0', below('-2'), { keepsEnds })).toThrow('does not reach'));
  it('is refused where its end is left', () =>
    expect(pipeOf('y(k+1) = y + 1')('9', below('2'), { keepsEnds })).toThrow('does not return'));
  it('is refused where its open side comes round', () =>
    expect(pipeOf('y(k+1) = max(y - 1, -y - 100)')('0', below('-0.5'), { keepsEnds })).toThrow('leaves a bound'));
});

it('keeps what a clamp cuts off, and no more', () => {
  const audit = pipeOf('y(k+1) = sat(3y, -1, 2)', '-5 <= y <= 1');
  expect(audit('2.001', {}, { keepsEnds: true }, 3)()).toHaveLength(1);
  expect(audit('1.999', {}, { keepsEnds: true }, 3)).toThrow('leaves a bound');
  expect(audit('2.001', {}, {}, 3)).toThrow('leaves a bound');
});
