/** The search on an obligation with terms. */
import { formsIn } from '../../../dynamics/computation';
import type { Fact, Flowpipe, Proof } from '../../../obligation/evidence';
import { signalsOf } from '../../../obligation/facts';
import type { Constraint, Obligation } from '../../../obligation/obligation';
import { isTerm, termsIn } from '../../../obligation/terms/in-box';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { enclosedFact } from '../../core/nominal';
import { Prover } from '../../core/prover';
import { Allowance } from '../../core/refuter';
import { plainSources } from '../../core/sources';
import { pavingOf } from '../paving/paving';
import { Follower, type Limits } from '../flowpipe/recurrence';
import { conflict } from '../vacuity/conflict';
import { Falsifier, rounded } from './breaches';
import { globalLemmas, gridLemmas } from './lemmas';
import { PartialProof, withTermsAs } from './partial-proof';
import { addRobustLemmas, proveRobustly, type Miss } from './robust';

/** The search on an obligation without terms. */
export type LinearSearch = (obligation: Obligation, context: Context) => Generator<Found>;

/** What a search over the uncertain params wants of one box, and learns from it. */
export interface BoxAttempt {
  /** 0 is the robust response alone, and 1 adds a short induction. Each further one adds a round of all the rest. */
  readonly effort: number;
  /** Whether it should show the premises to conflict. */
  readonly seeksConflict?: boolean;
  misses?: readonly Miss[];
}

/** A proof for one box, only a counterexample or a run, or whatever there is. */
export type Wanted = BoxAttempt | 'run' | 'anything';

const FLOWPIPES: readonly Limits[] = [
  { order: 12, depth: 0 },
  { order: 40, depth: 0 },
  { order: 100, depth: 4 },
  { order: 40, depth: 10 },
];
const INDUCTIONS = [
  { history: 0, splits: 60 },
  { history: 0, splits: 1500 },
  { history: 2, splits: 3000 },
  { history: 4, splits: 20_000 },
];
/** The most boxes in a paving of the first round. */
const FIRST_PAVING = 20_000;
const MOST_FACTS = 300;
/** The turns that the other strategies get on a box, for each step of effort. */
const BOX_TURNS = 8;

export function* searchTerms(
  obligation: Obligation,
  context: Context,
  linear: LinearSearch,
  wanted: Wanted,
): Generator<Found> {
  const partial = new PartialProof(obligation);
  const falsifier = new Falsifier(obligation, context);
  const box = typeof wanted === 'object' ? wanted : undefined;
  const misses = proveRobustly(partial, context.clock);
  if (box) box.misses = misses;
  if (box?.effort === 0 && !partial.isComplete) return;
  const all = obligation.stages.flatMap(({ premises, guaranteed }) => [...premises, ...guaranteed]);
  let lemmas: Constraint[] | undefined;
  const global = (): Constraint[] =>
    (lemmas ??= globalLemmas(
      all,
      obligation.stages.flatMap(({ goals }) => goals),
    ).map((one) => partial.offer(one) as Constraint));
  const provers = new Provers(partial, falsifier, global, context);

  if (wanted !== 'run') for (const stage of partial.openStages) provers.quickly(stage);
  if (box?.effort === 1 && !partial.isComplete) return;
  const effort = box ? box.effort - 1 : FLOWPIPES.length;
  const plain = !box && !partial.isComplete && rounded(obligation);
  const isOpen = (goal: Constraint, stage: number): boolean => partial.openGoals(stage).includes(goal);
  const running = new Set<Generator<Found, unknown>>([
    ...(plain ? [adopted(linear(plain, context), falsifier, plain)] : []),
    ...(box ? [] : [falsifier.simulate(isOpen)]),
    ...(wanted === 'run' ? [] : [provers.all(effort)]),
  ]);
  let rest: Proof | undefined;
  const relaxed = (function* () {
    rest = yield* provers.relaxed(linear, !box);
  })();
  for (let round = 0; !partial.isComplete && !rest && (running.size > 0 || round < 2); round++) {
    if (round === 1) running.add(relaxed);
    if (wanted !== 'anything' && round > BOX_TURNS * (box ? effort : 1) - 4) running.delete(relaxed);
    for (const attempt of running) {
      let next = attempt.next();
      for (; !next.done && next.value.kind !== 'progress'; next = attempt.next()) yield next.value;
      if (next.done) running.delete(attempt);
      else yield next.value;
      if (partial.isComplete || rest) break;
    }
    yield { kind: 'part of a proof', proof: partial.proof() };
  }
  if (!partial.isComplete && !rest) return;
  if (obligation.isOpenBetween) return yield { kind: 'obstacle', ...BETWEEN };
  yield { kind: 'proof', proof: partial.proof(rest), methods: partial.methods };
  if (!box) yield* falsifier.runs();
  if (box && !box.seeksConflict) return;
  const last = obligation.stages.length - 1;
  for (const span of [1, 4, 16]) {
    const group = conflict(
      [...partial.premises(last).filter((fact) => !isTerm(fact)), ...provers.lemmasFor(last, [], true)],
      span,
      context,
    );
    if (!group) continue;
    partial.add(last, [group], []);
    return yield { kind: 'proof', proof: partial.proof(rest), methods: partial.methods };
  }
}

