/** What lines say of their other signals, once some signals are hidden. */
import { ALWAYS } from '../../../dynamics/timing';
import { entries } from '../../../exact/form';
import { rowsOf } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { commonFactor, type Polynomial } from '../../../exact/polynomial';
import { ZERO } from '../../../exact/rational';
import { signalOf, stepOf } from '../../../exact/term';
import { rationed, type Tick } from '../arithmetic/effort';
import { projected } from '../arithmetic/project';
import {
  extentOf,
  formulasAt,
  instanceOf,
  linesOf,
  offsetsWithin,
  pairsOf,
  signalsIn,
  spanOf,
  stretchesIn,
  type Extent,
  type Line,
} from './lines';
import { byComplexity, reduced, SOME } from './reduce';

/** What a signal that depends on its own past may cost, and what it may leave, before it is hidden in part. */
const TICKS_TO_HIDE = 60_000;
const MOST_LINES = 24;
const MOST_TERMS = 20;
const LONGEST_SPAN = 12;

const PARTIAL =
  'Hidden signals depend on their own past, so the best contract has very many or very long lines. This one leaves some out.';

export class Hider {
  private isPartial = false;

  constructor(private readonly tick: Tick) {}

  /** Says so if anything was left out. */
  get notes(): string[] {
    return this.isPartial ? [PARTIAL] : [];
  }

  /** The signals go one by one, that in the fewest lines first. The `given` lines hold too, and have no hidden signal. */
  hide(lines: readonly Line[], isHidden: (signal: number) => boolean, given: readonly Line[]): readonly Line[] {
    for (let rest = lines; ;) {
      const bySignal = [...groupBy(rest, (line) => signalsIn(line).filter(isHidden))];
      const [next] = bySignal.sort(([, a], [, b]) => a.length - b.length);
      if (!next) return rest;
      const [signal, having] = next;
      const others = rest.filter((line) => !having.includes(line));
      rest = [...others, ...this.hideOne(signal, having, [...others, ...given])];
    }
  }

  private hideOne(signal: number, lines: readonly Line[], given: readonly Line[]): Line[] {
    const exact = (tick: Tick): Line[] => reduced(without(signal, lines, tick), given, SOME, tick);
    if (lines.every((line) => spanOf(line, signal) === 0)) return exact(this.tick);
    const longest = Math.max(MOST_TERMS, ...lines.map(termCount));
    const isShort = (line: Line): boolean => termCount(line) <= longest;
    const found = this.isPartial ? undefined : rationed(TICKS_TO_HIDE, this.tick, exact);
    if (found?.every(isShort) && found.length <= Math.max(MOST_LINES, lines.length + 2)) return found;
    this.isPartial = true;
    // Two lines at a time give one line each, so the count grows slowly. The simplest stay, and those that say the most.
    const bands = pairsOf(lines, ({ formula }) => formula);
    const pairs = bands.flatMap((one, i) =>
      bands.slice(0, i).flatMap((other) => (companyOf(one[0]) === companyOf(other[0]) ? [] : [[...one, ...other]])),
    );
    const some = pairs.flatMap(
      (pair) => rationed(TICKS_TO_HIDE, this.tick, (tick) => without(signal, pair, tick, true)) ?? [],
    );
    const ends = [...groupBy(some.filter(isShort), (line) => [companyOf(line)]).values()].flatMap((alike) => {
      const sorted = pairsOf(alike.sort(byComplexity), ({ formula }) => formula);
      const short = sorted.filter(([line]) => spanOf(line) <= LONGEST_SPAN || line.formula.kind === '=');
      return sorted.length === 1 ? sorted : short.filter((_, i) => i < 3 || i === short.length - 1);
    });
    return reduced(ends.flat(), given, 0, this.tick);
  }
}

function termCount({ formula }: Line): number {
  return rowsOf(formula).reduce((most, { form }) => Math.max(most, form.terms.length), 0);
}

function companyOf(line: Line): string {
  return signalsIn(line).toSorted().join();
}

/**
 * Takes a few consecutive values of the signal, and every instance that mentions no other value of it. With `isWhole`, it
 * leaves out the steps at which only some of them apply.
 */
function without(signal: number, lines: readonly Line[], tick: Tick, isWhole = false): Line[] {
  const extents = new Map<number, Extent>([[signal, [-stepsToCancel(signal, lines, tick), 0]]]);
  const instances = lines.flatMap((line) => offsetsWithin(line, extents).map((offset) => instanceOf(line, offset)));
  return stretchesIn(ALWAYS, instances).flatMap((stretch) => {
    const formulas = formulasAt(instances, stretch.from);
    if (isWhole && formulas.length < instances.length) return [];
    return projected(formulas, (at) => signalOf(at) === signal, tick).flatMap((formula) =>
      linesOf({ ...stretch, formula }),
    );
  });
}

/**
 * A row reads the signal through a polynomial in the shift. Copies of two rows can cancel it only over as many steps as the
 * degree of their least common multiple. Rows about the same signals are not held together, since that could go on for ever.
 */
function stepsToCancel(signal: number, lines: readonly Line[], tick: Tick): number {
  const readings = lines.flatMap((line) =>
    rowsOf(line.formula).flatMap((row) => {
      const [first, last] = extentOf(row, signal);
      if (first === last) return [];
      const polynomial = Array.from({ length: last - first + 1 }, () => ZERO);
      for (const [at, factor] of entries(row.form))
        if (signalOf(at) === signal) polynomial[stepOf(at) - first] = factor;
      return { polynomial, company: companyOf(line) };
    }),
  );
  const degree = (a: Polynomial, b: Polynomial): number => a.length + b.length - commonFactor(a, b, tick).length - 1;
  const widths = lines.map((line) => spanOf(line, signal));
  const pairs = readings.flatMap((one, i) =>
    readings.slice(0, i).map((other) => (one.company === other.company ? 0 : degree(one.polynomial, other.polynomial))),
  );
  return [...widths, ...pairs].reduce((a, b) => Math.max(a, b));
}
