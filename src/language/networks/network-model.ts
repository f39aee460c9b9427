/** A network as the user wrote it. */
import type { Clause, Compared, SignalName, Use } from '../model';
import type { Invalid } from '../problems/invalid';
import type { Span } from '../problems/source';
import type { Timing } from '../systems/system-model';
import type { Scalar } from '../yaml/tree';

/** An entry of `connect`: some ports of a part, and the wires that they are on. */
export interface Connection {
  readonly kind: 'connection';
  readonly key: Scalar;
  readonly ports: readonly string[];
  readonly wires: { readonly kind: 'wires'; readonly names: readonly string[]; readonly span: Span } | Invalid;
}

export interface WrittenPart {
  readonly name: string;
  readonly span: Span;
  readonly use: Use;
  readonly connections: readonly (Connection | Invalid)[];
}

/** A line of a network's `equations`. Every name that is no param and no built-in counts as a wire. */
export interface WrittenEquation {
  readonly span: Span;
  readonly clauses: readonly Clause<Compared>[];
  readonly wires: readonly SignalName[];
  readonly params: readonly SignalName[];
}

export interface NetworkModel extends Timing {
  readonly kind: 'network';
  readonly inputs: readonly SignalName[];
  readonly outputs: readonly SignalName[];
  /** A cascade joins its parts in order, and any other network by name. */
  readonly isCascade: boolean;
  readonly parts: readonly WrittenPart[];
  /** Only lowering knows the wires that the parts are on, and a wire hides a built-in of its name. */
  readonly equations: (partWires: ReadonlySet<string>) => WrittenEquation[];
  /** Where it lists its parts. */
  readonly span?: Span;
}
