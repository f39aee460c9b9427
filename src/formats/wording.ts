/** Lists, counts and near misses, for the messages about any file. */
const LISTED = 20;

/** Edits, swaps of neighbours included, that turn one word into the other. It stops counting at `enough`. */
function distance(a: string, b: string, enough: number): number {
  if (Math.abs(a.length - b.length) >= enough) return enough;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    if (row.every((edits) => edits >= enough)) return enough;
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known word that was most likely meant, if one is near. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 60);
  let best: string | undefined;
  let least = Math.min(Math.floor(typed.length / 3) + 1, typed.length - 1) + 1;
  for (const candidate of known.slice(0, 2000)) {
    const lower = candidate.toLowerCase().slice(0, 60);
    const sameStem = typed.length > 4 && lower.startsWith(typed.slice(0, 5));
    const edits = Math.min(distance(typed, lower, least), sameStem ? 2 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** `a, b and c`, cut short if it is long. */
export function listed(words: readonly string[], conjunction = 'and'): string {
  if (words.length > LISTED) return `${words.slice(0, LISTED).join(', ')} ${conjunction} ${words.length - LISTED} more`;
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
