import { describe, expect, it } from 'vitest';
import { auditProof } from '../../../src/audit/proofs/proof';
import type { Application } from '../../../src/dynamics/equation-types';
import { constant, plus, variable } from '../../../src/exact/form';
import { PI, realProduct, type Symbolic } from '../../../src/exact/real';
import type { Enclosure, Fact } from '../../../src/obligation/evidence';
import type { TermEquation } from '../../../src/obligation/terms/in-box';
import { lemmaOf } from '../../../src/obligation/terms/lemmas';
import { fact, le, MALFORMED, obligation, q, rule, stage, x, y, z } from './kit';

const termOf = (signal: number, value: Application, from = 0) =>
  rule(signal, value, from) as TermEquation<ReturnType<typeof fact>>;
const scaling = (factor: unknown, of = x()): Application => ({
  pick: 'apply',
  name: 'scale',
  factor: factor as Symbolic,
  of: [of],
});

/** The lemma is the goal. */
function audit(
  premises: TermEquation<ReturnType<typeof fact>>[],
  recipe: Enclosure['recipe'],
  change: Partial<Enclosure> = {},
) {
  const real = { kind: 'enclosure', facts: premises, recipe, claim: lemmaOf(premises, recipe) as Fact } as const;
  const argument = { ...real, ...change };
  const asked = obligation([stage({ premises, goals: [argument.claim as ReturnType<typeof fact>] })]);
  return auditProof(asked, { stages: [[argument]], policies: new Map() }).verdict;
}

describe('the audit of an enclosure of a function', () => {
  const sine = termOf(1, { pick: 'apply', name: 'sin', of: [x(-1)] }, 1);
  const recipe = { low: q(0), high: q(1) };
  const lemma = lemmaOf([sine], recipe) as Fact;

  it('accepts the real one', () => expect(audit([sine], recipe)).toBe('proved'));
  it.each<[string, Partial<Enclosure>, string]>([
    ['another low end', { recipe: { ...recipe, low: q(-1) } }, 'its recipe'],
    ['another high end', { recipe: { ...recipe, high: q(2) } }, 'its recipe'],
    ['an end left out', { recipe: { low: q(0) } }, 'its recipe'],
    ['its ends swapped', { recipe: { low: q(1), high: q(0) } }, 'its recipe'],
    ['another claim', { claim: fact(le(y(), 0), 1) }, 'its recipe'],
    ['a claim from before the term has a value', { claim: { ...lemma, from: 0 } }, 'its recipe'],
    ['no equation', { facts: [] }, 'no term'],
    ['an equation of its own making', { facts: [{ ...sine }] }, 'no term'],
  ])('refuses it with %s', (_, change, flaw) => expect(() => audit([sine], recipe, change)).toThrow(flaw));

  it('refuses a linear equation', () => {
    const linear = rule(1, x()) as typeof sine;
    const claim = fact(le(y(), 1));
    const argument = { kind: 'enclosure', facts: [linear], recipe, claim } as const;
    const asked = obligation([stage({ premises: [linear], goals: [claim] })]);
    expect(() => auditProof(asked, { stages: [[argument]], policies: new Map() })).toThrow('no term');
  });

  it.each([
    ['log', 0, 1],
    ['tan', 1, 2],
    [-1, -1, 1],
  ] as const)('has no lemma for %s from %i to %i, which leaves its domain', (name, low, high) =>
    expect(lemmaOf([termOf(1, { pick: 'apply', name, of: [x()] })], { low: q(low), high: q(high) })).toBeUndefined(),
  );
});

describe('the audit of a tangent to a product', () => {
  const product = termOf(2, { pick: 'apply', name: 'product', of: [x(), y()] });
  const recipe = { low: q(1), high: q(2) };

  it('accepts the real one', () => expect(audit([product], recipe)).toBe('proved'));
  it.each([{ low: q(2), high: q(1) }, { low: q(1) }, { high: q(2) }])('refuses it at another point', (other) =>
    expect(() => audit([product], recipe, { recipe: other })).toThrow('its recipe'),
  );
});

describe('the audit of an enclosure of a scaling', () => {
  const [first, second] = [termOf(1, scaling(PI)), termOf(2, scaling(PI, x(-1)), 1)];
  const recipe = { form: plus(y(), z(-1)), low: q(3141, 1000), high: q(3142, 1000) };

  it('accepts the real one, from the step at which all its terms have a value', () =>
    expect([audit([first, second], recipe), lemmaOf([first, second], recipe)?.from]).toEqual(['proved', 2]));
  it.each<[string, Enclosure['recipe'], TermEquation?]>([
    ['a low end above the factor', { low: q(31416, 10000) }],
    ['a high end below the factor', { high: q(31415, 10000) }],
    ['no form', { form: undefined }],
    ['a signal that is no term', { form: plus(y(), variable(3)) }],
    ['a constant', { form: plus(y(), constant(q(1))) }],
    ['a later step', { form: y(1) }],
    ['two factors', {}, termOf(2, scaling(realProduct(q(2), PI)))],
    ['a function among its terms', {}, termOf(2, { pick: 'apply', name: 'sin', of: [x()] })],
  ])('has no lemma with %s', (_, change, other = second) =>
    expect(lemmaOf([first, other], { ...recipe, ...change })).toBeUndefined(),
  );
  it.each([
    [y(), 'its recipe'],
    [MALFORMED, 'malformed'],
  ])('refuses it with another form', (form, flaw) =>
    expect(() => audit([first, second], recipe, { recipe: { ...recipe, form } })).toThrow(flaw),
  );
});
