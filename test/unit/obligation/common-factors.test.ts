/** A paving takes common factors out of a sum, and reads constants a step earlier. Each test edits a lowered equation. */
import { expect, it } from 'vitest';
import { constant, shifted } from '../../../src/exact/form';
import { MINUS_ONE, ONE, ratio } from '../../../src/exact/rational';
import { fromAtom, realProduct, realSum } from '../../../src/exact/real';
import { stepOf } from '../../../src/exact/term';
import type { Fact } from '../../../src/obligation/evidence';
import { applies } from '../../../src/obligation/facts';
import { scheduleOf } from '../../../src/obligation/flowpipe/schedule';
import { endsOfReal } from '../../../src/obligation/paving/common-factors';
import { carriedTerms } from '../../../src/obligation/paving/box-step';
import { Readers } from '../../../src/obligation/paving/readers';
import { isTerm, type TermEquation } from '../../../src/obligation/terms/in-box';
import { ParamBox } from '../../../src/rigorous/param-box';
import { posed, resting } from './small-checks';

type Scaling = Extract<TermEquation['defines']['value'], { name: 'scale' }>;

/** With a change to its first scaling. */
function edited(facts: Fact[], change: (value: Scaling) => object, steps = {}): Fact[] {
  const first = facts.find(isTerm) as TermEquation;
  const value = { ...first.defines.value, ...change(first.defines.value as Scaling) };
  return facts.map((fact) => (fact === first ? { ...first, ...steps, defines: { ...first.defines, value } } : fact));
}

const difference = posed({
  params: 'm: [1, 2]',
  inputs: 'u, v',
  system: resting('y = m*u - m*v'),
  assume: 'u = 3, v = 2',
});

it.each<[string, (value: Scaling) => object, number[]]>([
  ['m·u − m·v', () => ({}), [1, 2]],
  ['2m·u − m·v', ({ factor }) => ({ factor: realProduct(ratio(2n), factor) }), [4, 8]],
  ['(m + 1)·u − m·v, which is left as it is', ({ factor }) => ({ factor: realSum(factor, ONE) }), [2, 7]],
  ['m·u(k−1) − m·v, whose first term is only known as a state', ({ of }) => ({ of: [shifted(of[0], -1)] }), [-1, 4]],
])('the range of %s', (_, change, [least, most]) => {
  const { facts, y } = difference();
  const schedule = scheduleOf(edited(facts, change).filter((fact) => applies(fact, 0)));
  const readers = new Readers(schedule);
  for (const assignment of schedule)
    readers.casesOf(
      assignment,
      0,
    )((ends) => (readers.box[readers.placeOf(assignment.signal)] = ends.high < Infinity ? ends : { low: 3, high: 6 }));
  expect(readers.box[readers.placeOf(y)]).toEqual({ low: expect.closeTo(least, 9), high: expect.closeTo(most, 9) });
});

const offset = (rest = '') => posed({ params: 'a: [1, 2]', system: resting(`y(k+1) = 0.5y + a${rest}`) });
const [alone, withInput] = [offset(), offset(' + u(k+1)')];
const pastOf = (facts: Fact[]) => carriedTerms(facts, []).filter((at) => stepOf(at) < 0).length;

it.each<[string, (value: Scaling) => object, object, number]>([
  ['a constant', () => ({}), {}, 0],
  ['one that starts late', () => ({}), { from: 1 }, 1],
  ['one that ends', () => ({}), { until: 5 }, 1],
  ['a product with a constant', ({ of }) => ({ name: 'product', of: [constant(ONE), of[1]] }), {}, 1],
])('the past that is carried for a state that reads %s', (_, change, steps, past) => {
  expect(pastOf(edited(alone().facts, change, steps))).toBe(past);
});

it('an equation that cannot be early keeps its constant', () => {
  expect(pastOf(withInput().facts)).toBe(1);
});

it('a constant with no range has no bounds', () => {
  const range = { low: MINUS_ONE, high: ONE };
  const param = { kind: 'uncertain', key: 'p', name: 'p', outer: range, inner: range } as const;
  const { low, high } = endsOfReal(new ParamBox(), fromAtom(param, -1));
  expect([low, high]).toEqual([-Infinity, Infinity]);
});
