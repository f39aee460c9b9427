/** Logs as instruments, simulators and spreadsheets write them. */
import { describe, expect, test } from 'vitest';
import { logged, refusalOf } from './tables';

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
  ['LTspice', 'u: V(in), y: V(a,b)', Buffer.from('time\tV(in)\tV(a,b)\r\n0\t1\t-2\r\n1\t0\t3.5e+000', 'utf16le')],
  ['rostopic', 'u: field.u, y: field.y', '%time,field.id,field.u,field.y\n17000,,1,-2\n18000,,0,3.5'],
  ['ulog2csv', 'u: xyz[1], y: xyz[0]', 'timestamp,xyz[0],xyz[1],spare\n5000,-2,1,nan\n9000,3.5,0,nan'],
  ['swapped names', 'u: y, y: u', 'y,u\n1,-2\n0,3.5'],
  ['one of two equal headers', 'u, y: column 3', 'u,y,y\n1,9,-2\n0,9,3.5'],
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
])('reads %s', (_, columns, data) => {
  expect(logged(data, columns || 'u, y').steps).toBe('1 -2; 0 7/2');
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
])('refuses log %#', (data, code, line) => {
  expect(refusalOf(data)).toMatch(new RegExp(`^${code} at ${line}: `));
});

describe('a header', () => {
  test('in another case is taken, with a note', () => {
    const { steps, notes } = logged('U (V),Y,y\n1,2,3');
    expect(steps).toBe('1 3');
    expect(notes).toEqual(['The header differs in letter case. The run takes "U (V)" for u.']);
  });

  test.each([
    ['V', 'V(in),y\n1,2'],
    ['T', 't,y\n1,2'],
    ['ab, Ab', 'AB,y\n1,2'],
  ])('is not taken for %s in %j', (input, data) => {
    expect(refusalOf(data, `${input}, y`)).toMatch(/^data-column/);
  });

  test.each(['v(m/s)', 'v(V)', 'v(rad)', 'v(mph)', 'v[in]', 'v (in)'])('%s has a unit', (heading) => {
    expect(logged(`${heading},y\n1,2`, 'v').steps).toBe('1');
  });

  test('that is missing gets the entry to write', () => {
    const message = refusalOf('timestamp,xyz[0],y\n1,2,3', 'xyz0, y');
    expect(message).toContain('write columns: { xyz0: "xyz[0]" }.');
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
  ])('%j are left out, with a note', (last) => {
    const { steps, notes } = logged(`t,u,y\n0,1,10\n1,2,20\n${last}\n`);
    expect(steps).toBe('1 10; 2 20');
    expect(notes).toEqual([expect.stringMatching(/line 4.* left out/)]);
  });

  test.each(['2,3,30', ',3,31', ',3,30\n3,0,0'])('%j are steps', (last) => {
    expect(logged(`n,u,y\n0,1,10\n1,2,20\n${last}`).steps).toMatch(/^1 10; 2 20; 3 3/);
  });
});
