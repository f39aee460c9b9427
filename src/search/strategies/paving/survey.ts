/** What the equations and some simulations say about where to lay boxes. */
import { signalOf, type Term } from '../../../exact/term';
import type { Fact } from '../../../obligation/evidence';
import { breakpoints, isEquation, signalsOf } from '../../../obligation/facts';
import type { Obligation } from '../../../obligation/obligation';
import { carriedTerms } from '../../../obligation/paving/box-step';
import type { Ends } from '../../../rigorous/ends';
import type { Clock } from '../../lp/program';
import { boundsJudge, NOISE, seeded, worstSimulation, type Judge } from '../falsification/random-search';
import { Simulator } from '../falsification/simulator';

const MOST_STEPS = 5000;
const SIMULATED = { length: 400, count: 24 };

export interface Survey {
  /** Without those that say where an uncertain param lies in its box. */
  readonly carried: readonly Term[];
  readonly extents: ReadonlyMap<number, Ends>;
  /** Whether two equations read it, which should both see about the same value. */
  readonly isShared: (signal: number) => boolean;
}

/** Missing if too many terms are carried, or the claims seem false. */
export function surveyOf(
  facts: readonly Fact[],
  claims: readonly Fact[],
  { signals }: Obligation,
  clock: Clock,
  mostCarried: number,
): Survey | undefined {
  const carried = carriedTerms(facts, claims).filter((at) => !signals[signalOf(at)].isPosition);
  if (carried.length > mostCarried || (breakpoints([...facts, ...claims]).at(-1) ?? 0) > MOST_STEPS) return undefined;
  const extents = extentsOf(facts, claims, signals.length, clock);
  const equations = facts.filter(isEquation).filter(({ until }) => until === Infinity);
  const isShared = (signal: number): boolean =>
    !signals[signal].isPosition &&
    equations.filter((one) => one.defines.signal !== signal && signalsOf(one).includes(signal)).length > 1;
  return extents && { carried, extents, isShared };
}

/** The width of an extent, which is above 0 even where a signal never moved. */
export function spreadOf({ low, high }: Ends): number {
  return Math.max(high - low, 1e-6 * Math.abs(high), 1e-9);
}

/** The least and the greatest value of each signal in some simulations. Missing if one of them breaks a claim. */
function extentsOf(
  facts: readonly Fact[],
  claims: readonly Fact[],
  width: number,
  clock: Clock,
): Map<number, Ends> | undefined {
  const signals = [...new Set([...facts, ...claims].flatMap(signalsOf))];
  const extents = new Map(signals.map((signal) => [signal, { low: Infinity, high: -Infinity }]));
  const onClaims = boundsJudge(claims, width);
  const judge: Judge<Fact> = (values, length) => {
    for (const [signal, ends] of extents) {
      for (let at = signal; at < length * width; at += width)
        [ends.low, ends.high] = [Math.min(ends.low, values[at]), Math.max(ends.high, values[at])];
    }
    return onClaims(values, length);
  };
  const { excess } = worstSimulation(new Simulator(signals, facts, width), judge, SIMULATED, seeded(), clock);
  const isFinite = [...extents.values()].every(({ low, high }) => Math.abs(high - low) < 1e100);
  return excess <= NOISE && isFinite ? extents : undefined;
}
