import { describe, expect, test } from 'vitest';
import type { FileContent } from '../../../src/language/modules/files';
import type { Contract } from '../../../src/dynamics/transition-system';
import { importPacti } from '../../../src/formats/pacti/convert';
import { contractIn, guaranteesOf, wellFormed } from '../language/reading';
import { entry, guaranteeing, imported, json } from './pacti-files';

const meaning = (content: FileContent) => guaranteesOf(contractIn(imported(content).text));

describe('the string form', () => {
  test.each([
    ['-x + 2.0 y <= 0.0', ['2*y - x <= 0']],
    ['+ 2*x+3 * y>=.5', ['-3*y - 2*x <= -1/2']],
    ['2.x <= 1.E+1', ['2*x <= 10']],
    ['x <= 2e1', ['x <= 20']],
    ['2 e1 <= 1', ['2*e1 <= 1']],
    ['2e1e1 <= 1', ['20*e1 <= 1']],
    ['2e - 1 <= 0', ['2*e <= 1']],
    ['2e-1 x <= 0', ['1/5*x <= 0']],
    ['x == 1', ['x = 1']],
    ['x\t=\n1', ['x = 1']],
    ['0 <= x <= 1', ['-x <= 0', 'x <= 1']],
    ['-2(x - (y + 1)) <= 0', ['2*y - 2*x <= -2']],
    ['(1/2)x <= (2*3 - 1)', ['1/2*x <= 5']],
    ['(1/3) (x + 3y) <= 1', ['y + 1/3*x <= 1']],
    ['(8/2/2)*x <= (1 + 2 + 3)', ['2*x <= 6']],
    ['x <= 0.10000000000000000001', ['x <= 10000000000000000001/100000000000000000000']],
  ])('reads %j', (constraint, expected) => {
    expect(meaning(guaranteeing(constraint))).toEqual(expected);
  });

  test.each([
    ['|x| <= 1', 'abs(x) <= 1'],
    ['|x - 2y| = 0', 'abs(x - 2*y) = 0'],
    ['2|x + 1| + (1/2)|y| <= 3', '2*abs(x + 1) + (1/2)*abs(y) <= 3'],
    ['1 >= 3(|x| + 2 * |-y|)', '1 >= 3*(abs(x) + 2*abs(-y))'],
  ])('writes %j with abs', (constraint, expected) => {
    expect(imported(guaranteeing(constraint)).text).toContain(`- ${expected}\n`);
  });
});

test('the machine form keeps digits that a double would lose', () => {
  const rows = [
    { constant: 'LONG', coefficients: { x: -1.5, y: 1e-7, absent: 0 } },
    { constant: -1, coefficients: {} },
  ];
  const file = json(entry({ guarantees: rows }, 'c', 'PolyhedralContract_machine'));
  expect(meaning(file.replace('"LONG"', '9007199254740993'))).toEqual([
    '1/10000000*y - 3/2*x <= 9007199254740993',
    '0 <= -1',
  ]);
});

test('a compound contract is an "or" of "and"s', () => {
  expect(meaning(guaranteeing(['0 <= x <= 1', 'y = 2'], ['x >= 3']))).toEqual([
    'any(all(-x <= 0, x <= 1, y = 2), -x <= -3)',
  ]);
  expect(meaning(guaranteeing(['x <= 1', 'y <= 2']))).toEqual(['x <= 1', 'y <= 2']);
  expect(meaning(guaranteeing(['x <= 1'], []))).toEqual([]);
});

test('the earliest layouts are read', () => {
  const guarantees = [{ constant: 1, coefficients: { x: 2 } }];
  const bare = { InputVars: [], OutputVars: ['x'], assumptions: [], guarantees };
  for (const root of [bare, [bare], { first: bare, operation: 'composition' }]) {
    expect(meaning(JSON.stringify(root))).toEqual(['2*x <= 1']);
  }
});

test('a byte-order mark and UTF-16 are read', () => {
  for (const encoding of ['utf8', 'utf16le'] as const) {
    expect(meaning(Buffer.from(`\uFEFF${guaranteeing('x <= 1')}`, encoding))).toEqual(['x <= 1']);
  }
});

test('a legacy code page is refused, since names would be guessed', () => {
  const result = importPacti('test.json', Buffer.from(json(entry({}, 'café')), 'latin1'));
  expect(result).toMatchObject({ errors: [{ code: 'encoding', place: { line: 3 } }] });
});

describe('names', () => {
  test('change alike in every contract, and never to one that is in use', () => {
    const { text, renames } = imported(
      json(
        entry({ input_vars: [], output_vars: ['k', 'in', 'null'], guarantees: ['k + 2in <= null'] }, 'my plant'),
        entry({ input_vars: ['k'], output_vars: ['k_', 'true'], guarantees: ['k_ <= k'] }, 'my_plant'),
        entry({}, 'my_plant'),
      ),
    );
    expect(renames).toEqual([
      'The contract "my plant" is now "my_plant_2".',
      'The contract "my_plant" is now "my_plant_3".',
      'The signal "k" is now "k__2".',
      'The signal "in" is now "in_".',
    ]);
    for (const rename of renames) expect(text).toContain(`# ${rename}\n`);
    expect(wellFormed(text).definitions.map(({ model }) => guaranteesOf(model as Contract))).toEqual([
      ['-null + 2*in_ + k__2 <= 0'],
      ['k_ - k__2 <= 0'],
      [],
    ]);
  });
});

test.each([
  ['json', 'contracts: []', 'c'],
  ['json', '', ''],
  ['json', '[\n{"name": "c"},\n]', ']'],
  ['json', guaranteeing({ constant: 7, coefficients: {} }).replace('7', 'Infinity'), 'I'],
  ['duplicate-key', '[{"name": "a", "name": "b"}]', '"name"'],
  ['wrong-shape', '[]', '[]'],
  ['wrong-shape', '[3]', '3'],
  ['missing-key', '[{"data": {}}]', '{}'],
  ['unsupported', json(entry({}, 'c', 'SmtIoContract')), '"SmtIoContract"'],
  ['wrong-shape', guaranteeing({ constant: '1 or 0 <= 1', coefficients: {} }), '"1 or 0 <= 1"'],
  ['wrong-shape', guaranteeing(['x <= 1'], 'y <= 1'), '"y <= 1"'],
  ['unknown-name', guaranteeing('x\t+ z <= 1'), 'z'],
  ['unknown-name', guaranteeing('x <= k'), 'k'],
  ['unknown-name', guaranteeing('x..y <= 1'), 'x..y'],
  ['syntax', guaranteeing('1/2x <= 1'), 'x'],
  ['syntax', guaranteeing('x(1) <= 1'), '('],
  ['syntax', guaranteeing('x^2 <= 1'), '^'],
  ['syntax', guaranteeing('x < 1'), '<'],
  ['unknown-name', guaranteeing('x <= 1 or y <= 1'), 'or'],
  ['nonlinear', guaranteeing('x <= 1', 'x*y <= 1'), '"x*y <= 1"'],
  ['division-by-zero', guaranteeing('x <= (1/0)'), '"x <= (1/0)"'],
  ['output-in-assumption', json(entry({ assumptions: ['x <= 1'] })), '"x <= 1"'],
  ['duplicate-name', json(entry({ input_vars: ['v'], output_vars: ['v'] })), '"v"'],
])('error %# is %s, at its place', (code, text, marked) => {
  const result = importPacti('test.json', text);
  const errors = 'errors' in result ? result.errors : [];
  expect(errors.map((error) => [error.code, text.slice(error.place.start, error.place.end)])).toEqual([[code, marked]]);
});
