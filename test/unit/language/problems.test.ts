import { expect, test } from 'vitest';
import { metered, spend } from '../../../src/exact/effort';
import { Budget } from '../../../src/language/problems/budget';
import { orInvalid, refused, valid } from '../../../src/language/problems/invalid';
import { DependencyError, distinct, Problems, SourceError } from '../../../src/language/problems/problem';
import { blaming, limit, spendAt } from '../../../src/language/problems/size-limits';
import { SourceText } from '../../../src/language/problems/source';
import { unknownName, unknownWordMessage } from '../../../src/language/problems/suggest';
import { marks, under } from './small-limits';

const source = new SourceText('test', 'ab\r\nc\rd\n\ne');
const at = (start: number) => ({ start, end: start + 1 });
const raise = (error: Error) => (): never => {
  throw error;
};

test('each offset has its line and column, with any line ending', () => {
  const places = Array.from({ length: 11 }, (_, start) => source.place({ start, end: start }));
  expect(places.map(({ line, column }) => `${line}:${column}`).join(' ')).toBe(
    '1:1 1:2 1:3 1:4 2:1 2:2 3:1 3:2 4:1 5:1 5:2',
  );
  expect([1, 2, 3, 4, 5].map((line) => source.line(line))).toEqual(['ab', 'c', 'd', '', 'e']);
});

test('problems are collected, and only errors count as failures', () => {
  const problems = new Problems(source, at(9));
  problems.warn('warning', 'first', at(4));
  expect([problems.failures, problems.errors]).toEqual([0, []]);
  problems.error('plain', 'second', at(0));
  problems.attempt(raise(new SourceError('thrown', 'third', at(1))));
  problems.attempt(raise(new DependencyError(problems.errors)));
  problems.attempt(() =>
    metered(
      0,
      () => 'fourth',
      () => spend(() => 1),
    ),
  );
  expect(marks(problems.errors, source.text)).toBe('plain ‹a›, thrown ‹b›, too-large ‹e›');
  expect(problems.failures).toBe(5);
  for (const problem of problems.all) expect(Object.keys(problem)).toEqual(['severity', 'code', 'message', 'place']);
  const twice = [...problems.all, { ...problems.all[0] }];
  expect(distinct(twice).map(({ message }) => message)).toEqual(['second', 'third', 'first', 'fourth']);
});

test('a fault of the program is not taken for a problem of the file, and keeps its stack trace', () => {
  const fault = raise(new TypeError('fault'));
  expect(() => new Problems(source).attempt(fault)).toThrow(TypeError);
  expect(() => orInvalid(at(0), fault)).toThrow(TypeError);
  expect(() => blaming(at(0), fault)).toThrow(TypeError);
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 3;
  const [stack, after] = [new DependencyError([]).stack, Error.stackTraceLimit];
  Error.stackTraceLimit = stackTraceLimit;
  expect([stack?.includes('\n'), after]).toEqual([false, 3]);
});

test('an invalid node raises its error when it is used', () => {
  expect(() => valid(refused('code', 'refused', at(0)))).toThrow('refused');
  const node = orInvalid(at(0), raise(new DependencyError([])));
  expect(() => valid(node)).toThrow(DependencyError);
});

test('a limit is met exactly, and what is spent adds up', () => {
  limit('nodes', 2_000_000, at(0));
  expect(() => limit('nodes', 2_000_001, at(0))).toThrow('the limit is 2,000,000 YAML values');
  expect(() =>
    metered(
      1,
      () => 'spent',
      () => spendAt(at(0), 2),
    ),
  ).toThrow(SourceError);
  under({ variants: 3 }, () => {
    const budget = new Budget();
    for (const amount of [1, 2]) budget.spend('variants', amount, at(0));
    budget.require('variants', at(0));
    expect(() => budget.spend('variants', 1, at(0))).toThrow('the limit is 3 uses');
    expect(() => budget.require('variants', at(0))).toThrow('the limit is 3 uses');
  });
});

test.each<[string, string[], string]>([
  ['x', [], '"x" is not known. There is none to choose from: declare it first.'],
  ['speed', ['a'], '"speed" is not known. Use a.'],
  ['sped', ['speed'], '"sped" is not known. Did you mean "speed"?'],
  ['SPEED', ['speed'], '"SPEED" is not known. Did you mean "speed"? Upper and lower case differ.'],
])('%s among %j', (word, known, message) => expect(unknownWordMessage(word, 'known', known)).toBe(message));

/** A "2" before the name says that it follows a number. */
test.each<[string, string[], string]>([
  ['2V', ['x'], 'If it is a unit, leave it out: nothing is converted.'],
  [
    '2V',
    ['x', 'v'],
    'If it is a unit, leave it out: nothing is converted. If you mean "v": upper and lower case differ.',
  ],
  ['2kHz', [], 'If it is a unit, leave it out: nothing is converted. For the prefix, write a power of ten, as in 2e3.'],
  ['2kg', [], 'If it is a unit, leave it out: nothing is converted.'],
  ['2deg', [], 'If it is a unit, leave it out: nothing is converted. Angles are in radians: multiply by pi/180.'],
  ['2sped', ['speed'], 'Did you mean "speed"? → speed'],
  ['V', ['v'], 'Did you mean "v"? Upper and lower case differ. → v'],
  ['d2x', ['x'], 'A second derivative takes a state for the first one, as in der(x) = v and der(v) = ….'],
  ['d2x', ['speed'], 'Did you mean "max"? → max'],
  ['abx', ['x'], 'Did you mean "x"? → x'],
  ['sin', [], 'For the function, put its argument in brackets, as in sin(x).'],
  ['ln', [], 'Write log(x), which is natural.'],
  [
    'ms',
    [],
    'If it is a unit, leave it out. Only "sample_time", "from", "until", windows and the times of a "step" take one: s, ms or min.',
  ],
  ['ms', ['Ms'], 'Did you mean "Ms"? Upper and lower case differ. → Ms'],
  ['Ts', ['speed'], 'For the sample time, give it a value in "params", and write "sample_time: Ts".'],
  ['Ts', ['speed', 'ts'], 'Did you mean "ts"? Upper and lower case differ. → ts'],
  [
    'overshoot',
    [],
    'Ask for it in the contract\'s "step", as in step: { input: r, output: y, overshoot: 10%, settling_time: 2 s }.',
  ],
  ['maxx', [], 'Did you mean "max"? → max'],
])('the name %s among %j', (written, known, advice) => {
  const span = written.startsWith('2') ? { ...at(0), isAfterNumber: true as const } : at(0);
  const { message, fix } = unknownName(written.replace(/^2/, ''), 'known', known, span, ['max']);
  expect(message.replace(/^.*? is not known. /, '') + (fix ? ` → ${fix.text}` : '')).toBe(advice);
});
