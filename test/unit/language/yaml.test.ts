import { describe, expect, test } from 'vitest';
import { Problems } from '../../../src/language/problems/problem';
import { SourceText } from '../../../src/language/problems/source';
import { documentsIn } from '../../../src/language/yaml/documents';
import { KEYS } from '../../../src/language/yaml/keys';
import { parseYaml } from '../../../src/language/yaml/parse-yaml';
import { fieldsOf, flagOf, itemsOf, scalarOf } from '../../../src/language/yaml/shapes';
import { within, type Node, type Scalar } from '../../../src/language/yaml/tree';
import { timedItem } from '../../../src/language/yaml/unknown-key';
import { spellProblem } from './as-written';
import { many, marks, under, type Lowered } from './small-limits';

function parsed(text: string) {
  const problems = new Problems(new SourceText('test', text));
  return { root: parseYaml(problems) as Node, problems };
}

/** Text that is bare in a flow collection has a "~" before it. */
function spelled(node: Node): string {
  if (node.kind === 'scalar') return node.text ? (node.bareInFlow ? '~' : '') + node.text : '∅';
  if (node.kind === 'list') return `[${node.items.map(spelled).join(', ')}]`;
  return `{${node.entries.map(({ key, value }) => `${spelled(key)}: ${spelled(value)}`).join(', ')}}`;
}

function said(text: string, more?: (root: Node, problems: Problems) => unknown) {
  const { root, problems } = parsed(text);
  problems.attempt(() => more?.(root, problems));
  return problems.all.map((problem) => spellProblem(problem, text)).join('\n');
}

test.each([
  ['a: [1, "2", {b: c, "d": \'e\'}]', '{a: [~1, 2, {~b: ~c, d: e}]}'],
  ['- a\n- b: c\n- [d: e, {f}]', '[a, {b: c}, [{~d: ~e}, {~f: ∅}]]'],
  ['[~, null, Null, NULL, "null", nULL, ""]', '[∅, ∅, ∅, ∅, null, ~nULL, ∅]'],
  ['a:\nb: !!str 0.10', '{a: ∅, b: 0.10}'],
  ['a:\u00a0b\rc:\u3000d\r\ne: f', '{a: b, c: d, e: f}'],
  ['---\n---\na\n---\n', 'a'],
  ['[]', '[]'],
  ['a: &x [1]\nb: *x\nc: &x 2\nd: *x', '{a: [~1], b: [~1], c: 2, d: 2}'],
  [
    '- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- <<: [*a, *b]\n  x: 3\n- <<: *b',
    '[{~x: ~1, ~y: ~1}, {~y: ~2, ~z: ~2}, {x: 3, ~y: ~1, ~z: ~2}, {~y: ~2, ~z: ~2}]',
  ],
])('%j is read as it is', (text, tree) => {
  const { root, problems } = parsed(text);
  expect(spelled(root)).toBe(tree);
  expect(problems.all).toEqual([]);
});

