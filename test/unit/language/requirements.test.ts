import { describe, expect, test } from 'vitest';
import { asFraction } from '../../../src/exact/numerals';
import { ratio } from '../../../src/exact/rational';
import { contractIn, guaranteesOf, problemsIn, read, spelled, systemIn, withGuarantee, withSystem } from './reading';

const timed = (item: string) => withGuarantee(item, 'sample_time: 0.1');
const withStep = (keys: string, more = '') =>
  `contracts:\n  c:\n    ${more}\n    step: { input: r, output: y, ${keys} }\n`;

function mended(text: string) {
  const [{ fix }] = read(text).problems;
  return fix && text.slice(0, fix.start) + fix.text + text.slice(fix.end);
}

describe('seconds', () => {
  test.each([
    ['from: 2 s', '[20..]'],
    ['from: 2s', '[20..]'],
    ['from: 410 ms, until: 0.99 s', '[5..9]'],
    ['from: 3, until: 1.5 min', '[3..900]'],
    ['from: 3*a s', '[60..]'],
    ['from: 1/2 s', '[5..]'],
    ['from: "2 min(a, 3)"', '[4..]'],
    ['from: "min(a, 3) min"', '[1200..]'],
  ])('%s', (keys, steps) => {
    expect(guaranteesOf(contractIn(timed(`{ holds: y <= 1, ${keys} }`)))).toEqual([`y <= 1 ${steps}`]);
  });

  test('t is k times the sample time, unless it is declared', () => {
    expect(guaranteesOf(contractIn(timed('y <= 2t')))).toEqual(['-1/5*k + y <= 0']);
    expect(guaranteesOf(contractIn(withGuarantee('y <= 2t', 'params: { t: 3 }')))).toEqual(['y <= 6']);
  });

  test('a sample time may have a unit', () => {
    const text = withSystem('sample_time: 20 ms', 'inputs: [u]', 'outputs: [y]', 'D: 1');
    expect(systemIn(text).sampleTime).toEqual(ratio(1n, 50n));
  });

  test('a param hides a unit, with a warning', () => {
    const text = withGuarantee('{ holds: y <= 1, from: 2 s }', 'params: { s: 3 }');
    expect(problemsIn(text)).toEqual([['hidden-unit', 's', expect.stringContaining('hides the unit')]]);
    expect(read(text).definitions[0].model).toMatchObject({ guarantees: [{ from: 6 }] });
  });

  test.each([
    ['y <= 1 after 10 s', '{ holds: y <= 1, from: 10 s }'],
    ['y in [0, a] until 3', '{ holds: "y in [0, a]", until: 3 }'],
    ['{ holds: y <= 1, from: 10 seconds }', '{ holds: y <= 1, from: 10 s }'],
    ['{ holds: y <= 1, from: 10 steps }', '{ holds: y <= 1, from: 10 }'],
  ])('the fix of %s gives %s', (written, right) => expect(mended(timed(written))).toBe(timed(right)));

  test('a window with no sample is an error where it is read at the samples', () => {
    const text = `${timed('{ holds: y <= 1, from: 0.11 s, until: 0.19 s }')}checks: [c refines c]`;
    expect(read(text).checks[0].problems).toMatchObject([{ code: 'empty-window', place: { line: 8 } }]);
    expect(problemsIn(timed('{ holds: y(k+1) <= 1, from: 0.11 s, until: 0.19 s }'))[0][0]).toBe('empty-window');
  });

  test.each([
    ['y <= 1', '0..'],
    ['{ holds: y <= t or x <= 0, from: 0.25 s, until: 7 }', '5/2..7'],
    ['y(k+1) <= 1', undefined],
    ['y <= t + 0*k', undefined],
    ['y <= 0.5^(10t)', '0..'],
    ['y*(-0.5)^(10t) <= 1', undefined],
  ])('%s can be read between the samples at %s', (written, expected) => {
    const [{ instant }] = contractIn(timed(written)).guarantees;
    expect(instant && `${asFraction(instant.from)}..${instant.until ? asFraction(instant.until) : ''}`).toBe(expected);
  });
});

describe('a step', () => {
  test('assumes its input, and guarantees shares of the target', () => {
    const keys = 'size: 2, target: -4, overshoot: 10%, undershoot: 5%, rise_time: 0.25 s, settling_time: 1 s';
    const contract = contractIn(withStep(keys, 'sample_time: 0.1'));
    expect(spelled(contract.assumptions, contract)).toEqual(['r = 2']);
    expect(guaranteesOf(contract)).toEqual([
      '-1/4*y <= 11/10',
      '1/4*y <= 1/20',
      '1/4*y <= -9/10 [3..]',
      'all(-1/4*y <= 51/50, 1/4*y <= -49/50) [10..]',
    ]);
    expect(contract.guarantees.map(({ citation }) => citation.name).join()).toBe(
      'overshoot,undershoot,rise_time,settling_time',
    );
  });

  test.each([
    ['size: 0, overshoot: 1%', '', 'zero-target', '0'],
    ['overshoot: -1%', '', 'negative-share', '-1%'],
    ['overshoot: 10', '', 'large-share', '10'],
    ['band: 5%', '', 'unused-key', '5%'],
    ['rise_time: 5', 'sample_time: 0.1', 'time-in-steps', '5'],
    ['overshoot: 1%', 'inputs: [u]', 'unknown-name', 'r'],
  ])('%s %s', (keys, more, code, range) => {
    expect(problemsIn(withStep(keys, more))).toEqual([[code, range, expect.any(String)]]);
  });
});
