/** Which column is which signal, and what a header says of it. */
import { describe, expect, test } from 'vitest';
import { labelsOf, match, MissingColumn } from '../../../src/formats/csv/columns';
import { columnsOf, hasUnits, symbolOf } from '../../../src/formats/csv/headings';
import { logged, refusalOf, requestsOf } from './tables';

const row = (cells: string, delimiter = ',') => ({ line: 1, cells: cells.split(delimiter) });
const columnsIn = (header: string, delimiter = ',') => columnsOf(row(header, delimiter), delimiter);

test.each([
  ['u,(m),#,y[0],V(in),f(in),a / m', ',', 'u | (m) |  | y[0] | V(in) | f in in | a in m'],
  ['# t (s) u', ' ', 't in s | u'],
  ['(s) # u', ' ', '(s) |  | u'],
])('the header %j between %j is %s', (header, delimiter, read) => {
  const spelled = columnsIn(header, delimiter).map(({ name, unit }) => (unit ? `${name} in ${unit}` : name));
  expect(spelled.join(' | ')).toBe(read);
});

test('a unit is looked for in fewer than 200 characters', () => {
  const [short, long] = [199, 200].map((length) => `(${'m'.repeat(length - 2)})`);
  expect([hasUnits(row(short)), hasUnits(row(long))]).toEqual([true, false]);
  const unitAfter = (length: number) => columnsIn(`${'u'.repeat(length - 4)} (m)`)[0].unit;
  expect([unitAfter(199), unitAfter(200)]).toEqual(['m', undefined]);
});

test.each([
  ['s,Volt', true],
  ['(day),[furlong]', true],
  ['s,,,1,2', true],
  ['s,V,note', true],
  ['s,note', false],
  ['u,y', false],
  ['1,2', false],
])('%j is a row of units: %s', (cells, isOne) => expect(hasUnits(row(cells))).toBe(isOne));

test('units that are spelled out have symbols', () => {
  expect(['Seconds', 'VOLT', 'amps', 'rad'].map(symbolOf)).toEqual(['s', 'V', 'A', 'rad']);
});

test('a column is called by its heading, unless it has none or shares it', () => {
  const columns = columnsIn('u,y,,y');
  expect(columns.map(labelsOf(columns))).toEqual(['u', 'column 2', 'column 3', 'column 4']);
});

test.each([
  ['u,a,Y', 'u, y?, d?', 'u 1, y 3; spare 2; missing'],
  ['U,U (V)', 'u?', '; spare 1 2; missing'],
  ['U', 'u, y: U', 'y 1; spare; missing u'],
  ['U (V)', 'u, y: column 1', 'y 1; spare; missing u'],
  ['k,t', 'K, T', '; spare 1 2; missing K T'],
  ['AB', 'ab, Ab', '; spare 1; missing ab Ab'],
])('the header %j gives %s', (header, signals, expected) => {
  const { bySignal, spare, missing } = match(columnsIn(header), requestsOf(signals), 1);
  const parts = [
    [...bySignal].map(([signal, { index }]) => `${signal} ${index + 1}`).join(', '),
    ['spare', ...spare.map(({ index }) => index + 1)].join(' '),
    ['missing', ...missing.map(({ signal }) => signal)].join(' '),
  ];
  expect(parts.join('; ')).toBe(expected);
});

test('two columns of one name are both pointed out', () => {
  expect(refusalOf('t,u,y,u\n0,1,2,3')).toBe(
    'data-ambiguous at 1: Columns 2 and 4 are both "u". Say which is meant, as in "columns: { u: column 2 }".',
  );
});

describe('a missing column', () => {
  const NO_HEADER = 'The numbers have no header. Put a row of names above them, or count the columns, as in';
  test.each([
    ['a,b\n1,2', 'u: column 3', '"column 3". The last is column 2.'],
    ['1,2,3', 'u', `"u". ${NO_HEADER} columns: { u: column 2 }.`],
    ['1', 'u', `"u". ${NO_HEADER} columns: { u: column 1 }.`],
    [',b\n1,2', 'u', '"u". The header has "b". Say which is u, as in columns: { u: HEADER }.'],
    ['a,b\n1,2', 'u: 2', '"2". The header has "a" and "b". Say which is u, as in columns: { u: column 2 }.'],
    ['x y (m)\n1', 'xy', '"xy". The header has "x y (m)". If "x y (m)" is the one, write columns: { xy: x y (m) }.'],
  ])('of %j for %s gets advice', (data, signal, message) => {
    expect(refusalOf(data, signal)).toBe(`data-column at 1: There is no column ${message}`);
  });

  test.each([
    ['ch_1x,CH1 (V)', 'ch_1', 'CH1 (V)'],
    ['commands,field.command', 'command', 'field.command'],
    ['time,sped', 'speed', 'sped'],
  ])('in %j may be the likeliest for %s', (header, signal, likely) => {
    expect(refusalOf(`${header}\n1,2`, signal)).toContain(`If "${likely}" is the one`);
  });

  test('knows its signal', () => {
    const [columns, requests] = [columnsIn('a'), requestsOf('u')];
    expect(new MissingColumn(requests[0], columns, match(columns, requests, 1), 1).signal).toBe('u');
  });
});

test.each([
  ['u (m),y\n(km),[m/s]\n1,2', 'u, y', ['m', 'm/s']],
  ['u,y\nm,\n1,2', 'u, y', ['m', undefined]],
  ['u,y\nfurlong,fortnight\n1,2', 'u in furlong, y in fortnight', ['furlong', 'fortnight']],
])('%j has its units', (data, signals, units) => {
  const { table, notes } = logged(data, signals);
  expect([table.columns.map(({ unit }) => unit), notes]).toEqual([units, []]);
});