test.each([
  ['a: 1\n---\nb: 2', 'yaml at ‹---›: A contract file is one YAML document. Remove this "---", or split the file.'],
  ['a: !x 1', 'yaml at ‹1›: YAML reads "!x" as a tag, which has no meaning here. Remove it.'],
  ['a: *x', 'yaml at ‹*x›: YAML reads "*x" as an alias, but no "&x" ends before it.'],
  ['a: &x [*x]', 'yaml at ‹*x›: YAML reads "*x" as an alias, but no "&x" ends before it.'],
  ['[a]: 1', 'yaml at ‹[a]›: A key must be a name. If this is an expression, put it in quotes.'],
  ['<<: [1]', 'yaml at ‹<<›: The merge key "<<" takes a map, such as "<<: *base".'],
  [
    'b: 1\na: 1\na: 2',
    'duplicate-key at ‹a›: Duplicate key: "a" is already given on line 2. Join the two, or rename one.',
  ],
  ['a:\n \t b: 1', 'tab-indent at ‹ \t ›: YAML does not allow a tab for indentation. Indent this line with spaces.'],
  ['```yaml\na: 1', 'yaml at ‹```yaml›: This is a Markdown fence, not YAML. Remove the lines that start with ```.'],
  [
    'a:\n  - |y - r| <= 1',
    'leading-bar at ‹|y - r|›: YAML reads a leading "|" as the start of a text block. Write abs(y - r), or put the line in quotes. ‹|y - r|› → ‹abs(y - r)›',
  ],
  [
    'a: 1\nb: |y| <= 1',
    'leading-bar at ‹|y|›: YAML reads a leading "|" as the start of a text block. Write abs(y), or put the line in quotes. ‹|y|› → ‹abs(y)›',
  ],
  [
    'a: [y[k] <= 1]',
    'unquoted-in-flow at ‹[›: This is not valid YAML. Inside […] or {…}, YAML splits unquoted text at a comma or a square bracket. Put the whole expression in quotes, or on a line of its own after "- ".',
  ],
  [
    '- [1, 2] <= y',
    'unquoted-in-flow at ‹<= y›: This is not valid YAML. Inside […] or {…}, YAML splits unquoted text at a comma or a square bracket. Put the whole expression in quotes, or on a line of its own after "- ".',
  ],
  [
    'a: 1\nb: "x\n  y',
    'yaml at ‹›: This is not valid YAML: Missing closing "quote. Check the indentation, the brackets and the quotes here.',
  ],
  [
    'a: 1\nb: c: d\n  e',
    'yaml at ‹c›: This is not valid YAML: Nested mappings are not allowed in compact mappings. Check the indentation, the brackets and the quotes here.',
  ],
  [
    'a: 1\n]',
    'yaml at ‹]›: This is not valid YAML: Unexpected text. Check the indentation, the brackets and the quotes here.',
  ],
  [
    '%YAML',
    'yaml at ‹%YAML›: This is not valid YAML: %YAML directive should contain exactly one part. Check the indentation, the brackets and the quotes here.',
  ],
])('%j is explained', (text, problems) => expect(said(text)).toBe(problems));

test('an error that runs over lines is marked on its first', () =>
  expect(marks(parsed('a: 1\nb c\n  d: 2').problems.all, 'a: 1\nb c\n  d: 2')).toBe('yaml ‹b c›'));

test.each([
  ['ab + c', '0-1 1-2 3-4 5-6'],
  ['"ab + c"', '1-2 2-3 4-5 6-7'],
  ["'a''b c'", '1-2 2-3 4-5 6-7'],
  ['"a\\"b"', '1-2 3-4 4-5'],
  ['"\\u00e9 z"', '1-2 8-9'],
  ['"a\\tb"', '1-2 4-5'],
  ['a\n  +   b', '0-1 4-5 8-9'],
  ['aa\n  a', '0-1 1-2 5-6'],
  ['| # a\n  a\n  b', '8-9 12-13'],
  ['> # a\n a', '7-8'],
  ['|\na', '2-3'],
  ['"a\nb c"', '1-2 3-4 5-6'],
  [`"a${' '.repeat(500)}b"`, '1-2 502-503'],
  ['>-\n a b', '4-5 6-7'],
])('each letter of %j has its offset', (text, offsets) => {
  const scalar = parsed(text).root as Scalar;
  const letters = [...scalar.text.matchAll(/\S/g)].map(({ index }) => within(scalar, index, index + 1));
  expect(letters.map(({ start, end }) => `${start}-${end}`).join(' ')).toBe(offsets);
});

test('an empty stretch has its place, and a missing value that of its key', () => {
  const scalar = parsed('"ab"').root as Scalar;
  expect([within(scalar, 1, 1), within(scalar, 2, 2)]).toEqual([
    { start: 2, end: 2 },
    { start: 4, end: 4 },
  ]);
  expect(parsed('{ ab }').root).toMatchObject({
    entries: [{ value: { text: '', bareInFlow: false, start: 2, end: 4 } }],
  });
});

