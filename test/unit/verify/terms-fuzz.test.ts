/** Some seeds of `npm run fuzz -- terms`, and tests of its judge. */
import { expect, it } from 'vitest';
import { claimOf } from '../../fuzz/terms/claims';
import { compareTerms, counterexampleOf, objectionTo } from '../../fuzz/terms/compare';
import { flawIn } from '../../fuzz/terms/replay';
import { solver } from './engine';

/** Each family and kind of claim, among the seeds that are decided soon. */
const SEEDS = [8, 17, 20, 26, 37, 39, 42, 45, 55, 57, 58, 70, 91, 113, 116, 152, 193, 208, 217];
const SECONDS = 60;

it.each(SEEDS)('the verdict on seed %d agrees with simulation, and its certificate is accepted', (seed) => {
  const { result, objection } = compareTerms(seed, solver, SECONDS);
  expect([result.verdict === 'unknown', objection]).toEqual([false, undefined]);
});

it('a false proof and a spoiled witness are found out', () => {
  const { claim, result } = compareTerms(0, solver, SECONDS);
  if (!result.witness) throw new Error('It has no witness.');
  expect(objectionTo(claim, { ...result, verdict: 'proved' })).toBe('a simulated run breaks it');
  const found = counterexampleOf(result.witness);
  const holding = (name: string, value: string) => ({
    ...found,
    signals: { ...found.signals, [name]: found.signals[name].map(() => value) },
  });
  expect([
    flawIn(claim, { ...found, params: { ...found.params, p: '7' } }),
    flawIn(claim, holding('u', '7')),
    flawIn(claim, holding('y', '7')),
    flawIn({ ...claim, limit: 7 }, found),
  ]).toEqual([
    'a param is outside its interval',
    'its input breaks the assumption',
    'it shows an output that its input does not give',
    'it does not break the bound',
  ]);
});

it('a seed always gives the same claim', () => expect(claimOf(1).text).toContain('y*u <= 0.499908'));
