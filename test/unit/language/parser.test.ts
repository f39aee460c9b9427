import { expect, test } from 'vitest';
import type { Expression, Name, TimeExpression } from '../../../src/language/expressions/expression';
import { parseExpression, Parser } from '../../../src/language/expressions/parser';
import { tokenize } from '../../../src/language/expressions/tokens';
import type { Names } from '../../../src/language/model';
import { refused } from '../../../src/language/problems/invalid';
import { Problems } from '../../../src/language/problems/problem';
import { SourceText } from '../../../src/language/problems/source';
import type { Scalar } from '../../../src/language/yaml/tree';
import { spellProblem } from './as-written';
import { many, under, type Lowered } from './small-limits';

const scalar = (text: string, bareInFlow = false): Scalar => ({
  kind: 'scalar',
  text,
  bareInFlow,
  start: 0,
  end: text.length,
});
const declaring =
  (...params: string[]): Names =>
  (name) =>
    params.includes(name.name) ? 'param' : refused('unknown-name', '', name);

/** Every operation has its brackets, and a name that multiplies a number without an operator has a "°". */
function spell(node: Expression): string {
  const list = (parts: readonly Expression[]) => parts.map(spell).join(', ');
  switch (node.kind) {
    case 'number':
      return node.text;
    case 'name':
      return node.name + (node.isAfterNumber ? '°' : '');
    case 'range':
      return `${spell(node.first)}..${spell(node.last)}`;
    case 'call':
      return `${spell(node.callee)}(${list(node.args)})`;
    case 'sum':
    case 'product': {
      const signs = node.kind === 'sum' ? '+-' : '*/';
      return `(${node.operands.map((part, i) => signs[Number(node.inverted[i])] + spell(part)).join(' ')})`;
    }
    case 'chain':
      return `(${node.operands
        .map((part, i) => `${spell(part)} ${node.relations.at(i) ?? ''}`)
        .join(' ')
        .trim()})`;
    case 'window':
      return `${node.name}[${node.ends.map(spellTime).join(', ')}]${list(node.operands)}`;
    default:
      return `${node.kind}{${list(node.operands)}}`;
  }
}

function spellTime({ amount, unit, hiddenUnit }: TimeExpression) {
  const named = (what: string, name?: Name) => (name ? ` ${what} ${name.name}` : '');
  return spell(amount) + named('in', unit) + named('hiding', hiddenUnit);
}

function outcome(text: string, read: () => string) {
  const problems = new Problems(new SourceText('test', text));
  return problems.attempt(read) ?? spellProblem(problems.all[0], text);
}

const parse = (text: string, names?: Names, isBare = false) =>
  outcome(text, () => spell(parseExpression(scalar(text, isBare), names)));

test.each([
  ['a - b + c', '(+a -b +c)'],
  ['a/b*c/2x', '(*a /b *c /2 *x°)'],
  ['-2^-3^+x', '(-power{2, (-power{3, (+x)})})'],
  ['3(x + y) + 2|x| + |2|', '(+(*3 *(+x +y)) +(*2 *abs(x)) +abs(2))'],
  ['|(2|x|) + f(2|x|) + 2|', 'abs((+(*2 *abs(x)) +f((*2 *abs(x))) +2))'],
  ['|x| + 2|y|', '(+abs(x) +(*2 *abs(y)))'],
  ['a > 0 and b > 0 and c > 0', 'and{(a > 0), (b > 0), (c > 0)}'],
  ['5% + (a)%', '(+(*5 /100) +(*a /100))'],
  ['x[k+1] + x1..x3(k)', '(+x((+k +1)) +x1..x3(k))'],
  ['table(x, [1, 2], [3])', 'table(x, list{1, 2}, list{3})'],
  ['a < b <= c != d', '(a < b <= c != d)'],
  [
    'a > 0 or not not b > 0 and c > 0 => d > 0 => e > 0',
    '=>{or{(a > 0), and{not{not{(b > 0)}}, (c > 0)}}, =>{(d > 0), (e > 0)}}',
  ],
  ['x in [1, 2] and x not in {1, 2}', 'and{in{x, 1, 2}, not{member{x, 1, 2}}}'],
  ['1 + if a > 0 then 2 else 3 + 4 <= 5', '((+1 +if{(a > 0), 2, (+3 +4)}) <= 5)'],
  ['always[0, 2 s](y <= 2 s)', 'always[0, 2 in s](y <= (*2 *s°))'],
  ['once[2 min(a, b), 2 s[k]](2|y| <= 1)', 'once[(*2 *min°(a, b)), (*2 *s°(k))]((*2 *abs(y)) <= 1)'],
  ['1 ± 2%', 'tolerance{1, (*2 /100)}'],
  ['\u200b1e−3 − .5 · 2. ÷ e\u0301 ** 2 ≤ 1 ', '((+1e-3 -(*.5 *2. /power{é, 2})) <= 1)'],
])('%s', (text, tree) => expect(parse(text, declaring())).toBe(tree));

