/** Doubles as `toExponential(6)` gives them, without its "+". A witness can have tens of millions, so they are written as bytes. */

/** For each exponent from -99 on, the factor that leaves seven digits before the point. */
const POWERS = Array.from({ length: 199 }, (_, i) => 10 ** (105 - i));
const LONGEST = '-1.234567e+308'.length;
const [ZERO, MINUS, POINT, E] = Array.from('0-.e', (letter) => letter.charCodeAt(0));

/** The `separator` is in ASCII. */
export function sevenDigits(values: Float64Array, separator = ''): string {
  const bytes = new Uint8Array(values.length * (LONGEST + separator.length));
  let end = 0;
  for (let i = 0; i < values.length; i++) {
    if (i > 0) end = writeText(separator, bytes, end);
    end = writeNumber(values[i], bytes, end);
  }
  return new TextDecoder().decode(bytes.subarray(0, end));
}

/** Gives the place after what it wrote. */
function writeText(text: string, bytes: Uint8Array, at: number): number {
  for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
  return at;
}

function writeNumber(value: number, bytes: Uint8Array, at: number): number {
  if (value === 0) return writeText('0', bytes, at);
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  const rounded = Math.floor(Math.abs(value) * POWERS[exponent + 99] + 0.5);
  if (!(rounded >= 1e6 && rounded < 1e7)) return writeText(value.toExponential(6), bytes, at);
  if (value < 0) bytes[at++] = MINUS;
  let digits = rounded | 0;
  for (let place = 7; place > 1; place--, digits = (digits / 10) | 0) bytes[at + place] = ZERO + (digits % 10);
  bytes[at] = ZERO + digits;
  bytes[at + 1] = POINT;
  bytes[at + 8] = E;
  at += 9;
  if (exponent < 0) bytes[at++] = MINUS;
  const size = Math.abs(exponent) | 0;
  if (size >= 10) bytes[at++] = ZERO + ((size / 10) | 0);
  bytes[at] = ZERO + (size % 10);
  return at + 1;
}
