/** Proves bounds for all time on outputs with modes that do not fade. */
import { constant, constantOf, isZero, minus, NOTHING, plus, variable, type Form } from '../../../exact/form';
import { equalsZero, sureRows } from '../../../exact/formula';
import { fromDouble, ratio, sign, ZERO } from '../../../exact/rational';
import type { Argument, Fact } from '../../../obligation/evidence';
import { widthOf } from '../../../obligation/facts';
import { differenced } from '../../../obligation/gains-and-limits';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { isContinuous } from '../../core/nominal';
import { Prover } from '../../core/prover';
import { plainSources } from '../../core/sources';
import type { StageProof, Task } from '../../core/task';
import { finalBand } from '../convergence/ultimate-bound';
import { induction } from '../induction/k-induction';
import { targetsOf } from '../reachability/models';
import { boundsOn } from '../reachability/reachability';
import { orbitsOf } from './orbits';
import { modesOf, type Modes } from './split';

const MOST_ROWS = 128;
/** How many steps past a goal's first a drift is followed for. */
const HORIZONS = [2 ** 8, 2 ** 13, 2 ** 18];
/** A goal that starts sooner than this is within reach of induction by itself. */
const LATE = 8;
const HIGHEST_DIFFERENCE = 2;
const MARGIN = fromDouble(2 ** -10);

interface Lemmas {
  readonly arguments: readonly Argument[];
  readonly claims: readonly Fact[];
}

/** Lemmas from which it follows that a row is at most 0, from a step on. */
type Attempt = Generator<Found, (Lemmas & { readonly from: number }) | undefined>;

export function* modalBounds(task: Task): Generator<Found, StageProof | undefined> {
  const { goals, originalPremises, context } = task;
  const { targets } = targetsOf(goals);
  if (targets.length > MOST_ROWS || task.original.stages[task.index].loop) return undefined;
  const split = (row: Form, goal: Fact): Modes | undefined =>
    goal.until < Infinity ? undefined : modesOf(row, influence([goal], originalPremises).facts, context);
  const found: Lemmas[] = [];
  for (const { row, goal } of targets.some(({ row, goal }) => split(row, goal)) ? targets : []) {
    const lasting = yield* fromSomeStep(task, row, goal, split(row, goal));
    if (!lasting) break;
    found.push(lasting);
    if (lasting.from > goal.from)
      found.push(yield* boundsOn([atMostZero(row, goal.from, lasting.from - 1)], originalPremises, context));
  }
  found.push(...idleEqualities(task));
  const isModal = found.length > 0;
  found.push(...(yield* lateTimes(task)));
  if (found.length === 0) return undefined;
  const claims = found.flatMap((one) => one.claims);
  const prover = new Prover(goals, context);
  const isDone = prover.descend(plainSources(claims), { history: 0, ahead: 0 }).length === 0;
  const rest = isDone ? { arguments: [prover.group] } : yield* induction(task, claims);
  const method = isModal || !rest.method ? { kind: 'modes' as const } : rest.method;
  return {
    arguments: [...found.flatMap((one) => one.arguments), ...rest.arguments],
    method: { ...method, invariant: claims },
  };
}

/** An equality of a continuous system has no room for the error of the sampling, but may be a mode that nothing excites. */
function idleEqualities({ goals, originalPremises, context }: Task): Lemmas[] {
  if (!originalPremises.some(isContinuous)) return [];
  const rows = goals.flatMap((goal) =>
    sureRows(goal.formula)
      .filter(({ kind }) => kind === '=')
      .map(({ form }) => ({ goal, form })),
  );
  return (rows.length > MOST_ROWS ? [] : rows).flatMap(({ goal, form }) => {
    const modes = modesOf(form, influence([goal], originalPremises).facts, context, true);
    const orbits = modes && orbitsOf({ ...modes, oscillating: { form: NOTHING, basis: [] } }, context.clock);
    return orbits?.length && modes
      ? { arguments: [...modes.lemmas, ...orbits], claims: orbits.map(({ claim }) => claim) }
      : [];
  });
}

function atMostZero(form: Form, from: number, until = Infinity): Fact {
  const formula = { kind: '<=' as const, form };
  return { formula, from: Math.max(from, widthOf([{ formula }])), until };
}

