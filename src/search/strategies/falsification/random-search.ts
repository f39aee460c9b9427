/** Looks for the run that a judge finds worst: among square waves first, and then by random changes to the worst so far. */
import { ZERO } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import type { Fact } from '../../../obligation/evidence';
import { applies } from '../../../obligation/facts';
import type { Limit } from '../../../obligation/obligation';
import type { Clock } from '../../lp/program';
import { excessValue, formValue } from './doubles';
import { MOVES, type Script, type Simulator } from './simulator';

/** How many steps it plays in all, where a constraint has a nonlinear term and makes each of them slow. */
const CURVED_STEPS = 2000;
const REACHES = [1, 10, 1000, 0.1];
export const NOISE = 1e-9;

/** A run's first breach, or else the nearest that it comes to one. */
export interface Score<Goal> {
  readonly goal?: Goal;
  readonly step: number;
  readonly excess: number;
}

/** It is given the values of a run, and the number of its steps that met the premises. */
export type Judge<Goal> = (values: Float64Array, length: number) => Score<Goal>;

export interface Simulation<Goal> extends Score<Goal> {
  readonly script: Script;
  readonly values: Float64Array;
  readonly length: number;
}

export function boundsJudge<Goal extends Fact>(goals: readonly Goal[], width: number): Judge<Goal> {
  const excesses = goals.map((goal) => [goal, excessValue(goal.formula, width)] as const);
  return (values, length) => {
    let worst: Score<Goal> = { step: 0, excess: -Infinity };
    for (let step = 0; step < length && worst.excess <= NOISE; step++) {
      for (const [goal, excessOf] of excesses) {
        const excess = applies(goal, step) ? excessOf(values, step * width) : -Infinity;
        if (excess > worst.excess) worst = { goal, step, excess };
      }
    }
    return worst;
  };
}

/** The last quarter of a run stands for its end. */
export function limitJudge(goal: Limit, width: number): Judge<Limit> {
  const [value, bound] = [formValue(goal.form, width), toDouble(goal.bound ?? ZERO)];
  return (values, length) => {
    let worst: Score<Limit> = { step: 0, excess: -Infinity };
    for (let step = Math.ceil((0.75 * values.length) / width); step < length; step++) {
      const excess = Math.abs(value(values, step * width)) - bound;
      if (excess > worst.excess) worst = { goal, step, excess };
    }
    return worst;
  };
}

/** The worst of `count` runs of `length` steps, and of those that are `given`. */
export function worstSimulation<Goal>(
  simulator: Simulator,
  judge: Judge<Goal>,
  { length, count, given = [] }: { length: number; count: number; given?: readonly Script[] },
  random: Random,
  clock: Clock,
): Simulation<Goal> {
  const tried = (script: Script): Simulation<Goal> => {
    const values = new Float64Array(script.moves.length);
    const played = simulator.play(script, values);
    return { script, values, length: played, ...judge(values, played) };
  };
  let worst = tried(wave(simulator, length, random));
  for (const simulation of given.map(tried)) if (isWorse(simulation, worst)) worst = simulation;
  const tries = simulator.isCurved ? Math.min(count, CURVED_STEPS / length) : count;
  for (let i = 0; i < tries; i++) {
    clock();
    const simulation = tried(i < tries / 3 ? wave(simulator, length, random) : varied(simulator, worst, random));
    if (isWorse(simulation, worst)) worst = simulation;
  }
  return worst;
}

/** Of two breaches, the earlier counts as the worse. */
function isWorse(score: Score<unknown>, other: Score<unknown>): boolean {
  return score.excess > NOISE && other.excess > NOISE ? score.step <= other.step : score.excess >= other.excess;
}

/** Each signal swings between its bounds at a steady pace, or stays at one. */
function wave({ chosen, width, isCurved }: Simulator, length: number, random: Random): Script {
  const moves = new Uint8Array(length * width);
  for (const signal of chosen) {
    const half = random(3) === 0 ? length : 2 ** ((random(1000) / 1000) * Math.log2(length));
    const phase = random(2 * Math.ceil(half));
    for (let step = 0; step < length; step++) moves[step * width + signal] = Math.floor((step + phase) / half) % 2;
  }
  // A signal that only a term limits has to be sent far, to come back to that limit.
  if (isCurved) return { moves, reach: random(3) > 0 ? Math.max(...REACHES) : 1, movesAll: random(2) === 0 };
  return { moves, reach: REACHES[random(REACHES.length)] };
}

/** Changes one signal's moves over some steps before the one that matters. */
function varied({ chosen, width }: Simulator, { script, step }: Simulation<unknown>, random: Random): Script {
  const moves = script.moves.slice();
  const signal = [...chosen][random(chosen.size)];
  const start = random(step + 1);
  const end = Math.min(moves.length / width, start + 1 + random(1 + (step >> random(5))));
  const move = random(4) > 0 ? random(2) : MOVES.hold + random(2);
  for (let at = start; at < end; at++) moves[at * width + signal] = move;
  return { moves, reach: script.reach, movesAll: script.movesAll };
}

/** An integer from 0 up to, and not including, the bound. */
export type Random = (bound: number) => number;

/** The same numbers each time (Lehmer's generator), so that results are reproducible. */
export function seeded(): Random {
  let state = 1;
  return (bound) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * bound);
}
