/** Follows a flowpipe until it recurs, in as many cells as that takes. */
import { sureRows, type Formula } from '../../../exact/formula';
import { ratio } from '../../../exact/rational';
import type { Term } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import type { Cell, Fact } from '../../../obligation/evidence';
import { applies, breakpoints } from '../../../obligation/facts';
import { Pipe, sidesOf } from '../../../obligation/flowpipe/pipe';
import { memoryOf, scheduleOf } from '../../../obligation/flowpipe/schedule';
import type { ExactRange } from '../../../obligation/linear/exact-ranges';
import type { Found } from '../../core/findings';
import type { Clock } from '../../lp/program';
import { boxAround, boxLike, hasSpread, sizeOf, widened, type Box } from './boxes';

/** What is to be shown, and what is noted on the way. */
export interface Watch {
  readonly claims: readonly Fact[];
  /** Whether the search may go on although a claim fails at a step of the first pipe. */
  readonly forgives?: (claim: Fact, pipe: Pipe) => boolean;
  /** Sees each step at which a claim is checked and holds. */
  readonly sees?: (claim: Fact, pipe: Pipe) => void;
  /** Sees a pipe that has come to recur. */
  readonly ends?: (pipe: Pipe) => void;
}

export interface Limits {
  readonly order: number;
  /** How many times the start may be cut. */
  readonly depth: number;
  readonly fitsSlopes?: boolean;
}

const STEPS = { first: 8, most: 2 ** 17 };
/** Steps, times their generators. */
const WORK_IN_TURN = 200_000;
const WIDENINGS = 3;
/** A set that has all but stopped moving gets so many more tries, each twice as long. */
const AT_REST = 1e-6;
const MOST_MISSES = 3;
/** A set that has grown to so many times its first sizes will not recur. */
const ESCAPE = 1e12;
/** With twice the time, a term that winds up moves twice as far, and one that settles less than this. */
const WINDING = 1.8;

/** Ranges with one end. */
type Rays = ReadonlyMap<Term, Partial<ExactRange>>;

/** The set at a power of 2. `moves` are those of its centres since the mark before. */
interface Mark {
  readonly step: number;
  readonly box: Box;
  readonly centres: readonly number[];
  readonly moves: readonly number[];
  readonly rays: Rays;
}

export class Follower {
  private readonly memory: Term[];
  /** The signals that are chosen within a range at the start, and never again. */
  private readonly starts: number[];
  private work = 0;

  constructor(
    private readonly facts: readonly Fact[],
    private readonly watch: Watch,
    private readonly limits: Limits,
    private readonly clock: Clock,
  ) {
    this.memory = memoryOf([...facts, ...watch.claims]);
    const [first, last] = [0, Number.MAX_SAFE_INTEGER].map((step) =>
      scheduleOf(facts.filter((one) => applies(one, step))),
    );
    const isChosen = (signal: number): boolean =>
      last.some((one) => one.signal === signal && 'bounds' in one && !hasEquality(one.bounds));
    this.starts = first.flatMap((one) => ('bounds' in one && !isChosen(one.signal) ? [one.signal] : []));
  }

  *cells(sides: readonly Fact[] = []): Generator<Found, Cell | undefined> {
    const pipe = new Pipe([...this.facts, ...sides], this.memory, this.limits.order, true, this.limits.fitsSlopes);
    pipe.advance();
    const wide = this.starts.flatMap((signal) => {
      const { low, high } = pipe.rangeOf(signal);
      const isWide = low && high && toDouble(high.sub(low)) > 1e-9 * sizeOf({ low, high });
      return isWide ? { signal, cut: low.add(high).mul(ratio(1n, 2n)) } : [];
    });
    const leaf = yield* this.leaf(pipe);
    if (leaf || wide.length === 0 || sides.length >= this.limits.depth) return leaf;
    const split = wide[sides.length % wide.length];
    const [below, above] = sidesOf(split);
    const upper = yield* this.cells([...sides, above]);
    const lower = upper && (yield* this.cells([...sides, below]));
    return lower && { ...split, halves: [lower, upper] };
  }

