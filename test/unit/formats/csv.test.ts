import { expect, test } from 'vitest';
import { csvText } from '../../../src/formats/csv/write';
import { logged, refusalOf } from './tables';

test.each<[string, string | Uint8Array]>([
  ['semicolons and decimal commas', 'u;y\r\n1,5;-2\r\n0,25;1234,5\r\n'],
  ['tabs', 'u\ty\n1,5\t-2\n0,25\t1234,5'],
  ['a sep line', 'sep=:\nu:y\n1.5:-2\n.25:1.2345e3'],
  ['a byte-order mark', Buffer.from('\ufeffu,y\n1.5,-2\n0.25,1234.5')],
  ['UTF-16', Buffer.from('\ufeffu\ty\r1.5\t-2\r0.25\t1234.5', 'utf16le')],
  ['a title and empty rows', 'Drive 7; u, and more\n\nu,y\n,\n1.5,-2\n\n0.25,1234.5\n,\n'],
  ['extra columns', 'note,y,,u\n"a,\nb",-2,,1.5\nc,1234.5,,0.25'],
  ['quoted and grouped numbers', '"u","y"\n"1,5","−2"\n"0,25","1.234,5"'],
  ['units in the header', 'u (m), y [m/s]\n1.5, -2\n0.25, 1234.5'],
  ['units under the header', 'u,y\nm,m/s\n1.5,-2\n0.25,1234.5'],
  ['fractions', "# u,y\n'3/2,-2\n1/4,2469/2"],
])('reads %s', (_, data) => {
  expect(logged(data).steps).toBe('3/2 -2; 1/4 2469/2');
});

test.each([
  ['u,y\n1,2\n"1,234",2', 'data-ambiguous', 3],
  ['u;y\n1.234;2', 'data-ambiguous', 2],
  ['u;y\n1,5;2\n\n1.5;2', 'data-ambiguous', 4],
  ['u,y,u\n1,2,3', 'data-ambiguous', 1],
  ['lap,u,y\n# a comment\n# 1,2,3', 'data-ambiguous', 3],
  ['u,y\n1,5,2,5', 'data-row', 2],
  ['u,y,note\n1,2,"a\nb"\n1,,c', 'data-gap', 4],
  ['u,y\nNaN,NaN\n1,2', 'data-number', 2],
  ['u,y\n#N/A,1', 'data-number', 2],
  ['u,y\n1,2\n"1,2\n3,4', 'data-quote', 3],
  ['title\nu,z\n1,2', 'data-column', 2],
  ['1,2\n3,4', 'data-column', 1],
  ['u,y\n', 'data-empty', 1],
  ['', 'data-empty', 1],
  ['u,y\n1e999999,1', 'too-large', 2],
])('refuses %j as %s on line %i', (data, code, line) => {
  expect(refusalOf(data)).toMatch(new RegExp(`^${code} at ${line}: `));
});

test('nothing that is written reads as a formula', () => {
  expect(csvText([['=A1', '@x', '+1', '-1/3', '-0.5', 'a.y']])).toBe("'=A1,'@x,'+1,'-1/3,-0.5,a.y\n");
});
