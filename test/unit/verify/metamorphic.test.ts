/** How a check is spelt does not change its verdict. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCheck } from '../../../src/worker/run-check';
import { verifyPrinted } from '../../fuzz/compare';
import { generate } from '../../fuzz/generate';
import { print } from '../../fuzz/print';
import { Random } from '../../fuzz/random';
import { rationed, withCountedClock } from '../../fuzz/rationed';
import { respelt, spellings } from '../../fuzz/respell';
import { loadText, solver } from './engine';

const FIRST_SEED = 1000;
const CASES = 20;
const QUERIES = 200;
const LOOKS = 1500;
/** Each takes seconds, and a quicker check of its file goes the same way. */
const SLOW = /wrapped.* (act|satin_no|up_no)$/;

describe('generated checks', () => {
  it('keep their verdicts in every spelling', { timeout: 600_000 }, async () => {
    const changed: string[] = [];
    const tried = new Map<string, number>();
    for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      const subject = generate(seed);
      const plain = print(subject).text;
      const { verdict, summary } = withCountedClock(() => verifyPrinted(plain, rationed(solver, QUERIES), LOOKS));
      // A proof that knows of no run may turn out vacuous, given more time.
      if (verdict === 'unknown' || summary.includes('not shown to have')) continue;
      for (const [change, spelling] of Object.entries(spellings(new Random(`spelling ${seed}`)))) {
        const { text } = print(subject, spelling);
        if (text === plain) continue;
        await new Promise(setImmediate);
        tried.set(change, (tried.get(change) ?? 0) + 1);
        const result = verifyPrinted(text, solver, 30);
        if (result.verdict !== verdict) changed.push(`Seed ${seed}, ${change}, was ${verdict}. ${result.summary}`);
      }
    }
    expect(changed).toEqual([]);
    expect(tried.size).toBe(6);
    expect(Math.min(...tried.values())).toBeGreaterThan(CASES / 5);
  });
});

const files = ['test/cases/stable', 'test/cases/deep'].flatMap((folder) =>
  readdirSync(folder).map((name) => `${folder}/${name}`),
);

describe.each(files)('%s, scaled, reordered, duplicated and renamed', (path) => {
  const { checks } = loadText(respelt(readFileSync(path, 'utf8'), spellings(new Random(path))['all at once']));

  const chosen = checks.filter(({ name }) => !SLOW.test(`${path} ${name}`));
  it.each(chosen.map((check) => [check.name, check] as const))('%s', (_, check) => {
    const result = runCheck(check, { solver, seconds: 100 });
    expect(result.verdict, result.summary).toBe(check.expect);
  });
});
