/** What the items of a contract are read as, and the advice for those that cannot be read. */
import { expect, test } from 'vitest';
import { NameTable, readSignalList } from '../../../src/language/expressions/name-table';
import { Budget, type Expense } from '../../../src/language/problems/budget';
import { Problems } from '../../../src/language/problems/problem';
import { LIMITS, spendAt, withinEffort } from '../../../src/language/problems/size-limits';
import {
  clausesOf,
  contractWith,
  guaranteeing,
  moduleOf,
  problemsOf,
  spell,
  spellItem,
  spellProblem,
  writtenContract,
} from './as-written';
import { read } from './reading';

const NOWHERE = { start: 0, end: 0 };

function emptyTable() {
  const { source, read } = moduleOf('');
  return new NameTable('s', [], new Problems(source), read, new Budget());
}

const guaranteeOf = (item: string, budget?: Budget) => writtenContract(guaranteeing(item), budget).guarantees[0];

test.each([
  ['-u < y(k+a) <= e[k] and y in [k, t]', '(-u) < y[(@k+#a)]; y[(@k+#a)] <= $e[@k]; y >= @k; y <= @t'],
  ['y = 1 or not y in {u, 2} => y != pi', 'or(not(or(y = 1, not(y in {u, 2}))), y != π)'],
  ['once[1, a ms](y > 0 and u > 0)', 'once[1 steps, (#a*0.001) seconds](and(y > 0, u > 0))'],
  ['y = if u > 0 then sign(u) else u^a', 'y = if(u > 0, sign(u), (u^#a))'],
  [
    'sat(y, 0, 1) = table(u, [0, 1], [a, 3]) + round(u) + round(u, a) + sin(u)',
    'sat(y, 0, 1) = (table(u; 0, 1; #a, 3)+round(u)+round(u, #a)+sin(u))',
  ],
  ['min(y, abs(y1..y2)) <= u2..u3(k-1)', 'min(y, abs(y1)) <= u2[(@k-1)]; min(y, abs(y2)) <= u3[(@k-1)]'],
  ['{ holds: y <= 1, name: late, from: a, until: 2 min }', 'late: y <= 1 from #a steps until (2*60) seconds'],
  ['2*norm2(u1..u2, u)/a >= norm2(y) - 0', '(norm(y)-factor(0)) <= (factor(2)*norm(u1, u2, u)/factor(#a))'],
  ['norm2(y) <= norm2(u) and y <= 1', 'norm(y) <= norm(u); y <= 1'],
  ['y(a) <= π', 'y[<bad-step>] <= π'],
  ['{ holds: y <= 1, from: 2 seconds }', 'y <= 1 from <unknown-name> steps'],
  ['lim(y1..y2 - u) = a', 'lim((y1-u)) = #a; lim((y2-u)) = #a'],
  ['0 = lim(abs(y))', 'lim(abs(y)) = 0'],
  ['lim(abs(y)) <= 1', 'lim(abs(y)) <= 1'],
  ['1 >= lim(abs(y))', 'lim(abs(y)) <= 1'],
])('%s is read as %s', (item, model) => expect(spellItem(guaranteeOf(item))).toBe(model));

test.each([
  ['0 <=  y1..y2  +  u2..u3', '0 <= y1 + u2; 0 <= y2 + u3'],
  ['y in [0, a]', 'y >= 0; y <= a'],
  ['not  y1..y2 = 0', 'not y1 = 0; not y2 = 0'],
  ['norm2(y1..y2,  u) ≤ 2*norm2(u)', 'norm2(y1..y2, u) <= 2*norm2(u)'],
  ['lim(abs(y - u)) <= a + 1', 'lim(abs(y - u)) <= a + 1, of y - u to (a + 1)'],
  ['a = lim(y1..y2)', 'a = lim(y1), of y1 to a; a = lim(y2), of y2 to a'],
])('%s is quoted as %s', (item, texts) => {
  const quoted = clausesOf(guaranteeOf(item)).map((one) =>
    one.kind === 'limit' ? `${one.text}, of ${one.argument.text} to ${one.target.text}` : 'text' in one && one.text,
  );
  expect(quoted.join('; ')).toBe(texts);
});

