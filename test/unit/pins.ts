/**
 * Holds trusted numbers to the last bit. An error term that is left out seldom shows against exact arithmetic, since a
 * bound has room to spare, but it shows here. After a change that is meant, run the tests with UPDATE_PINS=1.
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const LONGEST = 60;

function written(value: unknown): string {
  if (typeof value === 'function') return '';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Float64Array || value instanceof Int32Array) return `[${value.join()}]`;
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, written).join()}]`;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined && typeof field !== 'function');
  return `{${fields
    .map(([key, field]) => `${key}:${written(field)}`)
    .sort()
    .join()}}`;
}

function brief(value: unknown): string {
  const text = written(value);
  return text.length > LONGEST ? `#${createHash('sha256').update(text).digest('hex').slice(0, 10)}` : text;
}

/** Gives the function that declares a test of some named results. Short ones are kept as they are, and long ones as digests. */
export function pinsIn(name: string): (title: string, results: () => object) => void {
  const path = `test/pins/${name}.json`;
  const isUpdating = !!process.env.UPDATE_PINS;
  const pins = (existsSync(path) && !isUpdating ? JSON.parse(readFileSync(path, 'utf8')) : {}) as Record<
    string,
    string
  >;
  const titles = new Set<string>();
  return (title, results) => {
    if (titles.size === titles.add(title).size) throw new Error(`Two pins are called "${title}".`);
    it(title, () => {
      const fields = Object.entries(results()).filter(
        ([, field]) => field !== undefined && typeof field !== 'function',
      );
      const found = fields.map(([key, field]) => `${key} ${brief(field)}`).join(', ');
      if (isUpdating) writeFileSync(path, `${JSON.stringify(Object.assign(pins, { [title]: found }), null, 2)}\n`);
      expect(found).toBe(pins[title]);
    });
  };
}

/** The same numbers between −1/2 and 1/2 each time, with all their digits in use. */
export function seeded(seed: number): () => number {
  return () => (seed = (seed * 48271 + 11) % (2 ** 31 - 1)) / (2 ** 31 - 1) - 0.5;
}
