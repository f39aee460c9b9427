export interface Decoded {
  readonly text: string;
  /** Set when nothing in the file says how it is encoded, and it is not UTF-8. */
  readonly guessed: boolean;
}

/** Windows-1252 from 0x80 to 0x9f, which some versions of Node decode as Latin-1. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** So many bytes tell how a file without a byte-order mark is encoded. */
const SAMPLE = 4096;

function utf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Each ASCII character of UTF-16 has a zero on the same side. A logger leaves stray zeros in plain text too.
  const sample = bytes.subarray(0, SAMPLE);
  let [pairs, little, big] = [0, 0, 0];
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] === 0 && sample[at + 1] === 0) continue;
    pairs++;
    if (sample[at + 1] === 0) little++;
    if (sample[at] === 0) big++;
  }
  const share = Math.max(little, big) / pairs;
  // Other scripts have few zeros, but their bytes are seldom valid UTF-8.
  const isWide = share > 1 / 2 || (share > 1 / 10 && new TextDecoder().decode(sample).slice(0, -1).includes('\uFFFD'));
  if (!isWide) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function decode(content: string | Uint8Array): Decoded {
  if (typeof content === 'string') return { text: content.replace(/^\uFEFF/, ''), guessed: false };
  const wide = utf16(content);
  if (wide) return { text: new TextDecoder(wide).decode(content), guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(content), guessed: false };
  } catch {
    const text = new TextDecoder('windows-1252').decode(content);
    return {
      text: text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x80]),
      guessed: true,
    };
  }
}
