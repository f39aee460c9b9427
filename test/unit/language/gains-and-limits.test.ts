import { describe, expect, test } from 'vitest';
import { constantOf } from '../../../src/exact/form';
import { asFraction } from '../../../src/exact/numerals';
import { matchByName } from '../../../src/dynamics/wiring/match';
import type { Contract, Network } from '../../../src/dynamics/transition-system';
import { contractIn, guaranteesOf, problemsIn, termsText, wellFormed, withGuarantee, withSystem } from './reading';

const envelopesOf = ({ signals }: Pick<Contract, 'signals'>) =>
  signals.filter(({ role }) => role === 'envelope').map(({ name }) => name);

describe('envelopes', () => {
  test.each([
    ['y <= k', '-k + y <= 0', ['k']],
    ['y <= 2^(-k)', '-0.5^k + y <= 0', ['0.5^k']],
    ['y <= 0.5^k + 1/a^k', '-2*0.5^k + y <= 0', ['0.5^k']],
    ['y <= 3^(1 - k)', '-3*(1/3)^k + y <= 0', ['(1/3)^k']],
    ['y <= 0.9^(2k)', '-0.81^k + y <= 0', ['0.81^k']],
    ['y <= (0.9^k)^2', '-0.81^k + y <= 0', ['0.81^k']],
    ['y <= (-0.5)^k', '-(-0.5)^k + y <= 0', ['(-0.5)^k']],
    ['y <= -0.5^k', '0.5^k + y <= 0', ['0.5^k']],
    ['y <= 4*0.5^k*0.2^(k+1)', '-4/5*0.1^k + y <= 0', ['0.1^k']],
    ['y <= 0^k', '-0^k + y <= 0', ['0^k']],
    ['y <= 0^(k+1)', 'y <= 0', []],
    ['y <= 3*1^k', 'y <= 3', []],
    ['y(k+1) <= 0.5^k', 'y - 0.5^k@-1 <= 0 [1..]', ['0.5^k']],
    ['y(k-1) <= 0.5^(k-1)', '-2*0.5^k + y@-1 <= 0 [1..]', ['0.5^k']],
  ])('%s', (written, meant, envelopes) => {
    const contract = contractIn(withGuarantee(written));
    expect([guaranteesOf(contract), envelopesOf(contract)]).toEqual([[meant], envelopes]);
    expect([contract.inputs, contract.outputs]).toEqual([[0], [1, 2]]);
  });

  test('may stand in a let and in an assumption', () => {
    const contract = contractIn(withGuarantee('y <= d(k+1) + d*d', 'let: { d: 0.5^k }\n    assume: u <= k'));
    expect(guaranteesOf(contract)).toEqual(['-0.5^k - 0.25^k@-1 + y@-1 <= 0 [1..]']);
    expect(envelopesOf(contract).sort()).toEqual(['0.25^k', '0.5^k', 'k']);
  });

  test('of one name are one signal, in nested networks and in the contract that they are compared with', () => {
    const { definitions } = wellFormed(`contracts:
  c: { inputs: [u], outputs: [y], guarantee: y <= u + 0.5^k }
  whole: { inputs: [u], outputs: [y], guarantee: y <= u + k + 2^(-k) }
networks:
  two: { cascade: [c, c] }
  four: { cascade: [two, two] }`);
    const model = (wanted: string) => definitions.find(({ name }) => name === wanted)?.model;
    const four = model('four') as Network;
    expect(envelopesOf(four)).toEqual(['0.5^k']);
    expect(four.parts.map(({ wiring }) => four.signals[wiring[2]].name)).toEqual(Array(4).fill('0.5^k'));
    expect(envelopesOf(matchByName(four, model('whole') as Contract))).toEqual(['0.5^k', 'k']);
  });

  test('are refused in a system', () => {
    const text = withSystem('outputs: [y]', 'equations: [y = 0.5^k]');
    expect(problemsIn(text)).toEqual([['envelope', 'k', expect.stringContaining('with a state')]]);
  });
});

