/** A flowpipe: step after step, a set that holds the values of every run that meets some facts. */
import { constant, minus, negated, NOTHING, variable } from '../../exact/form';
import { fromDouble, type Rational } from '../../exact/rational';
import { later, type Term } from '../../exact/term';
import { combination, hullOf, named, reduced, UNBOUNDED } from '../../rigorous/affine';
import type { Box, Cell, Fact } from '../evidence';
import { applies, breakpoints } from '../facts';
import type { ExactRange } from '../linear/exact-ranges';
import { Enclosures, endsOf, valueWithin, type Value } from './enclosures';
import { scheduleOf, type Assignment } from './schedule';

/** An affine value that is so many times as wide as its ends starts afresh from those. */
const BLURRED = 4;
/** With a longer memory, as a delay has, merging generators is slow. All are dropped instead, but only once they are many. */
const LONG = { memory: 64, generators: 24 };

export class Pipe {
  /** The step that `now` is about. */
  step = -1;
  now: Enclosures;
  private schedule?: Assignment[];
  private readonly changes: Set<number>;
  private generators = 0;

  /** The `defines` of an equation among the facts is believed. About `order` generators are kept. */
  constructor(
    private readonly facts: readonly Fact[],
    private readonly memory: readonly Term[],
    private readonly order: number,
    private readonly keepsEnds = false,
    private readonly fitsSlopes = false,
  ) {
    this.now = new Enclosures(new Map(), keepsEnds);
    this.changes = new Set(breakpoints(facts));
  }

  /** One that starts anywhere in a box, at that step or any later one. */
  from(box: Box, step: number): Pipe {
    const lasting = this.facts.filter(({ from, until }) => from <= step + 1 && until === Infinity);
    const pipe = new Pipe(lasting, this.memory, this.order, this.keepsEnds, this.fitsSlopes);
    pipe.step = step;
    for (const [at, { low, high, along }] of box) {
      const own = low && high ? valueWithin({ low, high }) : rayOf(low, high);
      pipe.store(at, along ? combination(0, [1, 1], [own, pipe.now.of(along)]) : own);
    }
    return pipe;
  }

  advance(): void {
    const step = ++this.step;
    const remembered = this.memory.flatMap((at) => {
      const value = this.now.values.get(at);
      return value ? [{ at: later(at, -1), value }] : [];
    });
    this.now = new Enclosures(new Map(remembered.map(({ at, value }) => [at, value])), this.keepsEnds, this.fitsSlopes);
    if (this.keepsEnds && remembered.length > LONG.memory) {
      if (this.generators > LONG.generators * (this.order + remembered.length)) {
        this.generators = 0;
        for (const { at, value } of remembered) this.store(at, afresh(value));
      }
    } else if (this.generators > 2 * (this.order + remembered.length)) {
      const values = remembered.map(({ value }) => value);
      const fewer = reduced(values, this.order);
      this.generators = fewer.reduce((most, { generators }) => Math.max(most, generators.length), 0);
      remembered.forEach(({ at, value }, i) => this.store(at, { ...value, ...fewer[i] }));
    }
    if (!this.schedule || this.changes.has(step))
      this.schedule = scheduleOf(this.facts.filter((fact) => applies(fact, step)));
    for (const assignment of this.schedule) {
      const { now } = this;
      if ('bounds' in assignment) this.store(assignment.signal, now.within(assignment.bounds, assignment.signal));
      else {
        const { signal, value, residual } = assignment;
        this.store(signal, residual ? now.withResidual(now.of(value), residual) : now.of(value));
      }
    }
  }

  /** An end is missing where the term has no bound. */
  rangeOf(at: Term, along = NOTHING): Partial<ExactRange> {
    const value = this.now.of(minus(variable(at), along));
    const [low, high] = [endsOf(value).low, endsOf(value).high].map((end) =>
      Number.isFinite(end) ? fromDouble(end) : undefined,
    );
    return value.exact ?? { low, high };
  }

  liesIn(box: Box): boolean {
    return [...box].every(([at, { low, high, along }]) => {
      const range = this.rangeOf(at, along);
      return (
        (!low || (range.low && low.compare(range.low) <= 0)) && (!high || (range.high && range.high.compare(high) <= 0))
      );
    });
  }

  /** A value that is one number needs no generator, since it is computed afresh from that number. */
  private store(at: Term, computed: Value): void {
    const { low, high } = endsOf(computed);
    const isBlurred = computed.high - computed.low > BLURRED * (high - low);
    const value = isBlurred ? afresh(computed) : computed;
    const isSettled = value.error === 0 || value.exact?.low.equals(value.exact.high);
    this.now.values.set(at, isSettled ? value : { ...value, ...named(value, this.generators++) });
  }
}

/** The same number, known only by its ends. */
function afresh(value: Value): Value {
  const { low, high } = endsOf(value);
  return { ...value, ...hullOf(combination(low, [], []), combination(high, [], [])) };
}

/** A number with a bound on one side at most. */
function rayOf(low?: Rational, high?: Rational): Value {
  const [least, most] = [low, high].map((end) => (end ? valueWithin({ low: end, high: end }) : UNBOUNDED));
  return { ...UNBOUNDED, ends: { low: least.low, high: most.high } };
}

/** That a signal starts at or below a cut, and at or above it. */
export function sidesOf({ signal, cut }: Pick<Extract<Cell, { cut: unknown }>, 'signal' | 'cut'>): Fact[] {
  const gap = minus(variable(signal), constant(cut));
  return [gap, negated(gap)].map((form) => ({ formula: { kind: '<=', form }, from: 0, until: 0 }));
}
