/** What an `unknown` shows in the place of a counterexample. It comes after the time limit, so its work is small and fixed. */
import type { Form } from '../../../exact/form';
import { equalsZero, join } from '../../../exact/formula';
import type { Fact } from '../../../obligation/evidence';
import { widthOf } from '../../../obligation/facts';
import type { Constraint, GainOrLimit, Obligation } from '../../../obligation/obligation';
import { premisesOf } from '../../../obligation/stages';
import { OutOfScale } from '../../../dynamics/sampling/phi';
import type { WorstRun } from '../../core/findings';
import { influence } from '../../core/influence';
import { isContinuous, nominalFact } from '../../core/nominal';
import { strongestBurst } from './bursts';
import {
  boundsJudge,
  limitJudge,
  NOISE,
  seeded,
  worstSimulation,
  type Judge,
  type Score,
  type Simulation,
} from './random-search';
import { Simulator } from './simulator';

type Goal = Constraint | GainOrLimit;

const LENGTHS = [48, 384, 3072];
/** For each length: the steps that are played, times the premises. */
const WORK = 300_000;
const MOST = { facts: 300, continuous: 40, signals: 2000 };
/** So many steps are shown after the worst one. */
const AFTER = 20;

/** It is about the first stage that is open. There is none for a large model, or if no simulation meets the premises. */
export function worstRun(
  obligation: Obligation,
  { metStages, provedGuarantees = [] }: { metStages?: readonly boolean[]; provedGuarantees?: readonly Goal[] },
): WorstRun | undefined {
  const { stages, signals, gainsAndLimits } = obligation;
  const unmet = stages.findIndex(({ goals }, index) => goals.length > 0 && metStages?.[index] === false);
  const index = unmet < 0 ? stages.length - 1 : unmet;
  const { goals, loop, guaranteed } = stages[index];
  const bounds = goals.filter((goal) => !provedGuarantees.includes(goal));
  const whole = bounds.length > 0 ? undefined : gainsAndLimits.goals.find((goal) => !provedGuarantees.includes(goal));
  const width = signals.length;
  const read = whole ? [reading(whole.kind === 'gain' ? [...whole.outputs, ...whole.inputs] : [whole.form])] : bounds;
  const cone = influence(read, [...premisesOf(obligation, index), ...(loop ? guaranteed : [])]);
  const size = cone.facts.length + read.length;
  if (size > MOST.facts || width > MOST.signals || cone.facts.filter(isContinuous).length > MOST.continuous)
    return undefined;
  const facts = sampled(cone.facts);
  if (!facts) return undefined;
  const simulator = new Simulator(cone.signals, facts, width);
  const steps = WORK / (size + widthOf([...read, ...facts]));
  const { goal, step, length, values } =
    whole?.kind === 'gain'
      ? strongestBurst(simulator, whole, steps * LENGTHS.length, untimed)
      : worstOfAnyLength(simulator, whole ? limitJudge(whole, width) : boundsJudge(bounds, width), steps);
  if (!goal) return undefined;
  const shown = Math.min(length, step + 1 + AFTER);
  const curveOf = (signal: number): Float64Array =>
    Float64Array.from({ length: shown }, (_, at) => values[at * width + signal]);
  return { goal, step, length: shown, curves: new Map(cone.signals.map((signal) => [signal, curveOf(signal)])) };
}

const untimed = (): number => Infinity;

/** It plays about so many `steps` for each length. */
function worstOfAnyLength(simulator: Simulator, judge: Judge<Goal>, steps: number): Simulation<Goal> {
  const random = seeded();
  return LENGTHS.map((length) =>
    worstSimulation(simulator, judge, { length, count: Math.min(4 * length, steps / length) }, random, untimed),
  ).reduce((worst, longer) => (tellsMore(longer, worst) ? longer : worst));
}

/** A limit is judged by the longest run, and anything else by the shortest that is about as bad as any. */
function tellsMore(longer: Score<Goal>, shorter: Score<Goal>): boolean {
  if (!longer.goal || !shorter.goal || 'form' in longer.goal) return !!longer.goal;
  return shorter.excess <= NOISE && longer.excess > shorter.excess + 1e-6 * Math.abs(shorter.excess);
}

function reading(forms: readonly Form[]): Fact {
  return { formula: join('all', forms.map(equalsZero)), from: 0, until: 0 };
}

function sampled(facts: readonly Fact[]): Fact[] | undefined {
  try {
    return facts.map(nominalFact);
  } catch (thrown) {
    if (thrown instanceof OutOfScale) return undefined;
    throw thrown;
  }
}
