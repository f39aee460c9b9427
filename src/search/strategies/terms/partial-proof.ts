/** The goals of an obligation with terms that have been proved so far, and by which arguments. */
import type { Argument, Enclosure, Fact, Proof } from '../../../obligation/evidence';
import type { Constraint, GainOrLimit, Obligation } from '../../../obligation/obligation';
import { signalsOf } from '../../../obligation/facts';
import { premisesOf } from '../../../obligation/stages';
import { isTerm } from '../../../obligation/terms/in-box';
import { citedBy, derivationsIn, usesOf } from '../../../obligation/uses';
import type { Method } from '../../core/findings';

export class PartialProof {
  readonly methods: Method[] = [];
  private readonly stages: Argument[][];
  /** For each stage: the goals and the lemmas that it has proved. */
  private readonly claims: Fact[][];
  private readonly wholes = new Set<GainOrLimit>();
  private readonly enclosures = new Map<Fact, Enclosure>();

  constructor(readonly obligation: Obligation) {
    this.stages = obligation.stages.map(() => []);
    this.claims = obligation.stages.map(() => []);
  }

  /** It joins the proof only if something uses it. */
  offer(enclosure: Enclosure): Fact {
    this.enclosures.set(enclosure.claim, enclosure);
    return enclosure.claim;
  }

  add(stage: number, all: readonly Argument[], claims: readonly (Fact | GainOrLimit)[], method?: Method): void {
    this.stages[stage].push(...all);
    for (const claim of claims) void ('formula' in claim ? this.claims[stage].push(claim) : this.wholes.add(claim));
    if (method) this.methods.push(method);
  }

  known(stage: number): readonly Fact[] {
    return this.claims[stage];
  }

  /** What it has proved of the signals that no equation computes. */
  choices(stage: number): Fact[] {
    const computed = new Set(this.premises(stage).map(({ defines }) => defines?.signal));
    return this.claims[stage].filter((claim) => !signalsOf(claim).some((signal) => computed.has(signal)));
  }

  premises(stage: number): Constraint[] {
    return premisesOf(this.obligation, stage);
  }

  openGoals(stage: number): Constraint[] {
    return this.obligation.stages[stage].goals.filter((goal) => !this.claims[stage].includes(goal));
  }

  /** Those with open goals. A loop of contracts is left to the strategies that know its rule. */
  get openStages(): number[] {
    const { stages } = this.obligation;
    return [...stages.keys()].filter((stage) => !stages[stage].loop && this.openGoals(stage).length > 0);
  }

  get openWholes(): GainOrLimit[] {
    return this.obligation.gainsAndLimits.goals.filter((goal) => !this.wholes.has(goal));
  }

  get isComplete(): boolean {
    return this.openWholes.length === 0 && this.stages.every((_, stage) => this.openGoals(stage).length === 0);
  }

  /** With the arguments of another proof after its own. Enclosures hold everywhere, and so come first. */
  proof(rest?: Proof): Proof {
    const stages = this.stages.map((own, stage) => [...own, ...(rest?.stages[stage] ?? [])]);
    const all = stages.flat();
    const refuted = derivationsIn(all).flatMap(({ segments }) =>
      segments.flatMap(({ refutation }) => usesOf(refutation)),
    );
    const used = new Set([...all.flatMap(citedBy), ...refuted.map(({ fact }) => fact)]);
    const enclosures = [...this.enclosures.values()].filter(({ claim }) => used.has(claim));
    return { stages: stages.with(0, [...enclosures, ...stages[0]]), policies: rest?.policies ?? new Map() };
  }
}

/** An obligation with other premises in the place of each term's equation. */
export function withTermsAs(
  obligation: Obligation,
  replace: (equation: Constraint) => readonly Constraint[],
): Obligation {
  const stages = obligation.stages.map((stage) => ({
    ...stage,
    premises: stage.premises.flatMap((fact) => (isTerm(fact) ? replace(fact) : [fact])),
  }));
  return { ...obligation, stages };
}
