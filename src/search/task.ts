/** One stage's share of a question, as its strategies see it. */
import { denial } from '../exact/formula';
import type { Counterexample, Group } from '../question/evidence';
import type { Constraint, Question, Stage } from '../question/question';
import { factsOf, premisesOf } from '../question/stages';
import type { Found, Method } from './findings';
import { atStep, Runs } from './runs';
import type { Tools } from './tools';

export interface StageProof {
  readonly groups: readonly Group[];
  readonly method?: Method;
}

/** Each report of progress ends its turn. It returns a proof of the stage, or nothing if it gives up. */
export type Strategy = (task: Task) => Generator<Found, StageProof | undefined>;

export class Task {
  readonly stage: Stage;
  private cone?: readonly Constraint[];
  private finders?: readonly Runs[];

  constructor(
    readonly question: Question,
    readonly index: number,
    readonly tools: Tools,
  ) {
    this.stage = question.stages[index];
  }

  get premises(): readonly Constraint[] {
    return (this.cone ??= premisesOf(this.question, this.index));
  }

  /** The premises at most `radius` stages upstream, so that a long chain costs in line with its length. */
  nearby(radius: number): { premises: Constraint[]; complete: boolean } {
    const { stages } = this.question;
    const seen = new Set<number>();
    let frontier = this.stage.upstream;
    for (let distance = 0; distance < radius && frontier.length > 0; distance++) {
      for (const index of frontier) seen.add(index);
      frontier = [...new Set(frontier.flatMap((index) => stages[index].upstream))].filter((index) => !seen.has(index));
    }
    const upstream = [...seen].flatMap((index) => factsOf(stages[index]));
    return { premises: [...this.stage.premises, ...upstream], complete: frontier.length === 0 };
  }

  /**
   * A counterexample need only meet the stage's premises. It reads better if the rest of the network behaves too, so
   * these ask for everything first, then for all but what the broken assumptions would have earned, and so on.
   */
  get runs(): readonly Runs[] {
    if (this.finders) return this.finders;
    const { stages } = this.question;
    const all = stages.flatMap(factsOf);
    const [needed, unearned] = [new Set(this.premises), new Set(this.stage.earned)];
    const outright = new Set(stages.flatMap(({ premises }) => premises));
    const levels = [
      all,
      all.filter((fact) => needed.has(fact) || !unearned.has(fact)),
      all.filter((fact) => needed.has(fact) || outright.has(fact)),
      this.premises,
    ];
    const distinct = levels.filter((level, i) => i === 0 || level.length < levels[i - 1].length);
    return (this.finders = distinct.map((premises) => new Runs(this.question, premises, this.tools)));
  }

  counterexample(goal: Constraint, step: number, effort: number): Counterexample | undefined {
    const wish = { formula: atStep(denial(goal.formula), step), length: step + 1 };
    for (const runs of this.runs) {
      const run = runs.find(wish, effort);
      if (run) return { stage: this.index, goal: this.stage.goals.indexOf(goal), step, run };
    }
    return undefined;
  }
}
