import { Undecided } from '../dynamics/replay';
import { Refusal } from '../audit/refusal';
import { OutOfScale } from '../dynamics/sampling/phi';
import type { Evidence } from '../obligation/evidence';
import type { Progressed } from '../search/core/findings';
import { OutOfTime } from './clock';
import type { Ending, Progress } from './decision';

const EVIDENCE: Record<Evidence['kind'], true> = {
  proof: true,
  run: true,
  counterexample: true,
  'gain counterexample': true,
  'limit counterexample': true,
  policy: true,
  'dead end': true,
};

function isEvidence(found: { kind: string }): found is Evidence {
  return found.kind in EVIDENCE;
}

/** Passes the findings of one search to the audit, and records what it accepts and refuses. */
export class AuditLog {
  private safeSteps = 0;
  private interruption: Ending['interruption'];
  readonly refusals = new Set<string>();
  /** The last piece of each kind that passed the audit. */
  accepted: readonly Evidence[] = [];

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  /** Goes on until `audit` gives an answer. Evidence that it refuses is passed over. */
  firstAnswer<Found extends { kind: string }, Answer>(
    findings: Iterable<Found | Progressed>,
    audit: (found: Exclude<Found, Progressed>) => Answer | undefined,
  ): Answer | undefined {
    const record = (found: Exclude<Found, Progressed>): Answer | undefined => {
      if (isEvidence(found)) this.note({ kind: 'activity', activity: `auditing the ${found.kind}` });
      const answer = audit(found);
      if (isEvidence(found)) this.accepted = [...this.accepted.filter(({ kind }) => kind !== found.kind), found];
      return answer;
    };
    try {
      for (const found of findings) {
        const answer =
          'activity' in found ? this.note(found) : this.attempt(() => record(found as Exclude<Found, Progressed>));
        if (answer) return answer;
      }
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      this.interruption =
        thrown instanceof OutOfTime
          ? { seconds: thrown.seconds }
          : thrown instanceof OutOfScale
            ? { outOfScale: thrown.message }
            : { error: thrown.message };
    }
    return undefined;
  }

  attempt<Answer>(audit: () => Answer): Answer | undefined {
    try {
      return audit();
    } catch (thrown) {
      if (!(thrown instanceof Refusal || thrown instanceof Undecided)) throw thrown;
      this.refusals.add(thrown.message);
      return undefined;
    }
  }

  ending(): Ending {
    return { safeSteps: this.safeSteps, interruption: this.interruption, refusals: [...this.refusals] };
  }

  private note({ activity, safeSteps = 0 }: Progressed): undefined {
    if (safeSteps < Infinity) this.safeSteps = Math.max(this.safeSteps, safeSteps);
    this.onProgress?.({ activity, safeSteps: this.safeSteps });
  }
}
