/** Decides goals with windows or cases on linear dynamics, from the steps at which each of their comparisons holds. */
import { variable } from '../../../exact/form';
import { between, isRow } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { ratio } from '../../../exact/rational';
import type { Argument, Counterexample, Fact, Segment } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import type { Constraint } from '../../../obligation/obligation';
import type { Found } from '../../core/findings';
import { hasCases, influence, isSpread } from '../../core/influence';
import { Prover } from '../../core/prover';
import type { StageProof, Task } from '../../core/task';
import { induction } from '../induction/k-induction';
import { modelsOf, type Model } from '../reachability/models';
import { attempt } from './attempts';
import { Cover, type Atom } from './cover';
import { spansOf } from './spans';

const MOST_ATOMS = 32;
/** For goals that look back fewer steps than `width`, induction is quick, and has the first `turns`. */
const NARROW = { width: 8, turns: 4 };
/** Wider goals get bounds on the states too, unless those are many. */
const STATES = { most: 12, within: ratio(10n ** 30n) };
/** After so many steps that the spans leave open, only the last span of each comparison is tried. */
const MOST_OPEN = 400;
const MOST_ATTEMPTS = 6;
const LONGEST_HORIZON = 2 ** 17;

export function* timetable(task: Task): Generator<Found, StageProof | undefined> {
  if (!task.goals.some((goal) => hasCases(goal) || isSpread(goal))) return undefined;
  const { goals, originalPremises: premises, context } = task;
  const isNarrow = widthOf(goals) < NARROW.width;
  for (let turn = 0; isNarrow && turn < NARROW.turns; turn++)
    yield { kind: 'progress', activity: 'induction', safeSteps: 0 };
  const atoms = new Map<string, Atom>();
  const covers = goals.map((goal) => new Cover(goal, atoms));
  if (atoms.size > MOST_ATOMS) return undefined;
  const until = goals.reduce((last, goal) => Math.max(last, goal.until), 0);
  const asked = new Map([...atoms.values()].map((atom) => [{ formula: atom.row, from: 0, until }, atom]));
  const states = isNarrow ? [] : stateBounds(goals, premises, until);
  const horizon = until > LONGEST_HORIZON ? Infinity : until + 1;
  const [model] = modelsOf([...asked.keys(), ...states], premises, horizon, context);
  if (!(model as Model | undefined)) return undefined;

  const atomOf = (fact: Fact): Atom | undefined => (asked as Map<Fact, Atom>).get(fact);
  const bounds = [...groupBy(model.targets, ({ output }) => [output]).values()].map((targets) => {
    const { bound, claims } = spansOf(model, targets, context.clock);
    targets.forEach(({ goal }, i) => Object.assign(atomOf(goal) ?? {}, { spans: claims[i] }));
    return bound;
  });
  const length = bounds.reduce((most, { lags }) => Math.max(most, lags), 0);
  const prover = new Prover(goals, context);
  let isHelpful = states.length > 0;
  for (const [i, cover] of covers.entries()) {
    const { segments, open } = segmentsOf(cover, model.support.model.view.from + length, context.clock);
    for (const segment of segments) prover.add(goals[i], segment);
    isHelpful ||= !isRow(cover.goal.formula) && segments.some((segment) => segment.until === cover.goal.until);
    const breakAt = (step: number): Counterexample | undefined => {
      for (const { atom, shift } of cover.openAt(step).slice(0, MOST_ATTEMPTS)) {
        const target = model.targets.find(({ goal }) => atomOf(goal) === atom);
        const found = target && attempt(task, model, { goal: goals[i], step, target, peak: step + shift });
        if (found) return found;
      }
      return undefined;
    };
    if (!model.isAbstract) yield* earlyBreach(open, breakAt);
  }
  if (!isHelpful && prover.firstOpen < Infinity) return undefined;
  const claims = bounds.flatMap((bound) => bound.claims);
  const rest = prover.firstOpen === Infinity ? [prover.group] : (yield* induction(task, claims, prover)).arguments;
  const used = bounds.filter((bound) => bound.claims.length > 0);
  const response: Argument = { kind: 'response', ...model.request, bases: model.bases, bounds: used };
  return {
    arguments: [...(model.lemmas.length > 0 ? [model.lemmas] : []), response, ...rest],
    method: { kind: 'response', length },
  };
}

/** Targets that are so far out that the spans tell how large the states can be. */
function stateBounds(goals: readonly Constraint[], premises: readonly Fact[], until: number): Fact[] {
  const equations = influence(goals, premises).facts.filter(isEquation);
  const signals = [...new Set(equations.map(({ defines }) => defines.signal))];
  return (signals.length > STATES.most ? [] : signals).map((signal) => ({
    formula: between(variable(signal), STATES.within.neg(), STATES.within),
    from: 0,
    until,
  }));
}

/** `open` has a few of the steps that are left, further and further apart. No span starts after step `last`. */
function segmentsOf(cover: Cover, last: number, clock: () => unknown): { segments: Segment[]; open: number[] } {
  const { goal } = cover;
  const settled = Math.max(goal.from, last + widthOf([goal]));
  const segments: Segment[] = [];
  const open: number[] = [];
  for (let step = goal.from, count = 0; step <= Math.min(goal.until, settled);) {
    clock();
    const segment = cover.segmentAt(step);
    if (segment) segments.push(segment);
    else if (Number.isInteger(Math.log2(++count) / 2) || step === settled) open.push(step);
    step = segment ? segment.until + 1 : count < MOST_OPEN ? step + 1 : Math.max(step + 1, settled);
  }
  return { segments, open };
}

/** Tries the steps in turn, and after a breach looks for an earlier one by halving. */
function* earlyBreach(
  steps: readonly number[],
  breakAt: (step: number) => Counterexample | undefined,
): Generator<Found> {
  for (const [i, step] of steps.entries()) {
    let counterexample = breakAt(step);
    for (let low = steps[i - 1] ?? step; counterexample && counterexample.step - low > 1;) {
      const middle = (low + counterexample.step) >> 1;
      const earlier = breakAt(middle);
      if (earlier) counterexample = earlier;
      else low = middle;
    }
    if (counterexample) yield { kind: 'counterexample', counterexample };
    yield { kind: 'progress', activity: `trying the worst inputs up to step ${step}`, safeSteps: 0 };
  }
}
