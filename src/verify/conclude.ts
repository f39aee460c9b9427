/** From the evidence on each question of a check to its outcome. It is all one whether a search or a certificate gives it. */
import { auditExtendable } from '../audit/extendability';
import type { Claim } from '../language/model';
import { observabilityIndex } from '../language/observability';
import type { Asked, Lowered } from '../question/claim';
import type { Extendability, Question } from '../question/question';
import { partsOf } from '../question/wiring';
import type { Evidence, Found, FoundOfExtendability } from '../search/findings';
import { decide, decideExtendability } from './decide';
import { Hearing } from './hearing';
import type { Outcome } from './plain-results';
import { withPromise } from './promise';
import type { Progress } from './result';

export interface Finder {
  goals(question: Question): Iterable<Found>;
  extendability(question: Extendability): Iterable<FoundOfExtendability>;
}

export interface Conclusion {
  readonly outcome: Outcome;
  /** What was heard on each question. */
  readonly hearings: ReadonlyMap<
    Asked,
    { readonly accepted: readonly Evidence[]; readonly refusals: ReadonlySet<string> }
  >;
}

export function conclude(
  claim: Claim,
  statement: string,
  lowered: Lowered,
  finder: Finder,
  onProgress?: (progress: Progress) => void,
): Conclusion {
  const hearings = new Map<Asked, Hearing>();
  const hear = (question: Asked): Hearing => {
    const hearing = new Hearing(question === lowered.question ? onProgress : undefined);
    hearings.set(question, hearing);
    return hearing;
  };
  const { subject } = claim;
  if (lowered.kind === 'extendable') {
    const { question } = lowered;
    return {
      outcome: decideExtendability(question, subject.name, finder.extendability(question), hear(question)),
      hearings,
    };
  }
  const isSystem = subject.kind === 'system';
  const answer = (question: Question): Outcome => {
    const network = subject.kind === 'network' && question === lowered.question ? subject : undefined;
    return decide(question, { statement, isSystem, network }, finder.goals(question), hear(question));
  };
  const isExtendable = (question: Extendability): boolean =>
    hear(question).listen(finder.extendability(question), (found) =>
      found.kind === 'policy' ? auditExtendable(question, found.policy) : undefined,
    ) === 'proved';
  const main = (): Outcome => answer(lowered.question);
  const outcome = lowered.promise ? withPromise(lowered.promise, { decide: answer, isExtendable, main }) : main();
  const notes = [...(outcome.notes ?? []), ...samplingNotes(claim)];
  return {
    outcome: { ...outcome, notes, ...(isSystem && { observabilityIndex: observabilityIndex(subject) }) },
    hearings,
  };
}

function samplingNotes({ subject }: Claim): string[] {
  const names = partsOf(subject).flatMap(({ definition }) =>
    definition.kind === 'system' && definition.sampled ? [definition.name] : [],
  );
  if (names.length === 0) return [];
  const which = new Intl.ListFormat('en-GB').format(new Set(names));
  return [
    `This is about the sampled model of ${which}, with a zero-order hold and to double precision. It says nothing of the time between steps.`,
  ];
}
