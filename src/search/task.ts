/** One stage's share of a question, as its strategies see it. */
import { denial, join, type Formula } from '../exact/formula';
import type { Argument, Counterexample, Run } from '../question/evidence';
import type { Constraint, Member, Question, Stage } from '../question/question';
import { dutiesOf, lastingAgainst, memberWith, premisesOf } from '../question/stages';
import { findAlibi, keptUntil } from './alibi';
import type { Found, Method } from './findings';
import type { Neighbourhood } from './neighbourhood';
import { atStep, Runs } from './runs';
import type { Tools } from './tools';

export interface StageProof {
  readonly arguments: readonly Argument[];
  readonly method?: Method;
}

/** Each report of progress ends its turn. It returns a proof of the stage, or nothing if it gives up. */
export type Strategy = (task: Task) => Generator<Found, StageProof | undefined>;

/** Within this many links, a stage of a network makes do with the parts that supply its signals. */
const LOCAL = 16;

/** A longer counterexample is not worth a second search for one that reads better. */
const READABLE = 200;

export class Task {
  readonly stage: Stage;
  private cone?: readonly Constraint[];
  private readonly finders = new Map<Member | undefined, readonly Runs[]>();

  constructor(
    readonly question: Question,
    readonly index: number,
    readonly tools: Tools,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.stage = question.stages[index];
  }

  get premises(): readonly Constraint[] {
    return (this.cone ??= premisesOf(this.question, this.index));
  }

  /** What the parts at most `radius` links upstream give, so that a long chain costs in line with its length. */
  nearby(goals: readonly Constraint[], radius: number): { facts: readonly Constraint[]; complete: boolean } {
    const isLocal = this.question.owners && this.index < this.question.stages.length - 1;
    const near = isLocal && this.neighbourhood.around(goals, radius);
    if (near && (near.more || radius < LOCAL)) return { facts: near.facts, complete: false };
    return { facts: this.stage.loop ? [...this.premises, ...this.stage.earned] : this.premises, complete: true };
  }

  /**
   * A counterexample need only meet what its goal may rest on. It reads better if the rest of the network behaves too,
   * so these ask for everything first, then for all but what the broken assumptions would have earned, and so on.
   */
  runsAgainst(goal: Constraint): readonly Runs[] {
    const member = memberWith(this.stage, goal);
    const known = this.finders.get(member);
    if (known) return known;
    const { stages } = this.question;
    const all = stages.flatMap(dutiesOf);
    const needed = new Set(lastingAgainst(this.question, this.index, goal));
    const unearned = new Set([...this.stage.earned, ...(this.stage.standIns ?? [])]);
    const levels = [all, all.filter((fact) => needed.has(fact) || !unearned.has(fact)), [...needed]];
    const distinct = levels.filter((level, i) => i === 0 || level.length < levels[i - 1].length);
    const finders = distinct.map((premises) => new Runs(this.question, premises, this.tools));
    this.finders.set(member, finders);
    return finders;
  }

  /** `breach` is what the run must do to break the goal, if there is a shorter way to say so. */
  counterexample(
    goal: Constraint,
    step: number,
    effort: number,
    breach = atStep(denial(goal.formula), step),
  ): Counterexample | undefined {
    const member = memberWith(this.stage, goal);
    const wish = { formula: join('all', [breach, ...(member ? keptUntil(member, step) : [])]), length: step + 1 };
    const found = { stage: this.index, goal: this.stage.goals.indexOf(goal), step };
    for (const runs of this.runsAgainst(goal)) {
      const run = runs.find(wish, effort);
      if (!run) continue;
      if (!member) return { ...found, run: this.wellBehaved(runs, wish.formula, step, effort) ?? run };
      if (member.earned.every((fact) => runs.premises.includes(fact))) return { ...found, run };
      const alibi = findAlibi(this.question, this.stage, member, { run, step, effort }, this.tools);
      if (alibi) return { ...found, run, alibi };
    }
    return undefined;
  }

  /** Where a run need not keep the guarantees of the part whose assumption breaks, one that keeps them until then. */
  private wellBehaved(runs: Runs, breach: Formula, step: number, effort: number): Run | undefined {
    const { earned } = this.stage;
    if (step === 0 || step > READABLE || earned.every((fact) => runs.premises.includes(fact))) return undefined;
    const kept = keptUntil({ goals: [], earned, early: new Set() }, step);
    return runs.find({ formula: join('all', [breach, ...kept]), length: step + 1 }, effort);
  }
}
