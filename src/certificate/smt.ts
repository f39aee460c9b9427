/** A proof's obligations as one SMT-LIB script. It shares nothing with the audit: the multipliers are left out. */
import type { Form } from '../exact/form';
import { isRow, termsOf, type Formula } from '../exact/formula';
import { later, signalOf, stepOf, type Term } from '../exact/term';
import { sourceOf } from '../dynamics/sampling/enclosure';
import type { Check } from '../dynamics/transition-system';
import type { Signal } from '../dynamics/constraints';
import { lowerClaim, type AnyObligation } from '../obligation/claim';
import type { Argument, Derivation, Evidence, Fact, Interval } from '../obligation/evidence';
import type { Constraint } from '../obligation/obligation';
import { derivationsIn, usesOf } from '../obligation/uses';
import { evidenceIn, parseEntry } from './certificate';
import { decisionBy } from './recheck';
import type { BoxTree, ClaimDecision } from '../verify/decision';
import type { CheckResult } from '../report/results/result';

/** A script with more terms than this would run to hundreds of megabytes. */
const MOST_TERMS = 2_000_000;

const LEFT_OUT: Partial<Record<string, string>> = {
  response: 'the bounds on the response of its linear dynamics (response)',
  flowpipe: 'the bounds on the set of all its runs (flowpipe)',
  enclosure: 'that its lemmas enclose the nonlinear terms, real constants and uncertain params (enclosure)',
  robust: 'the bounds on its response for all values of the params (robust)',
  'robust whole': 'its gain or limit for all values of the params (robust whole)',
  orbit: 'the bounds on its modes that do not fade (orbit)',
  equilibrium: 'that its linear dynamics come to rest (equilibrium)',
  'ultimate bound': 'the bound within which its linear dynamics end up (ultimate bound)',
  dissipativity: 'the inequality of its storage function (dissipativity)',
};
const ENCLOSURES = 'that its equations enclose the exactly sampled system (enclosures)';
const BOXES = 'that the boxes which its steps are about cover all values of the uncertain params (boxes)';
const COVERS = 'that its claims at the samples cover the time between them (covers)';

const PREAMBLE = [
  '; Each obligation denies a claim at some step k, given facts at steps around it. Each must be unsat.',
  '; |x@-1| is x at step k-1. A claim may rest on claims at earlier steps, which is an induction on time.',
];
/** Each query starts afresh. `push` needs an option in cvc5 that z3 refuses, and every solver knows `reset`. */
const LOGIC = '(set-logic QF_LRA)';

/** `result` must carry its evidence. With no script, the caveat says why; with one, what it leaves out. */
export function smtScript(
  { claim }: Check,
  { verdict, summary, evidence }: CheckResult,
): { script?: string; caveat?: string } {
  if (!claim || !evidence || (verdict !== 'proved' && verdict !== 'vacuous'))
    return { caveat: `There is no proof to print. ${summary}` };
  const entry = parseEntry(evidence);
  const leaves = (tree: BoxTree): ClaimDecision[] => ('halves' in tree ? tree.halves.flatMap(leaves) : [tree]);
  const tree = entry.boxes && decisionBy(entry, claim).boxes?.tree;
  const stored = tree
    ? leaves(tree).flatMap(({ logs }) => [...logs].map(([obligation, { accepted }]) => [obligation, accepted] as const))
    : [...evidenceIn(entry.obligations, lowerClaim(claim))];
  const parts = stored.flatMap(([obligation, all]) => all.flatMap((one) => argumentsIn(obligation, one)));
  const proofSteps = parts.flatMap(({ signals, all }) =>
    derivationsIn(all).map((derivation) => ({ signals, derivation })),
  );
  if (sizeOf(proofSteps.map(({ derivation }) => derivation)) > MOST_TERMS) {
    return {
      caveat:
        'This proof has no practical SMT form: its lemmas have millions of terms. Use "surety check --certificate" and "surety audit".',
    };
  }
  const kinds = new Set(
    parts.flatMap(({ all }) => all.flatMap((argument) => ('kind' in argument ? [argument.kind] : []))),
  );
  const omitted = new Set(
    [...kinds].map((kind) => LEFT_OUT[kind] ?? `its argument by a quadratic function or about whole signals (${kind})`),
  );
  const facts = proofSteps.flatMap(({ derivation }) =>
    derivation.segments.flatMap(({ refutation }) => usesOf(refutation)),
  );
  if (facts.some(({ fact }) => fact !== 'negated claim' && sourceOf(fact) !== fact)) omitted.add(ENCLOSURES);
  if (tree) omitted.add(BOXES);
  if ('atAllTimes' in claim) omitted.add(COVERS);
  const caveat =
    omitted.size > 0
      ? `A part of this proof has no practical SMT form: ${[...omitted].join('; ')}. The script takes its conclusions as given, and "surety audit" checks them.`
      : undefined;
  const names = new Map<Fact, string>();
  const body = proofSteps.flatMap(({ signals, derivation }) => queriesOf(derivation, signals, names));
  // With nothing to prove, the negation of the goals is false.
  const checks = body.length > 0 ? body : [LOGIC, '(assert false)', '(check-sat)'];
  return {
    script: [comment(summary), ...(caveat ? [comment(caveat)] : []), ...PREAMBLE, ...checks, ''].join('\n'),
    caveat,
  };
}

