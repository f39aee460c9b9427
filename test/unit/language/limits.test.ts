/** Each input would take hours or gigabytes if it were taken at its word. */
import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../src/language/problems/size-limits';
import { CLI, folder, write } from '../cli/command-line';
import { read, withGuarantee, withSystem } from './reading';

/** The caps guard against a hang. They are no measure of speed. */
function capped(...args: string[]) {
  const { status, signal, stdout } = spawnSync(process.execPath, ['--max-old-space-size=512', CLI, ...args, '--json'], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 100_000,
  });
  expect(signal).toBeNull();
  return { status, ...JSON.parse(stdout).files[0] };
}

const many = (count: number, item: (i: number) => string, between = '\n') =>
  Array.from({ length: count }, (_, i) => item(i)).join(between);
const nested = (open: string, core: string, close: string) => open.repeat(100_000) + core + close.repeat(100_000);
const refusal = (of: string) => expect.objectContaining({ code: 'too-large', message: expect.stringContaining(of) });

const table = (points: number) =>
  `table(u, [${many(points, String, ', ')}], [${many(points, (i) => `${i * i}`, ', ')}])`;
const transfer = (text: string) => withSystem('inputs: u', 'outputs: y', 'sample_time: 1', `transfer: ${text}`);
const networks = (levels: string) => `params: { p: 1 }
contracts:
  n0: { inputs: [u], outputs: [y], guarantee: y <= p }
networks:
${levels}`;
const doubling = (levels: number, first: string, second: string) =>
  many(levels, (i) => `  n${i + 1}: { cascade: ["n${i}${first}", "n${i}${second}"] }`);

