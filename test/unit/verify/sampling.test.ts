/** The first seeds of `npm run fuzz -- sampling`. */
import { expect, it } from 'vitest';
import { valuesOf } from '../../../src/report/results/traces';
import { rationed, withCountedClock } from '../../fuzz/rationed';
import { claimOf } from '../../fuzz/sampling/claims';
import { compareSampled } from '../../fuzz/sampling/compare';
import { abs, decimal, exponential, parse } from '../../fuzz/sampling/decimals';
import { solver, verifyText } from './engine';

const SEEDS = 50;
const QUERIES = 100;
const LOOKS = { wide: 5000, narrow: 500 };

it('the long decimals have e to 60 places', () => {
  const e = parse('2.718281828459045235360287471352662497757247093699959574966967627');
  expect(abs(exponential([[decimal(1)]])[0][0] - e)).toBeLessThan(decimal(1, -60));
});

it('a witness that is spoiled is found out', () => {
  const seeds = Array.from({ length: 100 }, (_, seed) => seed);
  const seed = seeds.find((one) => /^false one step.*1e-3$/.test(claimOf(one).title));
  const { text, flawIn } = claimOf(seed ?? NaN);
  const { witness } = verifyText(text, 'subject satisfies claim');
  if (!witness) throw new Error('It has no witness.');
  const holding = (name: string, value: string) => ({
    ...witness,
    signals: witness.signals.map((one) =>
      one.name === name ? { ...one, doubles: undefined, values: valuesOf(one).map(() => value) } : one,
    ),
  });
  expect([witness, { ...witness, step: 0 }, holding('r', '2'), holding('y', '77')].map(flawIn)).toEqual([
    undefined,
    'it does not break the bound',
    'its input breaks the assumption',
    'it shows an output that its input does not give',
  ]);
});

it('verdicts on continuous models agree with long decimals', async () => {
  const results = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    // The runner gives up on a worker that does not answer for a minute.
    await new Promise(setImmediate);
    results.push({ seed, ...withCountedClock(() => compareSampled(seed, rationed(solver, QUERIES), LOOKS)) });
  }
  expect(results.filter(({ contradiction }) => contradiction)).toEqual([]);
  const wide = results.filter(({ isWide }) => isWide);
  expect(wide.filter(({ verdict }) => verdict !== 'unknown').length).toBeGreaterThan(0.8 * wide.length);
});
