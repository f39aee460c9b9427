import { describe, expect, it } from 'vitest';
import { Constants, enclosed, hullOf } from '../../../src/dynamics/lowering/expressions/constants';
import { Scope } from '../../../src/dynamics/lowering/expressions/scope';
import type { Contract } from '../../../src/dynamics/transition-system';
import { asExact, asRounded } from '../../../src/exact/numerals';
import type { ExactRange } from '../../../src/exact/range';
import { ratio, type Rational } from '../../../src/exact/rational';
import { realFunction } from '../../../src/exact/real';
import { realText } from '../../../src/exact/real-text';
import { readModule } from '../../../src/language/modules/module';
import { load } from '../../../src/dynamics/load';
import { read } from '../language/reading';
import { fileWith, speller } from './meanings';

const rangeText = ({ low, high }: ExactRange) => `${asRounded(low)} to ${asRounded(high)}`;

/** The param p, beside m from 1 to 3 and z from −1 to 1. */
function paramOf(value: string, constants = new Constants({})) {
  const { params, source } = readModule('test.contract.yaml', () => `params: { m: [1, 3], z: [-1, 1], p: ${value} }`);
  return new Scope(params, source, new Map(), constants).param({ name: 'p', start: 0, end: 0 });
}

describe('the interval of a param', () => {
  it.each([
    ['[1, 2]', '1 to 2'],
    ['10 ± 2', '8 to 12'],
    ['10 ± 20%', '8 to 12'],
    ['-10 ± 20%', '-12 to -8'],
    ['[2, 2]'],
    ['[pi, pi]'],
    ['5 ± 0'],
  ])('%s', (value, ...ranges) => {
    const constants = new Constants({});
    paramOf(value, constants);
    expect([...constants.met.values()].map(({ outer }) => rangeText(outer))).toEqual(ranges);
  });

  it('takes a middle that ties with 0 for its own magnitude', () => {
    const constants = new Constants({});
    paramOf('sin(pi) ± (1 + 100%)', constants);
    expect([...constants.met.values()].map(({ outer }) => asExact(outer.low))).toEqual(['-1']);
  });

  it('lies between two rational ones, if its ends are irrational', () => {
    const constants = new Constants({});
    paramOf('[sqrt(2), sqrt(3)]', constants);
    const [{ outer, inner }] = constants.met.values();
    const side = (end: Rational, square: bigint) => end.mul(end).compare(ratio(square));
    expect([side(outer.low, 2n), side(inner.low, 2n), side(inner.high, 3n), side(outer.high, 3n)]).toEqual([
      -1, 1, -1, 1,
    ]);
  });
});

describe('a run takes the middle of an interval, and 40 digits of a real constant', () => {
  it.each([
    ['m^2 + z', '4'],
    ['pi', '3.1415926535897932384626433832795028841972'],
    ['-sqrt(2)', '-1.4142135623730950488016887242096980785697'],
    ['log(0.5)', '-0.6931471805599453094172321214581765680755'],
    ['sqrt(2e20)', '14142135623.730950488016887242096980785697'],
    ['exp(-1e6)', '0'],
  ])('%s', (value, shown) => expect(asExact(paramOf(value, new Constants()) as Rational)).toBe(shown));

  it.each([
    ['m*u', '2*u'],
    ['round(1000*pi)*u', '3142*u'],
    ['(if sqrt(2) = 1.4142135623730950488016887242096980785697 then 1 else 0)*u', 'u'],
  ])('also in %s', (expression, value) => {
    const contract = read(fileWith(`y = ${expression}`)).definitions[0].model as Contract;
    expect(
      contract.guarantees.map(({ comparison }) => comparison && speller(contract).value(comparison.right.value)),
    ).toEqual([value]);
  });
});

it('what is still uncertain is never rounded', () =>
  expect(realText(paramOf('sqrt(m)', new Constants({ rounds: true })))).toBe('sqrt(m)'));

it('a constant that has no value has no range', () =>
  expect(() => enclosed(realFunction('log', ratio(0n)), 'This', { start: 0, end: 0 })).toThrow(
    'where it is undefined',
  ));