test.each([
  ['if + else + not + once', '(+if +else +not +once)'],
  ['if (a > 0) then 2 else 3', 'if{(a > 0), 2, 3}'],
  ['if not (a > 0) then 2 else 2 else', 'if{not{(a > 0)}, 2, (*2 *else°)}'],
  ['2 then + 2 else', '(+(*2 *then°) +(*2 *else°))'],
  ['if then', 'syntax at ‹then›: Expected a number, a name or "(" before "then".'],
  ['not a > 0', 'not{(a > 0)}'],
  ['not (a) > 0', '(not(a) > 0)'],
  ['once[0, 1](a > 0)', 'once[0, 1](a > 0)'],
  ['once[k] + once(k)', '(+once(k) +once(k))'],
  ['once[0, 2 s](a > 0)', 'once[0, 2 in s](a > 0)'],
])('where the names are not known, %s', (text, tree) => expect(parse(text)).toBe(tree));

test('a declared name hides a keyword or a unit, also where one text stands in two scopes', () => {
  const shared = scalar('not - 1 > 0');
  expect([declaring('not'), declaring()].map((names) => spell(parseExpression(shared, names)))).toEqual([
    '((+not -1) > 0)',
    'not{((-1) > 0)}',
  ]);
  expect(parse('once[a*s, 2 s](once[s, 2 a](y > 0))', declaring('s'))).toBe(
    'once[(*a *s), (*2 *s°) hiding s]once[s, (*2 *a°)](y > 0)',
  );
  const plain = scalar('y > 0');
  expect(parseExpression(plain)).toBe(parseExpression(plain));
});

test.each([
  ['(x)', '1-2 0-3'],
  ['(x + 1)', '0-7 0-7'],
  ['|x|', '0-3 0-3'],
])('%s has its spans', (text, spans) => {
  const { start, end, from, to } = parseExpression(scalar(text));
  expect(`${start}-${end} ${from}-${to}`).toBe(spans);
});

