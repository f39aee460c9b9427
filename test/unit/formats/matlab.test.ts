/** MATLAB files that are put together here, element by element. */
import { createHash } from 'node:crypto';
import { constants, deflateRawSync, deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { adler32, inflated } from '../../../src/formats/inflate';
import { array, element, HEADER, made, matrixIn, words } from './matrices';

const CLASS = { struct: 2, sparse: 5, double: 6, handle: 16, opaque: 17, logical: 0x200 };
const DAMAGED = 'data-damaged: a.mat is cut short or damaged. Save or copy it again.';

const integers = (...values: number[]) => element(5, words(...values));
const doubles = (...values: number[]) => element(9, Buffer.from(Float64Array.from(values).buffer));
const text = (letters: string) => element(1, Buffer.from(letters));
const named = (name: string, kind: number, sizes: Buffer, ...rest: Buffer[]) =>
  element(14, words(6, 8, kind, 0), sizes, text(name), ...rest);
const ones = (count: number) => integers(...Array<number>(count).fill(1));
const seven = (name: string) => named(name, CLASS.double, ones(2), doubles(7));
/** Of 2 by 2, with the rows of the entries, and where each column starts among them. */
const sparse = (rows: Buffer, starts: number[]) => array(CLASS.sparse, 2, 2, rows, integers(...starts), integers(3, 4));
const compressed = (packed: Buffer) => Buffer.concat([words(15, packed.length), packed]);
const noise = (length: number) => createHash('shake256', { outputLength: length }).digest();

test.each([
  ['no rows', array(CLASS.double, 0, 2, doubles()), ''],
  ['64 dimensions of 1', named('A', CLASS.double, ones(64), doubles(7)), '7'],
  ['an empty sparse column', sparse(integers(0, 1), [0, 0, 2]), '0 3; 0 4'],
  [
    'a sparse matrix with room to spare',
    array(CLASS.sparse, 1, 1, integers(0, 0, 0, 0), integers(0, 1), integers(300)),
    '300',
  ],
  ['elements after its numbers', array(CLASS.double, 1, 1, doubles(7), doubles(8), doubles(9)), '7'],
  ['an object before it', Buffer.concat([named('MCOS', CLASS.opaque, text('s')), seven('A')]), '7'],
])('a variable may have %s', (_, variable, matrix) => expect(made(variable)).toBe(matrix));

test.each([
  ['half a tag', Buffer.concat([seven('A'), words(14)])],
  ['an element that is cut short', Buffer.concat([seven('A'), seven('B').subarray(0, -1)])],
  ['five bytes in a tag', array(CLASS.double, 1, 5, words(0x50002, 0x01010101, 1, 0))],
  ['no array', Buffer.concat([words(13), seven('A').subarray(4)])],
  ['no numbers', array(CLASS.double, 1, 1)],
  ['numbers of no known type', array(CLASS.double, 1, 1, element(8, words(1)))],
  ['too many numbers', array(CLASS.double, 1, 1, doubles(1, 2))],
  ['one dimension', named('A', CLASS.struct, ones(1), integers(4), text(''))],
  ['65 dimensions', named('A', CLASS.double, ones(65), doubles(7))],
  ['negative sizes', array(CLASS.double, -1, 0, doubles())],
  ['a fraction as a size', named('A', CLASS.double, doubles(0.5, 2), doubles(7))],
  ['a row that is not there', sparse(integers(0, 2), [0, 1, 2])],
  ['too many column starts', sparse(integers(0, 1), [0, 1, 2, 2])],
  ['a first column that starts late', sparse(integers(0, 1), [1, 1, 2])],
  ['columns that go back', sparse(integers(0, 1), [0, 2, 1])],
  ['a column before the first entry', sparse(integers(0, 1), [0, -1, 2])],
  ['more entries than values', sparse(integers(0, 1, 0), [0, 2, 3])],
])('a variable with %s is damaged', (_, variable) => expect(made(variable)).toBe(DAMAGED));

test.each([
  [array(CLASS.double, 1, 2, doubles(1, -Infinity)), 'has Inf in row 1, column 2.'],
  [array(CLASS.handle, 1, 1), 'has an object as "A".'],
  [element(14, words(6, 8, CLASS.opaque, 0), text('A'), text('MCOS')), 'has an object as "A".'],
  [array(CLASS.struct, 1, 2), 'has an array of structs as "A".'],
  [array(CLASS.struct, 1, 1, integers(4), text('')), 'Name one of its fields: it has none.'],
  [array(CLASS.sparse, 1, 1, integers(), integers(0, 4_000_001), integers()), 'the limit is 4,000,000 entries'],
  [Buffer.alloc(0), 'It holds nothing.'],
  [seven('é'.repeat(150)), `It holds ${'é'.repeat(128)}.`],
])('variable %# is refused', (variable, words) => expect(made(variable)).toContain(words));

test('the names of fields may fill their places, and a field may be empty', () => {
  const file = Buffer.concat([HEADER, array(CLASS.struct, 1, 1, integers(2), text('abcd'), seven(''), element(14))]);
  expect(matrixIn('a.mat', 'name: A.ab', file)).toBe('7');
  expect(matrixIn('a.mat', 'name: A.cd', file)).toContain('has an empty field there');
});

test('the insides of objects are no variable', () => {
  expect(matrixIn('a.mat', '', Buffer.concat([HEADER, seven('A'), seven('')]))).toBe('7');
});

test('a file has at most 5,000 variables', () => {
  const empties = (count: number) => made(Buffer.alloc(8 * count));
  expect([empties(5000), empties(5001)]).toEqual([DAMAGED, expect.stringContaining('5,000 variables')]);
});

describe('a compressed variable', () => {
  test('is refused for a flipped bit', () => {
    const packed = deflateSync(seven('A'), { level: 0 });
    expect(made(compressed(packed))).toBe('7');
    packed[packed.length - 6] ^= 1;
    expect(made(compressed(packed))).toBe(DAMAGED);
  });

  test('is refused for the size that it declares', () => {
    const declared = Buffer.concat([words(14, 2 ** 26 + 1), seven('A').subarray(8)]);
    expect(made(compressed(deflateSync(declared)))).toContain('64 MB');
  });

  test('may have padding after it', () => {
    expect(made(compressed(deflateSync(Buffer.concat([seven('A'), Buffer.alloc(8)]))))).toBe('7');
  });

  test('is unpacked to its end, whatever its length', () => {
    for (let length = 8; length <= 80; length += 8) {
      const values = noise(length);
      const packed = deflateSync(array(CLASS.double, 1, length, element(2, values)), { strategy: constants.Z_FIXED });
      expect(made(compressed(packed))).toBe(values.join(' '));
    }
  });

  test('has the checksum of zlib', () => {
    const bytes = noise(5000);
    expect(adler32(bytes)).toBe(deflateSync(bytes).subarray(-4).readUInt32BE());
  });
});

describe('a deflate stream', () => {
  /** A block that is stored as it is. */
  const block = (bytes: Buffer, isLast = false) =>
    Buffer.concat([Buffer.of(isLast ? 1 : 0), words(bytes.length + 0x10000 * (0xffff - bytes.length)), bytes]);
  const nothing = (blocks: number) => Buffer.alloc(5 * blocks, block(Buffer.alloc(0)));

  test('may start with the longest stored block, or have it later', () => {
    const long = block(Buffer.alloc(0xffff), true);
    expect(inflated(long, 1e6)).toHaveLength(0xffff);
    expect(inflated(Buffer.concat([block(Buffer.of(1)), long]), 1e6)).toHaveLength(0x10000);
  });

  test('keeps the bytes of stored blocks', () => {
    const bytes = noise(30_000);
    const blocks = Buffer.concat([block(bytes.subarray(0, 20_000)), block(bytes.subarray(20_000), true)]);
    expect(bytes.equals(inflated(blocks, 1e6))).toBe(true);
  });

  test.each([
    [0, 1700, 3000],
    [1, 20_000, 30_000],
    [60_000, 35_000, 45_000],
  ])('of %i bytes may go on with %i empty blocks, and is given up before %i', (length, some, many) => {
    const padded = (blocks: number) =>
      inflated(Buffer.concat([block(Buffer.alloc(length)), nothing(blocks), block(Buffer.of(1), true)]), 1e6);
    expect(padded(some)).toHaveLength(length + 1);
    expect(() => padded(many)).toThrow('damaged');
  });

  test('is unpacked to a little more than is asked for', () => {
    const blocks = Buffer.concat([...Array<Buffer>(200).fill(block(Buffer.alloc(59))), block(Buffer.of(1), true)]);
    expect(inflated(blocks, 118).length).toBeGreaterThan(118);
    expect(inflated(blocks, 118).length).toBeLessThan(300);
    expect(inflated(deflateRawSync(Buffer.alloc(1e6)), 8).length).toBeLessThan(1e5);
  });

  test('must end, whatever its length', () => {
    for (let length = 50; length < 60; length++) {
      const whole = Buffer.concat([nothing(1), block(Buffer.alloc(length), true)]);
      expect(inflated(whole, 100)).toHaveLength(length);
      expect(() => inflated(whole.subarray(0, -1), 100)).toThrow('damaged');
    }
  });
});
