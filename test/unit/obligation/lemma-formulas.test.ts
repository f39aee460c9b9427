/** Each lemma about a term holds at true values on both sides of its range, and is pinned, so that it says no less either. */
import { describe, expect, it } from 'vitest';
import { ruleFormula } from '../../../src/dynamics/computation';
import type { Application } from '../../../src/dynamics/equation-types';
import { constant, evaluate, minus, plus, times, variable, type Form } from '../../../src/exact/form';
import { admits, holdsWhere } from '../../../src/exact/formula';
import { hull } from '../../../src/exact/range';
import { fromDouble, sign, type Rational } from '../../../src/exact/rational';
import { fromAtom, PI, realFunction, realPower, realProduct, realSum, type Symbolic } from '../../../src/exact/real';
import { signalOf, stepOf, term, type Term } from '../../../src/exact/term';
import type { Fact, Rule } from '../../../src/obligation/evidence';
import type { TermEquation } from '../../../src/obligation/terms/in-box';
import { lemmaOf } from '../../../src/obligation/terms/lemmas';
import { multiplied } from '../../../src/obligation/terms/multiplied';
import type { Unary } from '../../../src/rigorous/functions';
import { q, rule, x, y, z } from '../audit/kit';
import { pinsIn } from '../pins';

const pinned = pinsIn('lemmas');

function equation(signal: number, application: object, from = 0) {
  const defines = { signal, value: { pick: 'apply', ...application } as Application };
  return { formula: ruleFormula(defines), from, until: Infinity, defines } as TermEquation;
}

const holdsAt = (lemma: Fact | undefined, value: (at: Term) => Rational) =>
  !!lemma && holdsWhere(lemma.formula, (row) => admits(row, sign(evaluate(row.form, value))));

const FUNCTIONS: [Unary, (x: number) => number][] = [
  ['sin', Math.sin],
  ['cos', Math.cos],
  ['tan', Math.tan],
  ['tanh', Math.tanh],
  ['atan', Math.atan],
  ['exp', Math.exp],
  ['sqrt', (v) => Math.sqrt(Math.max(v, 0))],
  ['log', (v) => (v > 0 ? Math.log(v) : 0)],
  ['round', (v) => Math.sign(v) * Math.round(Math.abs(v))],
  [2, (v) => v * v],
  [3, (v) => v * v * v],
  [-1, (v) => v && 1 / v],
  [-2, (v) => v && 1 / v / v],
];
const RECIPES = {
  'no range': {},
  'a range': hull(q(1, 3), q(4, 3)),
  'a floor': { low: q(1, 3) },
  'a ceiling': { high: q(4, 3) },
};

describe.each(FUNCTIONS)('a lemma about %s', (name, truth) => {
  for (const [kind, recipe] of Object.entries(RECIPES))
    pinned(`about ${name} with ${kind} holds at its values`, () => {
      const lemma = lemmaOf([equation(1, { name, of: [x()] }, 2)], recipe);
      for (const at of [-9, -1.5, 0, 0.1, 0.34, 0.5, 0.9, 1.33, 1.6, 9])
        expect(holdsAt(lemma, (signal) => fromDouble(signal === 0 ? at : truth(at)))).toBe(true);
      return { ...lemma };
    });
});

pinned('a tangent plane of a product holds in each quadrant', () => {
  const lemma = lemmaOf([equation(2, { name: 'product', of: [x(), y()] })], { low: q(2), high: q(-3) });
  for (const a of [-1, 2, 5])
    for (const b of [-7, -3, 1]) expect(holdsAt(lemma, (signal) => q([a, b, a * b][signal]))).toBe(true);
  return { ...lemma };
});

const range = hull(q(2), q(3));
const factor = fromAtom({ kind: 'uncertain', key: 'a', name: 'a', outer: range, inner: range });
const scaling = (signal: number, of: Form, from = 0, by: Symbolic = factor as Symbolic) =>
  equation(signal, { name: 'scale', factor: by, of: [of] }, from);

