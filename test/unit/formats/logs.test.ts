/** Logs as instruments, simulators and spreadsheets write them. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { played } from '../simulate/runs';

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

test.each<[string, string, string | Uint8Array]>([
  ['Rigol', 'u: CH1, y: CH2', 'X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-6e-02,2e-05\n0,1,-2,\n1,0,3.5,'],
  ['Keysight', 'u: 2, y: 1', 'x-axis,1,2\nsecond,Volt,Volt\n-1.0E-03,-2.0E+00,+1.0E+00\n+0.0E+00,+3.5E+00,+0.0E+00'],
  ['Keysight by position', 'u: column 2, y: column 3', 'x-axis,1,2\nsecond,Volt,Volt\n-1,1,-2\n0,0,3.5'],
  ['Siglent', 'u: CH1, y: CH2', 'Record Length,Analog:2\nSource,CH1,CH2\nSecond,Volt,Volt\n-1,1,-2\n0,0,3.5'],
  [
    'Tektronix',
    'u: CH1, y: CH2',
    'Model,MSO54\nChannel,CH1,CH2\nRecord Length,2,2\nVertical Units,V,V\n,,\nTIME,CH1,CH2\n-1,1,-2\n0,0,3.5',
  ],
  ['settings beside the samples', 'u: column 4, y: column 5', 'Record Length,2.5e+03,,1,-2,\nSource,CH1,,0,3.5,'],
  ['a title over bare numbers', 'u: column 2, y: column 3', 'Rate,1000\n0,1,-2\n1,0,3.5'],
  ['dates and no header', 'u: column 2, y: column 3', '2024-03-14,1,-2\n2024-03-15,0,3.5'],
  ['a title with a date', 'u: column 2, y: column 3', '2024-03-14,7\nt,a,b\n0,1,-2\n1,0,3.5'],
  ['PicoScope', 'u: Channel A, y: Channel B', 'Time;Channel A;Channel B\n(ms);(V);(V)\n\n0,0;1,0;-2\n0,1;0;3,5'],
  ['Digilent', 'u: Channel 1, y: Channel 2 (V)', '#Rate: 1\n\nTime (s),Channel 1 (V),Channel 2 (V)\n0,1,-2\n1,0,3.5'],
  ['LTspice', 'u: V(in), y: "V(a,b)"', Buffer.from('time\tV(in)\tV(a,b)\r\n0\t1\t-2\r\n1\t0\t3.5e+000', 'utf16le')],
  ['rostopic', 'u: field.u, y: field.y', '%time,field.id,field.u,field.y\n17000,,1,-2\n18000,,0,3.5'],
  ['ulog2csv', 'u: "xyz[1]", y: "xyz[0]"', 'timestamp,xyz[0],xyz[1],spare\n5000,-2,1,nan\n9000,3.5,0,nan'],
  ['swapped names', 'u: y, y: u', 'y,u\n1,-2\n0,3.5'],
  ['one of two equal headers', 'y: column 3', 'u,y,y\n1,9,-2\n0,9,3.5'],
  ['units beyond the header', '', 'u,y\nN,furlongs,logged by hand\n1,-2\n0,3.5'],
  ['two rows under the header', '', 'n,u,y\nRN,V,1/min\n,Avg,Smp\n0,1,-2\n1,0,3.5'],
  ['spaces, with units', '', 'A log of u and y\n time (s)  u [m]  y\n 0  1  -2\n\n 1  0  3.5 \n'],
  ['spaces, with a row of units', '', 't u y\n(s) (m) (m)\n0 1 -2\n1 0 3,5'],
  ['spaces after commas', '', 'time (s), u, y\n0, 1, -2\n1, 0, 3.5'],
  ['a Markdown table', '', '| u | y |\n|---|---|\n| 1 | -2 |\n| 0 | 3.5 |'],
  ['True and False', '', ',u,y\n0,True,-2\n1,False,3.5'],
  ['a German WAHR', '', 'u;y\nWAHR;-2\nFALSCH;3,5'],
  ['Fortran exponents', '', 'u y\n1.0D+00 -0.2D+01\n0 0.35D+01'],
  ['NULs in ASCII', '', Buffer.from('u,y\0\n1,-2\0\n0,3.5\n\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x1a')],
  [
    'UTF-16 under a Chinese title',
    '',
    Buffer.from('电机试验记录电机试验记录电机试验记录\nu,y\n1,-2\n0,3.5', 'utf16le'),
  ],
  ['labels that all say total', '', 'meter,u,y\ntotal 1,1,-2\ntotal 2,0,3.5'],
  ['labels in the first column', '', 'mode,u,y\nmin,1,-2\nmax,0,3.5'],
])('reads %s', async (_, columns, data) => {
  const { values, problems } = await played(log(columns), data);
  expect(problems).toEqual([]);
  expect([values('u'), values('y')]).toEqual([
    [1, 0],
    [-2, 3.5],
  ]);
});

test.each([
  ['t,u,y\n0,ERR,OVL\n1,1,2', 'data-number', 2],
  ['t,u,y\n0,,\n1,1,2', 'data-gap', 2],
  ['u,y\n1 V,2 V\n1,2', 'data-number', 2],
  ['t u y\n0 1 2\n1 2', 'data-row', 3],
  ['t,u,y\n0,1,2\nTotal,1,2\n1,1,2', 'data-row', 3],
  ['t\tu\ty\nStep Information: R=1K\n0\t1\t2\nStep Information: R=2K\n0\t1\t2', 'data-row', 4],
  ['t,u,y\n0,1,2\n1', 'data-gap', 3],
  ['u,y\n1,2\n---,---\n1,2', 'data-number', 3],
  ['u,y[0],y[1]\n1,2,3', 'data-column', 1],
  ['u,y(k+1)\n1,2', 'data-column', 1],
  ['U,U (V),y\n1,2,3', 'data-ambiguous', 1],
  ['Title: rc\nFlags: real\nNo. Variables: 2\n', 'data-format', 1],
  [`u,y${','.repeat(100_000)}\n1,2`, 'too-large', 1],
  [`u,y\n1,2\n"${'1,2\n'.repeat(1_100_000)}`, 'too-large', 3],
])('refuses log %#', async (data, code, line) => {
  expect((await played(log(), data)).problems).toMatchObject([{ code, place: { file: 'd.csv', line } }]);
});

describe('a header', () => {
  const named = (input: string) => log().replace('[u]', `[${input}]`);

  test('in another case is taken, with a note', async () => {
    const { values, notes } = await played(log(), 'U (V),Y,y\n1,2,3');
    expect([values('u'), values('y')]).toEqual([[1], [3]]);
    expect(notes).toEqual(['The header differs in letter case. The run takes "U (V)" for u.']);
  });

  test.each([
    ['V', 'V(in),y\n1,2'],
    ['T', 't,y\n1,2'],
    ['ab, Ab', 'AB,y\n1,2'],
  ])('is not taken for %s in %j', async (input, data) => {
    expect((await played(named(input), data)).problems).toMatchObject([{ code: 'data-column' }]);
  });

  test.each(['v(m/s)', 'v(V)', 'v(rad)', 'v(mph)', 'v[in]', 'v (in)'])('%s has a unit', async (heading) => {
    expect((await played(named('v'), `${heading},y\n1,2`)).values('v')).toEqual([1]);
  });

  test('that is missing gets the entry to write', async () => {
    const [{ message }] = (await played(named('xyz0'), 'timestamp,xyz[0],y\n1,2,3')).problems;
    expect(message).toContain('write columns: { xyz0: "xyz[0]" }.');
  });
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

describe('the last rows', () => {
  test.each([
    'Total,3,30',
    'Summe:,3,30\nMittelwert,1.5,15',
    ',3,30',
    'Yhteensä,3,30',
    'Max,2,20',
    'Grand Total,,30',
    'End of the log',
  ])('%j are left out, with a note', async (last) => {
    const { values, notes } = await played(log(), `t,u,y\n0,1,10\n1,2,20\n${last}\n`);
    expect(values('y')).toEqual([10, 20]);
    expect(notes).toEqual([expect.stringMatching(/line 4.* left out/)]);
  });

  test.each(['2,3,30', ',3,31', ',3,30\n3,0,0'])('%j are steps', async (last) => {
    expect((await played(log(), `n,u,y\n0,1,10\n1,2,20\n${last}`)).values('u')?.slice(0, 3)).toEqual([1, 2, 3]);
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
