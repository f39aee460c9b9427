/** The ways to prove the goals of an obligation with terms that the robust response leaves open. */
import { unaryIn } from '../../../dynamics/applying';
import { formsIn } from '../../../dynamics/computation';
import { isBounded, rangesIn } from '../../../dynamics/state-space/ranges';
import { keyOf, variable, type Form } from '../../../exact/form';
import { between } from '../../../exact/formula';
import { toDouble } from '../../../numeric/double';
import type { Ends } from '../../../rigorous/ends';
import type { Cell, Fact, Flowpipe, Proof } from '../../../obligation/evidence';
import { behindTerms, isEquation, signalsOf } from '../../../obligation/facts';
import type { Constraint, Obligation } from '../../../obligation/obligation';
import { factsOf } from '../../../obligation/stages';
import { isTerm, termsIn } from '../../../obligation/terms/in-box';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { enclosedFact } from '../../core/nominal';
import { Prover } from '../../core/prover';
import { Allowance } from '../../core/refuter';
import { cutShort } from '../../core/turns';
import { plainSources } from '../../core/sources';
import { shortDecimal } from '../../lp/simple-numbers';
import { Follower, type Limits } from '../flowpipe/recurrence';
import { pavingOf } from '../paving/paving';
import { polytopeOf, restlessParam } from '../paving/polytope';
import type { Falsifier } from './breaches';
import { globalLemmas, gridLemmas } from './lemmas';
import { proveLimit } from './limits';
import { withTermsAs, type PartialProof } from './partial-proof';
import { bounded, inequalitiesIn } from './robust';
import { addRobustLemmas, isWide } from './robust-lemmas';

/** The search on an obligation without terms. */
export type LinearSearch = (obligation: Obligation, context: Context) => Generator<Found>;

export const FLOWPIPES: readonly Limits[] = [
  { order: 20, depth: 0 },
  { order: 50, depth: 0 },
  { order: 100, depth: 4 },
  { order: 40, depth: 10 },
];
const INDUCTIONS = [
  { history: 0, splits: 60 },
  { history: 0, splits: 300 },
  { history: 1, splits: 1500 },
  { history: 2, splits: 3000 },
  { history: 4, splits: 20_000 },
];
/** The most boxes in a paving of each round. */
const PAVINGS = [20_000, 160_000, 1_280_000, 2 ** 26];
const MOST_FACTS = 300;
/** How much wider than in simulations the range of a free signal is claimed to be, as a share of its width. */
const CHOICE_ROOM = 1 / 400;

export class Provers {
  private lemmas?: readonly Constraint[];
  private readonly grids = new Map<Fact, Constraint[]>();

  constructor(
    private readonly partial: PartialProof,
    private readonly falsifier: Falsifier,
    private readonly context: Context,
  ) {}

  /** The lemmas that hold everywhere. */
  private global(): readonly Constraint[] {
    const { stages } = this.partial.obligation;
    const [facts, goals] = [stages.flatMap(factsOf), stages.flatMap((stage) => stage.goals)];
    return (this.lemmas ??= globalLemmas(facts, goals).map((one) => this.partial.offer(one) as Constraint));
  }

  /** Goals that one step implies, such as the limits of an actuator or a lag that never overshoots, have nothing to spare for the other ways. */
  quickly(stage: number): void {
    for (const history of [0, 1]) this.induction(stage, { ...INDUCTIONS[0], history }, false);
  }

