/** Systems that are given as matrices, and the ways to write a matrix. */
import { describe, expect, test } from 'vitest';
import { Problems } from '../../../src/language/problems/problem';
import { readMatrixFile } from '../../../src/language/systems/matrix-file';
import { Recent } from '../../../src/language/systems/recent';
import type { Node, Scalar } from '../../../src/language/yaml/tree';
import {
  expectLimits,
  expectLowered,
  expectProblems,
  expectRefused,
  linesOf,
  loaded,
  systemOf,
  withLimit,
} from './system-lines';

const [TWO_IN, TWO_OUT] = ['inputs: [u, v]', 'outputs: [y, w]'];

describe('state-space matrices', () => {
  expectLowered([
    [
      ['A: [[1, 2], [3, 4]]', 'B: [5, 6]', 'C: [7, 8]', 'D: 9', 'w: [10, 0]'],
      'x1 = 5·u[-1] + x1[-1] + 2·x2[-1] + 10 @1..; x2 = 6·u[-1] + 3·x1[-1] + 4·x2[-1] @1..; y = 9·u + 7·x1 + 8·x2',
    ],
    [['A: 2', 'B: 3', 'C: 1', 'initial: zero'], 'x1 = 0 @0; x1 = 3·u[-1] + 2·x1[-1] @1..; y = x1'],
    [['states: [y]', 'w: 1'], 'y = 1 @1..'],
    [['states: [x]', 'D: 2'], 'x = 0 @1..; y = 2·u'],
    [['states: [x, y]', 'A: 0', 'C: [0, 1]'], 'x = 0 @1..; y = 0 @1..'],
    [['states: [y]', 'A: p', 'w: pi'], 'y = p*y[-1] + (pi) @1..'],
    [['continuous: true', 'sampling: euler', 'A: c', 'B: 1', 'w: 3', 'C: 1'], 'x1 = u[-1] - x1[-1] + 3 @1..; y = x1'],
    [['D: 2', 'continuous: true'], 'y = 2·u'],
  ]);

  const elsewhere = 'defined-twice «C» The output "y" is already a state';
  expectRefused([
    [['A: 1'], 'no-equation «y» With no C and no D'],
    ...['[1, 0]', '[0, 2]', '[0, 0]'].map((C) => [['states: [x, y]', `C: ${C}`], elsewhere] as const),
    [['states: [y, x]', 'C: [1, 1]'], elsewhere],
    [['A: 1', 'B: [1, 2]', 'w: [[1, 2]]'], 'matrix-size «B» B is 2×1', 'matrix-size «w» w is 1×2'],
    [['A: 1/0', 'B: 2/0', 'C: [1, 2]'], 'division-by-zero', 'division-by-zero'],
    [['A: [[1], 2]', 'C: 1', 'initial: x1 = 0', 'sampling: euler'], 'wrong-shape «2» Each row'],
    [['A: 1', 'C: 1', 'sampling: euler'], 'sampling «sampling»'],
  ]);

  test.each([
    [['A: 0', 'B: [1, 2, 3]', 'C: 0'], 3],
    [['A: 0.0', 'w: [1, 2]', 'C: 0'], 2],
    [['B: [1, 2]', 'C: 0', TWO_IN], 1],
    [['B: [[1, 2], [3, 4]]', 'C: 0', TWO_IN], 2],
    [['w: [1, 2]', 'C: 0', TWO_IN, TWO_OUT], 2],
    [['C: [1, 2]'], 2],
    [['C: [0, 2]', TWO_IN], 2],
    [['C: [1, 2]', TWO_OUT], 1],
    [['C: [[1, 2, 3]]'], 3],
    [['A: 0', 'C: 0'], 1],
    [['C: 0'], 1],
    [['B: [[1], [2], [3]]', 'C: 0'], 3],
    [['A: []', 'D: 1'], 0],
    [['D: 1'], 0],
  ])('%j has %d states', (lines, count) => {
    const states = systemOf(lines).signals.filter(({ role }) => role === 'state');
    expect(states.map(({ name }) => name)).toEqual(['x1', 'x2', 'x3'].slice(0, count));
  });

  test('too many states are refused before any is made', () => {
    expectProblems([`A: "[${'1 '.repeat(20_001)}]"`], ['too-large «A» …20,000 states']);
  });

  test('a state is declared at the first matrix, and its equation is cited there', () => {
    const { system, quote } = loaded(['C: [1, 2]', 'w: 0', 'A: 0']);
    const places = [system.signals[1].place, system.equations[0].citation.place];
    expect(places.map(quote)).toEqual(['«A»', '«A»']);
  });

  expectLimits([
    [['A: [[1, 0], [0, 1]]', 'C: 0'], 'states', 2, 'A'],
    [['B: [1, 2]', 'D: [1, 2, 3]', 'outputs: [y1..y3]'], 'states', 2, 'B'],
    [['states: [x, y]', 'C: [0, 1]'], 'states', 2, 'x'],
    [['A: [[1, 0], [0, 1]]', 'C: 0'], 'matrix', 4, 'A'],
    [['D: [1, 2]', TWO_IN], 'matrix', 2, 'D'],
    [['D: "[1 2 3]"', 'inputs: [u1..u3]'], 'matrix', 3, 'D'],
    [['D: "[c (1) c]"', 'inputs: [u1..u3]'], 'matrix', 3, '"[c (1) c]"'],
    [['D: [1 -2, 1 -2, 1 -2, 1 -2, 1 -2]', 'inputs: [u1..u5]'], 'matrix', 5, 'D'],
    [['D: "(1 -2)"'], 'matrix', 1, 'D'],
  ]);
});