test.each([
  [
    'y(2) <= 1',
    'bad-step at ‹y(2)›: A step is k plus or minus a whole number, as in y(k+1). For one step only, use "from" and "until". To multiply, write "*".',
  ],
  [
    'y(a) <= 1',
    'bad-step at ‹y(a)›: A step is k plus or minus a whole number, as in y(k+1). For one step only, use "from" and "until". To multiply, write "*".',
  ],
  [
    'y(k, k) <= 1',
    'bad-step at ‹y(k, k)›: A step is k plus or minus a whole number, as in y(k+1). For one step only, use "from" and "until". To multiply, write "*".',
  ],
  ['a(k) <= 1', 'not-a-signal at ‹a(k)›: "a" is a param, not a signal. To multiply, write a*(…).'],
  ['t(k) <= 1', 'not-a-signal at ‹t(k)›: "t" is the time in seconds, and takes no shift. Write t*(…) to multiply.'],
  ['k(k) <= 1', 'not-a-signal at ‹k(k)›: "k" is the time step, and takes no shift. Write k + 1, or k*(…) to multiply.'],
  [
    'pi(k) <= 1',
    'unknown-name at ‹pi›: "pi" is not a signal or a param of "c". Use u, u1, u2, u3, y, y1, y2, y3, e or a.',
  ],
  [
    'y <= sine(u)',
    'unknown-name at ‹sine›: "sine" is not a signal or a param of "c". Did you mean "sin"? ‹sine› → ‹sin›',
  ],
  [
    'y <= sgn(u)',
    'unknown-name at ‹sgn›: "sgn" is not a signal or a param of "c". Did you mean "sign"? ‹sgn› → ‹sign›',
  ],
  ['y <= mx(u, 1)', 'unknown-name at ‹mx›: "mx" is not a signal or a param of "c". Did you mean "max"? ‹mx› → ‹max›'],
  [
    'y <= other',
    'unknown-name at ‹other›: "other" is not a signal or a param of "c". Use u, u1, u2, u3, y, y1, y2, y3, e or a.',
  ],
  ['y <= x1', 'unknown-name at ‹x1›: "x1" is not a signal or a param of "c". Did you mean "u1"? ‹x1› → ‹u1›'],
  ['y <= sin(u, 1)', 'arity at ‹sin(u, 1)›: Write sin with one argument, as in sin(2*x).'],
  ['y <= round(u, 1, 2)', 'arity at ‹round(u, 1, 2)›: Write round with a value and a step, as in round(y, 0.01).'],
  [
    'y <= max(1, u1..u3)',
    'range at ‹u1..u3›: A range stands for one constraint per name, not for the arguments of max. List them, as in max(x1, x2).',
  ],
  [
    'y <= min(u1..u3)',
    'range at ‹u1..u3›: A range stands for one constraint per name, not for the arguments of min. List them, as in min(x1, x2).',
  ],
  ['y(k + u1..u3) <= 1', 'range at ‹u1..u3›: A range can only stand in a constraint or in a list of signals.'],
  ['y <= abs([1])', 'syntax at ‹[1]›: Only a table takes a list, as in table(x, [0, 1, 2], [0, 10, 15]).'],
  [
    'y <= (u > 0)',
    'syntax at ‹(u > 0)›: A comparison cannot be used as a number. Move it to a line of its own, or write "if … then 1 else 0".',
  ],
  [
    'y <= table(u, [0], [0], [0])',
    'arity at ‹table(u, [0], [0], [0])›: Write a table with a value, the x of its points and their y, as in table(x, [0, 1, 2], [0, 10, 15]).',
  ],
  [
    'y <= table(u, 0, [1])',
    'arity at ‹table(u, 0, [1])›: Write a table with a value, the x of its points and their y, as in table(x, [0, 1, 2], [0, 10, 15]).',
  ],
  [
    'y <= table(u, [0], 1)',
    'arity at ‹table(u, [0], 1)›: Write a table with a value, the x of its points and their y, as in table(x, [0, 1, 2], [0, 10, 15]).',
  ],
  [
    'y <= table(u, [0, 1], [0])',
    'table at ‹[0]›: A table needs a y for each x, but its first list has 2 and its second 1.',
  ],
  ['y <= if u then 1 else 0', 'no-comparison at ‹u›: "u" compares nothing. Add <=, >= or =, as in "u <= 0".'],
  ['y + 1', 'no-comparison at ‹y + 1›: "y + 1" compares nothing. Add <=, >= or =, as in "y + 1 <= 0".'],
  [
    'y = 5 ± 0.1',
    'syntax at ‹y = 5 ± 0.1›: Only a param takes "±". For a band, write abs(y - 5) <= 0.1. ‹y = 5 ± 0.1› → ‹abs(y - 5) <= 0.1›',
  ],
  [
    'y = u + 1 ± 2%',
    'syntax at ‹y = u + 1 ± 2%›: Only a param takes "±". For a band, write abs(y - (u + 1)) <= 2%*abs(u + 1). ‹y = u + 1 ± 2%› → ‹abs(y - (u + 1)) <= 2%*abs(u + 1)›',
  ],
  [
    'y = u ± max(2%, 1)',
    'syntax at ‹y = u ± max(2%, 1)›: Only a param takes "±". For a band, write abs(y - u) <= max(2%*abs(u), 1). ‹y = u ± max(2%, 1)› → ‹abs(y - u) <= max(2%*abs(u), 1)›',
  ],
  ['y <= 5 ± 1', 'syntax at ‹y <= 5 ± 1›: Only a param takes "±". For a band, write abs(y - 5) <= 0.1.'],
  ['5 ± 1', 'syntax at ‹5 ± 1›: Only a param takes "±". For a band, write abs(y - 5) <= 0.1.'],
  ['y1..u3 = 0', 'range at ‹y1..u3›: A range is one name with rising numbers, such as x1..x10.'],
  ['y..y3 = 0', 'range at ‹y..y3›: A range is one name with rising numbers, such as x1..x10.'],
  ['y1..y = 0', 'range at ‹y1..y›: A range is one name with rising numbers, such as x1..x10.'],
  ['y3..y1 = 0', 'range at ‹y3..y1›: A range is one name with rising numbers, such as x1..x10.'],
  ['y1..y3 = u1..u2', 'range at ‹y1..y3 = u1..u2›: The ranges in one constraint must be equally long.'],
  ['not y1..y3 = u1..u2', 'range at ‹not y1..y3 = u1..u2›: The ranges in one constraint must be equally long.'],
  [
    '0 < y > u',
    'warning mixed-chain at ‹0 < y > u›: This chain has both < and >. If it is two constraints, put "and" between them.',
  ],
  [
    '0 <= y >= u',
    'warning mixed-chain at ‹0 <= y >= u›: This chain has both <= and >=. If it is two constraints, put "and" between them.',
  ],
  [
    'y <= 1\n        y <= 2',
    'joined-lines at ‹1\n        y›: YAML joins these lines into one constraint. Start each constraint with "- " at the same indentation, or end the line with an operator to continue it.',
  ],
  ['y\n        - u <= 1 <= 2\n        - u', ''],
  ['{ name: a }', 'wrong-shape at ‹{ name: a }›: A constraint has either "holds", or "now" or "next" with "bound".'],
  [
    '{ holds: y <= 1, bound: 1 }',
    'wrong-shape at ‹{ holds: y <= 1, bound: 1 }›: A constraint has either "holds", or "now" or "next" with "bound".',
  ],
  ['{ bound: 1 }', 'missing-key at ‹{ bound: 1 }›: A matrix constraint needs "bound", and "now" or "next" or both.'],
  ['{ now: 1 }', 'missing-key at ‹{ now: 1 }›: A matrix constraint needs "bound", and "now" or "next" or both.'],
  [
    '{ hold: y <= 1 }',
    'unknown-key at ‹hold›: "hold" is not a key of a constraint. Did you mean "holds"? ‹hold› → ‹holds›',
  ],
])('the guarantee %s gets its advice', (item, problems) => expect(problemsOf(guaranteeing(item))).toBe(problems));