  /** Each in turn, with more effort in each round. */
  *all(effort: number, isLight: boolean): Generator<Found> {
    const { partial } = this;
    // A box that is too wide for a flowpipe should be cut soon.
    const turns = effort === 1 ? 1 : Infinity;
    for (let round = 0; round < effort; round++) {
      for (const stage of partial.openStages) {
        if (round === 0 && (!isLight || isWide(partial.openGoals(stage)))) {
          this.boundChoices(stage);
          addRobustLemmas(partial, stage, this.context.clock);
          this.quickly(stage);
        }
        for (const goals of groupsOf(partial.openGoals(stage)))
          yield* cutShort(this.flowpipe(stage, goals, round), turns);
        yield* this.polytopes(round, isLight, [stage]);
        yield { kind: 'progress', activity: 'enclosing the terms', safeSteps: 0 };
        if (!isLight) this.induction(stage, INDUCTIONS[round + 1], true);
      }
      for (const limit of round === 0 ? partial.openWholes : []) {
        const { stages, gainsAndLimits } = partial.obligation;
        const [last, goal] = [stages.length - 1, gainsAndLimits.goals.indexOf(limit)];
        const proof =
          limit.kind === 'limit' &&
          (yield* cutShort(proveLimit(limit, goal, partial.premises(last), this.context), turns));
        if (proof) partial.add(last, proof, [limit], { kind: 'last piece' });
      }
      yield { kind: 'progress', activity: 'enclosing the terms', safeSteps: 0 };
    }
  }

