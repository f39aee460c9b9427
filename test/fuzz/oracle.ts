/** Asks z3 whether a verdict can be right. */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { all, encode, numeral, variable } from './encode';
import type { Case, Item } from './model';

/** A proof is held against every failure within so many steps. */
const HORIZON = 10;
/** A failure counts if its run goes on for so many more steps. Generated dead ends are shorter. */
const LOOK_AHEAD = 12;
const MILLISECONDS = 1000;

export type Claim =
  | { readonly verdict: 'proved' | 'vacuous' }
  | {
      readonly verdict: 'violated';
      readonly item: Item | undefined;
      readonly step: number;
      /** The values that are exact, from step 0 on. */
      readonly signals: ReadonlyMap<string, readonly string[]>;
    };

export type Opinion = 'agrees' | 'objects' | 'undecided';

export class Oracle {
  private readonly z3 = spawn('z3', ['-in', `-t:${MILLISECONDS}`], { stdio: ['pipe', 'pipe', 'inherit'] });
  private readonly answers = createInterface(this.z3.stdout)[Symbol.asyncIterator]();

  async judge(subject: Case, claim: Claim): Promise<Opinion> {
    if (claim.verdict === 'violated') {
      const length = Math.max(claim.step + 1, ...[...claim.signals.values()].map((values) => values.length));
      const { signals, declarations, failure } = encode(subject, length + LOOK_AHEAD);
      if (!signals.every((name) => claim.signals.has(name))) return 'objects';
      const pins = signals.flatMap((name) =>
        (claim.signals.get(name) ?? []).map((text, step) => `(= ${variable(name, step)} ${numeral(text)})`),
      );
      const broken = failure(({ item, step }) => item === claim.item && step === claim.step);
      return this.expect('sat', declarations, all([...pins, broken]));
    }
    const safe = await this.isSafe(subject);
    if (claim.verdict === 'proved' || safe !== 'agrees') return safe;
    const { declarations, premises } = encode(subject, HORIZON + LOOK_AHEAD);
    return this.expect('unsat', declarations, premises());
  }

  /** Whether a proof that claims to know of an endless run can be right about that. */
  hasRun(subject: Case) {
    const { declarations, premises } = encode(subject, HORIZON + LOOK_AHEAD);
    return this.expect('sat', declarations, premises());
  }

  close() {
    this.z3.stdin.end();
  }

  private async isSafe(subject: Case) {
    const ask = (length: number) => {
      const { declarations, failure } = encode(subject, length);
      const broken = failure(({ step }) => step < HORIZON);
      return this.expect('unsat', declarations, broken);
    };
    // Most true claims need no look ahead, and the shorter question is far quicker.
    const opinion = await ask(HORIZON);
    return opinion === 'objects' ? ask(HORIZON + LOOK_AHEAD) : opinion;
  }

  private async expect(wanted: 'sat' | 'unsat', declarations: readonly string[], formula: string): Promise<Opinion> {
    this.z3.stdin.write(
      `(push)\n${declarations.join(' ')}\n(assert ${formula})\n(check-sat-using (then simplify propagate-values solve-eqs smt))\n(pop)\n`,
    );
    const answer = String((await this.answers.next()).value);
    if (answer === 'unknown') return 'undecided';
    if (answer !== 'sat' && answer !== 'unsat') throw new Error(`z3 answered: ${answer}`);
    return answer === wanted ? 'agrees' : 'objects';
  }
}
