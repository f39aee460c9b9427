/**
 * Worst cases where params are uncertain. A run at any values of them is a run of the check, so it bounds the worst case
 * from below. Only boxes that cover all the values bound it from above, by their proofs or by the robust response.
 */
import type { Uncertainty } from '../../dynamics/transition-system';
import { asRounded } from '../../exact/numerals';
import { leaves } from '../../exact/piecewise';
import { ratio, type Rational } from '../../exact/rational';
import { lower } from '../../obligation/lower';
import type { Constraint, Obligation } from '../../obligation/obligation';
import type { Picture } from '../../report/results/margin';
import type { Context } from '../../search/core/context';
import { ceilingsOver } from '../../search/strategies/uncertain/ceiling';
import type { BoxTree } from '../../verify/decision';
import { attempt, rationed } from './allowance';
import { gapIn, isTight, narrowed } from './bracket';
import { certifiedCeiling } from './certified';
import { picturesOf, roomIn, type Study } from './pictures';
import { worstCases, type WorstCase } from './worst-case';

/** For one param and for two, the intervals of a grid. More params get the middle of the box and some corners. */
const INTERVALS = [8, 2];
const CORNERS = 8;
/** How often a box is cut for a lower ceiling: for all the guarantees, and for one. */
const CUTS = { all: 120, one: 40 };
const MOST_PIECES = 8;
const WORK = 1500;

export function valuesText({ params }: Uncertainty, values: readonly Rational[]): string {
  return params.map(({ name }, i) => `${name} = ${asRounded(values[i])}`).join(', ');
}

/** Some points of a claim that is proved for all of them. */
export function pointsOf(uncertain: Uncertainty, context: Context): Study[] {
  return sharesOf(uncertain.params.length).flatMap((shares): Study[] => {
    const values = uncertain.params.map(({ inner: { low, high } }, i) => low.add(high.sub(low).mul(shares[i])));
    const claim = attempt(() => (context.clock(), uncertain.at(values)));
    if (!claim || claim.kind === 'extendable') return [];
    const obligation = lower(claim);
    const decision = {
      obligation,
      responses: [],
      refusals: [],
      safeSteps: 0,
      metStages: obligation.stages.map(() => true),
    };
    return [
      {
        params: valuesText(uncertain, values),
        subject: claim.subject,
        decision,
        cases: worstCases(claim.subject, decision, context),
      },
    ];
  });
}

function sharesOf(count: number): Rational[][] {
  const params = Array.from({ length: count }, (_, i) => i);
  const intervals = INTERVALS.at(count - 1);
  if (intervals) {
    const shareAt = (index: number, param: number): Rational =>
      ratio(BigInt(Math.floor(index / (intervals + 1) ** param) % (intervals + 1)), BigInt(intervals));
    return Array.from({ length: (intervals + 1) ** count }, (_, index) => params.map((param) => shareAt(index, param)));
  }
  const corners = Array.from({ length: CORNERS }, (_, corner) =>
    params.map((i) => ratio(BigInt((corner >> (i % 3)) & 1))),
  );
  return [params.map(() => ratio(1n, 2n)), ...corners];
}

/** What holds at some values of the params says nothing of how bad the others are. */
export function withoutCeiling(one: WorstCase): WorstCase {
  return { ...one, bracket: { ...one.bracket, ceiling: Infinity } };
}

/** For each guarantee of the uncertain obligation: the worst of the points. `tree` is that of a proof. */
export function overAllValues(
  { params }: Uncertainty,
  whole: Obligation,
  tree: BoxTree | undefined,
  points: readonly Study[],
  context: Context,
): WorstCase[] {
  // A part whose assumption may break promises nothing, and the robust response sees only the samples.
  const isBounded = !whole.motions && (tree ?? whole.stages.slice(0, -1).every(({ goals }) => goals.length === 0));
  let cuts = CUTS.all;
  return goalsOf(whole).flatMap((goal, index) => {
    const cases = points.flatMap(({ decision, cases: all }) =>
      goalsOf(decision.obligation).length === goalsOf(whole).length
        ? all.filter((one) => one.goal === goalsOf(decision.obligation)[index])
        : [],
    );
    const worst = cases.toSorted((a, b) => b.bracket.reached - a.bracket.reached).at(0);
    if (!worst) return [];
    let bracket = { ...worst.bracket, ceiling: tree ? ceilingOn(tree, index) : Infinity };
    const gap = isBounded && !isTight(bracket) && gapIn(goal);
    const outputs = gap ? leaves(gap).map((form) => ({ form, from: goal.from, until: goal.until })) : [];
    const last = Math.max(0, cuts - CUTS.one);
    if (outputs.length > 0 && outputs.length <= MOST_PIECES && cuts > 0) {
      attempt(() => {
        for (const ceiling of ceilingsOver(params, whole, outputs, bracket.ceiling, rationed(context, WORK).clock)) {
          bracket = narrowed(bracket, { ceiling });
          if (isTight(bracket) || --cuts <= last) return;
        }
      });
    }
    return [{ goal, gap: worst.gap, bracket }];
  });
}

/** The runs of the point that comes nearest to a limit, among those of the others. */
export function picturesOver(points: readonly Study[], context: Context): Picture[] {
  const room = ({ cases }: Study): number => Math.min(Number.MAX_VALUE, ...cases.map(roomIn));
  const [nearest, ...rest] = points.toSorted((a, b) => room(a) - room(b));
  if (rest.length === 0) return [];
  // A value such as 0 may do away with a term, and so number the signals otherwise.
  const namesIn = ({ decision }: Study): string => decision.obligation.signals.map(({ name }) => name).join();
  const kin = rest.filter((point) => namesIn(point) === namesIn(nearest)).map(({ decision }) => decision.obligation);
  return picturesOf(nearest, kin, context);
}

function ceilingOn(tree: BoxTree, index: number): number {
  if ('halves' in tree) return Math.max(...tree.halves.map((half) => ceilingOn(half, index)));
  const { decision } = tree;
  if (!('responses' in decision) || decision.answer?.kind !== 'proof') return 0;
  return decision.answer.verdict === 'vacuous'
    ? -Infinity
    : certifiedCeiling(decision.answer, goalsOf(decision.obligation)[index]);
}

function goalsOf({ stages }: Obligation): readonly Constraint[] {
  return stages[stages.length - 1].goals;
}
