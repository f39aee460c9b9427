import { expect, test } from 'vitest';
import type { FileReport } from '../../../src/report/formats/invocation';
import { fileJson, jsonText } from '../../../src/report/formats/json';
import type { SignalTrace, Witness } from '../../../src/report/results/result';
import { abridged, valuesOf } from '../../../src/report/results/traces';
import { witnessCsv } from '../../../src/simulate/witness-csv';

const state = (name: string, doubles: Float64Array): SignalTrace => ({
  name,
  role: 'state',
  involved: false,
  rounded: true,
  values: ['1/3'],
  doubles,
});

test('a state of a huge witness starts exactly, and goes on with seven digits at any scale', () => {
  const doubles = Float64Array.of(1 / 3, 0, -1.000002e-5, 9.9999999, 1000, 5e-324, -1.2345678e200);
  const values = valuesOf({ ...state('x', doubles), isBulk: true });
  expect(values).toEqual(['1/3', '0', '-1.000002e-5', '1.000000e+1', '1.000000e3', '4.940656e-324', '-1.234568e+200']);
});

test('a page and a CSV file keep only the start of the states that are too many', () => {
  const signals = ['a', 'b', 'c'].map((name) => state(name, new Float64Array(4e5)));
  const witness = { step: 1, signals } as unknown as Witness;
  expect(abridged(witness).initial).toEqual([{ name: 'c', value: '1/3' }]);
  const tiny = { step: 1, signals: [state('a', Float64Array.of(0, 0.5))], initial: [{ name: 'c', value: '2' }] };
  expect(witnessCsv(abridged(tiny as unknown as Witness))).toBe("k,a,c\n0,'1/3,2\n1,0.5,\n");
});

test('JSON that is written in pieces reads as JSON.stringify writes it', () => {
  const files = [{ none: undefined, empty: [[], {}], list: [1, null, 'a"', NaN], nested: { flag: true } }];
  expect(jsonText(files, [])).toBe(`${JSON.stringify({ files }, undefined, 2)}\n`);
});

test('a long state of a huge witness is printed as the library gives it', () => {
  const doubles = new Float64Array(1200).map((_, step) => Math.sin(step) * 10 ** ((step % 230) - 115));
  const place = { file: 'a', line: 1 };
  const witness = { constraint: { place }, signals: [{ ...state('x', doubles), isBulk: true }] };
  const result = { place, witness, milliseconds: 0, restsOn: [], problems: [] };
  const json = fileJson({ file: { source: { path: 'a' }, problems: [] }, results: [result] } as unknown as FileReport);
  expect(JSON.parse(jsonText([json], []))).toEqual(JSON.parse(JSON.stringify({ files: [json] })));
  expect(json.checks[0].witness?.signals.x.slice(1).map(Number)).toEqual(
    Array.from(doubles.subarray(1), (value) => Number(value.toExponential(6))),
  );
});