function argumentsIn(
  { signals }: AnyObligation,
  evidence: Evidence,
): { signals: readonly Signal[]; all: readonly Argument[] }[] {
  if (evidence.kind === 'policy') return [{ signals, all: [evidence.policy.derivations] }];
  if (evidence.kind !== 'proof') return [];
  const policies = [...evidence.proof.policies].map(([assumed, policy]) => ({
    signals: assumed.signals,
    all: [policy.derivations],
  }));
  return [{ signals, all: evidence.proof.stages.flat() }, ...policies];
}

function sizeOf(derivations: readonly Derivation[]): number {
  let size = 0;
  for (const { refutation } of derivations.flatMap(({ segments }) => segments)) {
    for (const { fact } of usesOf(refutation)) size += fact === 'negated claim' ? 0 : termsOf(fact.formula).length;
    if (size > MOST_TERMS) break;
  }
  return size;
}

function queriesOf({ claim, segments }: Derivation, signals: readonly Signal[], names: Map<Fact, string>): string[] {
  const nameOf = (fact: Fact): string => {
    const { citation } = fact as Partial<Constraint>;
    const name =
      names.get(fact) ??
      (citation
        ? `${citation.text} (line ${citation.place.line})`
        : `${'defines' in fact && fact.defines ? 'rule' : 'lemma'} ${names.size + 1}`);
    names.set(fact, name);
    return name;
  };
  const symbol = (at: Term): string => `|${signals[signalOf(at)].name.replace(/[|\\]/g, '_')}@${stepOf(at)}|`;
  return segments.flatMap((segment) => {
    const uses = usesOf(segment.refutation).flatMap(({ fact, offset }) =>
      fact === 'negated claim' ? [] : [{ fact, offset }],
    );
    const seen = new Map<Fact, Set<number>>();
    const given = uses.filter(
      ({ fact, offset }) =>
        !seen.get(fact)?.has(offset) && seen.set(fact, (seen.get(fact) ?? new Set<number>()).add(offset)),
    );
    const terms = new Set(
      [{ fact: claim, offset: 0 }, ...given].flatMap(({ fact, offset }) =>
        termsOf(fact.formula).map((at) => later(at, offset)),
      ),
    );
    return [
      '',
      comment(`${nameOf(claim)}, ${stepsText(segment)}`),
      LOGIC,
      ...[...terms].map((at) => `(declare-const ${symbol(at)} Real)`),
      ...given.map(
        ({ fact, offset }) =>
          `(assert ${formulaText(fact.formula, (at) => symbol(later(at, offset)))}) ${comment(nameOf(fact))}`,
      ),
      `(assert (not ${formulaText(claim.formula, symbol)}))`,
      '(check-sat)',
      '(reset)',
    ];
  });
}

function stepsText({ from, until }: Interval): string {
  return from === until
    ? `for k = ${from}`
    : until === Infinity
      ? `for all k from ${from} on`
      : `for k from ${from} to ${until}`;
}

function comment(text: string): string {
  return `; ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, ' ')}`;
}

function formulaText(formula: Formula, symbol: (at: Term) => string): string {
  if (isRow(formula)) return `(${formula.kind} ${formText(formula.form, symbol)} 0.0)`;
  const parts = formula.of.map((part) => formulaText(part, symbol));
  return formula.kind === 'all' ? applied('and', parts, 'true') : applied('or', parts, 'false');
}

/** The denominator is positive, so it does not affect the sign. */
function formText({ terms, coefficients, constant }: Form, symbol: (at: Term) => string): string {
  const numeral = (value: bigint): string => (value < 0n ? `(- ${-value}.0)` : `${value}.0`);
  const parts = terms.map((at, i) => `(* ${numeral(coefficients[i])} ${symbol(at)})`);
  return applied('+', constant === 0n ? parts : [...parts, numeral(constant)], '0.0');
}

function applied(operator: string, operands: readonly string[], unit: string): string {
  return operands.length > 1 ? `(${operator} ${operands.join(' ')})` : (operands[0] ?? unit);
}
