import { expect, it } from 'vitest';
import type { Constraint } from '../../../src/dynamics/constraints';
import { load } from '../../../src/dynamics/load';
import type { Contract, ContractFile, System } from '../../../src/dynamics/transition-system';
import { entries } from '../../../src/exact/form';
import type { Row } from '../../../src/exact/formula';
import { asFraction } from '../../../src/exact/numerals';
import { fromDouble } from '../../../src/exact/rational';
import { contractIn, wellFormed } from '../language/reading';
import {
  constraintText,
  fileLines,
  formText,
  signalsText,
  subjectOf,
  table,
  valueText,
  wholeText,
} from './written-back';

const contract = (keys: string) => `
params: { a: 2, zero: 0, m: [1, 2], either: [-1, 1] }
contracts:
  c: { inputs: [u], outputs: [y], ${keys} }
  any: {}
checks: [c refines any]`;

function instantText({ instant }: Constraint) {
  if (!instant) return '';
  const [from, until] = [instant.from, instant.until].map((end) => (end ? asFraction(end) : ''));
  return instant.isRounded ? ', rounded in between' : `, in between ${from}..${until}`;
}

function itemsOf({ assumptions, guarantees, betweenSamples, equations, gainsAndLimits, signals }: Contract) {
  const lines = (label: string, list: readonly Constraint[] = []) =>
    list.map((one) => label + constraintText(one, signals) + instantText(one));
  return [
    ...lines('assume ', assumptions),
    ...lines('', guarantees),
    ...lines('at no sample: ', betweenSamples),
    ...(gainsAndLimits ?? []).map((item) => wholeText(item, signals)),
    ...lines('', equations),
  ];
}

const contractOf = (file: ContractFile) => subjectOf(file) as Contract;
const withKeys = (keys: string) => fileLines(contract(keys), (file) => itemsOf(contractOf(file)));
const guaranteed = (line: string) => withKeys(`sample_time: 1, guarantee: "${line}"`);
const timed = (item: string) => withKeys(`sample_time: 0.5, guarantee: { ${item} }`);

table('the steps of a guarantee', guaranteed, [
  ['y <= 1', 'y - 1 <= 0, in between 0..'],
  ['1 <= a', '-1 <= 0, in between 0..'],
  ['y(k+2) <= u(k+1)', 'y - u@-1 <= 0 [2..]'],
  ['y(k-1) <= u(k-3)', 'y - u@-2 <= 0 [2..]'],
  ['y(k+1) <= u(k-1)', 'y - u@-2 <= 0 [2..]'],
  ['y <= u(k-1)', 'y - u@-1 <= 0 [1..]'],
  ['always[0, 0](y <= 1)', 'y - 1 <= 0'],
  ['y <= k', '-k + y <= 0'],
  ['y <= t', '-k + y <= 0, in between 0..'],
  ['y <= 0.5^t', '-0.5^k + y <= 0, in between 0..'],
  ['y <= 0^t', '-0^k + y <= 0'],
  ['y <= (-0.5)^t', '-(-0.5)^k + y <= 0'],
  ['y <= sin((-0.5)^t) + t', '-sin((-0.5)^t) - k + y <= 0', 'sin((-0.5)^t) := sin((-0.5)^k)'],
  ['y <= 0*sqrt((-0.5)^t)', 'domain -(-0.5)^k <= 0', 'y <= 0'],
  ['y <= sqrt(u)', 'domain -u <= 0, in between 0..', '-sqrt(u) + y <= 0, in between 0..', 'sqrt(u) := sqrt(u)'],
  ['y(k+1) <= sqrt(u)', 'domain -u <= 0', 'y - sqrt(u)@-1 <= 0 [1..]', 'sqrt(u) := sqrt(u)'],
  [
    'y <= sqrt(u(k-1) + u(k-2))',
    'domain -u - u@-1 <= 0 [1..]',
    'y - sqrt(u(k-1) + u(k-2))@-1 <= 0 [2..]',
    'sqrt(u(k-1) + u(k-2)) := sqrt(u + u@-1) [1..]',
  ],
  ['y(k+2) <= sqrt(u(k+1))', 'domain -u <= 0 [1..]', 'y - sqrt(u(k+1))@-1 <= 0 [2..]', 'sqrt(u(k+1)) := sqrt(u)'],
  [
    'y <= sqrt(u(k-2) + pi)',
    'domain -(pi) - u <= 0',
    'y - sqrt(u(k-2) + pi)@-2 <= 0 [2..]',
    '(pi) := scale(pi, 1)',
    'sqrt(u(k-2) + pi) := sqrt((pi) + u)',
  ],
]);