describe('a matrix in a text', () => {
  test.each([
    ['[1 2]', 'u + 2·v'],
    [' [1,2] ', 'u + 2·v'],
    ['[1 , 2;]', 'u + 2·v'],
    ['1 2;', 'u + 2·v'],
    ['[1 -2]', 'u - 2·v'],
    ['[1 +2]', 'u + 2·v'],
    ['[1 - 2 3-1]', '-u + 2·v'],
    ['[1 + 2 3 *2]', '3·u + 6·v'],
    ['[2 * -1 2 ^ c]', '-2·u + 1/4·v'],
    ['[2c c]', '-4·u - 2·v'],
    ['[c (1 -2)]', '-2·u - v'],
    ['[(1) (2)]', 'u + 2·v'],
    ['[50% 2]', '1/2·u + 2·v'],
    ['[max(1, (2),\\n3) 4]', '3·u + 4·v'],
    ['[1 |c|]', 'u + 2·v'],
    ['[|c| -1]', '2·u - v'],
    ['[| c -1 | 2|c|]', '3·u + 4·v'],
    ['[|1 - | c -1|| 1]', '2·u + v'],
    ['[|1 - |c|| |(3 |c|) -1|]', 'u + 5·v'],
  ])('"%s" is a row', (text, value) => {
    expect(linesOf(systemOf([TWO_IN, `D: "${text}"`]))).toEqual([`y = ${value}`]);
  });

  expectLowered([
    [[TWO_IN, TWO_OUT, 'D: "[1 2; 3 4]"'], 'y = u + 2·v; w = 3·u + 4·v'],
    [[TWO_IN, TWO_OUT, 'D: [1 2; 3 4]'], 'y = u + 2·v; w = 3·u + 4·v'],
    [[TWO_IN, TWO_OUT, 'D: "[\\n1 2\\n3 4\\n]"'], 'y = u + 2·v; w = 3·u + 4·v'],
    [[TWO_OUT, 'D: "[1 2]"'], 'y = u; w = 2·u'],
    [[TWO_OUT, 'D: [1 -2, 3]'], 'y = -u; w = 3·u'],
    [['D: 1 -2'], 'y = -u'],
    [['D: ["1 -2"]'], 'y = -u'],
    [['D: [1 - 2]'], 'y = -u'],
    [[TWO_IN, 'D: [[0]]'], 'y = 0'],
  ]);

  expectRefused([
    [['D: [1 -2]'], 'unquoted-matrix «1 -2» …"[1 -2]"'],
    [['D: [[1 2]]'], 'unquoted-matrix «1 2»'],
    [['D: [1;, 2]'], 'syntax «;»'],
    [['D: [{ a: 1 }]'], 'wrong-shape «{ a: 1 }»'],
    [['D: "[1"'], 'syntax «[»'],
    [['D: "1]"'], 'syntax «]»'],
    [['D: "[1 -]"'], 'syntax'],
    [['D: "[(1; 2)]"'], 'syntax «;»'],
    [['D: "[1; 2]"', TWO_IN], 'matrix-size «D» D is 2×1'],
    [['D: [[1], [2]]', TWO_IN], 'matrix-size «D» D is 2×1'],
    [['D: 0.1', TWO_IN], 'matrix-size «D» D is 1×1'],
    [['D: c', TWO_IN], 'matrix-size «D» D is 1×1'],
    [['D: [[1, 2], [3]]'], 'matrix-size «[3]» Row 2 of D has 1 entry, but row 1 has 2.'],
    [['D: "[1; 2 3]"'], 'matrix-size «…[1; 2 3]…» Row 2 of D has 2 entries, but row 1 has 1.'],
    [['D: [1; 2 3]'], 'matrix-size «[1; 2 3]» Row 2'],
  ]);
});

/** A NumPy file of doubles. */
function npy(shape: string, ...values: number[]): Uint8Array {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(117) + '\n';
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1');
  return Uint8Array.from([...start, ...new Uint8Array(Float64Array.from(values).buffer)]);
}

