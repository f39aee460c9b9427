/** Joins parts into one flat network, and finds the errors in how they are joined. */
import { findCycle } from '../../exact/graph';
import { asFraction } from '../../exact/numerals';
import type { Rational } from '../../exact/rational';
import type { SignalName } from '../../language/model';
import { DependencyError, SourceError, type Problems } from '../../language/problems/problem';
import { limit } from '../../language/problems/size-limits';
import type { Span } from '../../language/problems/source';
import { listed, MOST_SUGGESTIONS, nearest } from '../../language/problems/suggest';
import type { Definition, Network, Part } from '../transition-system';
import type { Signal, SignalRole } from '../constraints';
import { dependences } from './feedthrough';
import { partsOf } from './placement';

/** A part as it is written, which may be a network itself. */
export interface WiredPart {
  readonly name: string;
  readonly span: Span;
  readonly definition: Definition;
  /** The wire that each input and output of the definition is on. */
  readonly wires: ReadonlyMap<number, SignalName>;
  /** Set where it is one of the network's equations. */
  readonly isEquation?: boolean;
}

export interface Layout {
  readonly inputs: readonly SignalName[];
  readonly outputs: readonly SignalName[];
  readonly parts: readonly WiredPart[];
}

const LONGEST_LOOP_SHOWN = 30;

export function wire(
  layout: Layout,
  owner: string,
  seconds: Rational | undefined,
  problems: Problems,
): Omit<Network, 'kind' | 'name' | 'place'> {
  const table = new SignalTable(owner, problems);
  const inputs = layout.inputs.map((input) => table.add(input, 'input'));
  const driven = layout.parts.map((part) => table.drive(part));
  const parts = layout.parts.flatMap((part, i) => {
    const wiring = driven[i];
    for (const port of part.definition.inputs) wiring[port] = table.feed(part, port);
    return partsOf(part.definition).map((leaf): Part => ({
      name: leaf.name ? `${part.name}.${leaf.name}` : part.name,
      place: leaf.place ?? problems.source.place(part.span),
      definition: leaf.definition,
      wiring: leaf.wiring.map((signal) => wiring[signal]),
    }));
  });
  const outputs = layout.outputs.map((output) => table.expose(output));
  if (problems.failures > 0) throw new DependencyError([]);
  table.refuseLoop(parts);
  return { signals: table.signals, inputs, outputs, parts, sampleTime: sampleTimeOf(layout.parts, seconds, problems) };
}

function called({ name, isEquation }: WiredPart): string {
  return isEquation ? 'an equation' : `the part "${name}"`;
}