describe('a range that holds a computed param', () => {
  it.each([
    ['2*m + z', '1 to 7'],
    // The true range is from −1 to 3.
    ['m*m - 2*m', '-1.03125 to 3.03125'],
    ['m*z - z', '-2.125 to 2.125'],
    ['1/(m*m - 2*m + 1.001)', undefined],
  ])('%s', (value, range) => {
    const hull = hullOf(paramOf(value));
    expect(hull && rangeText(hull)).toBe(range);
  });
});

describe('the uncertain params of a check', () => {
  const FILES: Record<string, string> = {
    main: `
imports: [other]
params: { m: [1, 3], m_2: [1, 4], n: 1 }
contracts:
  shared: { outputs: [y], guarantee: y <= m }
  both: { outputs: [y], guarantee: y <= m + m_2 }
  own: { params: { g: [1, 2] }, outputs: [y], guarantee: y <= g }
  plain: { outputs: [y], guarantee: y <= n }
networks:
  pair: { outputs: [y], parts: { first: own, second: { use: own, connect: { y: x } }, third: { use: plain, connect: { y: w } } } }
  one: { outputs: [y], parts: [own] }
  nested: { outputs: [y], parts: { p: one, q: { use: one, connect: { y: x } } } }`,
    other: `
params: { m: [5, 6], m_2: [7, 8] }
contracts:
  imported: { outputs: [y], guarantee: y <= m }
  two: { outputs: [y], guarantee: y <= m + m_2 }`,
  };
  it.each([
    ['shared refines shared', 'm: 1 to 3'],
    ['own refines own', 'left.g: 1 to 2', 'right.g: 1 to 2'],
    ['pair refines own', 'first.g: 1 to 2', 'second.g: 1 to 2', 'right.g: 1 to 2'],
    ['shared(m in [0, 1]) refines shared', 'left.m: 0 to 1', 'm: 1 to 3'],
    ['shared(m = 2) refines plain(n = m_2)', 'm_2: 1 to 4'],
    ['imported refines shared', 'm_2: 5 to 6', 'm: 1 to 3'],
    ['imported refines both', 'm_3: 5 to 6', 'm: 1 to 3', 'm_2: 1 to 4'],
    ['shared refines two', 'm: 1 to 3', 'm_3: 5 to 6', 'm_2: 7 to 8'],
    ['nested refines plain', 'p.own.g: 1 to 2', 'q.own.g: 1 to 2'],
    ['plain refines plain'],
  ])('%s', (sentence, ...params) => {
    const { claim, problems } = load('main', (path) => FILES[path]).checkFor(sentence);
    expect(problems).toEqual([]);
    const found = claim?.uncertain?.params.map(({ name, outer }) => `${name}: ${rangeText(outer)}`);
    expect(new Set(found)).toEqual(new Set(params));
  });

  it('take the values of a witness, and real constants stay real', () => {
    const { claim } = read(fileWith('y = sqrt(m)*u + z')).checkFor('c is extendable');
    const contract = claim?.uncertain?.at([ratio(2n), ratio(-1n)])?.subject as Contract;
    expect(contract.guarantees.map(speller(contract).constraint)).toEqual(['y - {sqrt(2)}u + 1 = 0']);
  });
});

describe('a model serves for runs and for checks alike only if it has no such constant', () => {
  const flagsOf = ({ isExact, isPlaced }: Constants) => ({ isExact, isPlaced });
  it.each([
    ['sqrt(4)', true],
    ['sqrt(2)', false],
    ['m', false],
  ])('%s', (value, isExact) => {
    const [part, whole] = [new Constants({}), new Constants({})];
    paramOf(value, part);
    whole.include(part);
    expect(flagsOf(whole)).toEqual({ isExact, isPlaced: false });
  });
});

it("a definition's scope has its own params and its file's", () => {
  const { params, source, declarations } = readModule('test', () => fileWith('y = 1', 'params: { b: a + 1, a: 5 }'));
  const file = new Scope(params, source, new Map());
  const scope = new Scope([...declarations.values()][0].params, source, new Map(), file);
  expect(['b', 'm'].map((name) => asExact(scope.value({ name, start: 0, end: 0 })))).toEqual(['6', '2']);
  expect(scope.names).toEqual(['b', 'a', 'a', 'o', 'm', 'z']);
  expect(file.reads.size).toBe(3);
  expect(
    [0.5, ratio(1n, 3n)].flatMap((entry) => [scope.evaluate(entry), scope.real(entry) as Rational]).map(asExact),
  ).toEqual(['0.5', '0.5', '1/3', '1/3']);
});