const BETWEEN = {
  reason:
    'it holds at the samples, but between them nothing is known of nonlinear terms, real constants and uncertain params',
  advice: 'Remove "at all times", or check it with fixed, rational values.',
};

/** The counterexamples of a search on a rounded model, until that is proved. */
function* adopted(findings: Generator<Found>, falsifier: Falsifier, { stages }: Obligation): Generator<Found> {
  for (const found of findings) {
    if (found.kind === 'proof') return;
    if (found.kind === 'progress') yield { ...found, safeSteps: 0 };
    else yield* falsifier.adopt(found, (stage) => stages[stage].goals);
  }
}

class Provers {
  private readonly grids = new Map<Fact, Constraint[]>();

  constructor(
    private readonly partial: PartialProof,
    private readonly falsifier: Falsifier,
    private readonly global: () => readonly Constraint[],
    private readonly context: Context,
  ) {}

  /** Goals that one step implies, such as the limits of an actuator, have nothing to spare for the other ways. */
  quickly(stage: number): void {
    this.induction(stage, INDUCTIONS[0], false);
  }

  /** Each in turn, with more effort in each round. */
  *all(effort: number): Generator<Found> {
    const { partial } = this;
    for (let round = 0; round < effort; round++) {
      for (const stage of partial.openStages) {
        if (round === 0) addRobustLemmas(partial, stage, this.context.clock);
        for (const goals of groupsOf(partial.openGoals(stage))) yield* this.flowpipe(stage, goals, round);
        this.induction(stage, INDUCTIONS[Math.min(round + 1, INDUCTIONS.length - 1)], true);
      }
      yield { kind: 'progress', activity: 'enclosing the nonlinear terms', safeSteps: 0 };
    }
  }

  /** Those about the terms that bear on some goals, or with no goals, about all. */
  lemmasFor(stage: number, goals: readonly Fact[], onGrids: boolean): Fact[] {
    const premises = this.partial.premises(stage);
    const terms = (goals.length > 0 ? influence(goals, premises).facts : premises).filter(isTerm) as Constraint[];
    const signals = new Set(terms.map(({ defines }) => defines?.signal));
    const global = this.global().filter((lemma) => signalsOf(lemma).some((signal) => signals.has(signal)));
    if (!onGrids) return global;
    const bent = terms.filter((one) => isTerm(one) && one.defines.value.name !== 'scale');
    const fresh = bent.filter((one) => !this.grids.has(one));
    const spans = this.falsifier.spansOf(
      fresh.flatMap(({ defines }) => (defines ? formsIn(defines.value) : [])),
      premises,
    );
    for (const one of fresh)
      this.grids.set(
        one,
        gridLemmas([one], spans).map((lemma) => this.partial.offer(lemma) as Constraint),
      );
    // The coarse lemmas of all terms come before the fine ones of any.
    const ranked = bent.flatMap((one) =>
      (this.grids.get(one) ?? []).map((lemma, i, own) => ({ lemma, rank: Math.log(i + 1) / Math.log(own.length + 1) })),
    );
    return [...global, ...ranked.sort((a, b) => a.rank - b.rank).map(({ lemma }) => lemma)];
  }

