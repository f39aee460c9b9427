/** Which rows under a header are steps. No row of numbers is left out without a word. */
import { expect, test } from 'vitest';
import { logged, refusalOf } from './tables';

const inHeader = (line: number, text: string) =>
  `Line ${line} has no numbers, and was read as part of the header: "${text}".`;
const leftOut = (what: string) => `The data ends with ${what}, which is no step and was left out.`;
const again = (line: number) =>
  `The header comes again on line ${line}. The rows under it were played as further steps.`;

test.each([
  ['u,y\nAvg,Smp\nm,m\n1,2', '1 2', inHeader(2, 'Avg Smp')],
  ['u,y\nAvg,\n1,2', '1 2', inHeader(2, 'Avg')],
  ['u,y\na,b,c,d,e,f,g,h,i,j,k\n1,2', '1 2', inHeader(2, 'a b c d e f g h i j')],
  [`u,y\n${'a'.repeat(61)}\n1,2`, '1 2', inHeader(2, 'a'.repeat(60))],
  [',u,y\ntime,,\n0,1,2', '1 2', inHeader(2, 'time')],
  ['t,u,y\nFirst run\n0,1,2', '1 2', inHeader(2, 'First run')],
  ['t,u,y\n(s),,\n0,1,2', '1 2', ''],
  ['u,y\ntrue,false\n1,2', '1 0; 1 2', ''],
  ['u,y\n1,2,,\n3,4', '1 2; 3 4', ''],
  ['u,y\n1,2\nu,y\n3,4\nu,y\n5,6', '1 2; 3 4; 5 6', again(3)],
  ['u,y\n1,2\n# 3\n% a note,on this\n// 4\n5,6', '1 2; 5 6', ''],
  ['u y\n1 2\n# 3 4\n5 6', '1 2; 5 6', ''],
  ['u,y\n---,\n1,2\n=====\n3,4', '1 2; 3 4', ''],
  ['t,u,y\n0,1,2\n1,1,2\n,2,4', '1 2; 1 2', leftOut('the total of the rows above on line 4')],
  ['t,u,y\n0,0,0.1\n1,0,0.2\n,0,0.3', '0 1/10; 0 1/5', leftOut('the total of the rows above on line 4')],
  ['t,u,y\n0,1,2\n,1,2', '1 2; 1 2', ''],
  ['t,u,y\n0,0,0\n1,0,0\n,0,0', '0 0; 0 0; 0 0', ''],
  ['t,u,y\n0,1,1\n1,0,0\n,1,1', '1 1; 0 0', leftOut('the total of the rows above on line 4')],
  ['mode,u,y\na,1,2\nb,1,2\nc,2,4', '1 2; 1 2; 2 4', ''],
  ['n,u,y\n,1,2\nMean,1,2', '1 2', leftOut('the row "Mean" on line 3')],
  ['mode,u,y\na,1,2\nsum,3,4\nb,5,6\nc,7,8', '1 2; 3 4; 5 6; 7 8', ''],
  ['t,u,y\n0,1,2\nEnd,,', '1 2', leftOut('the text "End" on line 3')],
  [`mode,u,y\na,1,2\n${'z'.repeat(41)}`, '1 2', leftOut(`the text "${'z'.repeat(40)}" on line 3`)],
  ['u,y\n1,2\nEnd', '1 2', leftOut('the text "End" on line 3')],
])('%j has the steps %s', (data, expected, note) => {
  const { steps, notes } = logged(data);
  expect([steps, notes.join()]).toEqual([expected, note]);
});

test.each([
  ['u,y\na,b\nc,d\ne,f\ng,h\n1,2', 'u, y', 'data-number at 5: u is "g"'],
  ['t,u,y\nstart,,\n0,1,2', 'u, y', 'data-gap at 2: u is empty.'],
  ['n,u\nstart,\n0,1', 'u', 'data-gap at 2'],
  ['t,u,y\n0,ERR,\n0,1,2', 'u, y', 'data-number at 2'],
  ['0,1\n1,x', 'u: column 2', 'data-number at 2: Column 2 is "x"'],
  ['u,y,note\n1,2,a\nu,y\n3,4,b', 'u, y', 'data-number at 3'],
  ['u,y\n1,2\n % 3,4', 'u, y', 'data-ambiguous at 3: This may be a comment or a step. Remove the row, or its "%".'],
  ['u\n1\n---\n2', 'u', 'data-number at 3'],
  ['u\n1\nOVL', 'u', 'data-number at 3'],
  ['u,y\n1,2\nNaN', 'u, y', 'data-number at 3'],
  ['u,y\n1,2\ntrue', 'u, y', 'data-gap at 3'],
  ['mode,u,y\na,1,2\nb,,', 'u, y', 'data-gap at 3'],
  ['t,u,y\n0,1,2\nPause\n1,1,2', 'u, y', 'data-row at 3: The steps go on after the text "Pause".'],
  ['u,y\n1,2,3', 'u, y', 'data-row at 2: This row has 3 cells, and the header has 2. If numbers have commas'],
  ['u;y\n1;2;3', 'u, y', 'data-row at 2: This row has 3 cells, and the header has 2. Name them all.'],
  ['u y\n1 2\n3', 'u, y', 'cells, and the header has 2. Between spaces'],
  ['PK\x03\x04', 'u', 'data-format at 1: This is a workbook or an archive'],
])('%j is refused', (data, signals, refusal) => expect(refusalOf(data, signals)).toContain(refusal));

test('a setting may stand beside the units', () => expect(logged('u,rate\nm,1000\n1', 'u').steps).toBe('1'));

test('a header that starts with a number is no step when it comes again', () => {
  expect(logged('1,2,note\n5,6,a\n1,2,note\n7,8,b', 'u: 1, y: 2').steps).toBe('5 6; 7 8');
});

test('at most 50 rows are taken for an ending', () => {
  const ending = (rows: number) => refusalOf(`t,u,y\n0,1,2${'\nTotal,1,2'.repeat(rows)}`);
  expect([ending(50), ending(51)]).toEqual(['', expect.stringMatching(/^data-row at 3/)]);
});

test('the lines of a file bound its steps', () => {
  expect(['u,y\n1,2', '\nu,y\n1,2\n'].map((data) => logged(data).table.lines)).toEqual([2, 4]);
});
