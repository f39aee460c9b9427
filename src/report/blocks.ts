/** A network as few enough blocks to read: parts that follow each other in the file fold into one. */
import { groupBy } from '../exact/group';
import type { NetworkResult, PartResult, Wire } from './results/result';

/** A network of up to this many parts is drawn whole, and a fold of up to this many opens whole. */
const WHOLE = 12;
/** The layout's time grows much faster than these do, and a reader gains nothing from more. */
const MOST = { blocks: 36, wires: 100 };
/** More signals than this that go the same way are drawn as one bus. */
const MOST_APART = 4;
const GRAVEST_FIRST = ['unmet', 'weak', 'open', 'met'] as const;

/** The positions in `parts` at which a block starts. */
export type Cuts = ReadonlySet<number>;

export interface Block {
  /** The position of its first part. */
  readonly start: number;
  readonly parts: readonly PartResult[];
  /** The worst status among its parts. */
  readonly status: PartResult['status'];
}

/** A wire or a bus, from its source to one of its readers. Its ends are blocks, each named by its `start`. */
export interface Link extends Omit<Wire, 'signal'> {
  /** The same for all that branch off one source. */
  readonly net: string;
  readonly name: string;
  readonly signals: readonly string[];
}

export interface Folded {
  readonly blocks: readonly Block[];
  readonly links: readonly Link[];
  /** How many wires are left out. */
  readonly hidden: number;
}

/** The part whose assumption is unmet, or else the last one that was too weak. */
export function partAtFault(parts: readonly PartResult[]): number | undefined {
  const statuses = parts.map(({ status }) => status);
  return [statuses.indexOf('unmet'), statuses.lastIndexOf('weak')].find((position) => position >= 0);
}

/** Keeps both ends and the part at fault in sight, and parts of unlike status apart if that takes few blocks. */
export function firstCuts({ parts }: NetworkResult): Cuts {
  const all = parts.map((_, position) => position);
  if (parts.length <= WHOLE) return new Set(all);
  const changes = all.filter((position) => parts[position].status !== parts[position - 1]?.status);
  const ends = new Set([0, 1, parts.length - 1, ...(changes.length <= WHOLE ? changes : [])]);
  const fault = partAtFault(parts);
  return fault === undefined ? ends : showing(showing(ends, fault), Math.max(0, fault - 1));
}

/** Gives one part a block of its own. */
export function showing(cuts: Cuts, position: number): Cuts {
  return new Set([...cuts, position, position + 1]);
}

/** A large fold opens into smaller ones, and in a crowded diagram what was opened before folds again. */
export function opening(network: NetworkResult, cuts: Cuts, { start, parts: { length } }: Block): Cuts {
  let size = 1;
  while (length / size > WHOLE) size *= 10;
  const kept = cuts.size > MOST.blocks ? firstCuts(network) : cuts;
  return new Set([
    ...kept,
    start + length,
    ...Array.from({ length: Math.ceil(length / size) }, (_, piece) => start + piece * size),
  ]);
}

/** Of too many wires, those of the block that starts at `focus` stay, and then the shortest. */
export function fold({ parts, wires }: NetworkResult, cuts: Cuts, focus: number): Folded {
  const starts = [...cuts].filter((cut) => cut < parts.length).sort((a, b) => a - b);
  const blocks = starts.map((start, index): Block => {
    const own = parts.slice(start, starts[index + 1]);
    const status = GRAVEST_FIRST.find((one) => own.some((part) => part.status === one)) ?? 'open';
    return { start, parts: own, status };
  });
  const homes = blocks.flatMap((block) => block.parts.map(() => block));
  const all = linksOf(
    wires.flatMap((wire): Wire[] => {
      const from = wire.from === 'inputs' ? wire.from : homes[wire.from].start;
      if (wire.to === 'outputs') return from === 'inputs' ? [] : [{ ...wire, from }];
      const { start: to, parts: readers } = homes[wire.to];
      if (readers.length === 1) return [{ ...wire, from, to }];
      return from === to ? [] : [{ ...wire, from, to, sign: undefined }];
    }),
    (block) => homes[block].parts.length > 1,
  );
  const span = ({ from, to }: Link): number => {
    if (from === focus || to === focus) return 0;
    return from === 'inputs' || to === 'outputs' ? 1 : Math.abs(starts.indexOf(from) - starts.indexOf(to));
  };
  const kept = new Set([...all].sort((a, b) => span(a) - span(b)).slice(0, MOST.wires));
  return { blocks, links: all.filter((link) => kept.has(link)), hidden: all.length - kept.size };
}

function linksOf(wires: readonly Wire[], isFold: (block: number) => boolean): Link[] {
  // A fold reads a signal once, however many of its parts do.
  const readings = [
    ...groupBy(wires, ({ signal, to, input }) => [
      `${signal} ${to} ${to !== 'outputs' && isFold(to) ? '' : input}`,
    ]).values(),
  ].map(([wire]) => wire);
  const nets = [...groupBy(readings, ({ signal }) => [signal]).values()];
  const wayOf = (net: readonly Wire[]): string =>
    net.some(({ sign }) => sign) ? net[0].signal : `${net[0].from} ${net.map(({ to }) => to).join()}`;
  const buses = [...groupBy(nets, (net) => [wayOf(net)]).values()].flatMap((alike) =>
    alike.length > MOST_APART ? [alike] : alike.map((net) => [net]),
  );
  const links = new Map(
    buses.flatMap((bus) => {
      const [first, last] = [bus[0], bus[bus.length - 1]];
      const signals = bus.map(([{ signal }]) => signal);
      return first.map((wire, reader): [Wire, Link] => {
        const range = (key: 'signal' | 'input' | 'output'): string =>
          first === last ? wire[key] : `${wire[key]}…${last[reader][key]}`;
        const { from, to, sign } = wire;
        return [
          wire,
          {
            from,
            to,
            sign,
            net: wire.signal,
            name: range('signal'),
            signals,
            input: range('input'),
            output: range('output'),
          },
        ];
      });
    }),
  );
  return readings.flatMap((wire) => links.get(wire) ?? []);
}
