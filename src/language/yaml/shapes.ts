/** Reads a node as the shape that its key calls for, or says what to write instead. */
import { SourceError, type Problems } from '../problems/problem';
import { isEmpty, type Entry, type Node, type Scalar } from './tree';
import { unknownKey } from './unknown-key';
import { QUOTE_ADVICE } from './yaml-errors';

export type Fields<Key extends string> = Partial<Record<Key, Entry>>;

export function scalarOf(node: Node, what: string): Scalar {
  if (node.kind === 'scalar' && node.text !== '') return node;
  // YAML reads the colon of "a > b ? x : y" as that of a key.
  if (node.kind === 'map' && node.entries.length === 1 && node.entries[0].key.text.includes('?'))
    throw new SourceError('wrong-shape', 'For a choice, write "if a > b then x else y".', node);
  const found = node.kind === 'scalar' ? 'nothing' : node.kind === 'list' ? 'a list' : 'a map';
  throw new SourceError('wrong-shape', `Expected ${what} here, but found ${found}.`, node);
}

/** A list of one may be written as its item, and an empty one as nothing. */
export function itemsOf(node: Node | undefined): readonly Node[] {
  if (!node || isEmpty(node)) return [];
  return node.kind === 'list' ? node.items : [node];
}

export function entriesOf(node: Node | undefined, what: string, problems: Problems): readonly Entry[] {
  if (!node || isEmpty(node) || (node.kind === 'list' && node.items.length === 0)) return [];
  if (node.kind !== 'map') {
    problems.error('wrong-shape', `Expected ${what} here, written as "name: value".`, node);
    return [];
  }
  return node.entries.filter((entry, i) => problems.attempt(() => refuseFragment(entry, node.entries[i - 1])));
}

/** In `{…}`, the text after an unquoted comma becomes a key with no value. */
function refuseFragment({ key, value }: Entry, previous?: Entry): true {
  if (!key.bareInFlow || !isEmpty(value)) return true;
  if (previous?.value.kind === 'scalar' && /^\d/.test(key.text) && /\d$/.test(previous.value.text)) {
    const span = { start: previous.value.start, end: key.end };
    const number = `${previous.value.text}.${key.text}`;
    throw new SourceError('decimal-comma', `Write a decimal point, not a comma: ${number}.`, span, {
      ...span,
      text: number,
    });
  }
  if (key.text.includes(':')) throw new SourceError('yaml', `Put a space after the colon in "${key.text}".`, key);
  if (/[^\p{L}\p{N}_]/u.test(key.text)) {
    throw new SourceError('unquoted-in-flow', `"${key.text}" was cut off. ${QUOTE_ADVICE}`, key);
  }
  return true;
}

/** The entries of a map whose keys are fixed. `what` is "a contract" or the like. */
export function fieldsOf<Key extends string>(
  node: Node | undefined,
  keys: readonly Key[],
  what: string,
  problems: Problems,
): Fields<Key> {
  const fields: Fields<Key> = {};
  for (const entry of entriesOf(node, `the keys of ${what}`, problems)) {
    problems.attempt(() => {
      const key = keys.find((known) => known === entry.key.text);
      if (key === undefined) throw unknownKey(entry, keys, what);
      fields[key] = entry;
    });
  }
  return fields;
}

export function flagOf({ key, value }: Entry): boolean {
  const { text } = scalarOf(value, 'true or false');
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  throw new SourceError('wrong-shape', `"${key.text}" is either true or false.`, value);
}
