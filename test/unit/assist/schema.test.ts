import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { FUNCTIONS as DESCRIBED } from '../../../src/assist/vocabulary';
import { FUNCTIONS } from '../../../src/language/expressions/resolve';
import { REAL_FUNCTIONS, SOFT_FUNCTIONS } from '../../../src/language/model';
import { KEYS } from '../../../src/language/yaml/keys';
import { VERDICTS } from '../../../src/dynamics/transition-system';
import snippets from '../../../syntaxes/snippets.json';
import schema from '../../../syntaxes/surety.schema.json';
import { contractFilesIn, LAG, opened } from './cursor';

const validate = new Ajv({ allowUnionTypes: true, strictRequired: false }).compile(schema);
const accepts = (text: string) => validate(parse(text, { merge: true }));
const sound = [
  ...contractFilesIn('examples'),
  ...contractFilesIn('test/cases').filter(([name]) => !name.startsWith('errors')),
];

test.each(sound)('the schema accepts %s', (_, text) => {
  accepts(text);
  expect(validate.errors).toBeNull();
});

test.each([
  'systems: { s: { num: [1], den: [1, 2], continuous: true, sample_time: 0.1 } }',
  'systems: { s: { A: { file: plant.mat, name: A }, B: "[1; 0]" } }',
  'checks: { named: { check: a refines b, expect: violated } }',
])('the schema accepts %s', (text) => expect(accepts(text)).toBe(true));

test.each([
  LAG.replace('guarantee', 'garantee'),
  'version: 2',
  'checks: [{ check: a refines b, expect: fine }]',
  'networks: { n: { parts: { a: { connect: { u: v } } } } }',
  'contracts: { c: { guarantee: [{ holds: y <= 1, form: 2 }] } }',
])('the schema refuses %#', (text) => expect(accepts(text)).toBe(false));

test.each(Object.entries(KEYS))('the schema has the keys of a %s', (kind, keys) => {
  const maps: Record<string, object> = { ...schema.definitions, file: schema };
  expect(Object.keys((maps[kind] as { properties: object }).properties).sort()).toEqual([...keys].sort());
});

test('verdicts and functions are those of the language', () => {
  expect(schema.definitions.check.properties.expect.enum).toEqual(VERDICTS);
  expect(Object.keys(DESCRIBED).sort()).toEqual([...FUNCTIONS, ...SOFT_FUNCTIONS, ...REAL_FUNCTIONS, 'round'].sort());
});

test('the snippets, as they come, make a sound file', async () => {
  const filled = (name: keyof typeof snippets, indent = '  ') => {
    const stops: Record<string, string> = {};
    return snippets[name].body
      .map((line) => indent + line.replaceAll('\t', '  '))
      .join('\n')
      .replace(/\$\{(\d)(?::(.*?)|\|(\w+).*?)\}|\$(\d)/g, (_, stop, text, choice, again) =>
        again ? stops[again] : (stops[stop] = text ?? choice),
      );
  };
  const rest = [
    `contracts:\n${filled('Contract')}\n${filled('Constraint with a window', '      - ')}`,
    `networks:\n${filled('Network')}\n${filled('Cascade')}`,
    `checks:\n${filled('Check with an expected verdict', '  - ')}`,
    `runs:\n${filled('Run')}`,
  ].join('\n');
  for (const system of ['System', 'State-space system'] as const)
    expect((await opened(`systems:\n${filled(system)}\n${rest}`)).file.problems).toEqual([]);
  expect(accepts(`systems:\n${filled('Transfer function')}`)).toBe(true);
});
