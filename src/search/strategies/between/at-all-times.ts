/** Decides guarantees between the samples, by goals at the samples that imply them and goals that they imply. */
import { constant, constantOf, evaluate, minus, NOTHING } from '../../../exact/form';
import { excess, holds, mapRows, rowsOf } from '../../../exact/formula';
import { fromDouble, ONE, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import { later, type Term } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import {
  floorOf,
  hullsOf,
  pieceGoals,
  pointFormula,
  sizeGoals,
  sizesOf,
  throughout,
  type Hull,
} from '../../../obligation/between/curves';
import { isFlowing } from '../../../obligation/between/motion';
import { standstillOf } from '../../../obligation/between/standstill';
import type { Argument, Counterexample, Cover, Fact, Piece } from '../../../obligation/evidence';
import { applies } from '../../../obligation/facts';
import type { Constraint, Motion, Obligation } from '../../../obligation/obligation';
import { replayOn } from '../../../obligation/replay-on';
import { premisesOf } from '../../../obligation/stages';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { finished, quickBounds } from '../reachability/reachability';
import { cutAt } from './bezier';
import { byChords } from './chords';
import { fit } from './fit';
import { frameOf, type Frame } from './frame';
import { pointsOf } from './glance';

/** The search at the samples. Induction comes first for goals that are likely to have nothing to spare. */
export type Search = (obligation: Obligation, context: Context, areTight?: boolean) => Iterable<Found>;

/**
 * The error of the curves is first paid for with a share of the guarantee's limit. A guarantee with nothing to spare needs
 * an error that vanishes with the rates, which takes a goal for each of them.
 */
const ATTEMPTS = [
  { tolerance: 1e-7, share: 2e-4 },
  { tolerance: 1e-7, share: undefined },
  { tolerance: 1e-10, share: 1e-7 },
  { tolerance: 1e-10, share: 3e-3 },
];
/** With more rates, no goal is set for each of them; and with more still, no breach is looked for before a hull fails. */
const FEW_RATES = { each: 6, tried: 64, still: 24 };
const NO_CURVES: Cover = { scales: new Map(), growth: ONE, bases: [], pieces: [] };
/** The shares of the margin at the samples that a large model's curves may bend by. */
const BENDING = [ratio(1n, 2n), ratio(7n, 8n)];
/** All pieces are halved while they are few, and after that only the one that fails. */
const PIECES = { few: 12, most: 160 };
/** How many times of a step are tried for a breach, at first, for each radian of a slow system, and in a piece whose hull fails. */
const TRIED = { first: 16, slow: 4, piece: 6 };
/** An output may jump at the next sample, which is therefore no time of this step. */
const LATEST = ratio(4095n, 4096n);

export function* atAllTimes(obligation: Obligation, context: Context, search: Search): Generator<Found> {
  const { motions = [] } = obligation;
  const deciders = motions.map((motion) => new MotionSearch(obligation, motion, context, search));
  let between: { arguments: Argument[]; covers: Cover[] } | undefined;
  for (const decider of deciders) yield* decider.breaches();
  for (const found of search(obligation, context)) {
    if (found.kind !== 'proof') {
      yield found.kind === 'counterexample' ? found : uncounted(found);
      continue;
    }
    if (!between) {
      between = { arguments: [], covers: [] };
      for (const decider of deciders) {
        const proof = yield* decider.prove(boundsIn(found.proof.stages.at(-1) ?? []));
        if (!proof) return;
        between.arguments.push(...proof.arguments);
        between.covers.push(proof.cover);
      }
    }
    const stages = found.proof.stages.with(-1, [...(found.proof.stages.at(-1) ?? []), ...between.arguments]);
    yield { ...found, proof: { ...found.proof, stages, covers: between.covers } };
  }
}

/** The breaches between the samples that are easy to find. */
export function* breachesBetween(obligation: Obligation, context: Context, search: Search): Generator<Found> {
  for (const motion of obligation.motions?.filter(({ rates }) => rates.size > 0) ?? [])
    yield* new MotionSearch(obligation, motion, context, search).breaches();
}

function boundsIn(all: readonly Argument[]): Fact[] {
  return all.flatMap((one) =>
    'kind' in one && one.kind === 'response' ? one.bounds.flatMap(({ claims }) => claims) : [],
  );
}

/** That the samples of some steps are safe says nothing of the time between them. */
function uncounted(found: Found): Found {
  return found.kind === 'progress' ? { ...found, safeSteps: 0 } : found;
}

/** How many turns the search gets where it only looks for a breach that is easy to find. */
const BRIEF = 4;

class MotionSearch {
  private frame?: Frame;
  private readonly fits = new Map<string, Cover | undefined>();

  constructor(
    private readonly obligation: Obligation,
    private readonly motion: Motion,
    private readonly context: Context,
    private readonly search: Search,
  ) {}

  /** Tries evenly spaced times of a step, and the ends of the guarantee's window. */
  *breaches(): Generator<Found> {
    const { motion, context } = this;
    if (motion.rates.size > FEW_RATES.tried) return;
    const { from, until = from } = motion;
    const ends = [from, until].map((time) => time.sub(ratio(BigInt(floorOf(time))))).filter(sign);
    const timesOf = (count: number): Rational[] => [...spaced(ZERO, ONE, count), ...ends].map(beforeNextSample);
    const points = pointsOf(motion, (radians) =>
      timesOf(Math.min(TRIED.first, TRIED.slow * Math.ceil(radians || 1))).sort((a, b) => a.compare(b)),
    );
    const glanced = points?.map((point) => this.goalAt(point)).filter(({ from, until }) => from <= until);
    if (glanced && finished(quickBounds(glanced, this.premises, context))) return;
    const cover = this.fitted(ATTEMPTS[0].tolerance, false);
    if (cover) yield* this.breachAt(cover, timesOf(TRIED.first), true);
  }

  /** `known` are bounds that hold at the samples. */
  *prove(known: readonly Fact[]): Generator<Found, { arguments: readonly Argument[]; cover: Cover } | undefined> {
    const { motion } = this;
    if (isEquality(motion) && motion.rates.size <= FEW_RATES.still) {
      const still = yield* this.decide([standstillOf(motion)]);
      if (still && !('step' in still)) return { arguments: still, cover: NO_CURVES };
    }
    const limit = Math.max(0, ...rowsOf(motion.formula).map(({ form }) => Math.abs(toDouble(constantOf(form)))));
    for (const { tolerance, share } of ATTEMPTS) {
      if (!share && motion.rates.size > FEW_RATES.each) continue;
      let cover = this.fitted(tolerance, !share);
      if (!cover) continue;
      const slack = slackOf(motion, cover);
      if (share && slack > 0) cover = { ...cover, size: shortened((share * (limit || 1)) / slack) };
      const sized = yield* this.decide(sizeGoals(motion, cover));
      if (!sized || 'step' in sized) continue;
      for (const bending of motion.rates.size > FEW_RATES.tried ? BENDING : []) {
        if (!cover.size) break;
        const facts = { goal: this.sampled, premises: this.premises, known };
        const chords = yield* byChords(
          motion,
          hullsOf(motion, cover),
          constant(cover.size),
          bending,
          facts,
          this.context,
        );
        if (chords) return { arguments: [...sized, ...chords], cover };
      }
      while (cover.pieces.length <= PIECES.most) {
        const hulls = hullsOf(motion, cover);
        const goals = pieceGoals(motion, hulls, sizesOf(motion, cover));
        // A tie is proved together with the guarantee at the samples.
        const first = share ? [] : [this.sampled];
        const result = yield* this.decide([...first, ...goals], { areTight: !share });
        if (!result) return undefined;
        if (!('step' in result)) return { arguments: [...sized, ...result], cover };
        const failed = hulls[result.goal - first.length] as Hull | undefined;
        if (!failed) return undefined;
        const bare = throughout(motion, motion.formula, failed.points, [NOTHING]);
        if (holds(bare, this.valuesOn(result))) break;
        yield* this.breachAt(cover, spaced(failed.start, failed.end, TRIED.piece), false);
        const cuts = (hulls.length < PIECES.few ? hulls : [failed]).map(({ start, end }) => spaced(start, end, 2)[0]);
        cover = { ...cover, pieces: cuts.reduce(cutAt, cover.pieces) };
      }
    }
    yield {
      kind: 'obstacle',
      reason: `${this.sampled.citation.text} holds at the samples, but between them it has too little to spare, or the system is too fast for its sample time`,
      advice: 'Try a bound with more to spare, or a shorter sample time.',
    };
    return undefined;
  }

  private get premises(): Fact[] {
    return premisesOf(this.obligation, this.obligation.stages.length - 1);
  }

  private get sampled(): Constraint {
    return this.obligation.stages[this.obligation.stages.length - 1].goals[this.motion.goal];
  }

  private fitted(tolerance: number, isExact: boolean): Cover | undefined {
    // A bound on many rates is quick to prove only if it is very loose, which takes a smaller error.
    const finer = this.motion.rates.size > FEW_RATES.tried;
    const frame = (this.frame ??= frameOf(this.motion, this.context.clock));
    const key = `${tolerance} ${isExact}`;
    if (!this.fits.has(key))
      this.fits.set(
        key,
        frame && fit(this.motion, frame, finer ? Math.min(tolerance, 1e-10) : tolerance, isExact, this.context.clock),
      );
    return this.fits.get(key);
  }

  private *breachAt(cover: Cover, times: readonly Rational[], isBrief: boolean): Generator<Found> {
    const { motion } = this;
    const covers = times.map((wanted): Cover => {
      const time = beforeNextSample(wanted);
      return { ...cover, pieces: cutAt(cover.pieces, time).filter(({ end }) => end.compare(time) <= 0) };
    });
    const goals = covers.map(({ pieces }) => this.goalAt(pieces[pieces.length - 1]));
    const result = yield* this.decide(goals, { turns: isBrief ? BRIEF : Infinity });
    if (!result || !('step' in result)) return;
    // The run that breaks the guarantee at one time of a step may do worse at another.
    const valueOf = this.valuesOn(result);
    const misses = goals.map((goal) =>
      applies(goal, result.step) ? toDouble(excess(goal.formula, (form) => evaluate(form, valueOf))) : -Infinity,
    );
    for (const at of new Set([misses.indexOf(Math.max(...misses)), result.goal]))
      yield { kind: 'counterexample', counterexample: { ...result, goal: motion.goal, cover: covers[at] } };
  }

  /** The guarantee at the end of a piece. */
  private goalAt(piece: Piece): Fact {
    const { motion } = this;
    return {
      formula: pointFormula(loosened(motion), piece),
      from: Math.max(0, -floorOf(piece.end.sub(motion.from))),
      until: motion.until ? floorOf(motion.until.sub(piece.end)) : Infinity,
    };
  }

  /** The values on a counterexample's run, with its step as now. */
  private valuesOn({ run, step }: Counterexample): (at: Term) => Rational {
    const replayed = replayOn(this.obligation, run);
    return (at) => (replayed ? ratio(replayed.at(later(at, step)).centre, replayed.scale) : ZERO);
  }

  /** Gives the arguments that prove some goals of the last stage, or else a counterexample to one. */
  private *decide(
    facts: readonly Fact[],
    { turns = Infinity, areTight = false } = {},
  ): Generator<Found, readonly Argument[] | Counterexample | undefined> {
    const { stages, gainsAndLimits } = this.obligation;
    const all = facts.map(({ formula, from, until }) => ({ formula, from, until, citation: this.sampled.citation }));
    const goals = all.filter(({ from, until }) => from <= until);
    if (goals.length === 0) return [];
    const derived: Obligation = {
      ...this.obligation,
      stages: stages.map((stage, i) => ({ ...stage, goals: i === stages.length - 1 ? goals : [] })),
      gainsAndLimits: { ...gainsAndLimits, goals: [] },
      motions: undefined,
    };
    for (const found of this.search(derived, this.context, areTight)) {
      if (found.kind === 'proof') return found.proof.stages.at(-1);
      if (found.kind === 'counterexample')
        return { ...found.counterexample, goal: all.indexOf(goals[found.counterexample.goal]) };
      if ('activity' in found) yield { kind: 'activity', activity: `between the samples: ${found.activity}` };
      if (found.kind === 'progress' && --turns <= 0) break;
    }
    return undefined;
  }
}

function isEquality({ formula, rates }: Motion): boolean {
  return rates.size > 0 && rowsOf(formula).every(({ kind }) => kind === '=');
}

function beforeNextSample(time: Rational): Rational {
  return time.equals(ONE) ? LATEST : time;
}

/** So many times, evenly spaced, the last of which is the end. */
function spaced(start: Rational, end: Rational, count: number): Rational[] {
  return Array.from({ length: count }, (_, i) => start.add(end.sub(start).mul(ratio(BigInt(i + 1), BigInt(count)))));
}

/** The most that the error adds to a row, for each unit of the size. */
function slackOf(motion: Motion, cover: Cover): number {
  const ends =
    hullsOf(motion, cover)
      .at(-1)
      ?.points.map((points) => points.slice(-1)) ?? [];
  const [bare, sized] = [NOTHING, constant(ONE)].map((size) =>
    rowsOf(throughout(motion, motion.formula, ends, [size])),
  );
  return Math.max(0, ...sized.map(({ form }, i) => toDouble(constantOf(form).sub(constantOf(bare[i].form)))));
}

/** A breach must be clear of the curves' error, and a tie is slow to settle. */
function loosened(motion: Motion): Motion {
  const formula = mapRows(motion.formula, ({ kind, form }) => {
    const slack = constantOf(form)
      .abs()
      .add(ratio(1n, 1000n))
      .mul(ratio(1n, 10n ** 9n));
    return { kind, form: kind !== '=' && form.terms.some(isFlowing) ? minus(form, constant(slack)) : form };
  });
  return { ...motion, formula };
}

function shortened(value: number): Rational {
  return fromDouble(2 ** Math.floor(Math.log2(value)));
}
