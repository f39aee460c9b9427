import { describe, expect, test } from 'vitest';
import { contractIn, guaranteesOf, problemsIn, read, withGuarantee } from './reading';

const meaning = (item: string, more?: string) => guaranteesOf(contractIn(withGuarantee(item, more)));

describe('a constant', () => {
  test.each([
    ['0.1', '1/10'],
    ['0.1 + 0.2', '3/10'],
    ['1e-3', '1/1000'],
    ['1.5E+2', '150'],
    ['.5', '1/2'],
    ['5.', '5'],
    ['010', '10'],
    ['1/3', '1/3'],
    ['9007199254740993', '9007199254740993'],
    ['1.0000000000000000001', '10000000000000000001/10000000000000000000'],
    ['-2^2', '-4'],
    ['(-2)^2', '4'],
    ['2^3^2', '512'],
    ['2^-2', '1/4'],
    ['(-2)^-3', '-1/8'],
    ['2**3', '8'],
    ['8/4/2', '1'],
    ['8 - 4 - 2', '2'],
    ['1 - -1', '2'],
    ['1 + 2*3', '7'],
    ['3a^2', '12'],
    ['1/2a', '1'],
    ['2e-3', '1/500'],
    ['2e - 3', '7'],
    ['2e', '10'],
    ['−3·a', '-6'],
    ['abs(-3) + |1 - a|', '4'],
    ['min(3, a, 4) + max(-1, -2)', '1'],
    ['sat(7, -1, a)', '2'],
    ['5%', '1/20'],
    ['(a + 1)% + 2 %', '1/20'],
    ['1/50%', '2'],
  ])('%s is exactly %s', (written, value) => expect(meaning(`y <= ${written}`)).toEqual([`y <= ${value}`]));
});

describe('a constraint', () => {
  test.each([
    ['2y <= 1', '2*y <= 1'],
    ['2 y <= 1', '2*y <= 1'],
    ['3(x + y) <= 1', '3*y + 3*x <= 1'],
    ['1/2y <= 1', '1/2*y <= 1'],
    ['y*2/a <= (x)', 'y - x <= 0'],
    ['-(x - y) <= 0', 'y - x <= 0'],
    ['y^1 <= 0', 'y <= 0'],
    ['y >= 1', '-y <= -1'],
    ['y ≥ 1', '-y <= -1'],
    ['y ≤ 1', 'y <= 1'],
    ['y = 1', 'y = 1'],
    ['y == 1', 'y = 1'],
    ['-1 <= y <= 2', '-y <= 1', 'y <= 2'],
    ['2 >= y >= -1', 'y <= 2', '-y <= 1'],
    ['y in [-1, a]', '-y <= 1', 'y <= 2'],
    ['x <= 1 and y <= 2', 'x <= 1', 'y <= 2'],
    ['x <= 1 or y <= 2 and u <= 3', 'any(x <= 1, all(y <= 2, u <= 3))'],
    ['(x <= 1 or y <= 2) and u <= 3', 'any(x <= 1, y <= 2)', 'u <= 3'],
    ['abs(y) <= 1', 'all(y <= 1, -y <= 1)'],
    ['"|y| <= 1"', 'all(y <= 1, -y <= 1)'],
    ['2|y| <= 1', 'all(2*y <= 1, -2*y <= 1)'],
    ['1 >= |y - x|', 'all(y - x <= 1, -y + x <= 1)'],
    ['abs(y) >= 1', 'any(-y <= -1, y <= -1)'],
    ['-abs(y) >= -1', 'all(y <= 1, -y <= 1)'],
    ['max(x, y) <= 1', 'all(x <= 1, y <= 1)'],
    ['min(x, y) >= 1', 'all(-x <= -1, -y <= -1)'],
    ['min(x, y) <= 1', 'any(x <= 1, y <= 1)'],
    ['abs(x) + abs(y) <= 1', 'all(y + x <= 1, -y + x <= 1, y - x <= 1, -y - x <= 1)'],
    ['sat(y, -1, 1) <= x', 'any(all(y - x <= 0, -x <= 1), -x <= -1)'],
    ['y <= 1\n        - x', 'y + x <= 1'],
    ['0 <= y -\n        x <= 1', '-y + x <= 0', 'y - x <= 1'],
    ['0 <= y\n        <= 1', '-y <= 0', 'y <= 1'],
    ['{ now: [1, 0, -1], bound: [a] }', '-y + u <= 2'],
    ['{ now: "[0 1 0; 0 0 1]", bound: [1, 2] }', 'x <= 1', 'y <= 2'],
  ])('%s', (written, ...expected) => expect(meaning(written)).toEqual(expected));

  test('takes names in any script, and tells their cases apart', () => {
    const text = 'params: { Δt: 3 }\ncontracts: { c: { outputs: [θ, Θ, 速度], guarantee: θ + 2Θ <= Δt*速度 } }';
    expect(guaranteesOf(contractIn(text))).toEqual(['-3*速度 + 2*Θ + θ <= 0']);
  });

  test.each([
    ['x9..x11 = 0', ['x9 = 0', 'x10 = 0', 'x11 = 0']],
    ['x9..x10 in [0, 1]', ['-x9 <= 0', '-x10 <= 0', 'x9 <= 1', 'x10 <= 1']],
    ['x10..x11 <= x9..x10', ['x10 - x9 <= 0', 'x11 - x10 <= 0']],
  ])('%s stands for one per name', (written, expected) => {
    const text = `contracts: { c: { outputs: [x9..x11], guarantee: "${written}" } }`;
    expect(guaranteesOf(contractIn(text))).toEqual(expected);
  });
});

