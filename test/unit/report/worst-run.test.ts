import { expect, it } from 'vitest';
import { fileJson } from '../../../src/report/formats/json';
import { checkLines } from '../../../src/report/text/text';
import { runCheck } from '../../../src/worker/run-check';
import { loadText, solver } from '../verify/engine';

/** With no time at all, every check is `unknown`. The lag's output tends to 2 under its worst input. */
function unknownFor(guarantee: string) {
  const file = loadText(`
systems:
  lag: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.5y + sat(u, -1, 1)'], initial: zero }
contracts:
  c: { inputs: [u], outputs: [y], assume: abs(u) <= 3, guarantee: ['${guarantee}'] }`);
  const result = runCheck(file.checkFor('lag satisfies c'), { solver, seconds: 0 });
  expect([result.verdict, result.witness]).toEqual(['unknown', undefined]);
  return { file, result };
}

it.each([
  ['y <= 2.5', /keeps y <= 2.5 with 0.5 to spare at step/],
  ['y <= 1.6', /misses y <= 1.6 by .* at step 3, but only in doubles/],
  ['lim(abs(y)) <= 2.25', /keeps .* with 0.25 to spare after/],
  ['norm2(y) <= 3*norm2(u)', /is amplified (2|1\.99\d*) times/],
])('an unknown on %s shows its worst run', (guarantee, summary) => {
  const { result } = unknownFor(guarantee);
  expect(result.worstRun?.summary).toMatch(summary);
  expect(result.notes[0]).toBe(`Still open: ${guarantee}.`);
});

it('the text and the JSON give the worst run, and neither calls it a counterexample', () => {
  const { file, result } = unknownFor('y <= 2.5');
  const lines = checkLines(result, file, { columns: 100, colour: false }).map(({ text }) => text);
  expect(lines.join('\n')).toMatch(/Not a counterexample: the worst simulated run[^]*<- worst/);
  expect(lines.join('\n')).not.toContain('broken');
  const [{ worstRun, witness }] = fileJson({ file, results: [result] }).checks;
  expect([witness, Number(worstRun?.excess)]).toEqual([undefined, expect.closeTo(-0.5, 4)]);
  expect(Number(worstRun?.signals.y[worstRun.step])).toBeCloseTo(2, 4);
});

it.each([
  ['y <= 1.6', 'Try a longer time limit, or a bound with more to spare.'],
  ['y <= 2.5', 'Try a longer time limit, or a bound with more to spare, or further guarantees that bound the states.'],
  ['y = 0', 'Try a longer time limit, or a small tolerance in the place of an equality, as in abs(a - b) <= 0.001.'],
])('the advice on %s fits it', (guarantee, advice) => expect(unknownFor(guarantee).result.notes).toContain(advice));
