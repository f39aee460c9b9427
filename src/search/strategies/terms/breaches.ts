/** Looks for counterexamples to an obligation with terms. */
import { boxOf } from '../../../dynamics/applying';
import { ruleFormula } from '../../../dynamics/computation';
import { surelyHolds, unlessUndecided } from '../../../dynamics/replay';
import { times, type Form } from '../../../exact/form';
import { denial, join, sureRows, rowsOf } from '../../../exact/formula';
import { asRounded, parseExact } from '../../../exact/numerals';
import { middleOf } from '../../../exact/range';
import { ratio, ZERO } from '../../../exact/rational';
import { signalOf, stepOf, term } from '../../../exact/term';
import type { EndlessRun, Fact } from '../../../obligation/evidence';
import { applies, isEquation, widthOf } from '../../../obligation/facts';
import type { Constraint, Obligation } from '../../../obligation/obligation';
import { replayOn } from '../../../obligation/replay-on';
import { counterexampleConstraints, runConstraintsOf } from '../../../obligation/stages';
import { isTerm, termsIn } from '../../../obligation/terms/in-box';
import type { Ends } from '../../../rigorous/ends';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { nominalFact, nominalObligation } from '../../core/nominal';
import { shortDecimal } from '../../lp/simple-numbers';
import { scaled, traceOf } from '../../runs/build-trace';
import { RunFinder } from '../../runs/endless-runs';
import { formValue } from '../falsification/doubles';
import { climbed } from '../falsification/local-search';
import { boundsJudge, NOISE, seeded, worstSimulation, type Simulation } from '../falsification/random-search';
import { Simulator, steadyScripts } from '../falsification/simulator';
import { withTermsAs } from './partial-proof';
import { steppedRun, type Wishes } from './stepped-run';

const LONGEST = 24_576;
const LENGTHS = [3, 24, 96, 384, 1536, 6144, LONGEST];
/** For each length and each row of a goal: the steps that are played, times the premises. */
const WORK = 400_000;
/** Runs up to this length are tried before anything else. */
const FIRST_TURN = 96;
/** How much more a step costs where a constraint has a nonlinear term. */
const CURVED = 16;
/** A run counts as no worse than another if it gains only this share of what is to spare. */
const LEVEL = 0.02;
const MOST_ROWS = 16;
const DIGITS = 30;

export class Falsifier {
  private readonly premises: readonly Constraint[];

  constructor(
    private readonly obligation: Obligation,
    private readonly context: Context,
  ) {
    this.premises = obligation.stages.flatMap(runConstraintsOf);
  }

  /** `isOpen` says which goals are still worth it. Unless `isThorough`, a goal is left once longer runs are no worse. */
  *simulate(isOpen: (goal: Constraint, stage: number) => boolean, isThorough: boolean): Generator<Found> {
    const { obligation, context } = this;
    const [width, random] = [obligation.signals.length, seeded()];
    const pushes = obligation.stages.flatMap(({ goals }, stage) =>
      goals.flatMap((goal) => {
        const { signals, facts } = influence([goal], this.premisesFor(stage, goal));
        const simulator = isOpen(goal, stage) && new Simulator(signals, facts.map(nominalFact), width);
        const [size, isStatic] = [
          (facts.length + 1) * (simulator && simulator.isCurved ? CURVED : 1),
          widthOf([goal, ...facts]) === 0 && facts.every(({ from }) => from === 0),
        ];
        return simulator
          ? sidesOf(goal).map((side) => ({
              stage,
              goal,
              side,
              signals,
              simulator,
              size,
              isStatic,
              worst: -Infinity,
              gain: Infinity,
              stalls: 0,
              climbs: true,
            }))
          : [];
      }),
    );
    for (const length of LENGTHS) {
      for (const push of pushes.filter(
        ({ goal, stage, stalls, simulator }) =>
          (!simulator.isCurved || length * CURVED <= LONGEST) &&
          isOpen(goal, stage) &&
          goal.from < length &&
          stalls < (isThorough ? 2 : 1),
      )) {
        const { stage, goal, side, simulator } = push;
        const hasChoice = hasChoiceIn(simulator, Math.min(length, 4 * FIRST_TURN));
        const count = hasChoice ? Math.min(300, Math.max(8, (isThorough ? WORK : WORK / 4) / length / push.size)) : 0;
        const runs = { length, count, given: hasChoice ? steadyScripts(simulator, length) : [] };
        const first = worstSimulation(simulator, boundsJudge([side], width), runs, random, context.clock);
        // Runs that have settled, and that no climb has made worse so far, get none at a greater length.
        const isSettled = !isThorough && !push.climbs && first.excess - push.worst <= LEVEL * Math.abs(first.excess);
        const isFinal = first.excess > NOISE || !hasChoice || isSettled;
        const best = isFinal ? first : climbed(simulator, side, first, count, random, context.clock);
        push.climbs = length <= FIRST_TURN || best.excess - first.excess > LEVEL * Math.abs(best.excess);
        if (best.excess > NOISE) yield* this.breach(stage, goal, best.step, wishesOf(best, push.signals, width));
        const gain = best.excess - push.worst;
        const isLevel =
          length > FIRST_TURN ? gain <= LEVEL * Math.abs(best.excess) : gain < 0.01 * push.gain && push.gain < Infinity;
        if (push.isStatic || (hasChoice && isLevel)) push.stalls++;
        push.gain = gain;
        push.worst = Math.max(push.worst, best.excess);
      }
      if (length >= FIRST_TURN) yield { kind: 'progress', activity: `trying runs of ${length} steps`, safeSteps: 0 };
    }
  }