  private induction(stage: number, { history, splits }: (typeof INDUCTIONS)[number], onGrids: boolean): void {
    const { partial, context } = this;
    for (const goals of groupsOf(partial.openGoals(stage)).reverse()) {
      if (!goals.every((goal) => partial.openGoals(stage).includes(goal))) continue;
      const cone = influence(goals, [...partial.premises(stage), ...partial.known(stage)]).facts;
      if (cone.length > MOST_FACTS) continue;
      const facts = [
        ...cone.filter((fact) => !isTerm(fact)).map(enclosedFact),
        ...this.lemmasFor(stage, goals, onGrids),
      ];
      const [prover, sources] = [new Prover(goals, context), plainSources(facts, goals)];
      const reach = { history, ahead: 0, allowance: new Allowance(splits) };
      if (prover.descend(sources, reach).length === 0)
        partial.add(stage, [prover.group], goals, { kind: 'induction', history, ahead: 0 });
    }
  }

  private *flowpipe(stage: number, claims: readonly Constraint[], round: number): Generator<Found> {
    const { partial, context } = this;
    if (!claims.every((goal) => partial.openGoals(stage).includes(goal))) return;
    const facts = influence(claims, partial.premises(stage)).facts.map(enclosedFact);
    if (facts.length > MOST_FACTS) return;
    const cell = yield* new Follower(facts, { claims }, FLOWPIPES[round], context.clock).cells();
    const argument: Flowpipe | undefined = cell
      ? { kind: 'flowpipe', facts, claims, order: FLOWPIPES[round].order, cell, keepsEnds: true }
      : yield* pavingOf(facts, claims, { original: partial.obligation, context }, FIRST_PAVING * 8 ** round);
    if (argument) partial.add(stage, [argument], claims, { kind: 'flowpipe' });
  }

  /** The other strategies, on what is open, with the lemmas that hold everywhere in the place of the terms. */
  *relaxed(linear: LinearSearch, adopts: boolean): Generator<Found, Proof | undefined> {
    const { partial, falsifier } = this;
    const { obligation, openWholes } = partial;
    const bare = withTermsAs(obligation, () => []);
    const { citation } = termsIn(obligation)[0];
    const stages = bare.stages.map((stage, index) => {
      const known = partial
        .known(index)
        .map((fact) => Object.assign(fact, { citation: (fact as Partial<Constraint>).citation ?? citation }));
      return {
        ...stage,
        goals: partial.openGoals(index),
        premises: [...stage.premises, ...known, ...(index === 0 ? this.global() : [])],
      };
    });
    const relaxed = { ...bare, stages, gainsAndLimits: { ...bare.gainsAndLimits, goals: openWholes } };
    for (const found of linear(relaxed, this.context)) {
      if (found.kind === 'progress') yield found;
      else if (found.kind === 'counterexample' && adopts) yield* falsifier.adopt(found, (stage) => stages[stage].goals);
      if (found.kind !== 'proof') continue;
      partial.methods.push(...(found.methods ?? []));
      const position = (goal: number): number => obligation.gainsAndLimits.goals.indexOf(openWholes[goal]);
      const placed = found.proof.stages.map((all) =>
        all.map((one) => ('goal' in one ? { ...one, goal: position(one.goal) } : one)),
      );
      return { ...found.proof, stages: placed };
    }
    return undefined;
  }
}

/** All together, and then each alone. */
function groupsOf(goals: readonly Constraint[]): (readonly Constraint[])[] {
  return goals.length > 1 ? [goals, ...goals.map((goal) => [goal])] : goals.map((goal) => [goal]);
}
