/** Obligations on one signal x, with their evidence written out. No search runs. */
import { NOTHING } from '../../../../src/exact/form';
import { FALSE } from '../../../../src/exact/formula';
import type { Argument, Fact } from '../../../../src/obligation/evidence';
import type { Extendability } from '../../../../src/obligation/obligation';
import { derived, fact, le, obligation, rule, run, stage, sum, x } from '../../audit/kit';

export const proofBy = (...stages: Argument[][]) =>
  ({ kind: 'proof', proof: { stages, policies: new Map() } }) as const;
export const runAt = (value: number) => ({ kind: 'run', run: run([[value, value]]) }) as const;
export const breachAt = (value: number, stage = 1) =>
  ({ kind: 'counterexample', counterexample: { stage, goal: 0, step: 0, run: runAt(value).run } }) as const;

/** The facts add up to a contradiction. */
export const conflictOf = (...facts: Fact[]): Argument => [
  {
    claim: fact(FALSE),
    segments: [{ from: 0, until: Infinity, refutation: sum(...facts.map((one): [Fact] => [one])) }],
  },
];

/** Does x stay below each of some bounds, if it lies between `least` and 1? Only what is true can pass the audit. */
export function bounded(bounds: number[], least = 0) {
  const premises = [fact(le(x(), 1)), fact(le(least, x()))];
  const goals = bounds.map((bound) => fact(le(x(), bound)));
  const steps = goals.map((goal): Argument => [derived(goal, [[premises[0]]])]);
  return {
    obligation: obligation([stage({ premises }), stage({ upstream: [0], goals })]),
    goals,
    steps,
    proof: proofBy([], steps),
    conflict: proofBy([conflictOf(...premises)]),
  };
}

/** Can x go on between `least` and 1 after step 0? The policy keeps it at 0. */
export function goingOn(least: number) {
  const [above, below, choice] = [fact(le(least, x()), 1), fact(le(x(), 1), 1), rule(0, NOTHING)];
  const derivations = [derived(above, [[choice, 0, -1n]]), derived(below, [[choice]])];
  const extendability: Extendability = { signals: obligation([]).signals, assumptions: [above, below] };
  return {
    extendability,
    policy: { kind: 'policy', policy: { rules: [choice], derivations } },
    deadEnd: { kind: 'dead end', deadEnd: { trace: run([[0]]), refutation: sum([above, 1], [below, 1]) } },
  } as const;
}
