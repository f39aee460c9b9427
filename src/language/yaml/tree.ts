/** YAML as the rest of the language sees it: lists, maps and text, with aliases and merge keys resolved. */
import type { Span } from '../problems/source';

export interface Scalar extends Span {
  readonly kind: 'scalar';
  /** Never read as a number here: `0.1` has to stay one tenth. Empty for a missing value. */
  readonly text: string;
  /** Where each character of the text is in the file, if quotes, escapes or folded lines move it. */
  readonly offsets?: ArrayLike<number>;
  /** Unquoted inside `[…]` or `{…}`, where YAML ends it at a comma. */
  readonly bareInFlow: boolean;
}

interface List extends Span {
  readonly kind: 'list';
  readonly items: readonly Node[];
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Node;
}

interface Mapping extends Span {
  readonly kind: 'map';
  readonly entries: readonly Entry[];
}

export type Node = Scalar | List | Mapping;

/** The span in the file of a stretch of a scalar's text. */
export function within(scalar: Scalar, start: number, end: number): Span {
  const { offsets } = scalar;
  if (!offsets) return { start: scalar.start + start, end: scalar.start + end };
  const first = offsets[start] ?? scalar.end;
  return { start: first, end: end > start ? offsets[end - 1] + 1 : first };
}

export function isEmpty(node: Node): boolean {
  return node.kind === 'scalar' && node.text === '';
}