describe('a lemma about scalings', () => {
  const [first, second] = [scaling(1, x(), 1), scaling(2, constant(q(1)))];
  for (const [name, form] of Object.entries({
    one: y(),
    'a difference in time': minus(y(), times(q(2), y(-2))),
    'a sum': plus(y(), z()),
    'a constant': z(),
    'a negative constant': times(q(-2), z()),
    'constants that cancel': minus(z(), z(-1)),
  }))
    pinned(`about ${name} holds for each value of the factor`, () => {
      const lemma = lemmaOf([first, second], { form, ...range });
      for (const a of [2, 2.5, 3])
        for (const u of [-4, 0, 1]) {
          const value = (at: Term) => fromDouble([u + stepOf(at), a * (u + stepOf(at)), a][signalOf(at)]);
          expect(holdsAt(lemma, value)).toBe(true);
        }
      return { ...lemma };
    });

  it.each<[string, TermEquation[], Parameters<typeof lemmaOf>[1]]>([
    ['no form', [first], range],
    ['no floor', [first], { form: y(), high: q(3) }],
    ['no ceiling', [first], { form: y(), low: q(2) }],
    ['a floor that is too high', [first], { form: y(), low: q(21, 10), high: q(3) }],
    ['a ceiling that is too low', [first], { form: y(), low: q(2), high: q(29, 10) }],
    ['an offset', [first], { form: plus(y(), constant(q(1))), ...range }],
    ['a signal that is no term', [first], { form: plus(x(), y()), ...range }],
    ['a later step', [first], { form: y(1), ...range }],
    ['another factor', [first, scaling(2, x(), 0, PI as Symbolic)], { form: plus(y(), z()), ...range }],
    ['a function', [first, equation(2, { name: 'sin', of: [x()] })], { form: plus(y(), z()), ...range }],
    [
      'a factor that may have no value',
      [scaling(1, x(), 0, realFunction('tan', realProduct(q(2), factor)) as Symbolic)],
      { form: y(), ...range },
    ],
    ['a product and half a point', [equation(2, { name: 'product', of: [x(), y()] })], { low: q(1) }],
    ['a product and the other half', [equation(2, { name: 'product', of: [x(), y()] })], { high: q(1) }],
    ['a range across a pole', [equation(1, { name: 'tan', of: [x()] })], hull(q(1), q(2))],
    ['a range that is turned round', [equation(1, { name: 'exp', of: [x()] })], { low: q(2), high: q(1) }],
  ])('is missing with %s', (_, equations, recipe) => expect(lemmaOf(equations, recipe)).toBeUndefined());

  it('may be about values beyond the doubles', () =>
    expect(lemmaOf([equation(1, { name: 'exp', of: [x()] })], hull(q(700), q(720)))).toBeDefined());
  it('may be about one point', () =>
    expect(lemmaOf([equation(1, { name: 'exp', of: [x()] })], hull(q(1)))).toBeDefined());
});

describe('an equation that is multiplied out', () => {
  const [a, inverse] = [factor as Symbolic, realPower(factor, -1) as Symbolic];
  const [product, quotient] = [scaling(2, y(), 1, a), scaling(3, x(), 3, inverse)];
  const at = (signal: number, step = 0) => variable(term(signal, step));
  const lemmaFrom = (value: Form, ...scalings: TermEquation[]) => multiplied(product, rule(1, value, 2, 50), scalings);

  for (const [name, value, scalings, truth] of [
    ['a param that cancels', plus(times(q(5), at(3, -1)), constant(q(7))), [quotient], (by, u) => (5 * u(-1)) / by + 7],
    [
      'a product that has a signal',
      times(q(-3), x(-2)),
      [scaling(5, z(), 0), scaling(6, x(), 0, inverse), scaling(4, x(), 4)],
      (_, u) => -3 * u(-2),
    ],
    ['a scaled constant', at(7), [scaling(7, constant(q(4)), 0, inverse)], (by) => 4 / by],
    [
      'a scaled sum',
      at(7),
      [scaling(7, plus(times(q(2), x(-1)), x()), 0, inverse)],
      (by, u) => (2 * u(-1) + u(0)) / by,
    ],
  ] as [string, Form, TermEquation[], (by: number, u: (step: number) => number) => number][])
    pinned(`holds with ${name}`, () => {
      const [lemma, u] = [lemmaFrom(value, ...scalings), (step: number) => 3 + step * step];
      const values = (one: Term) =>
        fromDouble([u(stepOf(one)), NaN, 2 * truth(2, u), NaN, 2 * u(stepOf(one))][signalOf(one)]);
      expect(holdsAt(lemma, values)).toBe(true);
      return { ...lemma };
    });

  const plain = rule(1, at(3));
  const changed = (change: object) => ({ ...plain, defines: { ...plain.defines, ...change } });
  it.each<[string, TermEquation, Rule, TermEquation[]]>([
    ['a function for a product', equation(2, { name: 'sin', of: [y()] }), plain, [quotient]],
    ['the equation of another signal', product, rule(0, at(3)), [quotient]],
    ['an equation that is bent', product, rule(1, { pick: 'max', of: [at(3), x()] }), [quotient]],
    ['a derivative', product, changed({ flow: {} }), [quotient]],
    ['a residual', product, changed({ residual: {} }), [quotient]],
    ['a product that has no signal', product, rule(1, plus(at(3), at(8))), [quotient]],
    [
      'one of two that has none',
      product,
      rule(1, at(7)),
      [scaling(7, plus(x(), at(8)), 0, PI as Symbolic), scaling(4, x(), 0, realProduct(a, PI) as Symbolic)],
    ],
    [
      'one part of a factor that has none',
      product,
      rule(1, at(7)),
      [scaling(7, x(), 0, realSum(inverse, PI) as Symbolic)],
    ],
    ['a scaling that ends', product, plain, [{ ...quotient, until: 9 }]],
    ['a function in the place of a scaling', product, plain, [equation(3, { name: 'sin', of: [x()] })]],
    ['no steps in common', product, rule(1, at(3), 0, 2), [quotient]],
    [
      'an offset that may have no value',
      product,
      rule(1, at(7)),
      [scaling(7, constant(q(1)), 0, realFunction('tan', realProduct(q(2), a)) as Symbolic)],
    ],
  ])('is missing with %s', (_, first, second, scalings) => expect(multiplied(first, second, scalings)).toBeUndefined());

  it('may be about one step', () =>
    expect(lemmaOf([product, rule(1, at(3), 0, 3), quotient], {})).toMatchObject({ from: 3, until: 3 }));
  it('may start at once', () => expect(multiplied(scaling(2, y()), rule(1, x()), [scaling(4, x())])?.from).toBe(0));
  it('needs a term', () => expect(lemmaOf([plain], {})).toBeUndefined());
});
