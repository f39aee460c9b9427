// For each limit of docs/limits.md, an input just past it and one far past it. Each has to be refused.
import { deflateSync } from 'node:zlib';
import { truncateSync } from 'node:fs';
import { quickest } from './compare.mjs';
import { refusal } from './runners.mjs';

const many = (count, item, between = '\n') => Array.from({ length: count }, (_, i) => item(i)).join(between);
const list = (count, item = String) => many(count, item, ', ');
const nested = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const indented = (lines) => lines.map((line) => `    ${line}\n`).join('');
const system = (...lines) => `systems:\n  one:\n${indented(lines)}`;
const contract = (...lines) => `contracts:\n  c:\n${indented(lines)}`;
const guarantee = (item, ...lines) => contract('inputs: u', 'outputs: y', ...lines, 'guarantee:', `  - ${item}`);
const transfer = (text) => system('inputs: u', 'outputs: y', 'sample_time: 1', `transfer: ${text}`);
const rates = (count, rate) =>
  system('inputs: u', 'outputs: x0', 'sample_time: 1', 'equations:') + many(count, (i) => `      - ${rate(i)}`);
const table = (points) => `table(u, [${list(points)}], [${list(points, (i) => (i * i) % 997)}])`;
const networks = (levels) =>
  `params: { p: 1 }\ncontracts:\n  n0: { inputs: [u], outputs: [y], guarantee: y <= p }\nnetworks:\n${levels}`;
const doubling = (levels, first = '', second = '') =>
  many(levels, (i) => `  n${i + 1}: { cascade: ["n${i}${first}", "n${i}${second}"] }`);
const run = (...lines) => `${guarantee('y <= 1')}runs:\n  r:\n${indented(['contract: c', ...lines])}`;
const matrixIn = (path, name = 'A') => system('outputs: x1', `A: { file: ${path}, name: ${name} }`);
const csvMatrix = (path) => system('outputs: x1', `A: { file: ${path} }`);

function sized(path, bytes) {
  truncateSync(path, bytes);
  return path;
}

function npy(rows, columns) {
  const header = `{'descr': '|u1', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`.padEnd(118);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0v\0${header}`, 'latin1'), Buffer.alloc(rows * columns, 1)]);
}

/** A compressed MATLAB file with one row of doubles. */
function mat(bytes) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const head = words(14, 48 + bytes, 6, 8, 6, 0, 5, 8, 1, bytes / 8, 0x10001, 0x41, 9, bytes);
  const packed = deflateSync(Buffer.concat([head, Buffer.alloc(bytes)]));
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0'.padEnd(124)}\0\x01IM`), words(15, packed.length), packed]);
}

const octave = (body) => `# Created by Octave\n${body}\n`;

/**
 * Each is the two sizes to try, the text of a contract file of that size, and the command if it is not `check`.
 * A file that is far past a limit is as long as it can be without being refused for its length, where that matters.
 */