describe('gains and limits', () => {
  function gainsAndLimitsOf(item: string) {
    const { gainsAndLimits = [], signals } = contractIn(withGuarantee(item).replace('[x, y]', '[x, y, z1..z2]'));
    return gainsAndLimits.map((whole) => {
      if (whole.kind === 'limit')
        return `${termsText(whole.form, signals)} → ${asFraction(constantOf(whole.form).neg())}: ${whole.text}`;
      const [outputs, inputs] = [whole.outputs, whole.inputs].map((forms) =>
        forms.map((form) => termsText(form, signals)),
      );
      return `${outputs.join()} / ${inputs.join()} <= ${asFraction(whole.factor)}`;
    });
  }

  test.each([
    'norm2(y) <= 2*norm2(u)',
    'norm2(u)*a >= norm2(y)',
    '3 norm2(y) <= 6 norm2(u)',
    'norm2(y)/2 <= norm2(u)',
    'norm2(y)/norm2(u) <= 2',
    'norm2(u)/norm2(y) >= 0.5',
    'norm2(y) - 2*norm2(u) <= 0',
    '-norm2(y) >= -2*norm2(u)',
    '{ holds: norm2(y) <= 2*norm2(u), name: quiet }',
  ])('%s', (written) => expect(gainsAndLimitsOf(written)).toEqual(['y / u <= 2']));

  test.each([
    ['norm2(y - u, z1..z2) <= norm2(u, 2x)', ['y - u,z1,z2 / u,2*x <= 1']],
    ['norm2(y) <= 0*norm2(u)', ['y / u <= 0']],
    ['lim(y - u) = 0', ['y - u → 0: y - u']],
    ['a + 1 = lim(y)', ['y → 3: y - (a + 1)']],
    ['lim(abs(y - u)) = 0', ['y - u → 0: y - u']],
    ['lim(y(k+2) - y) = 0', ['y - y@-2 → 0: y(k+2) - y']],
    ['lim(y - 2^k/4^k - k) = 0', ['-0.5^k - k + y → 0: y - 2^k/4^k - k']],
    ['lim(z1..z2) = 1', ['z1 → 1: z1 - 1', 'z2 → 1: z2 - 1']],
    ['y <= 1 and lim(y) = 0 and norm2(x) <= norm2(u)', ['y → 0: y', 'x / u <= 1']],
  ])('%s', (written, meant) => expect(gainsAndLimitsOf(written)).toEqual(meant));

  test.each(['assume: lim(u) = 0', 'let: { n: norm2(u) }'])('are refused in %s', (more) => {
    expect(problemsIn(withGuarantee('y <= 1', more)).map(([code]) => code)).toEqual(['whole-signal']);
  });
});

test.each([
  ['y^k <= 1', 'nonlinear', 'y', 'Only a number or a param'],
  ['y <= (-2)^(k/2)', 'exponent', '(k/2)', 'whole number times k'],
  ['y <= 0^(-k)', 'division-by-zero', '0^(-k)', 'zero'],
  ['y <= 0.9^(100000k)', 'too-large', '0.9^(100000k)', 'limit'],
  ['y <= k(k+1)', 'not-a-signal', 'k(k+1)', 'k + 1'],
  ['lim(x) = lim(y)', 'whole-signal', 'lim(x) = lim(y)', 'lim(a - b) = 0'],
  ['lim(y) <= 1', 'whole-signal', 'lim(y) <= 1', '"from"'],
  ['lim(y) = u', 'nonlinear', 'u', 'lim(y - r) = 0'],
  ['2*lim(y) = 1', 'whole-signal', '2*lim(y)', 'inside the brackets'],
  ['lim(abs(y)) = 1', 'whole-signal', 'abs(y)', 'linear'],
  ['lim(max(y, 0)) = 0', 'whole-signal', 'max(y, 0)', 'linear'],
  ['lim(x, y) = 0', 'arity', 'lim(x, y)', 'one argument'],
  ['lim(y) = 0 or y <= 1', 'whole-signal', 'lim', 'outside any "or"'],
  ['{ holds: lim(y) = 0, from: 3 }', 'whole-signal', 'from', 'Remove "from"'],
  ['norm2(y) <= 5', 'whole-signal', 'norm2(y) <= 5', 'c*norm2(u)'],
  ['norm2(y) = norm2(u)', 'whole-signal', 'norm2(y) = norm2(u)', '"<="'],
  ['norm2(y) <= norm2(u) + 1', 'whole-signal', 'norm2(y) <= norm2(u) + 1', 'c*norm2(u)'],
  ['norm2(y) <= -norm2(u)', 'whole-signal', 'norm2(y) <= -norm2(u)', '0 or more'],
  ['norm2(y)^2 <= norm2(u)', 'whole-signal', 'norm2(y)^2', 'c*norm2(u)'],
  ['norm2(y) <= x*norm2(u)', 'nonlinear', 'x', 'a number or a param'],
  ['norm2(y)/0 <= norm2(u)', 'division-by-zero', '0', 'zero'],
  ['norm2(y(k+1)) <= norm2(u)', 'whole-signal', 'y(k+1)', 'shift'],
  ['norm2(y - k) <= norm2(u)', 'whole-signal', 'k', 'no "k"'],
  ['norm2(abs(y)) <= norm2(u)', 'whole-signal', 'abs(y)', 'linear'],
])('%s is refused', (written, code, range, advice) => {
  expect(problemsIn(withGuarantee(written))).toEqual([[code, range, expect.stringContaining(advice)]]);
});
