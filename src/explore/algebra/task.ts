/** What is asked of the algebra, and what comes of it. Plain data: it passes between threads. */

export type Operation = 'compose' | 'quotient' | 'merge';

/** What each operation takes, in order. */
export const OPERANDS = {
  compose: ['network'],
  quotient: ['whole', 'part'],
  merge: ['first', 'second'],
} as const;

export const DEFAULT_NAME = 'result';

export interface Task {
  readonly operation: Operation;
  /** Each is a definition's name, with new values for params if need be. */
  readonly operands: readonly string[];
  readonly name: string;
  /** For a quotient: further signals that the missing part may read. */
  readonly inputs?: readonly string[];
}

/** What a result adds to a file. The lines of a definition are indented as if its name stood at the margin. */
export interface Additions {
  readonly params: readonly string[];
  readonly contracts: readonly string[];
  readonly networks: readonly string[];
  readonly checks: readonly string[];
}

export type Derived =
  /** `text` is a whole file, whose checks were proved. The `notes` say what the contract leaves out. */
  | { readonly kind: 'found'; readonly text: string; readonly additions: Additions; readonly notes: readonly string[] }
  | { readonly kind: 'none'; readonly reason: string }
  /** There is a mistake in the file or in the task. */
  | { readonly kind: 'error'; readonly errors: readonly string[] };

/** The name itself, or else with the first number that makes it new. */
export function freshName(name: string, taken: ReadonlySet<string>): string {
  let fresh = name;
  for (let count = 2; taken.has(fresh); count++) fresh = `${name}_${count}`;
  return fresh;
}
