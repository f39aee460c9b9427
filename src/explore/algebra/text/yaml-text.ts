/** Text as YAML reads it back. */

const SPECIAL =
  /^(?:null|true|false|~)?$|^[-?](?:\s|$)|^[\s!"#%&'*,:>@[\]`{|}]|\s$|:(?:\s|$)|\s#|[\p{C}\p{Zl}\p{Zp}]/iu;

/** On one line, and in quotes only where it needs them. Inside `[…]` or `{…}` it needs them more often. */
export function scalar(text: string, isInFlow = false): string {
  return SPECIAL.test(text) || (isInFlow && /[,[\]{}:]/.test(text)) ? JSON.stringify(text) : text;
}

export function flowList(items: readonly string[]): string {
  return `[${items.join(', ')}]`;
}

export function flowMap(entries: readonly string[]): string {
  return `{ ${entries.join(', ')} }`;
}

export function comment(text: string): string {
  return `# ${text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ')}`;
}

/** A key with lines under it, or nothing if there are none. */
export function block(key: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${key}:`, ...lines.map((line) => `  ${line}`)] : [];
}