table('a window', timed, [
  ['holds: y <= 1, from: 2, until: 2', 'y - 1 <= 0 [2..2], in between 2..2'],
  ['holds: y(k+1) <= u(k-2), from: 1, until: 4', 'y - u@-3 <= 0 [3..5]'],
  ['holds: y(k+1) <= u(k-2), until: 2', 'y - u@-3 <= 0 [3..3]'],
  ['holds: y(k+1) <= u(k-2), until: 1'],
  [
    'holds: y(k+1) <= log(u(k-1)), from: 3, until: 4',
    'domain -u < 0 [2..3]',
    'y - log(u(k-1))@-2 <= 0 [4..5]',
    'log(u(k-1)) := log(u)',
  ],
  ['holds: y <= 1, from: 0.7 s, until: 2.2 s', 'y - 1 <= 0 [2..4], in between 7/5..22/5'],
  [
    'holds: y <= 1, from: 0.6 s, until: 0.7 s',
    'error empty-window «y <= 1»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  [
    'holds: y(k+1) <= 1, from: 0.6 s, until: 0.7 s',
    'error empty-window «{ holds: y(k+1) <= 1, from: 0.6 s, until: 0.7 s }»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  ['holds: y(k+1) <= 1, from: 0.6 s, until: 1 s', 'y - 1 <= 0 [3..3]'],
  [
    'holds: y <= 1, from: 3, until: 2',
    'error empty-window «{ holds: y <= 1, from: 3, until: 2 }»: "from" is after "until", so this would say nothing. Swap or change them.',
  ],
  [
    'holds: y <= 1, from: -1',
    'error bad-step «-1»: A step is a whole number, 0 or more. A time in seconds takes its unit, as in "2.5 s".',
  ],
  ['holds: y <= 1, from: -1 s', 'error bad-step «-1 s»: A time is 0 or more.'],
  ['holds: y <= 1, from: 0 s, until: 0', 'y - 1 <= 0 [0..0], in between 0..0'],
  [
    'holds: y <= 1, from: 1.5',
    'error bad-step «1.5»: A step is a whole number, 0 or more. A time in seconds takes its unit, as in "2.5 s".',
  ],
  ['holds: y <= 1, from: 1e9', 'y - 1 <= 0 [1000000000..], in between 1000000000..'],
  [
    'holds: y <= 1, from: 1e9 + 1',
    'error too-large «1e9 + 1»: This is too large: the limit is 1,000,000,000 for a step.',
  ],
  ['holds: y <= 1, from: pi s', 'y - 1 <= 0 [7..], rounded in between'],
  ['holds: y <= 1, from: 1, until: pi s', 'y - 1 <= 0 [1..6], rounded in between'],
  [
    'holds: y <= 1, from: tanh(1e6) s',
    'error irrational «tanh(1e6) s»: A step or a time must be a rational number. Write its digits, such as 1.',
  ],
  ['holds: y <= 1, from: tanh(1e6)/4 s', 'y - 1 <= 0 [1..], rounded in between'],
  [
    'holds: y <= 1, from: pi',
    'error irrational «pi»: A step or a time must be a rational number. Write its digits, such as 3.14159.',
  ],
  [
    'holds: y <= 1, from: m s',
    'error uncertain «m s»: A time cannot be uncertain, and this depends on "m". Give it one value, or check each value by itself.',
  ],
  [
    'holds: y <= 1, from: sin(1)^2 + cos(1)^2 s',
    'error irrational «sin(1)^2 + cos(1)^2 s»: A step or a time must be a rational number. Write its digits, such as 1.',
  ],
  ['holds: "always[0.2 s, 1.2 s](y <= 1)"', 'all(y@-1 - 1 <= 0, y - 1 <= 0) [2..]'],
  [
    'holds: "always[0.6 s, 0.7 s](y <= 1)"',
    'error empty-window «0.6 s, 0.7 s»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  ['holds: "always[2, 1](y <= 1)"', 'error empty-window «2, 1»: This window ends before it starts. Swap its ends.'],
  [
    'holds: "always[10001, 10001](1 <= a)"',
    'error too-large «10001»: This is too large: the limit is 10,000 steps that a window reaches from k.',
  ],
]);

table('a contract', withKeys, [
  ['assume: u(k+1) <= u, guarantee: y <= u', 'assume u - u@-1 <= 0 [1..]', 'y - u <= 0, in between 0..'],
  [
    'assume: u <= 1 + 0*y(k-1)',
    'error output-in-assumption «y(k-1)»: "y" is an output, and an assumption may only mention inputs. Move this to "guarantee".',
  ],
  [
    'sample_time: 1, assume: { holds: u <= 1, from: 0.2 s, until: 0.7 s }',
    'error empty-window «{ holds: u <= 1, from: 0.2 s, until: 0.7 s }»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  ['assume: 1/u <= 1', 'assume domain any(-u < 0, u < 0)', 'assume 1/u - 1 <= 0', '1/u := -1(u)'],
  [
    'guarantee: [y <= w, y <= v]',
    'error unknown-name «w»: "w" is not a signal or a param of "c". Use u, y, a, zero, m or either.',
    'error unknown-name «v»: "v" is not a signal or a param of "c". Use u, y, a, zero, m or either.',
  ],
  [
    'guarantee: y <= w and y <= v',
    'error unknown-name «w»: "w" is not a signal or a param of "c". Use u, y, a, zero, m or either.',
    'error unknown-name «v»: "v" is not a signal or a param of "c". Use u, y, a, zero, m or either.',
  ],
  ['sample_time: 0, guarantee: y <= 1', 'error sample-time «0»: The sample time is in seconds, and must be above 0.'],
  [
    'step: { input: u, output: y, size: 0, overshoot: 0 }',
    'error zero-target «0»: The requirements of a step are shares of its "target", which is its "size" unless given, so that cannot be 0. For an output that returns to 0, write bounds under "guarantee".',
  ],
  ['step: { input: u, output: y, size: -2, overshoot: 0 }', 'assume u + 2 = 0', '-1/2*y - 1 <= 0, in between 0..'],
  [
    'step: { input: u, output: y, overshoot: -1% }',
    'error negative-share «-1%»: This is a share of the target, and 0 or more.',
  ],
  ['step: { input: u, output: y, overshoot: 1 }', 'assume u - 1 = 0', 'y - 2 <= 0, in between 0..'],
  [
    'step: { input: u, output: y, overshoot: 10 }',
    'warning large-share «10»: This is 10 times the target. For hundredths, write 10%.',
    'assume u - 1 = 0',
    'y - 11 <= 0, in between 0..',
  ],
  ['step: { input: u, output: y, overshoot: a }', 'assume u - 1 = 0', 'y - 3 <= 0, in between 0..'],
  ['step: { input: u, output: y, rise_time: 3 }', 'assume u - 1 = 0', '-y + 9/10 <= 0 [3..], in between 3..'],
  [
    'sample_time: 0.5, step: { input: u, output: y, rise_time: 3, settling_time: 3 s }',
    'warning time-in-steps «3»: Without a unit, this counts steps. For seconds, add the unit, as in "2 s".',
    'assume u - 1 = 0',
    '-y + 9/10 <= 0 [3..], in between 3..',
    'all(y - 51/50 <= 0, -y + 49/50 <= 0) [6..], in between 6..',
  ],
]);

table('a matrix item', (item) => withKeys(`guarantee: { ${item} }`), [
  ['next: [[0, 1]], now: [[2, -1]], bound: [3]', 'y - y@-1 + 2*u@-1 - 3 <= 0 [1..]'],
  [
    'next: [[0, 1], [0, 0]], now: [[0, 0], [1, zero]], bound: [3, 4], from: 2, until: 5',
    'y - 3 <= 0 [3..6]',
    'u - 4 <= 0 [2..5], in between 2..5',
  ],
  ['next: [[zero, zero]], now: [[1, 1]], bound: 1', 'y + u - 1 <= 0, in between 0..'],
  ['next: [[0, pi]], bound: [1]', 'pi*y - 1 <= 0 [1..]', 'pi*y := scale(pi, y)'],
  [
    'now: [[1/3, m]], bound: [pi]',
    '-(pi) + m*y + 1/3*u <= 0, in between 0..',
    'm*y := scale(m, y)',
    '(pi) := scale(pi, 1)',
  ],
  ['next: [[0, 1]], bound: [pi]', '-(pi) + y <= 0 [1..]', '(pi) := scale(pi, 1)'],
  ['now: [1/6, 1/4], bound: [1]', '1/4*y + 1/6*u - 1 <= 0, in between 0..'],
  ['now: [1, 2], bound: 0', '2*y + u <= 0, in between 0..'],
  ['next: 0, now: [[1, 2], [3, 4]], bound: 0', '2*y + u <= 0, in between 0..', '4*y + 3*u <= 0, in between 0..'],
  ['next: [[1, 2], [3, 4]], bound: 0', '2*y + u <= 0 [1..]', '4*y + 3*u <= 0 [1..]'],
  ['now: 0, bound: 0', '0 <= 0, in between 0..'],
  ['now: 0, bound: [1, -1]', '-1 <= 0, in between 0..', '1 <= 0, in between 0..'],
  ['now: [], bound: []'],
  [
    'now: [[1, 2]], bound: []',
    'error matrix-size «now»: now is 1×2, but it needs 0 rows (one per entry of "bound") and 2 columns (one per signal).',
  ],
  ['now: [[]], bound: []'],
  [
    'now: [], bound: [1]',
    'error matrix-size «now»: now is 0×0, but it needs 1 row (one per entry of "bound") and 2 columns (one per signal).',
  ],
  [
    'now: [1, 2], bound: [1, 2]',
    'error matrix-size «now»: now is 2×1, but it needs 2 rows (one per entry of "bound") and 2 columns (one per signal).',
  ],
  [
    'now: [1, 2, 3], bound: [1]',
    'error matrix-size «now»: now is 3×1, but it needs 1 row (one per entry of "bound") and 2 columns (one per signal).',
  ],
  [
    'now: [[1], [2]], bound: [1]',
    'error matrix-size «now»: now is 2×1, but it needs 1 row (one per entry of "bound") and 2 columns (one per signal).',
  ],
  [
    'now: [[1, 2, 3]], bound: [1]',
    'error matrix-size «now»: now is 1×3, but it needs 1 row (one per entry of "bound") and 2 columns (one per signal).',
  ],
  [
    'now: [[1, 2], [3, 4]], bound: [[1, 2]]',
    'error matrix-size «bound»: bound is 1×2, but it needs 1 row (one per entry of "bound") and 1 column (one per constraint).',
  ],
]);

table('a matrix item of one column', (item) => withKeys(`assume: { ${item} }`), [
  ['now: [1, -1], bound: 0', 'assume u <= 0', 'assume -u <= 0'],
  ['now: [1, -1], bound: [2, 3]', 'assume u - 2 <= 0', 'assume -u - 3 <= 0'],
]);

table('a limit', guaranteed, [
  ['lim(y - u) = 0', 'y - u → 0, called y - u'],
  ['lim(y) = a + 1', 'y - 3 → 0, called y - (a + 1)'],
  ['lim(y(k+2) - y(k+1)) = 1', 'y - y@-1 - 1 → 0, called y(k+2) - y(k+1) - 1'],
  ['lim(y(k-1) - u(k-3)) = pi', '-(pi) + y - u@-2 → 0, called y(k-1) - u(k-3) - pi', '(pi) := scale(pi, 1)'],
  ['lim(y(k+1)) = pi', '-(pi) + y → 0, called y(k+1) - pi', '(pi) := scale(pi, 1)'],
  ['lim(pi) = 3', '(pi) - 3 → 0, called pi - 3', '(pi) := scale(pi, 1)'],
  ['lim(abs(y - 1)) = 0', 'y - 1 → 0, called y - 1'],
  ['lim(-abs(y)) = 0', '-y → 0, called -abs(y)'],
  ['lim(abs(y)) <= 0', 'y → 0, called y'],
  ['lim(abs(y - 1)) <= 0.5', 'y - 1 → ±1/2, called y - 1'],
  ['lim(abs(y)) <= pi', '1/pi*y → ±1, called y', '1/pi*y := scale(1/pi, y)'],
  ['lim(y) = -1', 'y + 1 → 0, called y - (-1)'],
  ['lim(abs(y)) <= -1', 'error whole-signal «-1»: A magnitude is never below 0. Make the bound 0 or more.'],
  ['lim(abs(y)) <= either', 'error whole-signal «either»: A magnitude is never below 0. Make the bound 0 or more.'],
  [
    'lim(abs(y)) = 1',
    'error whole-signal «abs(y)»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  ['lim(y) = u', 'error nonlinear «u»: A limit is a constant. Move the signal inside, as in lim(y - r) = 0.'],
  [
    'lim(1/y) = 0',
    'error whole-signal «1/y»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(max(y, u)) = 0',
    'error whole-signal «max(y, u)»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(max(y, 1 - y)) = 0',
    'error whole-signal «max(y, 1 - y)»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(max(y, -y, u)) = 0',
    'error whole-signal «max(y, -y, u)»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(max(y, min(-y, u))) = 0',
    'error whole-signal «max(y, min(-y, u))»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(max(min(-y, u), y)) = 0',
    'error whole-signal «max(min(-y, u), y)»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
  [
    'lim(if u > 0 then y else -y) = 0',
    'error whole-signal «if u > 0 then y else -y»: A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.',
  ],
]);

table('a gain', guaranteed, [
  ['norm2(y) <= 3*norm2(u)', '‖y‖ <= 3*‖u‖'],
  ['2*norm2(y - u, y) <= norm2(u)/3', '‖y - u, y‖ <= 1/6*‖u‖'],
  ['norm2(y)/norm2(u) <= 3', '‖y‖ <= 3*‖u‖'],
  ['1/3 <= norm2(u)/norm2(y)', '‖y‖ <= 3*‖u‖'],
  ['1/(norm2(u)/norm2(y)) <= 3', '‖y‖ <= 3*‖u‖'],
  ['2*(norm2(y)/norm2(u)) <= 3', '‖y‖ <= 3/2*‖u‖'],
  ['1/norm2(u)*norm2(y) <= 3', '‖y‖ <= 3*‖u‖'],
  ['norm2(y) - 3*norm2(u) <= 0', '‖y‖ <= 3*‖u‖'],
  ['0 <= 3*norm2(u) - norm2(y)', '‖y‖ <= 3*‖u‖'],
  ['-3*norm2(u) <= -norm2(y)', '‖y‖ <= 3*‖u‖'],
  ['norm2(y) <= 0*norm2(u)', '‖y‖ <= 0*‖u‖'],
  ['norm2(y)/norm2(u) <= 0', '‖y‖ <= 0*‖u‖'],
  ['norm2(y) + 0 <= 0*norm2(u)', '‖y‖ <= 0*‖u‖'],
  ['0 + 1/norm2(u) <= 0/norm2(y)', '‖y‖ <= 0*‖u‖'],
  ['norm2(y) <= pi*norm2(u)', '‖y‖ <= 1*‖pi*u‖', 'pi*u := scale(pi, u)'],
  [
    'norm2(y) <= 0',
    'error whole-signal «norm2(y) <= 0»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    '1 <= norm2(u)',
    'error whole-signal «1 <= norm2(u)»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y)*norm2(y) <= norm2(u)',
    'error whole-signal «norm2(y)*norm2(y) <= norm2(u)»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= 3*norm2(u) + 0*norm2(y)/norm2(u)',
    'error whole-signal «norm2(y) <= 3*norm2(u) + 0*norm2(y)/norm2(u)»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= 3*norm2(u) + 1',
    'error whole-signal «norm2(y) <= 3*norm2(u) + 1»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= 3*(norm2(u) + 1)',
    'error whole-signal «(norm2(u) + 1)»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= norm2(u)^2',
    'error whole-signal «norm2(u)^2»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= u*norm2(u)',
    'error nonlinear «u»: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y) <= -norm2(u)',
    'error whole-signal «norm2(y) <= -norm2(u)»: In norm2(y) <= c*norm2(u), c is 0 or more, and a factor on the left is above 0. Change the factor.',
  ],
  [
    'norm2(y) <= either*norm2(u)',
    'error whole-signal «norm2(y) <= either*norm2(u)»: In norm2(y) <= c*norm2(u), c is 0 or more, and a factor on the left is above 0. Change the factor.',
  ],
  [
    '0*norm2(y) <= norm2(u)',
    'error whole-signal «0*norm2(y) <= norm2(u)»: In norm2(y) <= c*norm2(u), c is 0 or more, and a factor on the left is above 0. Change the factor.',
  ],
  [
    'norm2(y(k+1)) <= norm2(u)',
    'error whole-signal «y(k+1)»: norm2 sums over all steps, and takes no time shift. Remove the shift.',
  ],
  ['norm2(y - k) <= norm2(u)', 'error whole-signal «k»: norm2 takes signals, and no "k". Remove it.'],
  ['norm2(abs(y)) <= norm2(u)', 'error whole-signal «abs(y)»: norm2 takes linear expressions, as in norm2(y - r, u).'],
  ['norm2(1/y) <= norm2(u)', 'error whole-signal «1/y»: norm2 takes linear expressions, as in norm2(y - r, u).'],
]);

const system = (keys: string) => `
params: { m: [1, 2] }
systems:
  s: { inputs: [u], outputs: [y], ${keys} }
contracts: { any: {} }
checks: [s satisfies any]`;

table(
  'the domain of a bound',
  (bound) =>
    fileLines(system(`disturbances: [d], equations: y = d, bounds: ${bound}`), (file) => {
      const { restrictions, domains = [], signals } = subjectOf(file) as System;
      return [
        ...restrictions.map((one) => constraintText(one, signals)),
        ...domains.map((one) => `owed: ${constraintText(one, signals)}`),
      ];
    }),
  [
    ['d <= sqrt(u)', '-sqrt(u) + d <= 0', 'owed: domain -u <= 0'],
    ['sqrt(d + u) <= 1', 'domain -d - u <= 0', 'sqrt(d + u) - 1 <= 0'],
    ['sqrt(sin(d)) <= 1', 'domain -sin(d) <= 0', 'sqrt(sin(d)) - 1 <= 0'],
    ['{ now: [2], bound: [1] }', '2*d - 1 <= 0'],
  ],
);

function signalsAndLets(file: ContractFile) {
  const { signals, lets = [] } = subjectOf(file) as Contract | System;
  return [signalsText(signals), ...lets.map(({ name, value }) => `let ${name} = ${valueText(value, signals)}`)];
}

table(
  'the signals that a contract keeps',
  (keys) => fileLines(contract(keys), (file) => [...signalsAndLets(file), ...itemsOf(contractOf(file))]),
  [
    ['guarantee: y <= 0.5^k', 'input u, output y, envelope 0.5^k', '-0.5^k + y <= 0'],
    [
      'guarantee: y(k+1) <= m*u + pi',
      'input u, output y, term m*u, term (pi)',
      '-(pi) + y - m*u@-1 <= 0 [1..]',
      'm*u := scale(m, u)',
      '(pi) := scale(pi, 1)',
    ],
    ['guarantee: y + k <= k + 1', 'input u, output y, envelope k', 'y - 1 <= 0'],
    ['guarantee: y <= 0*sin(u)', 'input u, output y', 'y <= 0, in between 0..'],
    [
      'guarantee: "not y <= sin(cos(m*u))"',
      'input u, output y, term m*u, term cos(m*u), term sin(cos(m*u))',
      'sin(cos(m*u)) - y < 0, in between 0..',
      'm*u := scale(m, u)',
      'cos(m*u) := cos(m*u)',
      'sin(cos(m*u)) := sin(cos(m*u))',
    ],
    [
      'let: { e: 0.5^k + pi, f: e(k+1) }',
      'input u, output y, envelope 0.5^k, term (pi)',
      'let e = (pi) + 0.5^k',
      'let f = 0.5^k@1 + (pi)',
      '(pi) := scale(pi, 1)',
    ],
    ['guarantee: lim(y - 0.5^k) = 0', 'input u, output y, envelope 0.5^k', '-0.5^k + y → 0, called y - 0.5^k'],
    [
      'guarantee: norm2(m*y) <= norm2(pi*u)',
      'input u, output y, term m*y, term pi*u',
      '‖m*y‖ <= 1*‖pi*u‖',
      'm*y := scale(m, y)',
      'pi*u := scale(pi, u)',
    ],
  ],
);

table(
  'the signals that a system keeps',
  (keys) =>
    fileLines(system(keys), (file) => {
      const { equations, domains = [], flow, realFlow, signals } = subjectOf(file) as System;
      const { states = [], rates = [] } = flow ?? realFlow ?? {};
      return [
        ...signalsAndLets(file),
        ...[...equations, ...domains].map((one) => constraintText(one, signals)),
        ...states.map((state, i) => `der(${signals[state].name}) = ${formText(rates[i], signals)}`),
      ];
    }),
  [
    [
      'equations: y = m*u + 0*log(m*u)',
      'input u, output y, term m*u',
      'y := m*u',
      'm*u := scale(m, u)',
      'domain -m*u < 0',
    ],
    [
      'sample_time: 1, equations: der(y) = m*u - y',
      'input u, output y, term m*u',
      'y flows at m*u@-1 - y@-1 [1..]',
      'm*u := scale(m, u)',
      'der(y) = m*u - y',
    ],
    [
      'sample_time: 0, transfer: exp(-s)/(s + 1)',
      'error sample-time «0»: The sample time is in seconds, and must be above 0.',
    ],
    [
      'sample_time: 1, equations: der(y) = -m*y',
      'input u, output y, term m*y, term der(y) = -m*y, term Ψ[1, 1]*der(y) = -m*y',
      'y := Ψ[1, 1]*der(y) = -m*y@-1 + y@-1 [1..]',
      'm*y := scale(m, y)',
      'der(y) = -m*y := -m*y',
      'Ψ[1, 1]*der(y) = -m*y := scale(Ψ[1, 1], der(y) = -m*y)',
      'der(y) = -m*y',
    ],
    [
      'sample_time: 1, let: { g: 0*m }, transfer: m/(s + 1)',
      'input u, output y, state x1, term m*u',
      'let g = 0',
      'x1 := 0 [0..0]',
      'x1 flows at m*u@-1 - x1@-1 [1..]',
      'y := x1',
      'm*u := scale(m, u)',
      'der(x1) = m*u - x1',
    ],
  ],
);

table(
  'the text of a matrix row',
  (item) =>
    fileLines(`contracts: { c: { outputs: [x1..x9], guarantee: { ${item} } } }`, (file) =>
      (file.definitions[0].model as Contract).guarantees.map(({ citation }) => citation.text),
    ),
  [
    ['now: "[-1 0 2 -1/3 0 0 0 0 1]", bound: -2', '-x1 + 2*x3 - 0.333333*x4 + x9 <= -2'],
    ['now: "[1 1 1 1 1 1 1 1 0]", bound: 0', 'x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 <= 0'],
    ['now: "[1 1 1 1 1 1 1 1 -1]", bound: 1', 'x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + … <= 1'],
    ['next: "[0 2 0 0 0 0 0 0 0]", now: "[-1 0 1 0 0 0 0 0 0]", bound: 1', '2*x2(k+1) - x1 + x3 <= 1'],
    ['now: 0, bound: 1', '0 <= 1'],
  ],
);

table(
  "the rows of a system's matrices, and their text",
  (keys) =>
    fileLines(system(keys), (file) => {
      const { equations, signals } = subjectOf(file) as System;
      return equations.map((one) => `${constraintText(one, signals)}, written ${one.citation.text}`);
    }),
  [
    [
      'A: 2, B: -1, C: 1, w: [-3]',
      'x1 := 2*x1@-1 - u@-1 - 3 [1..], written x1(k+1) = -u + 2*x1 - 3',
      'y := x1, written y = x1',
    ],
    [
      'num: [1], den: [1, -2]',
      'y := 0 [0..0], written y = u(k-1) + 2*y(k-1)',
      'y := 2*y@-1 + u@-1 [1..], written y = u(k-1) + 2*y(k-1)',
    ],
  ],
);

it('cites an item with its name and the lets that it reads', () => {
  const text = contract('feedthrough: false, let: { e: y - u }, guarantee: [{ name: near, holds: e <= 1 }, y <= 1]');
  const { guarantees, noFeedthrough } = contractOf(wellFormed(text));
  const [named, plain] = guarantees.map(({ citation }) => citation);
  expect(named).toMatchObject({ role: 'guarantee', owner: 'c', text: 'e <= 1', name: 'near', lets: [{ name: 'e' }] });
  expect(Object.keys(plain)).toEqual(['role', 'text', 'place', 'owner']);
  expect(noFeedthrough).toMatchObject({ role: 'guarantee', text: 'feedthrough: false' });
});

it('gives a contract no lists for what it lacks', () => {
  const { equations, gainsAndLimits, betweenSamples } = contractOf(wellFormed(contract('guarantee: y <= k')));
  expect([equations, gainsAndLimits, betweenSamples]).toEqual([undefined, undefined, undefined]);
});

it('sets a guarantee apart if its window has no sample', () => {
  const items = '[y <= 1, { holds: y <= 2, from: 1, until: 1 }, { holds: y <= 3, from: 0.2 s, until: 0.4 s }]';
  expect(itemsOf(contractIn(`contracts: { c: { sample_time: 1, outputs: [y], guarantee: ${items} } }`))).toEqual([
    'y - 1 <= 0, in between 0..',
    'y - 2 <= 0 [1..1], in between 1..1',
    'at no sample: y - 3 <= 0 [1..0], in between 1/5..2/5',
  ]);
});

/** A NumPy file with one row of doubles. */
function npy(row: number[]) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (1, ${row.length}), }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1');
  return Buffer.concat([start, new Uint8Array(new Float64Array(row).buffer)]);
}

it.each([
  [3, -0.1],
  [1, 5e-324],
  [1e308, 1e-20],
])('takes the doubles of a matrix row at their exact values: %d and %d', (...row) => {
  const text = 'contracts: { c: { outputs: [x, y], guarantee: { now: { file: row.npy }, bound: 1 } } }';
  const { definitions } = load('c.contract.yaml', (path) => (path === 'row.npy' ? npy(row) : text));
  const { form } = (definitions[0].model as Contract).guarantees[0].formula as Row;
  expect(entries(form).map(([, value]) => asFraction(value))).toEqual(row.map((one) => asFraction(fromDouble(one))));
});