  /** The least and the greatest value of some forms that simulations reach. */
  spansOf(forms: readonly Form[], facts: readonly Fact[]): (form: Form) => Ends | undefined {
    const [width, random] = [this.obligation.signals.length, seeded()];
    const spans = new Map<Form, Ends | undefined>();
    for (const form of forms) {
      const from = -stepOf(form.terms.at(0) ?? 0);
      const [low, high] = [-1n, 1n].map((side) => {
        const goal: Fact = { formula: { kind: '<=', form: times(ratio(side), form) }, from, until: Infinity };
        const cone = influence([goal], facts);
        const [simulator, value] = [
          new Simulator(cone.signals, cone.facts.map(nominalFact), width),
          formValue(goal.formula.kind === '<=' ? goal.formula.form : form, width),
        ];
        const judge = (values: Float64Array, length: number): { step: number; excess: number } => {
          let [step, most] = [0, -Infinity];
          for (let at = from; at < length; at++)
            if (value(values, at * width) > most) [step, most] = [at, value(values, at * width)];
          return { step, excess: most };
        };
        const length = cone.facts.some((fact) => fact.from > 0) ? SPAN.length / (simulator.isCurved ? 8 : 1) : 2;
        // The judge's figures are kept below 0, where the search goes for the greatest and not the earliest.
        const worst = worstSimulation(
          simulator,
          (values, played) => ({
            ...judge(values, played),
            excess: -Math.exp(-Math.asinh(judge(values, played).excess)),
          }),
          { length, count: SPAN.count * (simulator.isCurved ? 8 : 1) },
          random,
          this.context.clock,
        );
        return Number(side) * judge(worst.values, worst.length).excess;
      });
      spans.set(form, Number.isFinite(high - low) ? { low, high } : undefined);
    }
    return (form) => spans.get(form);
  }

  /** Any run, to show that a proof is not vacuous. */
  *runs(): Generator<Found> {
    const { signals } = this.obligation;
    const simulator = new Simulator([...signals.keys()], this.premises.map(nominalFact), signals.length);
    const longest = (_: Float64Array, length: number): { step: number; excess: number } => ({
      step: length,
      excess: -1 / (1 + length),
    });
    for (const wishes of [(): undefined => undefined, undefined]) {
      const simulation = wishes
        ? undefined
        : worstSimulation(simulator, longest, { length: 4, count: 30 }, seeded(), this.context.clock);
      for (const run of this.endless(
        wishes ?? wishesOf(simulation as Simulation<unknown>, [...signals.keys()], signals.length),
        wishes ? 1 : 4,
      ))
        yield { kind: 'run', run };
    }
  }

  /** Takes what a search on a model much like this one has found, if it is a counterexample here too. */
  *adopt(found: Found, goalsOf: (stage: number) => readonly Constraint[]): Generator<Found> {
    if (found.kind !== 'counterexample' && found.kind !== 'gain counterexample') return;
    const { given, scale, length, future } = found.counterexample.run;
    const point = new Map(
      [...given]
        .filter(([at]) => !this.isComputed(signalOf(at), stepOf(at)))
        .map(([at, value]) => [at, ratio(value, scale)]),
    );
    const drifts =
      'drift' in future
        ? [...future.drift]
            .filter(([signal]) => !this.obligation.signals[signal].isTerm)
            .map(([signal, drift]) => [signal, ratio(drift, scale)] as const)
        : [];
    const trace = traceOf(
      this.obligation,
      point,
      length,
      this.context.clock,
      drifts.map(([, drift]) => drift),
      'integers',
    );
    const run = 'drift' in future && {
      ...trace,
      future: { ...future, drift: new Map(drifts.map(([signal, drift]) => [signal, scaled(drift, trace.scale)])) },
    };
    if (found.kind === 'gain counterexample')
      return void (run && (yield { ...found, counterexample: { ...found.counterexample, run } }));
    const { stage, step } = found.counterexample;
    const goal = goalsOf(stage)[found.counterexample.goal];
    if (run && this.breaks(run, stage, goal, step))
      yield {
        kind: 'counterexample',
        counterexample: { stage, goal: this.obligation.stages[stage].goals.indexOf(goal), step, run },
      };
    yield* this.breach(stage, goal, step, (signal, at) =>
      at < length ? (point.get(term(signal, at)) ?? ZERO) : undefined,
    );
  }