test.each([
  [
    'lim(y) = lim(u)',
    'whole-signal at ‹lim(y) = lim(u)›: Two limits cannot be compared. To ask that the difference dies out, which it can do while neither has a limit, write lim(a - b) = 0.',
  ],
  [
    '2*lim(y) = 1',
    'whole-signal at ‹2*lim(y)›: Write a limit as lim(e) = c, with a number or a param as c and all arithmetic inside the brackets.',
  ],
  [
    'lim(y) <= 1',
    'whole-signal at ‹lim(y) <= 1›: A limit takes "=", as in lim(y - r) = 0, or bounds a magnitude, as in lim(abs(y - r)) <= 0.1. For a bound from some step on, use "holds" with "from".',
  ],
  [
    'lim(abs(y)) >= 1',
    'whole-signal at ‹lim(abs(y)) >= 1›: A limit takes "=", as in lim(y - r) = 0, or bounds a magnitude, as in lim(abs(y - r)) <= 0.1. For a bound from some step on, use "holds" with "from".',
  ],
  [
    '1 <= lim(abs(y))',
    'whole-signal at ‹1 <= lim(abs(y))›: A limit takes "=", as in lim(y - r) = 0, or bounds a magnitude, as in lim(abs(y - r)) <= 0.1. For a bound from some step on, use "holds" with "from".',
  ],
  ['lim(y, u) = 0', 'arity at ‹lim(y, u)›: Write lim with one argument, as in lim(y - r) = 0.'],
  [
    'norm2(y) = norm2(u)',
    'whole-signal at ‹norm2(y) = norm2(u)›: A gain is a bound, and takes "<=". Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'norm2(y)^2 <= norm2(u)',
    'whole-signal at ‹norm2(y)^2›: Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.',
  ],
  [
    'lim(y) = 0 or y = 1',
    'whole-signal at ‹lim›: "lim" is about whole signals, so it can only make a guarantee of its own, outside any "or", "let" or other function. Write lim(y - r) = 0 under "guarantee".',
  ],
  [
    'lim(norm2(y)) = 0',
    'whole-signal at ‹norm2›: "norm2" is about whole signals, so it can only make a guarantee of its own, outside any "or", "let" or other function. Write norm2(y) <= 2*norm2(u) under "guarantee".',
  ],
  ['{ holds: lim(y) = 0, until: 5 }', 'whole-signal at ‹until›: A gain or a limit is about all steps. Remove "until".'],
])('the gain or limit %s gets its advice', (item, problems) => expect(problemsOf(guaranteeing(item))).toBe(problems));

