/** Stands in for vitest, whose `expect` works only in its own runner. It collects the tests, and runs none. */
import { ok } from 'node:assert';
import { format, inspect } from 'node:util';

export const tests = [];

const withEach = (declare) =>
  Object.assign(declare, {
    each: (rows) => (name, body) => {
      for (const row of rows) {
        const values = Array.isArray(row) ? row : [row];
        declare(format(name, values[0]), () => body(...values));
      }
    },
  });
export const describe = withEach((_, body) => body());
export const it = withEach((name, body) => tests.push({ name, body }));
export const test = withEach((name, body) => it(name, body));
export const assert = ok;

const isObject = (value) => typeof value === 'object' && value !== null;
const isList = (value) => Symbol.iterator in value;

/** As vitest compares: a field that is undefined is not there. With `isPart`, `actual` may have more fields. */
function isEqual(actual, expected, isPart = false) {
  if (expected instanceof Matcher) return expected.accepts(actual);
  if (!isObject(actual) || !isObject(expected)) return Object.is(actual, expected);
  if (isList(actual) || isList(expected)) {
    if (actual.constructor !== expected.constructor) return false;
    const [own, other] = [[...actual], [...expected]];
    const isUnordered = actual instanceof Map || actual instanceof Set;
    const isThere = (one, i) => (isUnordered ? has(own, one) : isEqual(own[i], one, isPart));
    return own.length === other.length && other.every(isThere);
  }
  const keys = Object.keys(isPart ? expected : { ...actual, ...expected });
  return keys.every((key) => isEqual(actual[key], expected[key], isPart));
}

const has = (list, expected) => [...list].some((one) => isEqual(one, expected));
const isClose = (actual, expected, digits = 2) =>
  actual === expected || Math.abs(actual - expected) < 10 ** -digits / 2;
const says = (text, words) => (words instanceof RegExp ? words.test(text) : text.includes(words));

function throws(body, words = '') {
  try {
    body();
  } catch (thrown) {
    if (thrown instanceof ReferenceError) throw thrown;
    return typeof words === 'function' ? thrown instanceof words : says(thrown.message, words);
  }
  return false;
}

const MATCHERS = Object.entries({
  toBe: Object.is,
  toBeCloseTo: isClose,
  toBeDefined: (actual) => actual !== undefined,
  toBeGreaterThan: (actual, bound) => actual > bound,
  toBeGreaterThanOrEqual: (actual, bound) => actual >= bound,
  toBeLessThan: (actual, bound) => actual < bound,
  toBeLessThanOrEqual: (actual, bound) => actual <= bound,
  toBeNull: (actual) => actual === null,
  toBeUndefined: (actual) => actual === undefined,
  toContain: (actual, part) => (typeof actual === 'string' ? actual : [...actual]).includes(part),
  toContainEqual: has,
  toEqual: isEqual,
  toHaveProperty: (actual, key) => key in actual,
  toHaveLength: (actual, length) => actual.length === length,
  toMatch: says,
  toMatchObject: (actual, expected) => isEqual(actual, expected, true),
  toStrictEqual: isEqual,
  toThrow: throws,
});

class Expectation {
  constructor(actual, isWanted) {
    this.actual = actual;
    this.isWanted = isWanted;
  }
  get not() {
    return new Expectation(this.actual, !this.isWanted);
  }
}
for (const [name, holds] of MATCHERS) {
  Expectation.prototype[name] = function (...expected) {
    if (holds(this.actual, ...expected) === this.isWanted) return;
    throw new Error(globalThis.mutation.active < 0 ? `${inspect(this.actual)} ${name} ${inspect(expected)}` : name);
  };
}

class Matcher {
  #test;

  constructor(test) {
    this.#test = test;
  }

  accepts(actual) {
    return this.#test(actual);
  }
}

export const expect = Object.assign((actual) => new Expectation(actual, true), {
  any: (kind) => new Matcher((actual) => Object(actual) instanceof kind),
  closeTo: (expected, digits) => new Matcher((actual) => isClose(actual, expected, digits)),
  stringContaining: (words) => new Matcher((actual) => says(actual, words)),
  stringMatching: (words) => new Matcher((actual) => says(actual, words)),
});
