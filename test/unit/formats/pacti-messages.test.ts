/** The very text that a Pacti file becomes, and the words of its errors. */
import { expect, test } from 'vitest';
import { importPacti } from '../../../src/formats/pacti/convert';
import type { FileContent } from '../../../src/language/modules/files';
import { entry, guaranteeing, imported, json } from './pacti-files';

/** Each as its code, the text that it points at, and its message. */
function errorsIn(content: FileContent) {
  const result = importPacti('test.json', content);
  const text = typeof content === 'string' ? content : content instanceof Buffer ? content.toString('latin1') : '';
  const errors = 'errors' in result ? result.errors : [];
  return errors
    .map(({ code, place, message }) => `${code} at ${text.slice(place.start, place.end)}: ${message}`)
    .join('\n');
}

test('a contract is written as a person would', () => {
  const data = { input_vars: [], output_vars: ['x'], assumptions: null, guarantees: [['x == 1', '1 >= 2|x|']] };
  expect(imported(json({ name: null, data })).text).toBe(`# Imported from Pacti.
contracts:
  contract1:
    inputs: []
    outputs: [x]
    assume: []
    guarantee:
      - x = 1
      - 1 >= 2*abs(x)
`);
});

test('a warning is no error', () => expect(errorsIn(guaranteeing('x <= 1 >= y'))).toBe(''));

test('a name changes only as far as it must', () => {
  const contract = (name: string) => entry({ input_vars: [], output_vars: ['a-b', '2nd', 'e\u0301'] }, name);
  expect(imported(json(contract('a-b'), contract('a-b'))).renames).toEqual([
    'The contract "a-b" is now "a-b_2".',
    'The signal "a-b" is now "a_b".',
    'The signal "2nd" is now "_2nd".',
    'The signal "e\u0301" is now "\u00e9".',
  ]);
});

test.each<[FileContent, string]>([
  [{ unreadable: 'it is gone' }, 'unreadable at : This file cannot be read: it is gone.'],
  [' '.repeat(8_000_001), 'too-large at : This is too large: the limit is 8,000,000 bytes'],
  [Buffer.from('["café"]', 'latin1'), 'encoding at é: '],
  ['[1, NaN]', 'json at N: This is not JSON. Write a finite number, or remove the constraint.'],
  ['[1, -Infinity]', 'This is not JSON. Write a finite number'],
  ['NaN', 'json at N: This is not JSON. Write a finite number'],
  ['[1 2]', 'json at 2: This is not JSON. Unexpected token'],
  [`[ ${'['.repeat(100_000)}`, 'json at [: This is not JSON. It is nested too deeply.'],
  ['3', 'wrong-shape at 3: This file has no contracts.'],
  ['[3]', 'wrong-shape at 3: Expected an object with the key "input_vars" here.'],
  ['[{}]', 'missing-key at {}: This object needs the key "input_vars".'],
  ['[{"type": "PolyhedralIoContract"}]', 'This object needs the key "data".'],
  [guaranteeing({ constant: 1, coefficients: 2 }), 'wrong-shape at 2: Expected coefficients here'],
  [guaranteeing('x <='), 'syntax at ": Expected a number, a variable, "(" or "|" at the end.'],
  [guaranteeing('(x <= 1'), 'syntax at <=: Expected ")" before "<=".'],
  [guaranteeing('|x <= 1'), 'syntax at <=: Expected "|" before "<=".'],
  [guaranteeing(['x*y <= 1'], ['x <= 1']), 'nonlinear at [\n          "x*y <= 1"'],
  [
    json(entry({ output_vars: ['speed'] }, 'a'), entry({ output_vars: ['speeds'], guarantees: ['speed <= 1'] }, 'b')),
    'unknown-name at speed: "speed" is not an input or an output of "b". Did you mean "speeds"?',
  ],
])('error %# says what to do', (content, error) => expect(errorsIn(content)).toContain(error));

test.each([
  ['lists', (depth: number) => `${'['.repeat(depth)}1${']'.repeat(depth)}`],
  ['objects', (depth: number) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`],
])('%s are nested at most 100 deep', (_, nested) => {
  expect([100, 101].map((depth) => errorsIn(nested(depth)).startsWith('too-large'))).toEqual([false, true]);
});

test('brackets are nested at most 100 deep, however many follow each other', () => {
  expect(errorsIn(guaranteeing(`${'('.repeat(101)}x`))).toMatch(/^too-large at \(: /);
  expect(errorsIn(guaranteeing(`${'(x) + '.repeat(101)}y <= 1`))).toBe('');
});
