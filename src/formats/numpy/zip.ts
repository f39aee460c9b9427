/** The members of a zip archive. The library's own reader checks no checksum, and trusts a declared size. */
import { damaged, MatrixFileError, numbersIn, textOf } from '../binary';
import { crc32, inflated, limitUnpacked } from '../inflate';
import { limitVariables, printable } from '../variables';

const SIGNATURE = { member: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };
/** The lengths of the records, without their names and comments. */
const FIXED = { member: 30, entry: 46, end: 22 };
const METHOD = { stored: 0, deflated: 8 };
const LONGEST_COMMENT = 0xffff;

export function isZip(bytes: Uint8Array): boolean {
  return textOf(bytes.subarray(0, 2)) === 'PK' && (bytes[2] === 3 || bytes[2] === 5);
}

/** Each is unpacked only if it is asked for. */
export function membersOf(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const field = (at: number, storage: 'u2' | 'u4'): number => Number(numbersIn(bytes.subarray(at), storage, true)(0));
  let end = bytes.length - FIXED.end;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && field(end, 'u4') !== SIGNATURE.end) end--;
  if (end < earliest) throw damaged();
  const count = field(end + 10, 'u2');
  limitVariables(count);

  const content = (entry: number): Uint8Array => {
    const [method, isLocked] = [field(entry + 10, 'u2'), field(entry + 8, 'u2') & 1];
    const [sum, packedSize, size, member] = [16, 20, 24, 42].map((offset) => field(entry + offset, 'u4'));
    if (isLocked || (method !== METHOD.stored && method !== METHOD.deflated)) {
      throw new MatrixFileError('data-format', 'has a password or a rare compression. Save it with numpy.savez.');
    }
    limitUnpacked(size);
    if (field(member, 'u4') !== SIGNATURE.member) throw damaged();
    const start = member + FIXED.member + field(member + 26, 'u2') + field(member + 28, 'u2');
    const packed = bytes.subarray(start, start + packedSize);
    const whole = method === METHOD.stored ? packed : inflated(packed, size);
    if (whole.length !== size || crc32(whole) !== sum) throw damaged();
    return whole;
  };

  const members = new Map<string, () => Uint8Array>();
  for (let at = field(end + 16, 'u4'), left = count; left > 0; left--) {
    const entry = at;
    if (field(entry, 'u4') !== SIGNATURE.entry) throw damaged();
    const [name, extra, comment] = [28, 30, 32].map((offset) => field(entry + offset, 'u2'));
    at += FIXED.entry;
    members.set(printable(textOf(bytes.subarray(at, at + name))), () => content(entry));
    at += name + extra + comment;
  }
  return members;
}