  /** At each power of 2, the set of that step is compared with the most like it among those of the next steps. */
  private *leaf(pipe: Pipe): Generator<Found, Cell | undefined> {
    const { claims, forgives } = this.watch;
    const horizon = claims.reduce((last, { until }) => Math.max(last, until), claims.length > 0 ? 0 : Infinity);
    const settled = Math.max(0, ...breakpoints(this.facts).filter((step) => step <= STEPS.most / 4));
    let misses = 0;
    const sizes = this.memory.map(() => 0);
    let mark: Mark | undefined;
    let nearest: { distance: number; step: number; box: Box } | undefined;
    for (let next = Math.max(STEPS.first, settled); pipe.step <= STEPS.most; yield* this.advance(pipe)) {
      const due = claims.filter((claim) => applies(claim, pipe.step));
      if (!due.every((claim) => this.shows(claim, pipe) || forgives?.(claim, pipe))) return undefined;
      if (pipe.step >= horizon) return {};
      const values = this.memory.map((at) => pipe.now.values.get(at));
      const centres = values.map((value) => value?.centre ?? 0);
      values.forEach((value, i) => (sizes[i] = Math.max(sizes[i], value ? Math.abs(value.centre) : 0)));
      if (values.some((value) => value && !(value.high - value.low < ESCAPE))) return undefined;
      if (mark && pipe.step >= 1.5 * mark.step) {
        const { centres: marked, rays } = mark;
        const gapOf = (centre: number, i: number): number =>
          rays.has(this.memory[i]) ? 0 : Math.abs(centre - marked[i]) / (sizes[i] || 1);
        const distance = centres.reduce((sum, centre, i) => sum + gapOf(centre, i), 0);
        if (!nearest || distance < nearest.distance / 2)
          nearest = { distance, step: pipe.step, box: boxLike(mark.box, pipe) };
      }
      if (pipe.step < next) continue;
      if (mark && nearest) {
        const [period, box] = [nearest.step - mark.step, widened(mark.box, nearest.box)];
        const recurrence =
          (yield* this.recurrence(pipe, mark.step, period, box)) ??
          (mark.rays.size > 0 ? yield* this.recurrence(pipe, mark.step, period, box, mark.rays) : undefined);
        if (recurrence) return { recurrence };
        const isAtRest = nearest.distance < AT_REST && !hasSpread(mark.box, nearest.box);
        if (isAtRest && mark.rays.size === 0 && ++misses >= MOST_MISSES) return undefined;
      }
      [mark, nearest, next] = [this.marked(pipe, centres, sizes, mark), undefined, 2 * pipe.step];
    }
    return undefined;
  }

  /** A term winds up if it is larger than ever, and its moves grow with the time between the marks. */
  private marked(pipe: Pipe, centres: readonly number[], sizes: readonly number[], last?: Mark): Mark {
    const moves = centres.map((centre, i) => centre - (last?.centres[i] ?? centre));
    const rays = this.memory.flatMap((at, i) => {
      const { low, high } = pipe.rangeOf(at);
      const windsUp = last?.moves[i] && moves[i] / last.moves[i] > WINDING && Math.abs(centres[i]) >= sizes[i];
      return windsUp ? [[at, moves[i] > 0 ? { low } : { high }] as const] : [];
    });
    return { step: pipe.step, box: boxAround(pipe, this.memory), centres, moves, rays: new Map(rays) };
  }

  /** The `rays` take the place of their terms' ranges. */
  private *recurrence(
    first: Pipe,
    step: number,
    period: number,
    guess: Box,
    rays: Rays = new Map(),
  ): Generator<Found, Leaf['recurrence']> {
    const late = this.watch.claims.filter(({ until }) => until >= step + period);
    for (let [bounded, round] = [guess, 0]; round < WIDENINGS; round++) {
      const box = new Map([...bounded, ...rays]);
      const pipe = first.from(box, step);
      while (pipe.step < step + period) yield* this.advance(pipe);
      if (!late.every((claim) => pipe.now.holds(claim.formula)) || !pipe.liesIn(rays)) return undefined;
      if (!pipe.liesIn(box)) {
        bounded = widened(bounded, boxLike(bounded, pipe));
        continue;
      }
      for (; pipe.step < step + 2 * period; yield* this.advance(pipe))
        if (!late.every((claim) => this.shows(claim, pipe))) return undefined;
      this.watch.ends?.(pipe);
      return { step, period, box };
    }
    return undefined;
  }

  private shows(claim: Fact, pipe: Pipe): boolean {
    const holds = pipe.now.holds(claim.formula);
    if (holds) this.watch.sees?.(claim, pipe);
    return holds;
  }

  private *advance(pipe: Pipe): Generator<Found> {
    if (++this.work % 64 === 0) this.clock();
    if (this.work % Math.ceil(WORK_IN_TURN / this.limits.order) === 0)
      yield { kind: 'progress', activity: `following all runs, step ${pipe.step}`, safeSteps: 0 };
    pipe.advance();
  }
}

type Leaf = Exclude<Cell, { cut: unknown } | { grid: unknown } | { polytope: unknown }>;

function hasEquality(formula: Formula): boolean {
  return sureRows(formula).some(({ kind }) => kind === '=');
}