test.each<[string, string, () => string]>([
  ['a long file', LIMITS.fileBytes.of, () => '# padding\n'.repeat(900_000)],
  ['nested lists of megabytes', LIMITS.nesting.of, () => `params: ${'['.repeat(7_000_000)}`],
  ['a long list', LIMITS.nodes.of, () => `params: [${'1,'.repeat(3_000_000)}]`],
  [
    'a matrix of lists',
    LIMITS.matrix.of,
    () => withSystem('A:', ...Array<string>(1001).fill(`- [${'0,'.repeat(1001)}]`)),
  ],
  ['a table of megabytes', LIMITS.table.of, () => withGuarantee(`y = table(u, [${'1,'.repeat(3_000_000)}1], [1])`)],
  ['nested lists', 'nest', () => `params: ${nested('[', '', ']')}`],
  ['nested block lists', 'nest', () => `params:\n  ${nested('- ', '1', '')}`],
  ['nested brackets', LIMITS.nesting.of, () => withGuarantee(`y <= ${nested('(', '1', ')')}`)],
  ['nested calls', LIMITS.nesting.of, () => withGuarantee(`${nested('abs(', 'y', ')')} <= 1`)],
  ['a run of signs', LIMITS.nesting.of, () => withGuarantee(`y <= ${nested('-', '1', '')}`)],
  ['a chain of params', 'wait for each other', () => `params:\n${many(1000, (i) => `  p${i}: p${i + 1}`)}\n  p1000: 1`],
  [
    'aliases that double',
    LIMITS.nodes.of,
    () => `a0: &a0 [x]\n${many(60, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`,
  ],
  [
    'merge keys that double',
    LIMITS.nodes.of,
    () => `a0: &a0 { x: 1 }\n${many(60, (i) => `a${i + 1}: &a${i + 1} { <<: [*a${i}, *a${i}] }`)}`,
  ],
  [
    'aliases of a long text',
    'aliases',
    () => withGuarantee(`&long y <= ${many(50_000, () => 'x', ' + ')}\n${many(500_000, () => '      - *long')}`),
  ],
  ['an exponent', LIMITS.bits.of, () => withGuarantee('y <= 1e999999999')],
  ['a tower of powers', LIMITS.bits.of, () => withGuarantee('y <= 9^9^9^9')],
  ['a long number', LIMITS.bits.of, () => withGuarantee(`y <= ${'7'.repeat(1_000_000)}`)],
  ['params that square', LIMITS.bits.of, () => `params:\n  p0: 3\n${many(60, (i) => `  p${i + 1}: p${i}*p${i}`)}`],
  ['a time shift', LIMITS.shift.of, () => withGuarantee('y(k+1000000000) <= 1')],
  ['time shifts that add up', LIMITS.shift.of, () => withGuarantee('b(k+900) <= 1', 'let: { b: y(k+900) }')],
  ['a late step', LIMITS.step.of, () => withGuarantee('{ holds: y <= 1, from: 1e30 }')],
  ['a range', LIMITS.range.of, () => withSystem('outputs: [y1..y999999999999]')],
  ['many ranges', LIMITS.signals.of, () => withSystem(`outputs: [${many(5000, (i) => `y${i}_1..y${i}_9999`, ', ')}]`)],
  [
    'many constraints on ranges',
    'constraints',
    () =>
      `contracts:\n  c:\n    outputs: [y1..y9999]\n    guarantee:\n${many(5000, (i) => `      - y1..y9999 <= ${i}`)}`,
  ],
  ['a matrix', LIMITS.matrix.of, () => withSystem(`A: "[${many(1001, () => '0 '.repeat(1001), ';')}]"`)],
  [
    'a continuous system',
    LIMITS.denominator.of,
    () =>
      withSystem(
        'inputs: u',
        'outputs: y',
        'continuous: true',
        'sample_time: 1',
        'num: [1]',
        `den: [${'1, '.repeat(900)}1]`,
      ),
  ],
  ['a sum of cases', LIMITS.cases.of, () => withGuarantee(`${many(60, (i) => `abs(y - ${i})`, ' + ')} <= 1`)],
  [
    'cases that double',
    LIMITS.cases.of,
    () => withGuarantee('b60 <= 1', `let: { b0: y, ${many(60, (i) => `b${i + 1}: abs(b${i} - 1)`, ', ')} }`),
  ],
  ['nested conditions', LIMITS.nesting.of, () => withGuarantee(`y = ${nested('if u <= 1 then 1 else ', '0', '')}`)],
  [
    'a window of many cases',
    LIMITS.comparisons.of,
    () => withGuarantee(`always[0, 9999](${many(999, (i) => `y < ${i}`, ' or ')})`),
  ],
  ['nested windows', LIMITS.unrolling.of, () => withGuarantee('always[0, 5000](eventually[0, 5000](y <= 1))')],
  ['many windows', LIMITS.effort.of, () => withGuarantee(many(3000, (i) => `once[0, 9999](y <= ${i})`, ' and '))],
  ['a table', LIMITS.table.of, () => withGuarantee(`y = ${table(2001)}`)],
  ['a set', LIMITS.set.of, () => withGuarantee(`y in {${many(10_001, String, ', ')}}`)],
  ['a table in a set', LIMITS.effort.of, () => withGuarantee(`${table(2000)} in {${many(9999, String, ', ')}}`)],
  ['a power of a transfer function', LIMITS.denominator.of, () => transfer('1/((s + 1.1)^400)^400')],
  ['a long transfer function', LIMITS.effort.of, () => transfer(many(2000, () => '(s + 1)^400/(s + 1)^400', ' + '))],
  ['a delay', LIMITS.shift.of, () => transfer('exp(-1e9*s)')],
  ['many guarded quotients', LIMITS.effort.of, () => withGuarantee(many(3000, (i) => `1/(u + ${i}) <= 1`, ' or '))],
  ['a cube of a long sum', LIMITS.effort.of, () => withGuarantee(`y <= (${many(600, (i) => `sin(${i})`, ' + ')})^3`)],
  [
    'uncertain params that square',
    LIMITS.power.of,
    () => `params:\n  p0: [1, 2]\n${many(80, (i) => `  p${i + 1}: p${i}*p${i}`)}`,
  ],
  [
    'powers of uncertain sums',
    LIMITS.effort.of,
    () => `params:\n  p0: [1, 2]\n${many(9, (i) => `  p${i + 1}: 1/(1 + p${i})^99`)}`,
  ],
  ['networks that double', LIMITS.parts.of, () => networks(doubling(60, '', ''))],
  ['uses that double', LIMITS.variants.of, () => networks(doubling(14, '(p = 2p)', '(p = 2p + 1)'))],
  ['networks that double, all different', 'network', () => networks(doubling(60, '(p = 2p)', '(p = 2p + 1)'))],
  [
    'many large networks, all different',
    'network',
    () =>
      networks(
        `${doubling(12, '(p = 2p)', '(p = 2p + 1)')}\n${many(2000, (i) => `  m${i}: { cascade: n12(p = ${i}.5) }`)}`,
      ),
  ],
  [
    'many large networks, all alike',
    'network',
    () => networks(`${doubling(13, '', '')}\n${many(5000, (i) => `  m${i}: { cascade: n13 }`)}`),
  ],
])('refuses %s', (_, of, text) => {
  const { status, problems } = capped('check', write('large.contract.yaml', text()));
  expect(problems).toContainEqual(refusal(of));
  expect(status).toBe(2);
});