const INPUTS = {
  bytes: [8_000_001, 400_000_000, (n, save) => `imports: ${sized(save('long.contract.yaml', ''), n)}`],
  'bytes of data': [500_000_001, 2 ** 31 - 1, (n, save) => csvMatrix(sized(save('long.csv', ''), n))],
  imports: [
    1000,
    10_000,
    (n, save) => `imports: [${list(n, (i) => save(`${i}.contract.yaml`, `params: { p${i}: 1 }`))}]`,
  ],
  'nested lists': [101, 3_900_000, (n) => `params: ${nested(n, '[', '', ']')}`],
  'nested block lists': [101, 3_900_000, (n) => `params:\n  ${nested(n, '- ', '1', '')}`],
  'nested brackets': [101, 3_900_000, (n) => guarantee(`y <= ${nested(n, '(', '1', ')')}`)],
  'nested conditions': [101, 300_000, (n) => guarantee(`y = ${nested(n, 'if u <= 1 then 1 else ', '0', '')}`)],
  'nested functions': [101, 1_500_000, (n) => guarantee(`y = ${nested(n, 'sin(', 'u', ')')}`)],
  'nested networks': [101, 5000, (n) => networks(many(n, (i) => `  n${i + 1}: { cascade: n${i} }`))],
  'YAML values': [2_000_001, 3_900_000, (n) => `params: [${'1,'.repeat(n)}]`],
  'aliased values': [20, 60, (n) => `a0: &a0 [x]\n${many(n, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`],
  'aliased text': [80, 500_000, (n) => `a: &a ${'x'.repeat(100_000)}\nb:\n${'- *a\n'.repeat(n)}`],
  'waiting names': [202, 20_000, (n) => `params:\n${many(n, (i) => `  p${i}: p${i + 1}`)}\n  p${n}: 1`],
  digits: [2800, 7_900_000, (n) => guarantee(`y <= ${'7'.repeat(n)}`)],
  'squared numbers': [13, 1000, (n) => `params:\n  p0: 3\n${many(n, (i) => `  p${i + 1}: p${i}*p${i}`)}`],
  'uncertain constant': [
    12,
    1000,
    (n) => `params:\n  p0: [1, 2]\n${many(n, (i) => `  p${i + 1}: sin(p${i}) + cos(p${i}) + tanh(p${i})`)}`,
  ],
  power: [101, 1e9, (n) => guarantee(`y^${n} <= 1`)],
  'uncertain power': [101, 1e9, (n) => `params: { p: [1, 2], q: (1 + p)^${n} }`],
  shift: [1001, 1e9, (n) => guarantee(`y(k+${n}) <= 1`)],
  delay: [1001, 1e9, (n) => transfer(`exp(-${n}*s)`)],
  window: [10_001, 1e9, (n) => guarantee(`always[0, ${n}](y <= 1)`)],
  'nested windows': [2001, 5000, (n) => guarantee(`always[0, ${n}](eventually[0, ${n}](y <= 1))`)],
  comparisons: [11, 100_000, (n) => guarantee(`always[0, 9999](${many(n, (i) => `y < ${i}`, ' or ')})`)],
  step: [1e9 + 1, 1e30, (n) => guarantee(`{ holds: y <= 1, from: ${n} }`)],
  duration: [1e7 + 1, 1e30, (n) => run('inputs: { u: k, y: 0 }', `duration: ${n}`)],
  range: [20_001, 1e12, (n) => system(`outputs: [y1..y${n}]`)],
  columns: [10_001, 100_000, (n) => run('data: log.csv', 'columns:') + many(n, (i) => `      y${i}: c`)],
  table: [2001, 500_000, (n) => guarantee(`y = ${table(n)}`)],
  set: [10_001, 900_000, (n) => guarantee(`y in {${list(n)}}`)],
  pieces: [13, 100_000, (n) => guarantee(`${many(n, (i) => `abs(y - ${i})`, ' + ')} <= 1`)],
  states: [20_001, 1_000_000, (n, save) => csvMatrix(save('tall.npy', npy(n, 1)))],
  'entries of .npy': [2001, 10_000, (n, save) => csvMatrix(save('square.npy', npy(n, n)))],
  'entries of .csv': [2001, 7000, (n, save) => csvMatrix(save('square.csv', `${'1,'.repeat(n - 1)}1\n`.repeat(n)))],
  'rows of .csv': [1_000_001, 50_000_000, (n, save) => csvMatrix(save('tall.csv', '1\n'.repeat(n)))],
  'entries in a text': [1001, 1990, (n) => system(`A: "[${many(n, () => '0 '.repeat(n), ';')}]"`)],
  'entries in lists': [1001, 1400, (n) => system('A:', ...Array(n).fill(`  - [${list(n, () => 0)}]`))],
  order: [500, 1e9, (n) => transfer(`1/(s + 1)^${n}`)],
  'uncertain order': [
    25,
    400,
    (n) => `params: { p: [1, 2] }\n${rates(n, (i) => `der(x${i}) = x${(i + 1) % n} - p*x${i}`)}`,
  ],
  solving: [
    400,
    3000,
    (n) => rates(n, (i) => `${i + 7}*der(x${i}) + der(x${(i + 1) % n}) + der(x${(i * 7 + 3) % n}) = u - x${i}`),
  ],
  signals: [6, 100_000, (n) => system(`outputs: [${list(n, (i) => `y${i}_1..y${i}_17000`)}]`)],
  'nonlinear terms': [
    26,
    1000,
    (n) => contract('outputs: [y1..y1000]', `guarantee: ${many(n, (i) => `sin(y1..y1000 + ${i})`, ' + ')} <= 1`),
  ],
  parts: [15, 60, (n) => networks(doubling(n))],
  uses: [14, 60, (n) => networks(doubling(n, '(p = 2p)', '(p = 2p + 1)'))],
  'all signals': [
    51,
    5000,
    (n) => `contracts:\n${many(n, (i) => `  c${i}: { outputs: [y1..y20000], guarantee: y1 <= 1 }`)}`,
  ],
  'all parts': [60, 5000, (n) => networks(`${doubling(13)}\n${many(n, (i) => `  m${i}: { cascade: n13 }`)}`)],
  'all constraints': [
    11,
    5000,
    (n) => contract('outputs: [y1..y20000]', 'guarantee:') + many(n, (i) => `      - y1..y20000 <= ${i}`),
  ],
  'all characters': [
    260,
    100_000,
    (n) => contract('outputs: [y1..y20000]', `guarantee: y1..y20000 <= ${many(n, () => 1, ' + ')}`),
  ],
  'operations, windows': [26, 3000, (n) => guarantee(many(n, (i) => `once[0, 9999](y <= ${i})`, '\n      - '))],
  'operations, tables': [10, 300, (n) => guarantee(many(n, () => `y = ${table(2000)}`, '\n      - '))],
  'operations, a set': [100, 9999, (n) => guarantee(`${table(2000)} in {${list(n)}}`)],
  'operations, transfer': [100, 2000, (n) => transfer(many(n, () => '(s + 1)^400/(s + 1)^400', ' + '))],
  'operations, quotients': [1100, 30_000, (n) => guarantee(many(n, (i) => `1/(u + ${i}) <= 1`, ' or '))],
  'operations, reals': [60, 600, (n) => guarantee(`y <= (${many(n, (i) => `sin(${i})`, ' + ')})^3`)],
  'operations, uncertain': [3, 100, (n) => `params:\n  p0: [1, 2]\n${many(n, (i) => `  p${i + 1}: 1/(1 + p${i})^99`)}`],
  variables: [
    5001,
    1_000_000,
    (n, save) => matrixIn(save('many.mat', octave(many(n, (i) => `# name: v${i}\n# type: scalar\n1`)))),
  ],
  'unpacked bytes': [2 ** 26 + 8, 2 ** 29, (n, save) => matrixIn(save('packed.mat', mat(n)))],
  'nested cells': [
    102,
    1_000_000,
    (n, save) => matrixIn(save('deep.mat', octave('# name: A\n# type: cell\n# rows: 1\n# columns: 1\n'.repeat(n)))),
  ],
  'columns of a log': [
    100_001,
    1_900_000,
    (n, save) => run(`data: ${save('wide.csv', `u,y${',c'.repeat(n - 2)}\n1${',1'.repeat(n - 1)}\n`)}`),
    'run',
  ],
  'row of a log': [4e6, 1e8, (n, save) => run(`data: ${save('row.csv', `u,y\n1,1\n1,"${'1'.repeat(n)}`)}`), 'run'],
  'number in a log': [20_001, 3e6, (n, save) => run(`data: ${save('long.csv', `u,y\n1,${'1'.repeat(n)}\n`)}`), 'run'],
  'exponent in a log': [401, 1e9, (n, save) => run(`data: ${save('huge.csv', `u,y\n1,1e${n}\n`)}`), 'run'],
};

export function* limits(save) {
  const wanted = new RegExp(process.env.SURETY_LIMITS ?? '');
  for (const [name, [near, far, textOf, command = 'check']] of Object.entries(INPUTS)) {
    for (const [distance, size] of wanted.test(name) ? Object.entries({ just: near, far }) : []) {
      const path = save('large.contract.yaml', textOf(size, save));
      const { note, ...result } = quickest(() => refusal(command, path));
      yield { name: `${name}, ${distance} past`, expected: 'refused', result, note };
    }
  }
}