test.each([
  ['1 +', 'syntax at ‹+›: Expected a number, a name or "(" at the end.'],
  ['(1', 'syntax at ‹1›: Expected ")" at the end.'],
  ['|x', 'syntax at ‹x›: Expected "|" at the end.'],
  ['1 2', 'syntax at ‹2›: Expected an operator, such as "*", before "2".'],
  ['x(1', 'syntax at ‹1›: Expected ")" at the end.'],
  ['x1..2', 'syntax at ‹2›: Expected a name before "2".'],
  ['1,5', 'decimal-comma at ‹1,5›: Write a decimal point, not a comma: 1.5. ‹,› → ‹.›'],
  ['1, 5', 'syntax at ‹,›: Expected an operator, such as "*", before ",".'],
  ['a,5', 'syntax at ‹,›: Expected an operator, such as "*", before ",".'],
  ['1,a', 'syntax at ‹,›: Expected an operator, such as "*", before ",".'],
  ['1;5', 'syntax at ‹;›: Expected an operator, such as "*", before ";".'],
  [',5', 'syntax at ‹,›: Expected a number, a name or "(" before ",".'],
  [
    '(1 ± 2)',
    'syntax at ‹±›: A tolerance follows the whole value of a param, once, as in "m: 1200 ± 200". Declare such a param, and use its name.',
  ],
  [
    "x' = 1",
    "prime at ‹x'›: x' could mean a derivative. For the value at the next step, write x(k+1). For the derivative, write der(x). ‹x'› → ‹x(k+1)›",
  ],
  ['x% + 1', 'syntax at ‹%›: "%" means hundredths, and follows a number or a bracket. Write (x)%. ‹x› → ‹(x)›'],
  ['x => 1', 'syntax at ‹=>›: "=>" means "implies", and follows a comparison. Write ">=". ‹=>› → ‹>=›'],
  ['x in 1', 'syntax at ‹1›: Expected "[" before "1".'],
  ['x in [1 2]', 'syntax at ‹2›: Expected "," before "2".'],
  ['x in [1, 2', 'syntax at ‹2›: Expected "]" at the end.'],
  ['x in {[1]}', 'syntax at ‹[›: Expected a number, a name or "(" before "[".'],
  ['x > 0 not 1', 'syntax at ‹not›: Expected an operator, such as "*", before "not".'],
  [
    'x a in [1, 2]',
    'syntax at ‹a›: Expected an operator, such as "*", before "a". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  ['if a > 0 else 2', 'syntax at ‹else›: Expected "then" before "else".'],
  [
    'if a > 0 then 1',
    'syntax at ‹if a > 0 then 1›: "if" gives a number, and needs an "else", as in y = if x > 0 then x else 0. For a constraint that holds only in some case, write x > 0 => y <= 1.',
  ],
  ['if a > 0 then 1 elif', 'syntax at ‹elif›: Write "else if". ‹elif› → ‹else if›'],
  ['x not 1', 'syntax at ‹not›: Expected an operator, such as "*", before "not".'],
  ['?', 'syntax at ‹?›: "?" has no meaning in an expression. Write "if a > b then x else y".'],
  ['1 + then', 'syntax at ‹then›: Expected a number, a name or "(" before "then".'],
  [
    'always(y > 0)',
    'syntax at ‹always›: "always" takes its first and last step, as in always[0, 5](y <= 1) or always[0, 2 s](y <= 1). A constraint by itself holds at all steps.',
  ],
  ['always[1](y > 0)', 'syntax at ‹]›: Expected "," before "]".'],
  ['always[0, 1 (y > 0)', 'syntax at ‹)›: Expected "]" at the end.'],
  ['always[0, 1] y > 0', 'syntax at ‹y›: Expected "(" before "y".'],
  ['always[0, 1](y > 0', 'syntax at ‹0›: Expected ")" at the end.'],
  [') x²', 'syntax at ‹²›: "²" has no meaning in an expression. Write "^2".'],
  [
    'a 😀',
    'syntax at ‹😀›: "😀" has no meaning in an expression. Use names, numbers, + - * / ^, brackets and comparisons.',
  ],
])('%s is refused', (text, problem) => expect(parse(text, declaring())).toBe(problem));

test.each([
  ['max(a', 'unquoted-in-flow'],
  ['a) + 1', 'unquoted-in-flow'],
  ['(a 1', 'unquoted-in-flow'],
  ['a 1', 'syntax'],
  ['|a 1', 'syntax'],
  ['|a', 'unquoted-in-flow'],
  ['a in', 'syntax'],
])('bare in a flow list, %s', (text, code) => expect(parse(text, declaring(), true).split(' ')[0]).toBe(code));

test.each([
  ['= 1 ± 2', 'tolerance{1, 2}'],
  [' in [1, 2]', 'interval{1, 2}'],
  [' in [1]', 'syntax at ‹in [1]›: An uncertain override has "in" and two ends, as in car(m in [900, 2000]).'],
  [
    ' in [1, 2, 3]',
    'syntax at ‹in [1, 2, 3]›: An uncertain override has "in" and two ends, as in car(m in [900, 2000]).',
  ],
  [' in 1', 'syntax at ‹1›: Expected "[" before "1".'],
  [' 1', 'syntax at ‹1›: Expected "=" before "1".'],
  [' = [1, 2]', 'syntax at ‹=›: An uncertain override has "in" and two ends, as in car(m in [900, 2000]). ‹=› → ‹in›'],
  ['=[1, 2]', 'syntax at ‹=›: An uncertain override has "in" and two ends, as in car(m in [900, 2000]). ‹=› → ‹ in ›'],
])('the override "m%s"', (rest, read) => {
  const text = `m${rest}`;
  const parser = new Parser(scalar(text), tokenize(scalar(text)));
  parser.name();
  expect(outcome(text, () => spell(parser.override()))).toBe(read);
});

test('past the end, there is the end', () => {
  const parser = new Parser(scalar('a'), tokenize(scalar('a')));
  expect([1, 2, 3].map(() => parser.advance().kind)).toEqual(['name', 'end', 'end']);
});

test.each(['1,5', 'y <= 1 after 3', 'if a > 0 then 1 elif', 'once[0, 2 s](y > 0)'])(
  'after any number of tokens, %s is read alike',
  (text) => {
    const ending = (start: string) => parse(start + text, declaring('s')).slice(-40);
    for (let count = 495; count <= 501; count++)
      for (const sign of ['', '-']) expect(ending(sign + '1+'.repeat(count))).toBe(ending('1+'.repeat(30)));
  },
);

/** Each has just so much, and is refused at the mark under a limit of one less. */
test.each<[keyof Lowered, number, string, string]>([
  ['nesting', 3, '(-a) + ((b))', 'too-large at ‹a›'],
  ['nesting', 2, 'not a > 0 and not b > 0', 'too-large at ‹a›'],
  ['nesting', 3, 'a > 0 => b > 0 => c > 0', 'too-large at ‹c›'],
  ['set', 2, 'x in {a, b}', 'too-large at ‹b›'],
  ['table', 2, 'table(x, [a, b], [c, d])', 'too-large at ‹b›'],
  ['comparisons', 9, 'once[2, 4](a > 0 or b > 0 or c > 0)', 'too-large at ‹c›'],
  ['comparisons', 6, 'once[2, 4](a > 0 and b > 0)', 'too-large at ‹b›'],
  ['comparisons', 20_002, 'once[0, 10000](a > 0 or b > 0)', 'too-large at ‹b›'],
])('the limit on %s is met exactly at %s', (name, most, text, mark) => {
  const start = (by: number) => under({ [name]: by }, () => parse(text, declaring()).split(':')[0]);
  expect(start(most)).not.toContain('too-large');
  expect(start(most - 1)).toBe(mark);
});

test.each(['0, 9 s', '0, 9.5', '0, n', '0, 10001'])('comparisons in a window of [%s] are counted later', (ends) => {
  const text = `a > 0 or once[${ends}](${many(2, () => 'a > 0', ' or ')})`;
  expect(under({ comparisons: 1 }, () => parse(text, declaring()))).not.toContain('too-large');
});