describe('shapes', () => {
  test.each([
    ['~', 'wrong-shape at ‹~›: Expected a name here, but found nothing.'],
    ['[a]', 'wrong-shape at ‹[a]›: Expected a name here, but found a list.'],
    ['a: 1', 'wrong-shape at ‹a: 1›: Expected a name here, but found a map.'],
    ['a > b ? x : y', 'wrong-shape at ‹a > b ? x : y›: For a choice, write "if a > b then x else y".'],
    ['{ "a?": 1, b: 2 }', 'wrong-shape at ‹{ "a?": 1, b: 2 }›: Expected a name here, but found a map.'],
  ])('%j is no text', (text, problem) => expect(said(text, (root) => scalarOf(root, 'a name'))).toBe(problem));

  test('a list of one may be its item, and an empty one nothing', () =>
    expect(['~', 'a', '[a, b]'].map((text) => itemsOf(parsed(text).root).length)).toEqual([0, 1, 2]));

  test('a flag is true or false, in any case', () => {
    const flag = (value: Node) => flagOf({ key: parsed('on').root as Scalar, value });
    expect(['TRUE', 'False'].map((text) => flag(parsed(text).root))).toEqual([true, false]);
    expect(said('yes', flag)).toBe('wrong-shape at ‹yes›: "on" is either true or false.');
  });

  test.each<[keyof typeof KEYS, string, string]>([
    ['item', '[]', ''],
    ['item', '[a]', 'wrong-shape at ‹[a]›: Expected the keys of it here, written as "name: value".'],
    ['item', '{ from: 1,5 }', 'decimal-comma at ‹1,5›: Write a decimal point, not a comma: 1.5. ‹1,5› → ‹1.5›'],
    [
      'item',
      '{ from: a,5 }',
      'unknown-key at ‹5›: "5" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    [
      'item',
      '{ from: [1],5 }',
      'unknown-key at ‹5›: "5" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    ['item', '{ from: 1,now }', ''],
    [
      'item',
      '{ a b: 1 }',
      'unknown-key at ‹a b›: "a b" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    ['item', '{ from:1 }', 'yaml at ‹from:1›: Put a space after the colon in "from:1".'],
    [
      'item',
      '{ holds: max(a, b) }',
      'unquoted-in-flow at ‹b)›: "b)" was cut off. Inside […] or {…}, YAML splits unquoted text at a comma or a square bracket. Put the whole expression in quotes, or on a line of its own after "- ".',
    ],
    [
      'item',
      '{ "a b" }',
      'unknown-key at ‹"a b"›: "a b" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    ['item', 'Start: 1', 'unknown-key at ‹Start›: "Start" is not a key of it. Did you mean "from"? ‹Start› → ‹from›'],
    [
      'item',
      'after 2 s: max(a, b) <= 1',
      'unknown-key at ‹after 2 s›: "after 2 s" is not a key of it. Write { holds: "max(a, b) <= 1", from: 2 s }. ‹after 2 s: max(a, b) <= 1› → ‹{ holds: "max(a, b) <= 1", from: 2 s }›',
    ],
    [
      'item',
      'till 3: y <= 1',
      'unknown-key at ‹till 3›: "till 3" is not a key of it. Write { holds: y <= 1, until: 3 }. ‹till 3: y <= 1› → ‹{ holds: y <= 1, until: 3 }›',
    ],
    [
      'item',
      '{ "till 3" }',
      'unknown-key at ‹"till 3"›: "till 3" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    [
      'item',
      'now: &a y\ntill 3: *a',
      'unknown-key at ‹till 3›: "till 3" is not a key of it. Write { holds: y, until: 3 }.',
    ],
    [
      'item',
      '{ "till 3":y }',
      'unknown-key at ‹"till 3"›: "till 3" is not a key of it. Write { holds: y, until: 3 }. ‹"till 3":y› → ‹{ holds: y, until: 3 }›',
    ],
    [
      'item',
      'till 3: [a]',
      'unknown-key at ‹till 3›: "till 3" is not a key of it. Use holds, name, from, until, next, now or bound.',
    ],
    ['plot', 'till 3: a', 'unknown-key at ‹till 3›: "till 3" is not a key of it. Use value or unit.'],
    [
      'system',
      'Ts: 1',
      'unknown-key at ‹Ts›: "Ts" is not a key of it. Did you mean "sample_time"? ‹Ts› → ‹sample_time›',
    ],
    [
      'run',
      'Tolerance: 1',
      'unknown-key at ‹Tolerance›: "Tolerance" is not a key of it. Did you mean "tolerance"? Upper and lower case differ. ‹Tolerance› → ‹tolerance›',
    ],
    [
      'run',
      'SS_error: 1',
      'unknown-key at ‹SS_error›: "SS_error" is not a key of it. Under the contract\'s "guarantee", write lim(abs(y - r)) <= 0.01.',
    ],
    [
      'contract',
      'Overshoot: 1',
      'unknown-key at ‹Overshoot›: "Overshoot" is not a key of it. It belongs in a "step", as in step: { input: r, output: y, overshoot: … }.',
    ],
    [
      'contract',
      'peak_time: 1',
      'unknown-key at ‹peak_time›: "peak_time" is not a key of it. Use description, params, inputs, outputs, let, assume, guarantee, feedthrough, sample_time or step.',
    ],
    [
      'contract',
      'size: 1',
      'unknown-key at ‹size›: "size" is not a key of it. Use description, params, inputs, outputs, let, assume, guarantee, feedthrough, sample_time or step.',
    ],
    ['plot', 'overshoot: 1', 'unknown-key at ‹overshoot›: "overshoot" is not a key of it. Use value or unit.'],
  ])('as the keys of %s, %j', (kind, text, problem) =>
    expect(said(text, (root, problems) => fieldsOf(root, KEYS[kind], 'it', problems))).toBe(problem),
  );

  test('a key in another case is not taken for a word of another tool', () =>
    expect(said('T: 1', (root, problems) => fieldsOf(root, ['sample_time', 't'], 'it', problems))).toBe(
      'unknown-key at ‹T›: "T" is not a key of it. Did you mean "t"? Upper and lower case differ. ‹T› → ‹t›',
    ));

  test('advice quotes what YAML would misread', () =>
    expect(timedItem('|y| <= 1', 'from', '2')).toBe('{ holds: "|y| <= 1", from: 2 }'));
});

describe('a long file', () => {
  const PADDING = `\n#${' '.repeat(100_000)}`;
  const row = (first: string, end = '') => `[ ${first}, ${many(12, (i) => `x${i}`, ' ,')}${end}]`;
  const lines = (indent: string, first = '1', end = '\n') =>
    many(9, (i) => `${indent}p${i}: ${i === 1 ? first : `${i} * a/2`}`, end);

  test.each<[string, string, number]>([
    ['rows', `- ${row('-.5')}\n- ${row('null', ', ')}\n- ${row('1 - 3')}`, 3],
    ['a row as the first of a block list', `a:\n- ${row('1')}`, 1],
    ['a row as a key', `${row('1')}: 1`, 1],
    ['a row with a gap', `a: ${row('')}`, 0],
    ['a row with a dash', `a: ${row('- 1')}`, 0],
    ['rows in texts', `a: f(${row('1')}) # ${row('2')}\nb: "${row('3')}"\nc: ${row('4')}`, 1],
    ['a row beside an error', `a: ${row('1')}\n]`, 1],
    ['lines and a row', `a:\n${lines('  ', 'NULL')}\nb: ${row('1')}`, 2],
    ['lines that end as on Windows', `a:\r\n${lines(' ', '1', '\r\n')}\r\nb: 1`, 1],
    ['lines among others', `a: &a\n  p3: [1]\n${lines('  ')}\n  : 1\nb: *a`, 1],
    ['lines before an empty key', `a:\n${lines('  ')}\n  ?\n  ? x\nb: 1`, 1],
    ['lines that go on', `a:\n${lines('  ')}\n    + 1`, 0],
    ['lines in a text', `a: |\n${lines('  ')}\nb: "\n${lines('  ')}\n  "`, 0],
    ['lines in braces', `a: {\n${lines('  ')}\n  }`, 0],
    ['lines out of line', `a:\n    b: 1\n${lines('  ')}`, 0],
  ])('is read as a short one: %s', (_, text, hidden) => {
    const [short, long] = [`${text}\n#`, text + PADDING].map(parsed);
    const inner = (root: Node) => (root.kind === 'map' ? root.entries : itemsOf(root));
    expect([inner(long.root), long.problems.all]).toEqual([inner(short.root), short.problems.all]);
    expect([text, text + PADDING].map((one) => documentsIn(one).hidden.size)).toEqual([0, hidden]);
  });

  const long = 'x'.repeat(100_000);
  test.each([
    ['"%"', '%'],
    ['"%\'\'"', "%''"],
    ['"%\\t"', '%\t'],
    ['%"', '%"'],
    ['|\n"%"', '"%"\n'],
  ])('keeps the text %j', (text, meant) =>
    expect((parsed(text.replace('%', long)).root as Scalar).text.replace(long, '%')).toBe(meant),
  );

  /** Each has just so much, and is refused at the mark under a limit of one less. */
  test.each<[keyof Lowered, number, string, string]>([
    ['nesting', 3, 'a: [{ b: c }]', 'too-large ‹b›'],
    ['nesting', 3, '- - - a', 'too-large ‹a›'],
    ['nesting', 3, '[[[[]]], [[[]]]]', 'too-large ‹[]›'],
    ['nesting', 2, `- ${row('1')}${PADDING}`, 'too-large ‹[ 1, x0 ,x1 ,'],
    ['nesting', 4, '- [[[a]]]\n- &a [[b], c]\n- [*a]', 'too-large ‹a›'],
    ['nesting', 5, '- &a [b]\n- &c [*a, d]\n- [[*c]]', 'too-large ‹*c›'],
    ['nodes', 7, 'a: [b, c]\nd: e', 'too-large ‹e›'],
    ['nodes', 7, '- &a [b, c]\n- *a', 'too-large ‹*a›'],
    ['nodes', 14, row('1') + PADDING, 'too-large ‹[ 1, x0 ,x1 ,'],
    ['nodes', 21, `a:\n${lines(' ')}${PADDING}`, 'too-large ‹p0: 0 * a/2\n '],
    ['characters', 7, '- x\n- &a [bb, c]\n- *a', 'too-large ‹*a›'],
    ['characters', 54, `- &a ${row('1')}\n- *a${PADDING}`, 'too-large ‹*a›'],
    ['characters', 150, `- &a\n${lines('  ')}\n- *a${PADDING}`, 'too-large ‹*a›'],
  ])('the limit on %s is met exactly at %s', (name, most, text, mark) => {
    const problems = (by: number) => under({ [name]: by }, () => marks(parsed(text).problems.all, text));
    expect(problems(most)).toBe('');
    expect(problems(most - 1).slice(0, 24)).toBe(mark);
  });

  /** The last "]" is an error, which shows if all the text is parsed. */
  test.each<[Lowered, string, string[]]>([
    [{ nesting: 2 }, '- - - - - - a\n]', ['8-9: This is too large: the limit is 2 levels of nesting.']],
    [
      { nodes: 5 },
      '[a, "b", \'c\', {}, *d,\n e, f]\n]',
      ['18-19: This is too large: the limit is 5 YAML values, once aliases are expanded.'],
    ],
    [{ nodes: 3 }, 'a: 1\nb: 2\n]', ['8-9: This is too large: the limit is 3 YAML values, once aliases are expanded.']],
    [
      { nodes: 9, nesting: 1 },
      '[[], {}, [{a: [{b}]}], c, d]\n]',
      ['15-16: This is too large: the limit is 1 levels of nesting.'],
    ],
    [
      { nodes: 7, nesting: 0 },
      '- [[[\n- [[[a, b, c]]]\n]',
      ['14-15: This is too large: the limit is 7 YAML values, once aliases are expanded.'],
    ],
  ])('under %j, the parser does not get to the end of %j', (lowered, text, mark) =>
    expect(
      under(lowered, () =>
        parsed(text).problems.all.map(({ message, place }) => `${place.start}-${place.end}: ${message}`),
      ),
    ).toEqual(mark),
  );

  test('is refused for the aliases at its start, before the rest is parsed', () => {
    const text = `- &a [x]\n- [${many(5000, () => '*a', ',')}]\n]${PADDING}`;
    expect(under({ characters: 5000 }, () => marks(parsed(text).problems.all, text))).toBe('too-large ‹*a›');
  });
});