describe('a matrix in a file', () => {
  const files = {
    'row.csv': '1,2\n',
    'square.csv': '1,2\n3,4\n',
    'zero.csv': '0\n',
    'one.csv': '1\n',
    'zeros.csv': '0\n0\n',
    'wide.csv': '0,0\n',
    'comma.csv': '1,500;2\n',
    'bad.csv': '1,2\n3,x\n',
    'bad.npy': new Uint8Array(20),
    'vector.npy': npy('2,', 1, 2),
    'two.mat': '# name: G\n# type: scalar\n3\n\n# name: H\n# type: scalar\n4\n',
  };

  expectLowered(
    [
      [[TWO_IN, 'D: { file: row.csv }'], 'y = u + 2·v'],
      [[TWO_IN, 'D: { file: zero.csv }'], 'y = 0'],
      [[TWO_IN, TWO_OUT, 'D: { file: square.csv }'], 'y = u + 2·v; w = 3·u + 4·v'],
      [[TWO_IN, 'D: { file: vector.npy }'], 'y = u + 2·v'],
      [[TWO_OUT, 'D: { file: vector.npy }'], 'y = u; w = 2·u'],
      [['A: { file: two.mat, name: G }', 'C: { file: two.mat, name: H }'], 'x1 = 3·x1[-1] @1..; y = 4·x1'],
      [
        ['B: { file: comma.csv, decimal: comma }', 'C: { file: comma.csv, decimal: comma }'],
        'x1 = 3/2·u[-1] @1..; x2 = 2·u[-1] @1..; y = 3/2·x1 + 2·x2',
      ],
    ],
    files,
  );

  expectRefused(
    [
      [['D: {}'], 'missing-key «{}» Say where'],
      [['D: { fil: row.csv }'], 'unknown-key «fil»'],
      [['D: { file: none.csv }'], 'missing-data «none.csv» "none.csv" cannot be read: there is no such file.'],
      [['D: { file: row.csv, decimal: coma }'], 'wrong-shape «coma» …"comma"'],
      [['D: { file: bad.csv }'], 'data-number «bad.csv» Line 2 of bad.csv:'],
      [['D: { file: two.mat, name: K }'], 'data-name «K» two.mat'],
      [['D: { file: two.mat }'], 'data-name «two.mat» two.mat'],
      [['D: { file: bad.npy, name: K }'], 'data-format «bad.npy» bad.npy is not'],
      [['D: { file: one.csv }', TWO_IN], 'matrix-size «D» D is 1×1'],
      [['D: { file: zeros.csv }'], 'matrix-size «D» D is 2×1'],
      [['D: { file: wide.csv }'], 'matrix-size «D» D is 2×1'],
    ],
    files,
  );

  test.each([
    ['A', '1,2,?', 'too-large «A»'],
    ['A', '1,?', 'data-number'],
    ['A', '1,2,3\n4,5,?', 'data-number'],
    ['B', '1,2,?', 'data-number'],
  ])('the size of A is refused before its entries are read: %s is %j', (key, content, problem) => {
    withLimit('states', 2, () => expectProblems([`${key}: { file: some.csv }`], [problem], { 'some.csv': content }));
  });

  test('it is read again once it has changed', () => {
    const gainIn = (content: string | Uint8Array, file = 'gain.npy') =>
      linesOf(systemOf([`D: { file: ${file} }`], { [file]: content }))[0];
    expect([2, 2, 3].map((gain) => gainIn(npy('1,', gain)))).toEqual(['y = 2·u', 'y = 2·u', 'y = 3·u']);
    const bytes = (text: string) => new TextEncoder().encode(text);
    const contents = ['2', '3', bytes('4'), bytes('45'), bytes('55'), '66'];
    expect(contents.map((content) => gainIn(content, 'gain.csv'))).toEqual(
      [2, 3, 4, 45, 55, 66].map((gain) => `y = ${gain}·u`),
    );
    expectProblems(['D: { file: gain.csv }'], ['data-number'], { 'gain.csv': 'x\nx' });
  });

  test('it is not read again while its bytes are the same', () => {
    const word = (text: string): Scalar => ({ kind: 'scalar', text, bareInFlow: false, start: 0, end: 0 });
    const node: Node = { kind: 'map', entries: [{ key: word('file'), value: word('same.npy') }], start: 0, end: 0 };
    const problems = new Problems(loaded(['D: 1']).file.source);
    const grid = () => readMatrixFile(node, () => npy('1,', 2), problems);
    expect(grid()).toBe(grid());
  });

  test('the files that were used last are kept', () => {
    const recent = new Recent<number>(2);
    ['a', 'b', 'a', 'c'].forEach((key, i) => recent.keep(key, i));
    expect(['a', 'b', 'c'].map((key) => recent.get(key))).toEqual([2, undefined, 3]);
  });
});
