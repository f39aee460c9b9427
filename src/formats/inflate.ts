/** Unpacks compressed data with a bound on the work, and the checksums that go with it. */
import { Inflate } from 'fflate';
import { damaged, MatrixFileError } from './binary';

const MOST_MEGABYTES = 64;
/** A block that did not compress is stored as it is, and nothing comes out until all of it is in. */
const LONGEST_BLOCK = 65_540;

/** Refuses by the size that a file declares, before anything is unpacked. */
export function limitUnpacked(size: number): void {
  if (size <= MOST_MEGABYTES * 2 ** 20) return;
  const message = `is too large: the limit is ${MOST_MEGABYTES} MB in a variable, once it is unpacked.`;
  throw new MatrixFileError('too-large', message);
}

/** Of a bare deflate stream. It stops once it has more than `enough`. */
export function inflated(packed: Uint8Array, enough: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = new Inflate((chunk) => {
    chunks.push(chunk);
    length += chunk.length;
  });
  // A byte unpacks to about a thousand at most, so the step bounds the excess.
  const step = Math.min(Math.max(enough >> 3, 64), 4096);
  const stored = (packed[0] & 0b110) === 0 ? packed[1] + 256 * packed[2] : 0;
  try {
    for (let at = 0, end = stored + step; at < packed.length && length <= enough; at = end, end += step) {
      // No sound stream is much longer than what it holds.
      if (at > 2 * length + (length > 0 ? 2 * LONGEST_BLOCK : 8192)) throw damaged();
      stream.push(packed.subarray(at, end), end >= packed.length);
    }
  } catch {
    throw damaged();
  }
  const whole = new Uint8Array(length);
  let end = 0;
  for (const chunk of chunks) {
    whole.set(chunk, end);
    end += chunk.length;
  }
  return whole;
}

export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // The sums of so few bytes stay small integers.
  for (let from = 0; from < bytes.length; from += 2048) {
    for (let at = from, to = Math.min(from + 2048, bytes.length); at < to; at++) {
      low += bytes[at];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}

export function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let sum = -1;
  for (let at = 0; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 0xff] ^ (sum >>> 8);
  return ~sum >>> 0;
}
