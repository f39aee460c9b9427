/** Where the cursor is in the file's structure. It goes by the text before it, which need not be valid YAML. */

export interface Cursor {
  /** The keys that lead here. */
  readonly path: readonly string[];
  /** An item of a list can be a value, or the first key of a map. */
  readonly slot: 'key' | 'value' | 'item';
  /** The key or value so far. */
  readonly typed: string;
  /** What would close the quotes and brackets that are open. Empty outside them. */
  readonly closers: string;
}

interface Level {
  readonly indent: number;
  key?: string;
  /** Set inside `[…]` or `{…}`. */
  readonly closer?: string;
}

const BLOCK_KEY = /^(?:"([^"]*)"|'([^']*)'|([^\s"'[{#][^#]*?)) *:(?: +|$)/;
const FLOW_TOKEN = /"[^"]*"?|(?<![\p{L}\p{N})])'[^']*'?|(?:^| )#.*|:(?= |$)|[^]/gu;

/** Missing inside a comment. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const levels: Level[] = [];
  let found: Pick<Cursor, 'slot' | 'typed'> | undefined;
  lines.forEach((line, i) => {
    const isLast = i === lines.length - 1;
    found = /^\s*#/.test(line) || (!isLast && line.trim() === '') ? undefined : readLine(line, levels);
  });
  if (!found) return undefined;
  const { slot, typed } = found;
  const quote = /^(["'])(?!.*\1)/.exec(typed)?.[1] ?? '';
  const brackets = levels.flatMap(({ closer }) => closer ?? []).reverse();
  return {
    path: levels.flatMap(({ key }) => key ?? []),
    slot,
    typed: typed.slice(quote.length),
    closers: quote + brackets.join(''),
  };
}

function readLine(line: string, levels: Level[]): Pick<Cursor, 'slot' | 'typed'> | undefined {
  let rest = line.trimStart();
  const column = (): number => line.length - rest.length;
  // A dash may stand as far left as its list's key. A bracket that was left open ends where its key's block does.
  const indent = column() + (/^(-( |$)|[\]}])/.test(rest) ? 0.5 : 0);
  while ((levels.at(-1)?.indent ?? -1) >= indent) levels.pop();
  if (levels.at(-1)?.closer) return readFlow(rest, levels);

  let slot: Cursor['slot'] = 'key';
  for (let dash; (dash = /^-( +|$)/.exec(rest)); slot = 'item') {
    levels.push({ indent: column() + 0.5 });
    rest = rest.slice(dash[0].length);
  }
  const key = BLOCK_KEY.exec(rest);
  if (key) {
    levels.push({ indent: column(), key: key[1] ?? key[2] ?? key[3] });
    rest = rest.slice(key[0].length);
    slot = 'value';
  }
  rest = rest.replace(/^&\S+ +/, '');
  if (/^[[{]/.test(rest)) return readFlow(rest, levels);
  return /(^| )#/.test(rest) ? undefined : { slot, typed: rest };
}

function readFlow(text: string, levels: Level[]): Pick<Cursor, 'slot' | 'typed'> | undefined {
  let typed = '';
  for (const [token] of text.matchAll(FLOW_TOKEN)) {
    const top = levels.at(-1);
    if (/^ ?#/.test(token)) return undefined;
    if (token === '[' || token === '{') levels.push({ indent: top?.indent ?? -1, closer: token === '[' ? ']' : '}' });
    else if (top?.closer && (token === ']' || token === '}')) levels.pop();
    else if (top?.closer && token === ',') top.key = undefined;
    else if (top?.closer && token === ':') top.key = typed.trim().replace(/^["']|["']$/g, '');
    else {
      typed = (typed + token).trimStart();
      continue;
    }
    typed = '';
  }
  const top = levels.at(-1);
  return { slot: top?.key !== undefined ? 'value' : top?.closer === '}' ? 'key' : 'item', typed };
}
