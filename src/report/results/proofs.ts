/** Puts an audited proof into words. */
import type { Audited } from '../../audit/refusal';
import type { Proved } from '../../audit/proofs/proof';
import { worst } from '../../audit/proofs/farkas';
import { isFalse } from '../../exact/formula';
import { asFraction } from '../../exact/numerals';
import type { Citation } from '../../dynamics/constraints';
import { counted } from '../../language/problems/suggest';
import { toDouble } from '../../numeric/double';
import type { Argument, Derivation, Fact, Segment } from '../../obligation/evidence';
import type { Constraint, Extendability, Obligation } from '../../obligation/obligation';
import { factsOf } from '../../obligation/stages';
import { citedBy, derivationsIn, support } from '../../obligation/uses';
import type { Finding } from '../../verify/decision';
import { moment } from '../figures';
import { factText } from './formula-text';
import { methodText } from './methods';
import type { Outcome } from './plain-results';
import type { Bound } from './result';

/** How the claim is to be spoken of. */
export interface Phrasing {
  readonly atAllTimes?: true;
  /** Such as "follower satisfies headway". */
  readonly statement: string;
  /** Whether its bounds are told apart as base and step, or else as assumption and guarantee. */
  readonly isSystem: boolean;
}

const CONFLICTS_NAMED = 4;
const BETWEEN = 'Between the samples, each signal was enclosed in Bézier curves, with a proved bound on their error.';
const NO_RUN_SHOWN = 'No endless run was found that meets all the premises, so the claim may be true only vacuously.';

export function describeProof(
  obligation: Obligation,
  phrasing: Phrasing,
  answer: Finding<'proof'> & Proved & { hasRun: boolean },
): Outcome {
  const { verdict, proof, methods, hasRun } = answer;
  const all = proof.stages.flat();
  const derivations = derivationsIn(all);
  const facts = obligation.stages.flatMap(factsOf);
  // A term is a part of a line, and no line of its own.
  const ofTerms = new Set(
    facts.flatMap(({ defines, citation }) => (defines && obligation.signals[defines.signal].isTerm ? [citation] : [])),
  );
  const cited = (claims: readonly Fact[]): Citation[] => {
    const used = support(claims, all);
    return facts.flatMap((fact) => (used.has(fact) && !ofTerms.has(fact.citation) ? [fact.citation] : []));
  };
  if (verdict === 'vacuous') {
    const falsehood = derivations.find(({ claim }) => isFalse(claim.formula));
    const restsOn = cited(falsehood ? [falsehood.claim] : []);
    const notes = ['With no run to speak of, any guarantee would hold. Loosen or correct one of these lines.'];
    return { verdict, summary: `Vacuous: no endless run meets ${conflictText(restsOn)}.`, restsOn, notes };
  }
  const goals = obligation.stages.flatMap((stage) => stage.goals);
  const byClaim = new Map(derivations.map((derivation) => [derivation.claim, derivation]));
  // What is to spare at the samples would mislead about the time between them.
  const bounds = (phrasing.atAllTimes ? [] : goals).flatMap((goal) =>
    boundsOf(goal, byClaim.get(goal), phrasing, answer),
  );
  return {
    verdict,
    summary: `Proved: ${phrasing.statement}, ${phrasing.atAllTimes ? 'at the samples and between them' : spanText(obligation)}${hasRun ? '' : ', but its premises were not shown to have an endless run'}.`,
    notes: [...(hasRun ? [] : [NO_RUN_SHOWN]), ...methodText(methods, all), ...(obligation.motions ? [BETWEEN] : [])],
    invariant: methods?.flatMap(({ invariant = [] }) => invariant).map((fact) => factText(fact, obligation.signals)),
    bounds,
    restsOn: withLets([
      ...cited([
        ...goals,
        ...all.flatMap((argument) =>
          'bounds' in argument || 'extents' in argument || 'cell' in argument ? [] : citedBy(argument),
        ),
      ]),
      ...gainsAndLimitsUsed(obligation, all),
    ]),
  };
}

/** A control law is often a `let`, which an equation only names. */
function withLets(citations: readonly Citation[]): Citation[] {
  const lets = citations.flatMap(({ lets = [], part }) => lets.map((line) => ({ ...line, part })));
  return [...citations, ...new Map(lets.map((line) => [`${line.part} ${line.owner} ${line.name}`, line])).values()];
}

/** A guarantee with `until` promises nothing after that step. */
function spanText({ stages, gainsAndLimits, sampleTime }: Obligation): string {
  const goals = stages.flatMap((stage) => stage.goals);
  const guarantees = goals.filter(({ citation }) => !['assumption', 'initial'].includes(citation.role));
  const ends = new Set((guarantees.length > 0 ? guarantees : goals).map(({ until }) => until));
  if (gainsAndLimits.goals.length > 0) ends.add(Infinity);
  const finite = [...ends].filter((end) => end < Infinity);
  if (finite.length === 0) return 'for all time';
  const last = moment(
    finite.reduce((a, b) => Math.max(a, b)),
    sampleTime && toDouble(sampleTime),
  );
  if (ends.size === 1) return `up to ${last}`;
  return ends.has(Infinity)
    ? 'at every step that each guarantee covers'
    : `at every step that each guarantee covers, up to ${last}`;
}

export function describeExtendable({ assumptions }: Extendability, name: string, verdict: Audited<'proved'>): Outcome {
  return {
    verdict,
    summary: `Proved: every input that has met the assumptions of ${name} so far can go on for ever.`,
    notes: ['Proved by a rule for the next step, which meets the assumptions whenever the steps before it did.'],
    restsOn: assumptions.map(({ citation }) => citation),
  };
}

function gainsAndLimitsUsed({ gainsAndLimits }: Obligation, all: readonly Argument[]): Citation[] {
  const links = all.flatMap((argument) => ('links' in argument ? argument.links : []));
  const hasLimit = gainsAndLimits.goals.some(({ kind }) => kind === 'limit');
  return gainsAndLimits.premises.flatMap(({ kind, citation }, i) =>
    links.includes(i) || (kind === 'limit' && hasLimit) ? [citation] : [],
  );
}

function boundsOf(
  goal: Constraint,
  derivation: Derivation | undefined,
  phrasing: Phrasing,
  { bounds }: Proved,
): Bound[] {
  const segments = derivation?.segments ?? [];
  const bound = (role: Bound['role'], some: readonly Segment[]): Bound[] => {
    const value = worst(some.map((segment) => bounds.get(segment)));
    return value ? [{ role, constraint: goal.citation, value: asFraction(value) }] : [];
  };
  if (!phrasing.isSystem) return bound(goal.citation.role === 'assumption' ? 'assumption' : 'guarantee', segments);
  const step = segments.filter(({ until }) => until === goal.until);
  const base = segments.filter(({ from, until }) => until < goal.until || from === goal.from);
  return [...bound('base', base), ...bound('step', step)];
}

function conflictText(citations: readonly Citation[]): string {
  const texts = [...new Set(citations.map(({ text, place }) => `${text} (line ${place.line})`))];
  const more = texts.length > CONFLICTS_NAMED ? [counted(texts.length - CONFLICTS_NAMED, 'more constraint')] : [];
  const all = [...texts.slice(0, CONFLICTS_NAMED), ...more];
  return all.length < 2 ? (all[0] ?? 'the premises') : `${all.slice(0, -1).join(', ')} and ${all.at(-1)} together`;
}