/** A network's signals, each with the part that it comes from. */
class SignalTable {
  readonly signals: Signal[] = [];
  private readonly sources: (WiredPart | undefined)[] = [];
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly owner: string,
    private readonly problems: Problems,
  ) {}

  add(
    { name, unit, span, isTerm }: SignalName & Pick<Signal, 'isTerm'>,
    role: SignalRole,
    source?: WiredPart,
    place = this.problems.source.place(span),
  ): number {
    const earlier = this.indices.get(name);
    if (earlier !== undefined) {
      const first = this.sources[earlier];
      const from = first ? called(first) : `the inputs of "${this.owner}"`;
      const message = `"${name}" has two sources: ${from} and ${source && called(source)}. ${source?.isEquation ? 'An equation is for a wire that nothing else drives: remove one of the two, or rename it.' : 'Give one of them another name with "connect".'}`;
      this.problems.error('two-sources', message, span);
      return earlier;
    }
    limit('signals', this.signals.length + 1, span);
    this.indices.set(name, this.signals.length);
    this.sources.push(source);
    return this.signals.push({ name, role, unit, place, ...(isTerm && { isTerm }) }) - 1;
  }

  /** Adds all of a part's signals but its inputs, and gives where each went. */
  drive(part: WiredPart): number[] {
    const { name, span, definition, wires } = part;
    return definition.signals.map((signal, i) => {
      if (signal.role === 'input') return -1;
      if (signal.envelope) return this.share(signal);
      const { role, unit, place, isTerm } = signal;
      const on = wires.get(i);
      return on
        ? this.add({ ...on, unit }, 'output', part)
        : this.add({ name: `${name}.${signal.name}`, unit, span, isTerm }, role, part, place);
    });
  }

  /** All parts count the same steps, so envelopes of one name are one signal. */
  private share(envelope: Signal): number {
    const known = this.indices.get(envelope.name);
    if (known !== undefined) return known;
    this.indices.set(envelope.name, this.signals.length);
    this.sources.push(undefined);
    return this.signals.push(envelope) - 1;
  }

  /** The signal that an input of a part reads. */
  feed(part: WiredPart, port: number): number {
    const { span, definition, wires } = part;
    const own = definition.signals[port];
    const on = wires.get(port) ?? { name: own.name, span };
    const index = this.indices.get(on.name);
    if (index !== undefined) {
      this.signals[index] = { ...this.signals[index], unit: this.signals[index].unit ?? own.unit };
      return index;
    }
    const as = on.name === own.name ? '' : ` as "${own.name}"`;
    const message = `"${on.name}" has no source: ${called(part)} reads it${as}, but no part has it as an output.${this.suggestion(on.name)} Add it to the inputs of "${this.owner}", give it an equation, or use "connect" to join it to another signal.`;
    this.problems.error('no-source', message, on.span);
    return -1;
  }

  /** The signal that is an output of the network. */
  expose({ name, unit, span }: SignalName): number {
    const index = this.indices.get(name);
    if (index !== undefined) {
      const signal = this.signals[index];
      this.signals[index] = { ...signal, unit: unit ?? signal.unit, place: this.problems.source.place(span) };
      return index;
    }
    const message = `The output "${name}" of "${this.owner}" has no source: no part has it as an output.${this.suggestion(name)} Use "connect" to give a part's output this name, or remove it.`;
    this.problems.error('no-source', message, span);
    return -1;
  }

  refuseLoop(parts: readonly Part[]): void {
    const cycle = findCycle(this.signals.keys(), dependences(parts))?.reverse();
    if (!cycle) return;
    const first = cycle.indexOf(cycle.reduce((a, b) => Math.min(a, b)));
    const loop = [...cycle.slice(first), ...cycle.slice(0, first)];
    const names = loop.map((signal) => this.signals[signal].name);
    const shown = names.length > LONGEST_LOOP_SHOWN ? [...names.slice(0, LONGEST_LOOP_SHOWN), '…'] : names;
    const written = [...new Set(loop.flatMap((signal) => this.sources[signal] ?? []))];
    const through = listed(written.map(({ name }) => `"${name}"`));
    const advice = parts.some(({ definition }) => definition.kind === 'system' && definition.rates)
      ? 'Add a lag to a part, or close the loop in one "transfer".'
      : 'Add "feedthrough: false" to a contract in the loop, or a delay to a system.';
    const message = `This loop has no delay: ${[...shown, names[0]].join(' → ')}, through ${through}. Each signal may depend on the one before it within one step. ${advice}`;
    throw new SourceError('algebraic-loop', message, written[0].span);
  }

  private suggestion(name: string): string {
    if (this.problems.failures >= MOST_SUGGESTIONS) return '';
    const meant = nearest(
      name,
      [...this.indices.keys()].filter((known) => !known.includes('.')),
    );
    return meant === undefined ? '' : ` Did you mean "${meant}"?`;
  }
}

/** The one that the network and all its parts agree on. */
function sampleTimeOf(
  written: readonly WiredPart[],
  own: Rational | undefined,
  problems: Problems,
): Rational | undefined {
  const timed = written.flatMap((part) =>
    partsOf(part.definition).flatMap(({ definition: { sampleTime } }) =>
      sampleTime ? [{ part, seconds: sampleTime }] : [],
    ),
  );
  const first = own ? { part: undefined, seconds: own } : timed.at(0);
  const other = first && timed.find(({ seconds }) => !seconds.equals(first.seconds));
  if (!other) return first?.seconds;
  // Within one part, the nested network has said so already.
  if (other.part !== first.part) {
    const [a, b] = [first, other].map(
      ({ part, seconds }) => `${asFraction(seconds)} s in ${part ? `"${part.name}"` : 'the network'}`,
    );
    const message = `The sample time is ${a} but ${b}. All parts of a network take their steps together: give them one sample time.`;
    problems.warn('sample-time', message, other.part.span);
  }
  return undefined;
}
