/** Reads some premises as a linear system with a bounded start and bounded drivers. Each piece comes with its proof. */
import { linearPart, type Form } from '../../exact/form';
import { lcm } from '../../exact/integer';
import { numerator, ratio, ZERO, type Rational } from '../../exact/rational';
import type { Derivation, Dynamics, Fact, Group } from '../../question/evidence';
import { widthOf } from '../../question/facts';
import { stepForm } from '../../question/lyapunov';
import type { Constraint } from '../../question/question';
import { influence, sureRows } from '../influence';
import { bothSides, bounding, type Sum } from '../leaf';
import { withRefuter } from '../refuter';
import type { Task } from '../task';
import type { Tools } from '../tools';
import { unroll, type Instance } from '../window';
import { coordinates, everyTerm, observable, type Basis } from './basis';
import { lagOf, Motion, PREFERENCES, type Step } from './motion';
import { rangeOf, type Range } from './range';

const MOST_PREMISES = 3000;
const MOST_APART = 24;
/** The latest step at which a model may take over from the plain unrolling of the premises. */
const LATEST_START = 2000;
/** A premise that begins by this step is waited for. */
const SOON = 16;

export interface Linear {
  readonly dynamics: Dynamics;
  readonly ranges: readonly Range[];
  /** Proves the ranges and the steps. */
  readonly group: Group;
  readonly isLinked: boolean;
}

export interface Model extends Linear {
  readonly premises: readonly Fact[];
  readonly starts: readonly Range[];
  readonly targets: readonly Target[];
}

/** One side of a goal: weights·s <= limit. */
export interface Target {
  readonly goal: Constraint;
  readonly form: Form;
  readonly weights: readonly Rational[];
}

const known = new WeakMap<Task, Map<readonly Constraint[] | Constraint, Model[]>>();

/** The models of all the goals together, and then of each by itself. */
export function* modelsOf(task: Task, goals = task.stage.goals): Generator<Model> {
  const cache = known.get(task) ?? new Map<readonly Constraint[] | Constraint, Model[]>();
  known.set(task, cache);
  const of = (some: readonly Constraint[]): Model[] => {
    const key = some.length === 1 ? some[0] : some;
    const models = cache.get(key) ?? build(some, task.premises, task.tools);
    cache.set(key, models);
    return models;
  };
  yield* of(goals);
  if (goals.length > 1 && goals.length <= MOST_APART) for (const goal of goals) yield* of([goal]);
}

function build(goals: readonly Constraint[], all: readonly Fact[], tools: Tools): Model[] {
  const sides = goals.flatMap((goal) =>
    sureRows(goal).flatMap(({ row }) =>
      row.kind === '<=' && row.form.terms.length > 0 ? [{ goal, form: row.form }] : [],
    ),
  );
  const premises = influence(goals, all).facts;
  if (sides.length === 0) return [];
  return linearViews(
    sides.map(({ form }) => linearPart(form)),
    premises,
    tools,
  ).flatMap((linear) => {
    const { from, states } = linear.dynamics;
    const starts = withRefuter(startOf(premises, from), tools, (refuter) =>
      states.map((state) => rangeOf(state, refuter, { from, until: from })),
    );
    if (!starts.every((start) => start !== undefined)) return [];
    const targets = sides.map((side) => ({ ...side, weights: coordinates(side.form, states) }));
    return [{ ...linear, premises, starts, targets }];
  });
}

/** Each way to read the premises as a linear system whose states span the forms. */
export function linearViews(forms: readonly Form[], premises: readonly Fact[], tools: Tools): Linear[] {
  if (premises.length > MOST_PREMISES) return [];
  const first = new Motion(premises, PREFERENCES[0], tools);
  const others = first.isLinked
    ? PREFERENCES.slice(1).map((preference) => new Motion(premises, preference, tools))
    : [];
  const motions = new Map([first, ...others].map((motion) => [motion.key, motion]));
  return [...motions.values()].flatMap((motion) => {
    const [whole, seen] = [everyTerm(forms, motion), observable(forms, motion)];
    const bases = seen && seen.length !== whole?.length ? [whole, seen] : [whole];
    return bases.flatMap((basis) => (basis && linearIn(basis, motion, premises)) ?? []);
  });
}

/** All that holds up to a step, with that step as now. */
export function startOf(premises: readonly Fact[], step: number): Instance[] {
  return unroll(
    premises.map((fact) => ({ fact })),
    step,
    { from: -step, until: 0 },
  );
}

function linearIn(states: Basis, motion: Motion, premises: readonly Fact[]): Linear | undefined {
  const steps = states.flatMap((state) => motion.step(state) ?? []);
  const ranges = [...new Set(steps.flatMap((step) => [...step.drivers.keys()]))];
  const used = [
    ...steps.flatMap(({ sum }) => sum.map(([{ fact }]) => fact as Fact)),
    ...ranges.map(({ derivation }) => derivation.claim),
  ];
  const awaited = [...used, ...premises.filter((fact) => fact.from <= SOON && fact.until === Infinity)];
  const from = [...awaited.map((fact) => fact.from - 1), ...states.map(lagOf), widthOf(awaited) - 1].reduce(
    (a, b) => Math.max(a, b),
    0,
  );
  if (steps.length < states.length || from > LATEST_START) return undefined;

  const A = steps.map(({ past }) => coordinates(past, states));
  const B = steps.map((step) => ranges.map((range) => step.drivers.get(range) ?? ZERO));
  const divisor = [...A, ...B].flat().reduce((all, { d }) => lcm(all, d), 1n);
  const whole = (rows: Rational[][]): bigint[][] =>
    rows.map((row) => row.map((entry) => numerator(entry) * (divisor / entry.d)));
  const shape = { states, drivers: ranges.map(({ form }) => form), A: whole(A), B: whole(B), divisor };
  const derivations = steps.map((step, i) => stepDerivation(stepForm(shape, i), step, from + 1));
  const dynamics = { ...shape, from, steps: derivations.map(({ claim }) => claim) };
  return {
    dynamics,
    ranges,
    group: [...ranges.map(({ derivation }) => derivation), ...derivations],
    isLinked: motion.isLinked,
  };
}

function stepDerivation(form: Form, { sum }: Step, from: number): Derivation {
  const opposite: Sum = sum.map(([use, factor]) => [use, factor.mul(ratio(-1n))]);
  const refutation = bothSides([bounding(form, sum, 1), bounding(form, opposite, 2)]);
  const steps = { from, until: Infinity };
  return { claim: { formula: { kind: '=', form }, ...steps }, segments: [{ ...steps, refutation }] };
}
