import { describe, expect, test } from 'vitest';
import type { Contract } from '../../../src/dynamics/transition-system';
import { SourceText } from '../../../src/language/problems/source';
import { jsonFormat } from '../../../src/report/formats/json';
import { textFormat } from '../../../src/report/text/text';
import { excerpt } from '../../../src/report/text/excerpt';
import { traceTable } from '../../../src/report/text/trace-table';
import type { CheckResult, SignalTrace, Witness } from '../../../src/report/results/result';
import { read } from '../language/reading';

const file = read('contracts:\n  c:\n    outputs: [y]\n    guarantee: y <= 1\nchecks: c refines c\n');
const constraint = (file.definitions[0].model as Contract).guarantees[0].citation;

function signal(name: string, length: number, more?: Partial<SignalTrace>): SignalTrace {
  return { name, role: 'output', involved: true, values: Array.from({ length }, (_, i) => `${i}`), ...more };
}

const trace = (step: number, ...signals: SignalTrace[]): Witness => ({ constraint, step, excess: '1', signals });

function result(verdict: string, more: Partial<CheckResult> = {}) {
  const { name, sentence, place } = file.checks[0];
  const empty = { notes: [], bounds: [], restsOn: [], problems: [] };
  return {
    name,
    sentence,
    place,
    verdict,
    expected: 'proved',
    summary: 'So.',
    milliseconds: 2,
    ...empty,
    ...more,
  } as CheckResult;
}

const invocation = (...results: CheckResult[]) => ({ files: [{ file, results }], errors: [] });
const json = (one: CheckResult) => JSON.parse(jsonFormat().end(invocation(one))).files[0].checks[0];
const text = (one: CheckResult, colour = false) => textFormat({ colour, columns: 80 }).check?.(one, file);
const table = (witness: Witness, columns = 80) => traceTable(witness, columns).map((line) => line.text);

describe('text', () => {
  test('a violation has its line, its range and its trace', () => {
    const witness = trace(1, signal('y', 2, { unit: 'm' }), signal('u', 2, { values: ['1/3', '0.12345678901234567'] }));
    expect(text(result('violated', { witness }))).toBe(`✗ c refines c (2 ms)
  So.
  test.contract.yaml:4:16
  4 |     guarantee: y <= 1
    |                ^^^^^^
  step  y [m]           u
     0      0         1/3
     1      1  ≈ 0.123457  <- broken

`);
  });

  test('a column has six digits throughout once it rounds, and a zero is plain', () => {
    const cells = (values: string[], rounded?: true) =>
      table(trace(9, signal('y', 0, { values, rounded }))).map((line) => line.slice(4).trim());
    expect(cells(['0.5', '0', '-0.179523', '0.880497799616'], true).slice(1)).toEqual([
      '0.5',
      '0',
      '≈ -0.179523',
      '≈ 0.880498',
    ]);
    expect(cells(['147.15', '565.9012493835', '1/3', '637.66912345678901']).slice(1)).toEqual([
      '147.15',
      '≈ 565.901',
      '1/3',
      '≈ 637.669',
    ]);
    expect(cells(['147.15', '565.9012493835']).slice(1)).toEqual(['147.15', '565.9012493835']);
  });

  test('a proof has its worst cases and its lines', () => {
    const bounds = [
      { role: 'base', constraint, value: '0' },
      { role: 'step', constraint, value: '-1/5' },
    ] as const;
    expect(text(result('proved', { bounds, restsOn: [constraint], observabilityIndex: 1 }))).toBe(`✓ c refines c (2 ms)
  So.
  It rests on line 4.
          certified bound on  base θ  step θ
  line 4  y <= 1                   0    -0.2
  Observability index: 1.

`);
  });

  test('a vacuous check names the conflict', () => {
    expect(text(result('vacuous', { restsOn: [constraint] }))).toContain('line 4  y <= 1  guarantee of c');
  });

  test('a long trace keeps its start and the steps around the failure', () => {
    const lines = table(trace(500, signal('y', 1000)));
    const steps = lines.slice(1, -1).map((line) => line.trim().split(' ')[0]);
    expect(steps.join(' ')).toBe('0 1 2 … 492 493 494 495 496 497 498 499 500 501 502 …');
    expect(lines.at(-1)).toBe('--json has 986 more steps.');
  });

  test('a wide trace keeps the first signals that fit', () => {
    const lines = table(trace(0, ...Array.from({ length: 50 }, (_, i) => signal(`x${i}`, 1))), 30);
    expect(lines).toEqual(['step  x0  x1  x2', '   0   0   0   0  <- broken', '--json has 47 more signals.']);
  });

  test('a dead end, which fails beyond its trace, marks no step', () => {
    expect(table(trace(9, signal('y', 2)))).toEqual(['step  y', '   0  0', '   1  1']);
  });

  test.each([
    ['速度 <= bad', '^^^', 8],
    [`${'x'.repeat(500)}bad${'y'.repeat(500)}`, '^^^', 61],
  ])('carets stand under their range (%#)', (line, carets, cell) => {
    const source = new SourceText('f', line);
    const start = line.indexOf('bad');
    const [shown, marks] = excerpt(source.place({ start, end: start + 3 }), source, 'red');
    expect(marks.text).toBe(`  | ${' '.repeat(cell)}${carets}`);
    expect(shown.text.length).toBeLessThan(170);
  });

  test("a user's text cannot steer the terminal or forge a line", () => {
    const forged = result('unknown', { name: 'a\x1b[2J\n✓ b\r\x9b\u202e' });
    expect(text(forged)?.split('\n')[0]).toBe('✗ a\ufffd[2J ✓ b \ufffd\ufffd: c refines c (2 ms)');
    expect(jsonFormat().end(invocation(forged))).toContain(String.raw`a\u001b[2J\n✓ b\r\u009b\u202e`);
  });

  test('colour is there when the terminal has it', () => {
    expect(text(result('proved'), true)).toContain('\x1b[32m✓');
  });

  test('the last line counts verdicts and surprises', () => {
    const results = [result('proved'), result('violated', { expected: 'violated' }), result('unknown')];
    expect(textFormat({ colour: false, columns: 80 }).end(invocation(...results))).toBe(
      '3 checks in 1 file: 1 proved, 1 violated, 1 unknown. 1 not as expected.\n',
    );
  });
});

describe('JSON', () => {
  test('a witness maps each name, whatever it is, to its values', () => {
    const { witness } = json(result('violated', { witness: trace(1, signal('__proto__', 2)) }));
    expect(witness).toMatchObject({ line: 4, step: 1, excess: '1' });
    expect(Object.entries(witness.signals)).toEqual([['__proto__', ['0', '1']]]);
    expect(witness).not.toHaveProperty('rounded');
  });

  test('rounded signals are marked', () => {
    const witness = trace(1, signal('u', 2), signal('y', 2, { rounded: true }));
    expect(json(result('violated', { witness })).witness).toMatchObject({ rounded: true, roundedSignals: ['y'] });
  });

  test('a suspect is not a witness', () => {
    const check = json(result('unknown', { suspect: trace(1, signal('y', 2)), safeSteps: 0 }));
    expect(check).toMatchObject({ suspect: { step: 1 }, safeSteps: 0 });
    expect(check).not.toHaveProperty('witness');
  });
});
