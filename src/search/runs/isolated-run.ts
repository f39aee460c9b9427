/** What a contract in a loop must have done, in a counterexample that breaks one of its assumptions at a step. */
import { constant, minus, variable } from '../../exact/form';
import { equalsZero, join, type Formula } from '../../exact/formula';
import { ratio } from '../../exact/rational';
import type { EndlessRun } from '../../obligation/evidence';
import type { Member, Obligation, Stage } from '../../obligation/obligation';
import { replayOn } from '../../obligation/replay-on';
import { originalOf } from '../core/nominal';
import { isolatedObligation, termsBefore } from '../../obligation/stages';
import { atStep, RunFinder } from './endless-runs';
import type { Context } from '../core/context';
import { unroll } from '../core/window';

/** It has kept the whole contract until then. */
export function keptUntil(
  { goals, guaranteed, early }: Pick<Member, 'goals' | 'guaranteed' | 'early'>,
  step: number,
): Formula[] {
  const sources = [...goals, ...guaranteed].map((fact) => ({
    fact,
    offsets: { from: 0, until: early.has(fact) ? step : step - 1 },
  }));
  return unroll(sources, 0, { from: 0, until: step }).map(({ fact, offset }) => atStep(fact.formula, offset));
}

export function findIsolatedRun(
  obligation: Obligation,
  stage: Stage,
  member: Member,
  { run, step, effort }: { run: EndlessRun; step: number; effort: number },
  context: Context,
): EndlessRun | undefined {
  const replayed = replayOn(originalOf(obligation), run, [], context.clock);
  if (!replayed) return undefined;
  const alone = isolatedObligation(obligation, stage, member);
  const alike = termsBefore(alone, member, step).map((at) =>
    equalsZero(minus(variable(at), constant(ratio(replayed.at(at).centre, replayed.scale)))),
  );
  return new RunFinder(alone, alone.stages[0].premises, context).find(
    { formula: join('all', alike), length: step + 1 },
    effort,
  );
}
