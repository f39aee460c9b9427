/** Which column is which signal. */
import { groupBy } from '../../exact/group';
import { listed, nearest } from '../wording';
import { tidied, type Column } from './headings';
import { DataError } from './rows';

/** A signal that is looked for in a table. */
export interface Request {
  readonly signal: string;
  /** Set if its user says which column it is. */
  readonly heading?: string;
  readonly unit?: string;
  readonly isNeeded: boolean;
}

export interface Match {
  readonly bySignal: ReadonlyMap<string, Column>;
  /** The needed signals that have no column. */
  readonly missing: readonly Request[];
  /** The columns that no signal has taken. */
  readonly spare: readonly Column[];
  readonly notes: readonly string[];
}

export class MissingColumn extends DataError {
  readonly signal: string;

  constructor(request: Request, columns: readonly Column[], { spare }: Match, line: number) {
    super('data-column', missingMessage(request, columns, spare), line);
    this.signal = request.signal;
  }
}

const LONGEST_SHOWN = 40;

/** The index that "column 2" stands for. A bare 2 would not do, since some oscilloscopes call a channel that. */
export function positionIn(heading: string | undefined): number | undefined {
  const count = /^column ?([1-9]\d*)$/i.exec(heading ?? '')?.[1];
  return count === undefined ? undefined : Number(count) - 1;
}

/** What to write under `columns` for a column: its heading, unless it has none or shares it. */
export function labelsOf(columns: readonly Column[]): (column: Column) => string {
  const byHeading = groupBy(columns, ({ heading }) => [heading]);
  return ({ heading, index }) => (heading && byHeading.get(heading)?.length === 1 ? heading : `column ${index + 1}`);
}

/** A label as YAML takes it inside `{…}`. */
export function quotedIfNeeded(label: string): string {
  return /^[\p{L}_][\p{L}\p{N}_ ()./-]*$/u.test(label) ? label : JSON.stringify(label);
}

/** `line` is that of the header. */
export function match(columns: readonly Column[], requests: readonly Request[], line: number): Match {
  const byHeading = groupBy(columns, ({ heading }) => [heading]);
  const byName = groupBy(columns, ({ name }) => [name]);
  const bySignal = new Map<string, Column>();
  const take = ({ signal }: Request, [column, twin]: readonly Column[] = []): void => {
    if (twin) {
      const message = `Columns ${column.index + 1} and ${twin.index + 1} are both "${twin.name}". Say which is meant, as in "columns: { ${signal}: column ${column.index + 1} }".`;
      throw new DataError('data-ambiguous', message, line);
    }
    if (column) bySignal.set(signal, column);
  };
  for (const request of requests) {
    if (request.heading === undefined) {
      take(request, byName.get(request.signal));
      continue;
    }
    const [heading, position = columns.length] = [tidied(request.heading), positionIn(request.heading)];
    take(request, byHeading.get(heading) ?? byName.get(heading) ?? columns.slice(position, position + 1));
  }

  const taken = new Set(bySignal.values());
  // In lower case, these are the time and the step, and seldom a temperature T or a gain K.
  const free = columns.filter((column) => !taken.has(column) && column.name !== 't' && column.name !== 'k');
  const byFolded = groupBy(free, ({ heading, name }) => [...new Set([heading.toLowerCase(), name.toLowerCase()])]);
  const recased: string[] = [];
  const sought = groupBy(requests, ({ signal, heading }) => [tidied(heading ?? signal).toLowerCase()]);
  for (const [folded, [request, rival]] of sought) {
    if (rival || bySignal.has(request.signal)) continue;
    const candidates = byFolded.get(folded) ?? [];
    if (candidates.length === 1 || request.isNeeded) take(request, candidates);
    const column = bySignal.get(request.signal);
    if (!column) continue;
    taken.add(column);
    recased.push(`"${column.heading}" for ${request.signal}`);
  }
  return {
    bySignal,
    missing: requests.filter(({ signal, isNeeded }) => isNeeded && !bySignal.has(signal)),
    spare: columns.filter((column) => !taken.has(column)),
    notes: recased.length > 0 ? [`The header differs in letter case. The run takes ${listed(recased)}.`] : [],
  };
}

/** The column that was most likely meant, as "Channel 1 (V)" is for Channel_1, and "field.command" for command. */
export function likelyColumn({ signal, heading = signal }: Request, spare: readonly Column[]): Column | undefined {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const squashed = (text: string): string => wordsOf(text).join('');
  const sought = squashed(heading);
  const phrase = ` ${wordsOf(heading).join(' ')} `;
  const names = spare.map(({ name }) => name);
  return (
    spare.find((column) => [column.heading, column.name].some((text) => squashed(text) === sought)) ??
    spare.find((column) => ` ${wordsOf(column.name).join(' ')} `.includes(phrase)) ??
    spare[names.indexOf(nearest(heading, names) ?? '\n')]
  );
}

function missingMessage(request: Request, columns: readonly Column[], spare: readonly Column[]): string {
  const { signal, heading } = request;
  const start = `There is no column "${heading ?? signal}".`;
  const example = (label: string): string => `columns: { ${signal}: ${quotedIfNeeded(label)} }`;
  const headings = columns.flatMap((column) => (column.heading ? [`"${column.heading.slice(0, LONGEST_SHOWN)}"`] : []));
  if (positionIn(heading) !== undefined) return `${start} The last is column ${columns.length}.`;
  if (headings.length === 0) {
    return `${start} The numbers have no header. Put a row of names above them, or count the columns, as in ${example(`column ${Math.min(columns.length, 2)}`)}.`;
  }
  const likely = likelyColumn(request, spare);
  const other = /^\d+$/.test(heading ?? '') ? `column ${heading}` : 'HEADER';
  const advice = likely
    ? `If "${likely.heading.slice(0, LONGEST_SHOWN)}" is the one, write ${example(labelsOf(columns)(likely))}.`
    : `Say which is ${signal}, as in ${example(other)}.`;
  return `${start} The header has ${listed(headings)}. ${advice}`;
}
