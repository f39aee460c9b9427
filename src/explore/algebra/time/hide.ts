/** What lines say of their other signals, once some signals are hidden. */
import { ALWAYS } from '../../../dynamics/timing';
import { entries } from '../../../exact/form';
import { rowsOf } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { commonFactor, type Polynomial } from '../../../exact/polynomial';
import { ZERO } from '../../../exact/rational';
import { signalOf, stepOf } from '../../../exact/term';
import type { Tick } from '../arithmetic/effort';
import { projected } from '../arithmetic/project';
import {
  extentOf,
  formulasAt,
  instanceOf,
  linesOf,
  offsetsWithin,
  signalsIn,
  stretchesIn,
  type Extent,
  type Line,
} from './lines';
import { reduced, SOME } from './reduce';

/** The signals go one by one, that in the fewest lines first. The `given` lines hold too, and have no hidden signal. */
export function hidden(
  lines: readonly Line[],
  isHidden: (signal: number) => boolean,
  given: readonly Line[],
  tick: Tick,
): readonly Line[] {
  for (let rest = lines; ;) {
    const [next] = [...groupBy(rest, (line) => signalsIn(line).filter(isHidden))].sort(
      ([, a], [, b]) => a.length - b.length,
    );
    if (!next) return rest;
    const [signal, having] = next;
    const others = rest.filter((line) => !having.includes(line));
    rest = [...others, ...reduced(without(signal, having, tick), [...others, ...given], SOME, tick)];
  }
}

/** Takes a few consecutive values of the signal, and every instance that mentions no other value of it. */
function without(signal: number, lines: readonly Line[], tick: Tick): Line[] {
  const extents = new Map<number, Extent>([[signal, [-stepsToCancel(signal, lines, tick), 0]]]);
  const instances = lines.flatMap((line) => offsetsWithin(line, extents).map((offset) => instanceOf(line, offset)));
  return stretchesIn(ALWAYS, instances).flatMap((stretch) =>
    projected(formulasAt(instances, stretch.from), (at) => signalOf(at) === signal, tick).flatMap((formula) =>
      linesOf({ ...stretch, formula }),
    ),
  );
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
      return { polynomial, company: signalsIn(line).sort().join() };
    }),
  );
  const degree = (a: Polynomial, b: Polynomial): number => a.length + b.length - commonFactor(a, b, tick).length - 1;
  const widths = lines.map(({ formula }) => extentOf(formula, signal)).map(([first, last]) => last - first);
  const pairs = readings.flatMap((one, i) =>
    readings.slice(0, i).map((other) => (one.company === other.company ? 0 : degree(one.polynomial, other.polynomial))),
  );
  return [...widths, ...pairs].reduce((a, b) => Math.max(a, b));
}