/** Induction sees only the last few steps, and so must be told how late it is. */
function* lateTimes(task: Task): Generator<Found, Lemmas[]> {
  const { signals } = influence(task.goals, task.originalPremises);
  const time = signals.find(
    (signal) => task.original.signals[signal].envelope && !task.original.signals[signal].envelope.base,
  );
  const starts = new Set(task.goals.flatMap(({ from, until }) => (from >= LATE && until === Infinity ? from : [])));
  const found: Lemmas[] = [];
  for (const from of starts) {
    if (time === undefined) break;
    const late = yield* keptFrom(task, minus(constant(ratio(BigInt(from))), variable(time)), from, from);
    if (late) found.push(late);
  }
  return found;
}

function* fromSomeStep(task: Task, row: Form, goal: Fact, modes?: Modes): Attempt {
  if (!modes) return yield* responding(task, row, goal.from, goal.until);
  const orbits = orbitsOf(modes, task.context.clock);
  if (!orbits) return undefined;
  const rest = orbits.reduce((left, { form, bound }) => plus(minus(left, form), constant(bound)), row);
  const found = (yield* responding(task, rest, goal.from)) ?? (yield* drifting(task, rest, goal.from, modes));
  return (
    found && {
      arguments: [...modes.lemmas, ...orbits, ...found.arguments],
      claims: [...orbits.map(({ claim }) => claim), ...found.claims],
      from: Math.max(found.from, ...orbits.map(({ claim }) => claim.from)),
    }
  );
}

function* responding({ originalPremises, context }: Task, row: Form, from: number, until = Infinity): Attempt {
  if (row.terms.length === 0) return sign(constantOf(row)) <= 0 ? { arguments: [], claims: [], from } : undefined;
  const { arguments: all, claims } = yield* boundsOn([atMostZero(row, from, until)], originalPremises, context);
  return claims.length > 0
    ? { arguments: all, claims, from: Math.min(...claims.map((claim) => claim.from)) }
    : undefined;
}

/** The part that fades ends up below some level, and the part that drifts makes up for that level. */
function* drifting(task: Task, row: Form, from: number, modes: Modes): Attempt {
  const fading = minus(row, modes.drifting);
  const cone = influence([{ formula: equalsZero(row), from, until: from }], task.originalPremises).facts;
  const band = fading.terms.length > 0 ? finalBand(fading, cone, task.context) : { offset: constantOf(fading) };
  if (!band || isZero(modes.drifting)) return undefined;
  const { offset, within = ZERO } = { within: undefined, ...band };
  const level = offset.add(within).add(sign(within) > 0 ? MARGIN.mul(offset.abs().add(within).add(MARGIN)) : ZERO);
  if (!canStay(task, plus(modes.drifting, constant(level)))) return undefined;
  const below = yield* responding(task, minus(fading, constant(level)), from);
  for (const horizon of below ? HORIZONS : []) {
    const kept = yield* keptFrom(task, plus(modes.drifting, constant(level)), from, from + horizon);
    if (below && kept)
      return {
        arguments: [...below.arguments, ...kept.arguments],
        claims: [...below.claims, ...kept.claims],
        from: Math.max(below.from, kept.from),
      };
  }
  return undefined;
}

/** Whether a row or one of its differences stays at most 0 once it is. That is quicker to tell than when it gets there. */
function canStay(task: Task, row: Form): boolean {
  return Array.from({ length: HIGHEST_DIFFERENCE + 1 }, (_, order) => atMostZero(differenced(row, order), 0)).some(
    (claim) => {
      const prover = new Prover([claim], task.context);
      prover.descend(plainSources(influence([claim], task.premises).facts, [claim]), { history: 4, ahead: 0 });
      return prover.group[0].segments.length > 0;
    },
  );
}

/** The response shows that a row is at most 0 up to a step, and induction that it stays so, if need be since it falls. */
function* keptFrom(task: Task, row: Form, from: number, until: number, order = HIGHEST_DIFFERENCE): Attempt {
  const start = yield* responding(task, row, from, until);
  if (!start) return undefined;
  const claim = atMostZero(row, start.from);
  const { facts } = influence([claim], task.premises);
  const kept = (lemmas: Lemmas): (Lemmas & { from: number }) | undefined => {
    for (const history of [1, 2, 4]) {
      const prover = new Prover([claim], task.context);
      prover.descend(plainSources([...facts, ...lemmas.claims], [claim]), { history, ahead: 0 });
      if (prover.descend(plainSources(start.claims), { history: 0, ahead: 0 }).length === 0)
        return {
          arguments: [...start.arguments, ...lemmas.arguments, prover.group],
          claims: [claim],
          from: claim.from,
        };
    }
    return undefined;
  };
  const alone = kept({ arguments: [], claims: [] });
  if (alone || order === 0) return alone;
  const falling = yield* keptFrom(task, differenced(row, 1), from, until, order - 1);
  return falling && kept(falling);
}
