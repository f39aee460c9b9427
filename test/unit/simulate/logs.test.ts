/** What a run makes of a log, once its table is read. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { played } from './runs';

const log = (columns = '', more = '') => `contracts:
  c: { inputs: [u], outputs: [y], guarantee: [y <= 2000]${more} }
runs:
  r: { contract: c, data: d.csv${columns && `, columns: { ${columns} }`} }`;
const EACH_SECOND = ', sample_time: 1';

test.each([
  ['ngspice.txt', 'u: v(in), y: v(out)'],
  ['ngspice-bare.txt', 'u: column 2, y: column 4'],
  ['ngspice-print.txt', 'u: v(in), y: v(out)'],
  ['octave.txt', 'u: column 2, y: column 3'],
  ['numpy.txt', ''],
  ['pandas-dates.csv', ''],
  ['pandas-german.csv', ''],
  ['pandas-units.csv', ''],
])('reads %s', async (file, columns) => {
  const { values, problems, notes } = await played(log(columns, EACH_SECOND), readFileSync(`test/logs/${file}`));
  expect(problems).toEqual([]);
  const ramp = Array.from({ length: 61 }, (_, k) => k);
  expect([values('u'), values('y')]).toEqual([ramp, ramp.map((u) => u / 2)]);
  expect(notes.filter((note) => note.includes('time column'))).toEqual([]);
});

test('a fault in a log is reported at its line', async () => {
  const { problems } = await played(log(), 'u,y\n1,2\n"1,234",2');
  expect(problems).toMatchObject([{ code: 'data-ambiguous', place: { file: 'd.csv', line: 3 } }]);
});

test('"decimal" settles what 1,234 is', async () => {
  const read = async (mark: string) =>
    (await played(log().replace('d.csv', `d.csv, decimal: ${mark}`), 'u,y\n"1,234",2')).values('u');
  expect([await read('comma'), await read('point')]).toEqual([[1.234], [1234]]);
});

test('the notes on a table are the run’s', async () => {
  expect((await played(log(), 't,U,y\n0,1,2\nTotal,1,2')).notes).toEqual([
    expect.stringContaining('letter case'),
    expect.stringContaining('left out'),
  ]);
});

test('a unit that differs from the model’s is pointed out', async () => {
  expect((await played(log().replace('[y]', '{ y: m/s }'), 'u,y (km/h)\n1,2')).notes.join()).toContain('y in km/h');
});

describe('"columns"', () => {
  test.each([
    [log('u: CH3'), 'data-column', /no column "CH3". The header has "CH1" and "y"/],
    [log('u: column 3'), 'data-column', /The last is column 2/],
    [log('uu: CH1'), 'unknown-name', /Did you mean "u"/],
    [log('CH1: u'), 'unknown-name', /The signal comes first, and then its header: u: CH1/],
    [log('u: [0]'), 'wrong-shape', /a header/],
    [log('u: CH1').replace('data:', 'inputs: { u: 1 }, data:'), 'duplicate-name', /"inputs" gives "u"/],
    [log('u: CH1').replace('data: d.csv', 'duration: 1'), 'missing-key', /Add "data"/],
  ])('has its mistake %# at its own line', async (text, code, message) => {
    const [problem] = (await played(text, 'CH1,y\n1,2')).problems;
    expect(problem).toMatchObject({ code, place: { file: 'a.yaml', line: 4 } });
    expect(problem.message).toMatch(message);
  });
});

describe('a time column', () => {
  const notesOf = async (heading: string, times: string, more = ', sample_time: 0.1') => {
    const rows = times.split(' ').map((time) => `${time.replace('_', ' ')};1;2`);
    return (await played(log('', more), [`${heading};u;y`, ...rows].join('\n'))).notes.join();
  };

  test.each([
    ['time', '5 5.1 5.2'],
    ['Time (ms)', '0 100 201 300'],
    ['time_ms', '0 100 200'],
    ['Zeit', '0 0,1 0,2'],
    ['timestamp', '5000000 5100000 5200000'],
    ['%time', '1700000000000000000 1700000000100000000'],
    ['time', '23:59:59.9 00:00:00.0 00:00:00.1'],
    ['Time', '0_sec 0.1_sec'],
    ['T (°C)', '20 25 21'],
  ])('%s of %s needs no note', async (heading, times) => expect(await notesOf(heading, times)).toBe(''));

  test.each([
    ['time', '0 0.001 0.1 0.6', 'the sample time of 0.1 s: its rows are 0.001 s to 0.5 s apart'],
    ['t', '0 0.2 0.4', 'its rows are 0.2 s apart'],
    ['t', '0 0.102 0.204', 'its rows are 0.102 s apart'],
    ['X [ms]', '0 0.1 0.2', 'its rows are 0.0001 s apart'],
    ['timestamp', '5000000 5004000 5008000', 'its rows are 0.004 s apart'],
    ['time', '2024-03-14T10:00:00 2024-03-15T10:00:00', 'its rows are 86400 s apart'],
    ['Time', '0_sec 0.5_sec', 'its rows are 0.5 s apart'],
    ['Time (hh:mm:ss)', '10:00:00 10:00:02', 'its rows are 2 s apart'],
    ['time', '0 0.1 0', 'goes back on line 4'],
  ])('%s of %s gets one', async (heading, times, note) => expect(await notesOf(heading, times)).toContain(note));

  test('may be an increment under the header', async () => {
    const { notes } = await played(
      log('', EACH_SECOND),
      'X,u,y,Start,Increment\nSequence,Volt,Volt,0,2e-05\n0,1,2\n1,1,2',
    );
    expect(notes.join()).toContain('its rows are 0.00002 s apart');
  });

  test('need only be even where there is no sample time', async () => {
    expect(await notesOf('time', '0 7 14', '')).toBe('');
    expect(await notesOf('time', '0 7 8', '')).toContain('is uneven: its rows are 1 s to 7 s apart');
  });
});