  /** Where only a term limits a free signal, as in u^2 <= 4, it proves the range that simulations show, for the other ways to use. */
  private boundChoices(stage: number): void {
    const { partial } = this;
    const { facts } = influence(partial.openGoals(stage), partial.premises(stage));
    const terms = facts.filter((fact) => isTerm(fact) && fact.defines.value.name !== 'scale');
    const computed = new Set(facts.flatMap((fact) => (isEquation(fact) ? fact.defines.signal : [])));
    const read = facts.flatMap((fact) => (isEquation(fact) ? [] : signalsOf(fact)));
    const own = read.filter((signal) => terms.some((one) => isEquation(one) && one.defines.signal === signal));
    const forms = behindTerms(own, terms).flatMap((signal) => (computed.has(signal) ? [] : variable(signal)));
    const spans = this.falsifier.spansOf(forms, facts);
    for (const form of forms) {
      const { low = NaN, high = NaN } = spans(form) ?? {};
      const room = CHOICE_ROOM * (high - low);
      if (!(room > 0)) continue;
      const [least, most] = [low - room, high + room].map((end) => shortDecimal(end, room / 8));
      this.induce(stage, [{ formula: between(form, least, most), from: 0, until: Infinity }], INDUCTIONS[1], true);
    }
    const plain = forms.length > 0 ? partial.openGoals(stage).filter(inequalitiesIn) : [];
    if (plain.length > 0) bounded(partial, stage, plain, this.context.clock);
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
    const known = new Map(
      rangesIn(
        [...premises.filter(({ from, until }) => from === 0 && until === Infinity), ...this.partial.known(stage)].map(
          (fact) => [fact, 0],
        ),
      )
        .filter(isBounded)
        .map((range) => [keyOf(range.form), range]),
    );
    const forms = fresh.flatMap(({ defines }) => (defines ? formsIn(defines.value) : []));
    const simulated = this.falsifier.spansOf(
      forms.filter((form) => !known.has(keyOf(form))),
      premises,
    );
    const spans = (form: Form): Ends | undefined => {
      const range = known.get(keyOf(form));
      return range ? { low: toDouble(range.low), high: toDouble(range.high) } : simulated(form);
    };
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

  private induction(stage: number, effort: (typeof INDUCTIONS)[number], onGrids: boolean): void {
    const { partial } = this;
    for (const goals of groupsOf(partial.openGoals(stage)).reverse())
      if (goals.every((goal) => partial.openGoals(stage).includes(goal))) this.induce(stage, goals, effort, onGrids);
  }

  private induce(
    stage: number,
    goals: readonly Fact[],
    { history, splits }: (typeof INDUCTIONS)[number],
    onGrids: boolean,
  ): void {
    const { partial, context } = this;
    const cone = influence(goals, [...partial.premises(stage), ...partial.known(stage)]).facts;
    if (cone.length > MOST_FACTS) return;
    const facts = isWide(goals)
      ? partial.known(stage)
      : [...cone.filter((fact) => !isTerm(fact)).map(enclosedFact), ...this.lemmasFor(stage, goals, onGrids)];
    const [prover, sources] = [new Prover(goals, context), plainSources(facts, goals)];
    const reach = { history, ahead: 0, allowance: new Allowance(splits) };
    if (prover.descend(sources, reach).length === 0)
      partial.add(stage, [prover.group], goals, { kind: 'induction', history, ahead: 0 });
  }

  private *flowpipe(stage: number, claims: readonly Constraint[], round: number): Generator<Found> {
    const { partial, context } = this;
    if (!claims.every((goal) => partial.openGoals(stage).includes(goal))) return;
    const facts = followed(partial, stage, claims);
    if (facts.length > MOST_FACTS) return;
    const { order } = FLOWPIPES[round];
    // The chord is best at the ends of a range, and a fitted line on a signal that swings across it.
    const isCurved = facts.some((fact) => isTerm(fact) && unaryIn(fact.defines.value) !== undefined);
    let argument: Flowpipe | undefined;
    for (const fitsSlopes of isCurved && round > 0 ? [true, false] : [true]) {
      const cell: Cell | undefined = argument
        ? undefined
        : yield* new Follower(facts, { claims }, { ...FLOWPIPES[round], fitsSlopes }, context.clock).cells();
      if (cell) argument = { kind: 'flowpipe', facts, claims, order, cell, keepsEnds: true, fitsSlopes };
    }
    argument ??= yield* pavingOf(facts, claims, { original: partial.obligation, context }, PAVINGS[round]);
    if (argument) partial.add(stage, [argument], claims, { kind: 'flowpipe' });
  }

  /** They have no greater effort to offer. One is for all the goals in the first round, and one for each in the second. */
  *polytopes(round: number, isLight: boolean, stages = this.partial.openStages): Generator<Found> {
    const { partial, context } = this;
    for (const stage of stages) {
      const groups = groupsOf(partial.openGoals(stage));
      for (const claims of round === 0 ? groups.slice(0, 1) : round === 1 ? groups.slice(1) : []) {
        const argument = yield* polytopeOf(
          followed(partial, stage, claims),
          claims,
          { original: partial.obligation, context },
          isLight,
        );
        if (argument) partial.add(stage, [argument], claims, { kind: 'flowpipe' });
      }
    }
  }

  /** The other strategies, on what is open, or on `only` one goal, with the lemmas that hold everywhere in the place of the terms. */
  *relaxed(linear: LinearSearch, adopts: boolean, only?: Constraint): Generator<Found, Proof | undefined> {
    const { partial, falsifier } = this;
    const [{ obligation }, openWholes] = [partial, only ? [] : partial.openWholes];
    const bare = withTermsAs(obligation, () => []);
    const { citation } = termsIn(obligation)[0];
    const stages = bare.stages.map((stage, index) => {
      const known = partial
        .known(index)
        .map((fact) => Object.assign(fact, { citation: (fact as Partial<Constraint>).citation ?? citation }));
      return {
        ...stage,
        goals: partial.openGoals(index).filter((goal) => !only || !!stage.loop || goal === only),
        premises: [...stage.premises, ...known, ...(index === 0 ? this.global() : [])],
      };
    });
    const relaxed = { ...bare, stages, gainsAndLimits: { ...bare.gainsAndLimits, goals: openWholes } };
    for (const found of linear(relaxed, this.context)) {
      if (found.kind === 'progress') yield found;
      else if (found.kind === 'counterexample' && adopts) yield* falsifier.adopt(found, (stage) => stages[stage].goals);
      if (found.kind !== 'proof') continue;
      if (only) break;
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

/** The facts that a set of all runs needs, for some claims. */
function followed(partial: PartialProof, stage: number, claims: readonly Fact[]): Fact[] {
  return influence(claims, [...partial.premises(stage), ...partial.choices(stage)]).facts.map(enclosedFact);
}

/** The uncertain param that a polytope would most like to have cut, if there is one for the first stage with goals. */
export function paramForPolytope(partial: PartialProof, context: Context): number | undefined {
  const stage = partial.openStages.at(0);
  if (stage === undefined) return undefined;
  const goals = partial.openGoals(stage);
  return restlessParam(followed(partial, stage, goals), goals, { original: partial.obligation, context });
}

/** All together, and then each alone. */
function groupsOf(goals: readonly Constraint[]): (readonly Constraint[])[] {
  return goals.length > 1 ? [goals, ...goals.map((goal) => [goal])] : goals.map((goal) => [goal]);
}
