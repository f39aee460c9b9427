import { expect, test } from 'vitest';
import { fingerprintOf } from '../../../src/editor/keeping/fingerprint';
import { pack, unpack } from '../../../src/editor/keeping/packing';

test('a result comes back with the values that JSON lacks', () => {
  const result = { doubles: Float64Array.of(0.1, Infinity), values: [null, NaN, -Infinity], name: '$number' };
  expect(unpack(pack(result) ?? '')).toEqual(result);
});

test('a huge result is not kept, rather than cut short', () => {
  expect(pack({ doubles: new Float64Array(1e7) })).toBeUndefined();
  expect(pack({ values: Array(400_000).fill(1) })).toBeUndefined();
  expect(pack({ values: Array(200_000).fill(1) })).toBeDefined();
});

test('a fingerprint follows contents and paths, and not how they were read', async () => {
  const of = (files: object) => fingerprintOf(new Map(Object.entries(files)));
  const own = await of({ '/c:/a': 'é', '/c:/b': 'x' });
  expect(await of({ '/C:/b': 'x', '/C:/a': Buffer.from('\ufeffé') })).toBe(own);
  expect(await of({ '/c:/a': 'x', '/c:/b': 'é' })).not.toBe(own);
  expect(await of({ '/c:/a': 'é', '/c:/b': { unreadable: 'x' } })).not.toBe(own);
});