test.each([
  [
    'assume: lim(u) = 0',
    'whole-signal at ‹lim›: "lim" is about whole signals, so it can only make a guarantee of its own, outside any "or", "let" or other function. Write lim(y - r) = 0 under "guarantee".',
  ],
  [
    'guarantee: [y <= 0,5]',
    'no-comparison at ‹5›: "5" compares nothing. Add <=, >= or =, as in "5 <= 0". If a decimal comma cut it off, write a point.',
  ],
  ['guarantee: [y, u <= 1]', 'no-comparison at ‹y›: "y" compares nothing. Add <=, >= or =, as in "y <= 0".'],
  ['guarantee: 5', 'no-comparison at ‹5›: "5" compares nothing. Add <=, >= or =, as in "5 <= 0".'],
  ['feedthrough: true', ''],
  [
    'let: { a: 1, e: uu }',
    'duplicate-name at ‹a›: "a" is already a param. Rename one of the two.\nunknown-name at ‹uu›: "uu" is not a signal or a param of "c". Did you mean "u"? ‹uu› → ‹u›',
  ],
  [
    'feedthrough: no',
    'wrong-shape at ‹no›: Write "feedthrough: false" to promise that no output depends on an input of the same step, or "true" not to.',
  ],
])('a contract with %s gets its advice', (keys, problems) => expect(problemsOf(contractWith(keys))).toBe(problems));