describe('the steps at which a constraint holds', () => {
  test.each([
    ['y(k) <= 1', 'y <= 1'],
    ['y(k+1) <= 1', 'y <= 1 [1..]'],
    ['y[k+1] <= 1', 'y <= 1 [1..]'],
    ['y(1+k) <= 1', 'y <= 1 [1..]'],
    ['y(k+a) <= y', 'y - y@-2 <= 0 [2..]'],
    ['y(k-1) <= 1', 'y <= 1'],
    ['y(k) = 0.5*y(k-1)', 'y - 1/2*y@-1 = 0 [1..]'],
    ['y(k+1) <= u(k-2)', 'y - u@-3 <= 0 [3..]'],
    ['y + 0*y(k-2) <= 1', 'y <= 1 [2..]'],
    ['y + u(k+1) - u(k+1) <= 1', 'y@-1 <= 1 [1..]'],
    ['y(k-1) <= y <= 1', '-y + y@-1 <= 0 [1..]', 'y <= 1'],
    ['y <= 1 and x(k-2) <= y', 'y <= 1', '-y + x@-2 <= 0 [2..]'],
    ['y <= 1 or x(k-2) <= 0', 'any(y <= 1, x@-2 <= 0) [2..]'],
    ['{ holds: y <= 1, from: 40, until: 100 }', 'y <= 1 [40..100]'],
    ['{ holds: y <= 1, until: 0 }', 'y <= 1 [0..0]'],
    ['{ holds: y <= 1, from: 2a }', 'y <= 1 [4..]'],
    ['{ holds: y(k+1) <= 1, from: 2, until: 3 }', 'y <= 1 [3..4]'],
    ['{ holds: y <= y(k-3), from: 1, until: 5 }', 'y - y@-3 <= 0 [3..5]'],
    ['{ holds: y <= y(k-3), until: 2 }'],
    ['{ next: [[0, 0, 1]], now: [[0, 0, -1]], bound: [0.98] }', 'y - y@-1 <= 49/50 [1..]'],
    ['{ next: [[0, 0, 0], [0, 1, 0]], now: [[0, 0, 1], [0, 0, 0]], bound: [1, 2] }', 'y <= 1', 'x <= 2 [1..]'],
  ])('%s', (written, ...expected) => expect(meaning(written)).toEqual(expected));

  test.each([
    ['twice <= 1', '2*y - 2*y@-1 <= 1 [1..]'],
    ['change(k+1) <= 1', 'y - y@-1 <= 1 [1..]'],
    ['change(k+2) <= 1', 'y - y@-1 <= 1 [2..]'],
    ['y + 0*change <= 1', 'y <= 1 [1..]'],
    ['half*y <= 1', '1/2*y <= 1'],
  ])('%s counts its terms once "let" is expanded', (written, expected) => {
    expect(meaning(written, 'let: { twice: 2*change, change: y - y(k-1), half: 1/a }')).toEqual([expected]);
  });
});