  private isComputed(signal: number, step: number): boolean {
    return (
      !!this.obligation.signals.at(signal)?.isTerm &&
      this.premises.some((fact) => isEquation(fact) && fact.defines.signal === signal && applies(fact, step))
    );
  }

  private *breach(stage: number, goal: Constraint, step: number, wishes: Wishes): Generator<Found> {
    for (const run of this.endless(wishes, step + 1, this.premisesFor(stage, goal))) {
      if (!this.breaks(run, stage, goal, step)) return;
      yield {
        kind: 'counterexample',
        counterexample: { stage, goal: this.obligation.stages[stage].goals.indexOf(goal), step, run },
      };
    }
  }

  /** One trace, continued by a lasso, and then by a policy. */
  private *endless(wishes: Wishes, length: number, premises = this.premises): Generator<EndlessRun> {
    const { obligation, context } = this;
    const run = steppedRun(obligation, premises, wishes, length, context.clock);
    if (!run) return;
    yield run;
    const opaque = nominalObligation(obligation);
    const future = new RunFinder(opaque, opaque.stages.flatMap(runConstraintsOf), context).policy(run.length, 1);
    if (future) yield { ...run, future };
  }

  /** A part whose assumption is broken need not keep its guarantees, unless it is in a loop. */
  private premisesFor(stage: number, goal: Constraint): readonly Constraint[] {
    const { obligation } = this;
    return obligation.stages[stage].loop ? this.premises : counterexampleConstraints(obligation, stage, goal);
  }

  private breaks(run: EndlessRun, stage: number, goal: Constraint, step: number): boolean {
    const premises = this.premisesFor(stage, goal);
    const replayed = unlessUndecided(() => replayOn(this.obligation, run, premises, this.context.clock));
    const isMet = (fact: Fact): boolean =>
      isEquation(fact) ||
      !replayed ||
      Array.from({ length: run.length }).every(
        (_, at) => !applies(fact, at) || surelyHolds(fact.formula, replayed, at),
      );
    return !!replayed && surelyHolds(denial(goal.formula), replayed, step) && premises.every(isMet);
  }
}

const SPAN = { length: 400, count: 12 };

function hasChoiceIn(simulator: Simulator, length: number): boolean {
  const [low, high] = steadyScripts(simulator, length).map((script) => {
    const values = new Float64Array(script.moves.length);
    simulator.play(script, values);
    return values;
  });
  return low.some((value, i) => value !== high[i]);
}

/** Each row of a goal without cases is pushed by itself. */
function sidesOf({ formula, from, until }: Fact): Fact[] {
  const rows = sureRows(formula);
  const isPlain = rows.length === rowsOf(formula).length && rows.length <= MOST_ROWS;
  return (isPlain ? rows : [formula]).map((side) => ({ formula: join('all', [side]), from, until }));
}

function wishesOf({ values, length }: Simulation<unknown>, signals: readonly number[], width: number): Wishes {
  const simulated = new Set(signals);
  return (signal, step) => {
    const value = values[step * width + signal];
    return step < length && simulated.has(signal) ? shortDecimal(value, 1e-13 * Math.abs(value)) : undefined;
  };
}

/** With each real constant rounded. Missing if it has any other term. */
export function rounded(obligation: Obligation): Obligation | undefined {
  if (termsIn(obligation).some(({ defines }) => defines.value.name !== 'scale')) return undefined;
  return withTermsAs(obligation, (equation) => {
    if (!isTerm(equation) || equation.defines.value.name !== 'scale') return [equation];
    const { signal, value } = equation.defines;
    const range = boxOf(value).rangeOf(value.factor);
    const defines = {
      signal,
      value: times((range && parseExact(asRounded(middleOf(range), DIGITS))) ?? ZERO, value.of[0]),
    };
    return [{ ...equation, defines, formula: ruleFormula(defines) }];
  });
}
