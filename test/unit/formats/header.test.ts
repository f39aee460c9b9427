/** Which row of a log is its header. */
import { expect, test } from 'vitest';
import { findHeader } from '../../../src/formats/csv/header';
import { sheetOf } from '../../../src/formats/csv/rows';
import { logged, requestsOf } from './tables';

const COUNTED = 'u: column 2, y: column 3';

test.each([
  ['names in their own case', 'Channel,U,Y\nt,u,y\n0,1,2', 'u, y', 2],
  ['names over units', 't,a,b\ns,V,V\n0,1,2', COUNTED, 1],
  ['the nearer of two rows of text', 'a,b,c\nt,a,b\n0,1,2', COUNTED, 2],
  ['names over numbers, under two dates', '2024-03-14,7\n2024-03-15,8\nt,a,b\n0,1,2', COUNTED, 3],
  ['no text among the steps', '0,1,2\n1,1,2\n2,1,2\nt,a,b\n3,1,2', COUNTED, 0],
  ['no step that ends in an empty cell', '0,1,2,\n1,3,4,', 'u: 1, y: 2', 0],
  ['numbers as names', '0,1,y\n5,6,7', 'u: 1, y', 1],
  ['a row as wide as the numbers, even of units', 's,V,V\n0,1,2', COUNTED, 1],
  ['no labelled step', 'a,1,2\nb,3,4', 'u: column 2', 0],
  ['a row with a number in only one of the columns', 'Name,5,x\na,1,2\nb,3,4', COUNTED, 1],
  ['a row of text over labelled steps', 'mode,a,b\na,1,2\nb,3,4', COUNTED, 1],
  ['channel numbers over steps', 'x,1,2\n0,3,4', COUNTED, 1],
  ['channel numbers over units', 'x,1,2\nsecond,Volt,Volt\n0,3,4', COUNTED, 1],
])('the header is %s', (_, data, signals, line) => {
  expect(findHeader(sheetOf(data), requestsOf(signals)).line).toBe(line);
});

test.each([
  ['u y\n1 2', 'u | y'],
  ['u y\n1 2 3', ' |  | '],
  ['A title of five words\n1 2', ' | '],
  ['sep= \nu y\n1 2 3', 'u | y'],
  ['u y z\n1, 2, 3', ' |  | '],
  [',0,1\n0,6,7', ' | 0 | 1'],
  ['0,5', ' | '],
])('%j has the headings %j', (data, headings) => {
  const { columns } = findHeader(sheetOf(data), requestsOf('u'));
  expect(columns.map(({ heading }) => heading).join(' | ')).toBe(headings);
});

/** The terms are those of the weights in the source. Three columns add 0.3 to each. */
test.each([
  ['text over steps', 't,a,b\n0,1,2', 1 + 4 + 2],
  ['a name', 't,u,b\n0,1,2', 16 + 1 + 1 + 4 + 2],
  ['a name in another case', 't,U,b\n0,1,2', 16 + 1 + 4 + 2],
  ['spaces', 't a b\n0 1 2', 1 + 4 + 2 - 1],
  ['a digit before a name', '1st,a,b\n0,1,2', 1 + 4 + 2],
  ['a number among the names', 't,a,5\n0,1,2', 4 + 2],
  ['units', 's,V,V\n0,1,2', 1 + 4 + 2 - 1.5],
  ['labelled steps below', 't,a,b\nx,1,2', 1 + 4],
  ['dates below', 't,u,b\n2024-03-14,x,x', 17 + 1],
  ['units between', 't,u,b\ns,V,5\n0,1,2', 17 + 1 + 4 + 2],
  ['steps with units below', 't,u,b\n0,1,V', 17 + 1 + 4 + 2],
  ['three rows between', 't,u,b\nx\nx\nx\n0,1,2', 17 + 1 + 4 + 2 - 1.5],
  ['four rows between', 't,u,b\nx\nx\nx\nx\n0,1,2', 17 + 1],
  ['no header', '0,1,2', 4],
])('a row with %s has its score', (_, data, score) => {
  expect(findHeader(sheetOf(data), requestsOf('u'))).toMatchObject({ score: expect.closeTo(score + 0.3) });
});

test.each([
  ['start,1,2\n1,3,4', COUNTED, 'line 1'],
  ['start,1,2\n1,3,4', 'u: column 2, y: 2', 'line 1'],
  ['0,1,2\n1,1,2\nt,a,b\n2,3,4', COUNTED, 'line 1 and line 2'],
  ['x,1,2\n0,3,4', 'u: 1, y: 2', ''],
  ['x,1,2\nsecond,Volt,Volt\n0,3,4', COUNTED, ''],
  ['Length,2,2\nt,u,y\n0,3,4', COUNTED, ''],
  ['2024-03-14,7\nt,u,y\n0,3,4', 'u, y', ''],
])('what may be a step in %j is pointed out', (data, signals, lines) => {
  const { steps, notes } = logged(data, signals);
  const note = lines && `The numbers on ${lines} were read as part of the header, and not as a step.`;
  expect([steps, notes.join()]).toEqual(['3 4', note]);
});

test('nothing may be a step where no column is read, and one column is enough', () => {
  expect(['d?', 'u'].map((signals) => logged('2024-03-14,7\nt,u\n0,3', signals).notes.length)).toEqual([0, 1]);
});
