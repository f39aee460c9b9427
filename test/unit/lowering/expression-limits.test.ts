import { describe, expect, it } from 'vitest';
import { bounded, literal } from '../../../src/dynamics/lowering/expressions/arithmetic';
import { checked } from '../../../src/dynamics/lowering/expressions/constants';
import { unrolled, type Temporal } from '../../../src/dynamics/lowering/expressions/windows';
import { metered } from '../../../src/exact/effort';
import { variable } from '../../../src/exact/form';
import { read } from '../language/reading';
import { fileWith, problemsOf } from './meanings';

const SPAN = { start: 0, end: 0 };
const listOf = (length: number, item: (i: number) => string, joint = ', ') =>
  Array.from({ length }, (_, i) => item(i)).join(joint);
/** It has so many pieces. */
const most = (pieces: number, name = 'u') => `max(${listOf(pieces, (i) => `${name} + ${i}`)})`;

describe('the limits are met exactly', () => {
  it.each([
    ['y = 2^8191 + 0.5^8191*0'],
    ['y = e(k-1)', 'let: { e: "if once[1000, 1000](u > 0) then 1 else 0" }'],
    ['once[10000, 10000](y > 0)'],
    ['y = m^50*m^50'],
  ])('%s', (guarantee, ...lines) => expect(problemsOf(guarantee, ...lines)).toEqual([]));

  it.each(['constant', 'denominator', 'coefficients'])('by the %s of a form', (field) => {
    const formOf = (integer: bigint) => ({ ...variable(0), [field]: field === 'coefficients' ? [integer] : integer });
    for (const signum of [1n, -1n]) {
      expect(() => bounded(formOf(signum * (2n ** 8192n - 1n)), SPAN)).not.toThrow();
      expect(() => bounded(formOf(signum * 2n ** 8192n), SPAN)).toThrow('8,192 binary digits');
    }
  });

  it('by the length of a number', () => {
    expect(literal('0'.repeat(2730), SPAN).n).toBe(0n);
    expect(() => literal('0'.repeat(2731), SPAN)).toThrow('8,192 binary digits');
  });

  it('by the text of a constant', () => {
    const constantOf = (length: number) => ({ key: 'm'.repeat(length), parts: [] });
    expect(() => checked(constantOf(100_000), SPAN)).not.toThrow();
    expect(() => checked(constantOf(100_001), SPAN)).toThrow('100,000 characters');
  });

  it('by names that wait for each other', () => {
    const chain = (length: number) => `params: { ${listOf(length, (i) => `p${i}: p${i + 1}`)}, p${length}: 1 }`;
    expect(read(chain(200)).problems).toEqual([]);
    expect(read(chain(201)).problems[0].message).toContain('200 names that wait for each other');
    expect(read(`params: { ${listOf(202, (i) => `p${i}: 1`)} }`).problems).toEqual([]);
  });
});

describe('too many pieces are refused', () => {
  const lines = [`let: { e: "${most(65)}", f: "${most(64, 'v')}" }`];
  const points = (length: number) => `[${listOf(length, String)}]`;
  it.each([
    ['e + f + 1/o'],
    [`max(${listOf(64, () => 'e')})`],
    [`e*(${listOf(5, (i) => `sign(v + ${i})`, '+')})`],
    [`table(max(u, ${listOf(64, () => '0')}), ${points(64)}, [${listOf(64, () => '0')}])`],
  ])('%s', (expression) =>
    expect(problemsOf(`sin(${expression}) = 0`, ...lines)).toEqual([
      ['too-large', expression, 'This is too large: the limit is 4,096 affine pieces in one expression.'],
    ]),
  );

  it('also where they are on two sides', () =>
    expect(problemsOf('e <= f', ...lines)[0][2]).toContain('4,096 affine pieces'));
});

describe('windows', () => {
  const ROW: Temporal = { kind: '<=', form: variable(0) };
  const over = (kind: 'all' | 'any', steps: number, ...parts: Temporal[]): Temporal => ({
    kind,
    parts,
    steps: { from: 1, until: steps },
  });
  const NO_EFFORT = 'no effort is left';
  const refusalOf = (temporal: Temporal) => () =>
    metered(
      0,
      () => NO_EFFORT,
      () => unrolled(temporal, SPAN),
    );
  it.each<[string, Temporal]>([
    [NO_EFFORT, over('all', 100_000, ROW)],
    ['100,000 comparisons', over('all', 100_001, ROW)],
    [NO_EFFORT, over('all', 1999, over('any', 2000, ROW))],
    ['4,000,000 pairs', over('all', 2000, over('any', 2000, ROW))],
  ])('are weighed before they are written out: %s', (refusal, temporal) =>
    expect(refusalOf(temporal)).toThrow(refusal),
  );

  it('and again as they are', () => {
    const writing = (temporal: Temporal) => () => unrolled(temporal, SPAN);
    expect(writing(over('all', 100_000, ROW))).not.toThrow();
    expect(writing(over('any', 3, over('all', 99_998, ROW)))).toThrow('100,000 comparisons');
    // Each pair is met twice: in the inner window, and as the outer one takes it over.
    expect(writing(over('all', 1000, over('all', 2000, ROW)))).not.toThrow();
    expect(writing(over('all', 1001, over('all', 2000, ROW)))).toThrow('4,000,000 pairs');
  });
});

describe('the effort of an expression', () => {
  it.each<[guarantee: string, units: number, ...lines: string[]]>([
    ['y <= abs(u)', 0],
    // 40 for a term.
    ['y <= sin(u) + sin(u)', 40],
    // 12 for each row of a condition that a comparison reads.
    ['sign(y) <= (if u > 0 or v > 0 then 1 else 0)', 48],
    ['sign(y) <= 0', 24],
    ['y in {u, sign(u)}', 24],
    ['sign(y) in {u, v, if u > 0 then 1 else 0}', 84],
    // 4 more wherever a `let` is used, and 1 for each of its domains.
    ['y <= e', 32, 'let: { e: sign(u) }'],
    ['y <= e', 82, 'let: { e: log(u) + log(v) }'],
    // 2 for each row of a domain, each time that it is guarded.
    ['u > 0 or v > 0 or y > 0 or y <= log(u)', 50],
    // 4 for each row of a window, and 1 for four pairs of steps.
    ['always[1, 20](y <= 0)', 85],
    ['always[1, 4](y <= 0 or u <= 0)', 35],
  ])('%s', (guarantee, units, ...lines) => {
    const file = read(fileWith(guarantee, ...lines));
    const problemsWith = (allowance: number, a: number) =>
      metered(allowance, String, () => file.checkFor(`c(a = ${a}) is extendable`)).problems.length;
    expect([problemsWith(units, 3), problemsWith(units - 1, 4)]).toEqual([0, 1]);
  });
});