test.each([
  ['y =< 1', 'syntax at ‹=<›: "=<" is not known here. Write "<=". ‹=<› → ‹<=›'],
  ['y => 1', 'syntax at ‹=>›: "=>" means "implies", and follows a comparison. Write ">=". ‹=>› → ‹>=›'],
  ['y <> 1', 'syntax at ‹<>›: "<>" is not known here. Write "!=". ‹<>› → ‹!=›'],
  ['y < 1 && u < 1', 'syntax at ‹&&›: "&&" is not known here. Write "and". ‹&&› → ‹and›'],
  ['y < 1 || u < 1', 'syntax at ‹||›: "||" is not known here. Write "or". ‹||› → ‹or›'],
  ['y<u||u<1', 'syntax at ‹||›: "||" is not known here. Write "or". ‹||› → ‹or›'],
  ['y < 1 -> u < 1', 'syntax at ‹->›: "->" is not known here. Write "=>". ‹->› → ‹=>›'],
  ['y < 1 ==> u < 1', 'syntax at ‹==>›: "==>" is not known here. Write "=>". ‹==>› → ‹=>›'],
  ['y < 1 implies u < 1', 'syntax at ‹implies›: "implies" is not known here. Write "=>". ‹implies› → ‹=>›'],
  ['y < u implies u < 1', 'syntax at ‹implies›: "implies" is not known here. Write "=>". ‹implies› → ‹=>›'],
  ['y < 1 => )', 'syntax at ‹)›: Expected a number, a name or "(" before ")".'],
  ['y = if u > 0 then 1 elif u < 0 then 2 else 3', 'syntax at ‹elif›: Write "else if". ‹elif› → ‹else if›'],
  ['y = if u > 0 then u elseif u < 0 then 2 else 3', 'syntax at ‹elseif›: Write "else if". ‹elseif› → ‹else if›'],
  ['y = if u > 0 then u + elif', 'syntax at ‹elif›: Write "else if". ‹elif› → ‹else if›'],
  [
    'y = if u > 0 then 1',
    'syntax at ‹if u > 0 then 1›: "if" gives a number, and needs an "else", as in y = if x > 0 then x else 0. For a constraint that holds only in some case, write x > 0 => y <= 1.',
  ],
  [
    'y = if u > 0 then (elif)',
    'syntax at ‹if u > 0 then (elif)›: "if" gives a number, and needs an "else", as in y = if x > 0 then x else 0. For a constraint that holds only in some case, write x > 0 => y <= 1.',
  ],
  [
    'y = if u > 0 then a u elif',
    'syntax at ‹if u > 0 then a›: "if" gives a number, and needs an "else", as in y = if x > 0 then x else 0. For a constraint that holds only in some case, write x > 0 => y <= 1.',
  ],
  ['y <= a%', 'syntax at ‹%›: "%" means hundredths, and follows a number or a bracket. Write (a)%. ‹a› → ‹(a)›'],
  ['y <= 5%%', 'syntax at ‹%›: Expected an operator, such as "*", before "%".'],
  ['"%"', 'syntax at ‹%›: Expected a number, a name or "(" before "%".'],
  [
    '"<= 5"',
    'syntax at ‹<=›: Write the value alone, without "<=". A comparison needs something on each side. ‹<= › → ‹›',
  ],
  ['"<= y"', 'syntax at ‹<=›: Expected a number, a name or "(" before "<=".'],
  ['"* 5"', 'syntax at ‹*›: Expected a number, a name or "(" before "*".'],
  ['y <= <= 5', 'syntax at ‹<=›: Expected a number, a name or "(" before "<=".'],
  ['-1 <= <= 5', 'syntax at ‹<=›: Expected a number, a name or "(" before "<=".'],
  [
    '"<= 5%"',
    'syntax at ‹<=›: Write the value alone, without "<=". A comparison needs something on each side. ‹<= › → ‹›',
  ],
  [
    'y in (0, 1)',
    'syntax at ‹(›: An interval has square brackets, and includes its ends. To leave them out, write 0 < y < 1.',
  ],
  ['y in 0', 'syntax at ‹0›: Expected "[" before "0".'],
  [
    'y -> 0',
    'syntax at ‹y -> 0›: "->" is not known here. For a final value, write lim(y) = 0. ‹y -> 0› → ‹lim(y) = 0›',
  ],
  [
    'y -> a',
    'syntax at ‹y -> a›: "->" is not known here. For a final value, write lim(y - a) = 0. ‹y -> a› → ‹lim(y - a) = 0›',
  ],
  [
    'y -> a - 1',
    'syntax at ‹y -> a - 1›: "->" is not known here. For a final value, write lim(y - (a - 1)) = 0. ‹y -> a - 1› → ‹lim(y - (a - 1)) = 0›',
  ],
  ['y -> u -> 0', 'syntax at ‹->›: "->" is not known here. Write "=>". ‹->› → ‹=>›'],
  ['y ->', 'syntax at ‹->›: "->" is not known here. Write "=>". ‹->› → ‹=>›'],
  ['"-> 0"', 'syntax at ‹->›: "->" is not known here. Write "=>". ‹->› → ‹=>›'],
  [
    'y <= u at all times',
    'syntax at ‹at all times›: A constraint by itself holds at every step. For the time between steps too, end the check with "at all times". ‹ at all times› → ‹›',
  ],
  [
    'y <= 1 for all k',
    'syntax at ‹for all k›: A constraint by itself holds at every step. For the time between steps too, end the check with "at all times". ‹ for all k› → ‹›',
  ],
  [
    'y always',
    'syntax at ‹always›: A constraint by itself holds at every step. For the time between steps too, end the check with "at all times". ‹ always› → ‹›',
  ],
  ['y <= 5% u', 'syntax at ‹u›: Expected an operator, such as "*", before "u".'],
  [
    'y <= a u',
    'syntax at ‹u›: Expected an operator, such as "*", before "u". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  [
    'y <= (a)(u)',
    'syntax at ‹(›: Expected an operator, such as "*", before "(". Only a number multiplies without one. ‹› → ‹*›',
  ],
  ['y <= (a) 2', 'syntax at ‹2›: Expected an operator, such as "*", before "2".'],
  ['y <= u else', 'syntax at ‹else›: Expected an operator, such as "*", before "else".'],
  [
    'y <= 1 after 10 s',
    'syntax at ‹after›: A time goes beside the constraint, and not in it. Write { holds: y <= 1, from: 10 s }. ‹y <= 1 after 10 s› → ‹{ holds: y <= 1, from: 10 s }›',
  ],
  [
    'y <= u until 5',
    'syntax at ‹until›: A time goes beside the constraint, and not in it. Write { holds: y <= u, until: 5 }. ‹y <= u until 5› → ‹{ holds: y <= u, until: 5 }›',
  ],
  [
    'y <= u until',
    'syntax at ‹until›: Expected an operator, such as "*", before "until". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  [
    'y until 5',
    'syntax at ‹until›: Expected an operator, such as "*", before "until". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  [
    'y until u <= 1',
    'syntax at ‹until›: Expected an operator, such as "*", before "until". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  ['until 5', 'syntax at ‹5›: Expected an operator, such as "*", before "5".'],
])('the habit %s gets its advice', (item, problems) => expect(problemsOf(guaranteeing(item))).toBe(problems));

test.each([
  ['2 seconds', 'unknown-name at ‹seconds›: "seconds" is not a unit of time. Write "s". ‹ seconds› → ‹ s›'],
  [
    '(a + 1) Steps',
    'unknown-name at ‹Steps›: "Steps" is not a unit of time. Leave it out: a plain number counts steps. ‹ Steps› → ‹›',
  ],
  ['a minutes', 'unknown-name at ‹minutes›: "minutes" is not a unit of time. Write "min". ‹ minutes› → ‹ min›'],
  ['20 us', 'unknown-name at ‹us›: "us" is not a unit of time here. Write 20e-6 s. ‹20 us› → ‹20e-6 s›'],
  ['2 h', 'unknown-name at ‹h›: "h" is not a unit of time here. Write 2*60 min. ‹2 h› → ‹2*60 min›'],
  ['50 Hz', 'unknown-name at ‹Hz›: "Hz" is not a unit of time here. Write 1/50 s. ‹50 Hz› → ‹1/50 s›'],
  [
    'a Hz',
    'syntax at ‹Hz›: Expected an operator, such as "*", before "Hz". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  ['1 + 2 Hz', 'unknown-name at ‹Hz›: "Hz" is not a param. If it is a unit, leave it out: nothing is converted.'],
  ['" "', 'syntax at ‹" "›: Expected a number, a name or "(" at the end.'],
  ['2*sec', 'unknown-name at ‹sec›: "sec" is not a param. Use a.'],
  ['sec', 'unknown-name at ‹sec›: "sec" is not a param. Use a.'],
])('the time %s gets its advice', (time, problems) =>
  expect(problemsOf(guaranteeing(`{ holds: y <= 1, from: ${time} }`))).toBe(problems),
);

test.each([
  ['steps', '2 steps', ''],
  [
    's',
    '2 s',
    'warning hidden-unit at ‹s›: "s" is a param here, which hides the unit and multiplies the number. To mean the unit, rename the param.',
  ],
])('a param %s is a factor in the time %s', (name, time, problems) => {
  const text = contractWith(`params: { ${name}: 3 }\n    guarantee: { holds: y <= 1, from: ${time} }`);
  expect(spellItem(writtenContract(text).guarantees[0])).toBe(`y <= 1 from (2*#${name}) steps`);
  expect(problemsOf(text)).toBe(problems);
});

test('a contract has its let values, its sample time and its matrices', () => {
  const { lets, sampleTime, assumptions } = writtenContract(
    contractWith(
      'let: { a: 1, e: u(k+1) }\n    sample_time: a ms\n    assume: [{ now: 1, bound: 1 }, { next: 1, bound: 1 }]',
    ),
  );
  expect(lets.map(({ name, value }) => `${name.name} = ${spell(value)}`)).toEqual(['e = u[(@k+1)]']);
  expect(sampleTime && spell(sampleTime.value)).toBe('(#a*0.001)');
  const matrices = assumptions.map(
    ({ holds }) => 'bound' in holds && [holds.next?.name, holds.now?.name, holds.bound.name],
  );
  expect(matrices).toEqual([
    [undefined, 'now', 'bound'],
    ['next', undefined, 'bound'],
  ]);
});

test('a state that is an output is one signal, with the first unit that it is given', () => {
  const table = emptyTable();
  table.declare('state', [
    { name: 'x', span: NOWHERE, unit: 'm' },
    { name: 'v', span: NOWHERE },
  ]);
  const outputs = ['x', 'v', 'v'].map((name) => ({ name, span: NOWHERE, unit: 'm/s' }));
  expect(table.declare('output', outputs)).toEqual(['x', 'v']);
  expect(table.signals.map(({ role, name, unit }) => [role, name, unit])).toEqual([
    ['output', 'x', 'm'],
    ['output', 'v', 'm/s'],
  ]);
  expect(table.problems.all.map(({ code }) => code)).toEqual(['duplicate-name']);
});

test('a list has at most 100,000 signals, and only the first beyond is reported', () => {
  const text = `params: [${'x1..x20000, '.repeat(5)}y, z]`;
  const { fields, source } = moduleOf(text);
  const problems = new Problems(source);
  expect(readSignalList(fields.params?.value, problems)).toHaveLength(100_000);
  expect(problems.all.map(({ code, place }) => [code, text.slice(place.start, place.end)])).toEqual([
    ['too-large', 'y'],
  ]);
});

test.each([
  [100_000, 100_000],
  [100_001, 0],
])('of %d names without brackets, %d are declared', (count, declared) => {
  const list = { kind: 'scalar', text: `u${',u'.repeat(count - 1)}`, bareInFlow: false, ...NOWHERE } as const;
  expect(readSignalList(list, emptyTable().problems)).toHaveLength(declared);
});

test('a definition has at most 100,000 signals in all its lists', () => {
  const table = emptyTable();
  table.signals.length = 99_999;
  expect(
    table.declare(
      'output',
      ['y', 'z'].map((name) => ({ name, span: NOWHERE })),
    ),
  ).toEqual(['y']);
});

test('a declared name hides a function, and the time', () => {
  const text = 'contracts: { c: { inputs: [sin, sign, table, t], assume: sin(k) + sign(k) + table(k) <= t(k) } }';
  expect(spellItem(writtenContract(text).assumptions[0])).toBe('(sin[@k]+sign[@k]+table[@k]) <= t[@k]');
});

test.each([
  ['x08..x10', 'x08, x09, x10'],
  ['x1..x1', 'x1'],
  ['x9007199254740992..x9007199254740993', 'x9007199254740992, x9007199254740993'],
  ['{ a1..a2: m, b: }, c', 'a1 in m, a2 in m, b, c'],
])('the inputs [%s] are %s', (list, names) => {
  const { signals } = writtenContract(`contracts: { c: { inputs: [${list}] } }`);
  expect(signals.map(({ name, unit }) => (unit === undefined ? name : `${name} in ${unit}`)).join(', ')).toBe(names);
});

test.each([
  [
    'inputs: u, w\n    initial: u = w',
    'bad-name at ‹u, w›: Put square brackets around a list, as in [u, w]. ‹u, w› → ‹[u, w]›',
  ],
  ['inputs: u', ''],
  ['inputs: u, 2', 'bad-name at ‹u, 2›: "u, 2" is not a name. Use letters, digits and "_", and start with a letter.'],
  [
    'inputs: [k, in, abs, dt]',
    'reserved-name at ‹k›: "k" is the time step. Choose another name, such as "K".\nreserved-name at ‹in›: "in" is a keyword. Choose another name.\nreserved-name at ‹abs›: "abs" is a function. Choose another name.\nduplicate-name at ‹dt›: "dt" is already a param. Rename one of the two.',
  ],
  ['inputs: [u, u]', 'duplicate-name at ‹u›: "u" is already an input. Rename one of the two.'],
  ['states: [x, x]', 'duplicate-name at ‹x›: "x" is already a state. Rename one of the two.'],
  [
    'inputs: [u]\n    outputs: [u, x, x]',
    'duplicate-name at ‹u›: "u" is already an input. Rename one of the two.\nduplicate-name at ‹x›: "x" is already an output. Rename one of the two.',
  ],
  [
    'states: [x]\n    disturbances: [x]\n    let: { x: 1 }',
    'duplicate-name at ‹x›: "x" is already a state. Rename one of the two.\nduplicate-name at ‹x›: "x" is already a state. Rename one of the two.',
  ],
  ['inputs: [x1..x20001]', 'too-large at ‹x1..x20001›: This is too large: the limit is 20,000 names in a range.'],
  [
    'inputs: [x1..x3 + 1]',
    'bad-name at ‹x1..x3 + 1›: "x1..x3 + 1" is not a name. Use letters, digits and "_", and start with a letter.',
  ],
  [
    'let: { e: k }',
    'envelope at ‹k›: Only a contract may have "k" as a term. In a system, count the steps with a state, as in n(k+1) = n + 1, or let one decay, as in e(k+1) = 0.5*e.',
  ],
  ['let: { e: t }', 'unknown-name at ‹t›: "t" is not a signal or a param of "s". Use x, e or dt.'],
  ['let: { e: u1..u2 }', 'range at ‹u1..u2›: A range can only stand in a constraint or in a list of signals.'],
  [
    'inputs: [u]\n    let:\n      e: if always[0, 1](u > 0) then 1 else 0',
    'window at ‹always[0, 1](u > 0)›: "always" can only stand in a contract. In a system, write the steps out, as in x(k-1), or keep a count in a state.',
  ],
  [
    'inputs: [u]\n    initial: u(k) = 0',
    'bad-step at ‹u(k)›: In "initial", a step is a whole number: write u or u(1).',
  ],
])('a system with %s gets its advice', (keys, problems) => {
  const text = `params: { dt: 1 }\nsystems:\n  s:\n    ${keys}\n    equations: x(k+1) = 0`;
  expect(problemsOf(text)).toBe(problems);
});

test('only the first twenty unknown names of a definition get a suggestion', () => {
  const text = contractWith(`guarantee: [${'yy <= 1, '.repeat(21)}]`);
  expect(
    read(text)
      .problems.slice(19)
      .map((problem) => spellProblem(problem, text)),
  ).toEqual([
    'unknown-name at ‹yy›: "yy" is not a signal or a param of "c". Did you mean "y"? ‹yy› → ‹y›',
    'unknown-name at ‹yy›: "yy" is not a signal or a param of "c". Declare it, or correct it.',
  ]);
});

test.each([
  ['False', 'feedthrough: False'],
  ['*no', 'feedthrough'],
  ['TRUE', ''],
])('feedthrough: %s promises at "%s"', (value, promise) => {
  const text = contractWith(`description: &no false\n    feedthrough: ${value}`);
  const { start, end } = writtenContract(text).noFeedthrough ?? NOWHERE;
  expect(text.slice(start, end)).toBe(promise);
});

/** The budget of a file that has only so much left. */
function leaving(expense: Expense, left: number) {
  const budget = new Budget();
  try {
    budget.spend(expense, LIMITS[expense].most - left, NOWHERE);
  } catch {
    // It is overdrawn, as was asked.
  }
  return budget;
}

test.each([
  ['y1..y3 <= 10', 'allConstraints', 3],
  ['y1..y3 <= 10', 'allCharacters', 3 * 8],
  ['lim(y1..y3) = 0', 'allConstraints', 3],
  ['norm2(y1..y3) <= norm2(u)', 'allCharacters', 3 * 6 + 1],
] as const)('%s counts towards %s, by %d', (item, expense, cost) => {
  expect(spellItem(guaranteeOf(item, leaving(expense, cost)))).not.toContain('<too-large>');
  expect(spellItem(guaranteeOf(item, leaving(expense, cost - 1)))).toContain('<too-large>');
});

test.each(['allConstraints', 'allCharacters'] as const)('a line is not even parsed once a file is past %s', (expense) =>
  expect(spellItem(guaranteeOf('y <=', leaving(expense, -1)))).toBe('<too-large>'),
);

test.each([
  ['y <= 1', 0, 'y <= 1'],
  ['y <=', -1, '<too-large>'],
  ['y = table(u, [0, 1], [0, 1])', 80, 'y = table(u; 0, 1; 0, 1)'],
  ['y = table(u, [0, 1], [0, 1])', 79, '<too-large>'],
])('%s, with an effort of %d left, is read as %s', (item, left, model) =>
  withinEffort(() => {
    try {
      spendAt(NOWHERE, LIMITS.effort.most - left);
    } catch {
      // It is overdrawn, as was asked.
    }
    expect(clausesOf(guaranteeOf(item)).map(spell)).toEqual([model]);
  }),
);