describe('a mistake has a code, a range and advice', () => {
  test.each([
    ['0 <= y > 1', 'mixed-chain', '0 <= y > 1', '"and"'],
    ['y =< 1', 'syntax', '=<', '"<="'],
    ["y' <= 1", 'prime', "y'", 'y(k+1)'],
    ['y^0.5 <= 1', 'exponent', '0.5', 'sqrt(x)'],
    ['y/(a - 2) <= 1', 'division-by-zero', '(a - 2)', 'zero'],
    ['y <= 0^-1', 'division-by-zero', '0^-1', 'zero'],
    ['y <= 1e99999', 'too-large', '1e99999', 'limit'],
    ['y <= 1,5', 'decimal-comma', '1,5', '1.5'],
    ['y <= 1 000', 'syntax', '000', 'operator'],
    ['y <= a%', 'syntax', '%', '(a)%'],
    ['a y <= 1', 'syntax', 'y', '"*"'],
    ['a(x + y) <= 1', 'not-a-signal', 'a(x + y)', 'a*('],
    ['(y <= 1', 'syntax', '1', '")"'],
    ['(y <= 1) + 1 <= 2', 'syntax', '(y <= 1)', 'comparison'],
    ['y - 1', 'no-comparison', 'y - 1', 'y - 1 <= 0'],
    ['y(0) <= 1', 'bad-step', 'y(0)', '"until"'],
    ['y(2k) <= 1', 'bad-step', 'y(2k)', 'y(k+1)'],
    ['y(-k) <= 1', 'bad-step', 'y(-k)', 'y(k+1)'],
    ['y(k+0.5) <= 1', 'bad-step', 'y(k+0.5)', 'whole number'],
    ['y(k+u) <= 1', 'bad-step', 'y(k+u)', 'whole number'],
    ['y(k+100000) <= 1', 'too-large', 'y(k+100000)', 'time shift'],
    ['abs(x, y) <= 1', 'arity', 'abs(x, y)', 'one argument'],
    ['sat(y, 1, -1) <= 1', 'arity', 'sat(y, 1, -1)', 'low'],
    ['max(x1..x3) >= 1', 'range', 'x1..x3', 'List them'],
    ['y <= ln(2)', 'unknown-name', 'ln', 'log(x)'],
    ['y <= 10ms', 'unknown-name', 'ms', 'a unit'],
    ['x3..x1 = 0', 'range', 'x3..x1', 'rising'],
    ['Y <= 1', 'unknown-name', 'Y', 'Did you mean "y"?'],
    ['abss(y) <= 1', 'unknown-name', 'abss', 'Did you mean "abs"?'],
    ['speed <= 1', 'unknown-name', 'speed', 'Use u, x, y, a or e.'],
    ['"y  +  speed <= 1"', 'unknown-name', 'speed', '"speed"'],
    ['>-\n        y +\n        speed <= 1', 'unknown-name', 'speed', '"speed"'],
    ['y <= 1\n        - y >= -1', 'joined-lines', '1\n        - y', 'same indentation'],
    ['x <= 1\n        y <= 2', 'joined-lines', '1\n        y', 'same indentation'],
    ['x <= 1 y >= 2', 'mixed-chain', 'x <= 1 y >= 2', '"and"'],
    ['{ holds: y <= 1, form: 2 }', 'unknown-key', 'form', '"from"'],
    ['{ holds: y <= 1, from: 1.5 }', 'bad-step', '1.5', 'whole number'],
    ['{ holds: y <= 1, from: -1 }', 'bad-step', '-1', '0 or more'],
    ['{ holds: y <= 1, from: 3, until: 2 }', 'empty-window', '{ holds: y <= 1, from: 3, until: 2 }', 'after'],
    ['{ name: lonely }', 'wrong-shape', '{ name: lonely }', '"holds"'],
    ['{ now: [1, 0, 0] }', 'missing-key', '{ now: [1, 0, 0] }', '"bound"'],
    ['{ now: [[1, 0]], bound: [1] }', 'matrix-size', 'now', '3 columns'],
  ])('%s', (written, code, range, advice) => {
    expect(problemsIn(withGuarantee(written))).toEqual([[code, range, expect.stringContaining(advice)]]);
  });

  test.each([
    ['y =< 1', 'y <= 1'],
    ["y' <= 1", 'y(k+1) <= 1'],
    ['y <= 1,5', 'y <= 1.5'],
    ['Y <= 1', 'y <= 1'],
    ['|y| <= 1', 'abs(y) <= 1'],
  ])('the fix of %s gives %s', (written, mended) => {
    const text = withGuarantee(written);
    const [{ fix }] = read(text).problems;
    expect(fix && text.slice(0, fix.start) + fix.text + text.slice(fix.end)).toBe(withGuarantee(mended));
  });
});

test('a param may be a number times a power, however that is spelt', () => {
  const text = 'params: { a: 3, g: 2 a**2 }\ncontracts:\n  c: { outputs: [y], guarantee: y <= g }\n';
  expect(guaranteesOf(contractIn(text))).toEqual(['y <= 18']);
});