test('reads large models that are within the limits', () => {
  const modes = many(30, (i) => `${i}.5/(s^2 + 0.0${i + 1}*s + ${i * i + 1}.37)`, ' + ');
  const windows = many(5, (i) => `always[0, 10000](abs(y) <= ${i})`, ' and ');
  for (const text of [transfer(modes), withGuarantee(windows), withGuarantee(`y = ${table(2000)}`)])
    expect(read(text).problems).toEqual([]);
});

test('reads the rows of a long file as those of a short one', () => {
  const row = (first: string) => `[ ${first}, ${many(30, (i) => `${i}e-1`, ' ,')},]`;
  const text = (first: string) => `params: { a: 2 }
contracts:
  c:
    outputs: [y1..y31]
    guarantee:
      - { now: [${row(first)}], bound: [1] } # ${row('1')}
      - y1 <= table(y2, [${many(30, String, ', ')}], [${many(30, (i) => `${i % 3}`, ', ')}])
      - { name: "${row('2')}", holds: y1 <= 1 }
`;
  for (const first of ['-.5', '1 - 3', '2a', '2b', 'a']) {
    const [short, long] = ['', '\n#'.repeat(60_000)].map((padding) => read(text(first) + padding));
    expect(short.problems).toHaveLength(first === '2b' ? 1 : 0);
    expect([long.problems, long.definitions[0].model]).toEqual([short.problems, short.definitions[0].model]);
  }
});

test('refuses a file of gigabytes', () => {
  const path = write('huge.contract.yaml', '');
  truncateSync(join(folder, path), 2 ** 31 - 1);
  expect(capped('check', path).problems).toEqual([
    expect.objectContaining({ message: expect.stringMatching(/limit/) }),
  ]);
});

test('forty independent choices end as unknown at the time limit', () => {
  // The sum is even, and only trying every case shows that it is not 41.
  const path = write(
    'choices.contract.yaml',
    `contracts:
  even:
    outputs: [y1..y40]
    guarantee:
${many(40, (i) => `      - y${i + 1} = 0 or y${i + 1} = 2`)}
  apart:
    outputs: [y1..y40]
    guarantee: abs(${many(40, (i) => `y${i + 1}`, ' + ')} - 41) >= 0.5
checks: even refines apart`,
  );
  expect(capped('check', path, '--timeout', '2').checks).toMatchObject([
    { verdict: 'unknown', summary: expect.stringContaining('time limit') },
  ]);
});

test('the manual states every limit', () => {
  const rows = readFileSync('docs/limits.md', 'utf8').replace(/ +/g, ' ');
  for (const { most, of } of Object.values(LIMITS)) expect(rows).toContain(`| ${most.toLocaleString('en')} | ${of} |`);
});
