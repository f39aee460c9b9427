/** The tagged elements that a MATLAB level 5 file is made of. */
import { damaged, numbersIn, viewOf, type Numbers, type Storage } from '../binary';
import { adler32, inflated, limitUnpacked } from '../inflate';
import { limitVariables } from '../variables';

export interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
  readonly little: boolean;
}

export const ARRAY = 14;
const COMPRESSED = 15;
const STORAGE: Partial<Record<number, Storage>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
/** An array's class, size and name lie within so many bytes. */
const HEAD = 512;

/** The elements that follow each other inside another. */
export function* elementsIn({ bytes, little }: Omit<Element, 'type'>): Generator<Element, undefined> {
  const view = viewOf(bytes);
  for (let at = 0, count = 1; at < bytes.length; count++) {
    limitVariables(count);
    if (at + 8 > bytes.length) throw damaged();
    const tag = view.getUint32(at, little);
    // Up to four bytes are packed into the tag itself.
    const packed = tag >>> 16;
    const start = at + (packed ? 4 : 8);
    const size = packed || view.getUint32(at + 4, little);
    if (packed > 4 || start + size > bytes.length) throw damaged();
    yield { type: tag & 0xffff, bytes: bytes.subarray(start, start + size), little };
    at = tag === COMPRESSED ? start + size : at + Math.ceil((start + size - at) / 8) * 8;
  }
}

export function next(elements: Iterator<Element, undefined>): Element {
  const { value } = elements.next();
  if (!value) throw damaged();
  return value;
}

export function numbersOf({ type, bytes, little }: Element): Numbers {
  const storage = STORAGE[type];
  if (!storage) throw damaged();
  return { count: bytes.length / Number(storage[1]), at: numbersIn(bytes, storage, little) };
}

/** Enough of a variable to tell its name, so that a large one that nobody asks for is never unpacked. */
export function headOf(element: Element): Element {
  if (element.type !== COMPRESSED) return element;
  return { ...element, type: ARRAY, bytes: inflated(deflateStreamOf(element), HEAD).subarray(8) };
}

export function unpacked(element: Element): Element {
  if (element.type !== COMPRESSED) return element;
  const stream = deflateStreamOf(element);
  const size = Number(numbersIn(inflated(stream, 8), 'u4', element.little)(1));
  limitUnpacked(size);
  // A tag comes before the array, and padding may follow it.
  const bytes = inflated(stream, size + 16);
  // A flipped bit would be another model.
  if (adler32(bytes) !== numbersIn(element.bytes.subarray(-4), 'u4', false)(0)) throw damaged();
  // Octave may declare more than there is.
  return { ...element, type: ARRAY, bytes: bytes.subarray(8, 8 + size) };
}

/** Without zlib's header and its checksum. */
function deflateStreamOf({ bytes }: Element): Uint8Array {
  return bytes.subarray(2, -4);
}
