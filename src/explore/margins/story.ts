/**
 * Retells a counterexample so that it goes on past its first breach, to the peak and a little beyond. The breach stays at
 * its step, and the audit checks the new run as it did the old.
 */
import { auditCounterexample } from '../../audit/runs/counterexample';
import type { Replayed } from '../../dynamics/replay';
import { NOTHING } from '../../exact/form';
import { sign } from '../../exact/rational';
import { term } from '../../exact/term';
import { quotient, toDouble } from '../../numeric/double';
import type { Counterexample, Fact } from '../../obligation/evidence';
import { excessOn } from '../../report/results/witness';
import { runConstraintsOf } from '../../obligation/stages';
import { widthOf } from '../../obligation/facts';
import { isContinuous } from '../../search/core/nominal';
import type { Task } from '../../search/core/task';
import { MOVES } from '../../search/strategies/falsification/simulator';
import { pinnedRun } from '../../search/strategies/flowpipe/pinned-run';
import type { GoalDecision } from '../../verify/decision';
import { attempt } from './allowance';
import { gapIn } from './bracket';
import { exactRun, staysDefined } from './exact-run';
import { lifelike, speedsIn } from './lifelike';
import { Simulations, type Peaked, type Simulation } from './simulations';
import type { WorstCase } from './worst-case';

export type Story = Extract<GoalDecision['answer'], { kind: 'counterexample' }>;

/** The fewest steps that show a trend. */
const TREND = 20;
/** The steps times the signals. A longer run is left as it is. */
export const MOST_VALUES = 100_000;
/** The inputs of so many steps up to the breach may have no say in it, and are then held. */
const IDLE = 3;
/** Inputs are held unless others would miss by this share more. */
const WORTH = 0.01;

/** `task` is that of the broken goal's stage, and `known` is that goal's worst case. */
export function retold(task: Task, told: Story, known?: WorstCase): Story | undefined {
  const { original, context } = task;
  const { counterexample, replayed } = told;
  const { step } = counterexample;
  const goal = task.goals[counterexample.goal];
  const premises = original.stages.flatMap(runConstraintsOf);
  // Where no step bears on another, there is nothing more to tell.
  const isStatic = widthOf([goal, ...premises]) === 0 && !premises.some(isContinuous);
  // Nor is there once a value is undefined.
  if (isStatic || goal.citation.isDomain || replayed.length * original.signals.length > MOST_VALUES) return undefined;
  const excess = excessOn(replayed, goal, step);
  const audited = (make: () => Counterexample | undefined): Story | undefined =>
    attempt(() => {
      const found = make();
      const story = found && { ...told, counterexample: found, ...auditCounterexample(original, found) };
      return story && staysDefined(original, story.replayed) ? story : undefined;
    });
  const isExact = original.signals.every(
    (_, signal) => !replayed.curves && replayed.at(term(signal, step)).radius === 0n,
  );
  const wished = (): Story | undefined =>
    audited(() => lifelike(task, counterexample, isExact && goal.comparison && sign(excess) > 0 ? excess : undefined));

  const isParked = [...speedsIn(premises).keys()].some(
    (speed) => Math.abs(valueIn(replayed, speed, 0)) < 1 && !isPinned(speed, premises),
  );
  const moving = isParked ? wished() : undefined;
  if (moving) return moving;

  const simulations = attempt(() => Simulations.of([goal], premises, original.signals.length, context.clock));
  const sequel = simulations && attempt(() => sequelOf(simulations, told, task, known));
  if (simulations && sequel) {
    const head = { ...replayed, length: sequel.kept };
    const isSame = (story?: Story): Story | undefined =>
      story && Math.abs(toDouble(excessOn(story.replayed, goal, step).sub(excess))) <= 1e-6 * Math.abs(toDouble(excess))
        ? story
        : undefined;
    const continued =
      isSame(
        audited(() => ({ ...counterexample, run: exactRun(original, simulations, sequel.run, context.clock, head) })),
      ) ??
      isSame(
        audited(() => {
          const run = pinnedRun(task, [], sequel.run.length);
          return run && { ...counterexample, run };
        }),
      );
    if (continued) return continued;
  }
  return isParked ? undefined : wished();
}

/** The run in doubles, of which the first `kept` steps are the counterexample's. */
function sequelOf(
  simulations: Simulations,
  { counterexample: { step, goal: index, cover, isolatedRun }, replayed }: Story,
  { goals }: Task,
  known?: WorstCase,
): { run: Simulation; kept: number } | undefined {
  const { width } = simulations;
  const goal = goals[index];
  const aim = { gap: gapIn(goal) ?? NOTHING, from: step, until: Math.max(step, goal.until) };
  const values = valuesIn(replayed, simulations, step + 1);
  const heldFrom = (kept: number): Simulation =>
    simulations.after(values.subarray(0, kept * width)).steady(MOVES.hold, step + 1);
  const gapOn = (run: Simulation): number => simulations.curve(aim.gap, run)[step];
  const first = gapOn(heldFrom(step + 1));
  let kept = step + 1;
  const mayHold = goal.comparison && !cover && !isolatedRun;
  while (mayHold && kept > Math.max(1, step + 1 - IDLE) && Math.abs(gapOn(heldFrom(kept - 1)) - first) <= 1e-9 * first)
    kept--;

  const later = simulations.after(heldFrom(kept).values);
  const within = (longest: number): Peaked => {
    const held = later.steadyPeak(aim, MOVES.hold, longest);
    const worst = goal.comparison ? later.worst(aim, known ?? {}, longest) : held;
    return worst.peak > held.peak + WORTH * Math.abs(worst.peak) || held.peak === -Infinity ? worst : held;
  };
  const longest = Math.min(later.longest, Math.floor(MOST_VALUES / width), 64 * step + 4096);
  const whole = within(longest);
  // What grows without end is followed for as long again as it took to break.
  const run = whole.isGrowing || whole.peak === -Infinity ? within(Math.min(longest, 2 * step + TREND)) : whole;
  if (run.peak === -Infinity || run.length <= step) return undefined;
  const peak = later.firstNear(aim, run);
  const beyond = Math.ceil(Math.max(TREND, Math.min(peak / 2, 3 * TREND), peak / 6));
  const length = Math.min(longest, run.isGrowing ? run.length : peak + 1 + beyond);
  return { run: later.extended(run, length), kept };
}

/** The first steps of a run, as a simulation holds them. */
export function valuesIn(replayed: Replayed, { width, signals }: Simulations, length: number): Float64Array {
  const values = new Float64Array(length * width);
  for (let at = 0; at < length; at++)
    for (const signal of signals) values[at * width + signal] = valueIn(replayed, signal, at);
  return values;
}

function valueIn({ at, scale, curves }: Replayed, signal: number, step: number): number {
  return curves?.has(signal) ? (curves.get(signal)?.[step] ?? NaN) : quotient(at(term(signal, step)).centre, scale);
}

function isPinned(signal: number, premises: readonly Fact[]): boolean {
  return premises.some(
    ({ from, formula }) => from === 0 && formula.kind === '=' && formula.form.terms.every((at) => at === signal),
  );
}
