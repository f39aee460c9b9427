/** Where each value of a run comes from, and what is watched. */
import { groupBy } from '../exact/group';
import { term, type Term } from '../exact/term';
import type { Constraint, GainOrLimit } from '../dynamics/constraints';
import { formsIn, isApplication } from '../dynamics/computation';
import type { Setup } from '../dynamics/transition-system';
import { enclosedTo } from '../dynamics/sampling/enclosure';
import { envelopeEquations } from '../dynamics/envelopes';
import type { Rule } from '../obligation/evidence';
import { applies, isEquation } from '../obligation/facts';
import { inOrder } from '../dynamics/stepper';
import { rewired, rewiredGainsAndLimits } from '../dynamics/wiring/placement';

/** A continuous system is sampled to so many binary digits, which is beyond what a run calls negligible. */
const SAMPLING_BITS = 160;

export interface Plan {
  /** In the order in which a step computes them. */
  readonly equations: readonly (Rule & Constraint)[];
  /** The contracts' constraints, and the systems' `initial` and `bounds`. */
  readonly watched: readonly Constraint[];
  /** The contracts' gains and limits. */
  readonly gainsAndLimits: readonly GainOrLimit[];
  /** The signals that no equation computes, which the data gives. */
  readonly given: readonly number[];
  /** The first values of the other signals, which no equation reaches. */
  readonly open: readonly Term[];
  /** The first step at which each term has a value. */
  readonly termStarts: ReadonlyMap<number, number>;
  /** How many steps the start takes: those of `open`, and those that `initial` speaks of. */
  readonly horizon: number;
}

/** A system that leaves a domain is at fault, whichever of its lines does so. */
function asGuarantee(domain: Constraint): Constraint {
  return { ...domain, citation: { ...domain.citation, role: 'guarantee' } };
}

export function planOf({ parts, signals }: Setup): Plan {
  const all = parts.flatMap(({ definition, wiring, name }) =>
    rewired(
      definition.kind === 'system'
        ? [...definition.equations, ...definition.restrictions, ...(definition.domains ?? []).map(asGuarantee)]
        : [...(definition.equations ?? []), ...definition.assumptions, ...definition.guarantees],
      wiring,
      name,
    ),
  );
  all.push(...envelopeEquations(signals, parts[0].definition.name));
  // The zeros of `initial: zero` are watched like any other start, so that a run which starts elsewhere is told so.
  const watched = all.filter(({ citation }) => citation.role !== 'equation');
  const equations = inOrder(
    all
      .filter(({ citation }) => citation.role === 'equation')
      .filter(isEquation)
      .map((equation) => enclosedTo(equation, SAMPLING_BITS)),
  );
  const gainsAndLimits = parts.flatMap(({ definition, wiring, name }) =>
    definition.kind === 'contract' ? rewiredGainsAndLimits(definition, wiring, name) : [],
  );
  const bySignal = groupBy(equations, ({ defines }) => [defines.signal]);
  const open: Term[] = [];
  const termStarts = new Map<number, number>();
  let horizon = 0;
  for (const [signal, own] of bySignal) {
    const settled = own.reduce((latest, { from }) => Math.max(latest, from), 0);
    // Nothing reads a term before its arguments exist.
    if (signals[signal].isTerm) {
      termStarts.set(signal, settled);
      continue;
    }
    horizon = Math.max(horizon, settled);
    for (let step = 0; step < settled; step++)
      if (!own.some((one) => applies(one, step))) open.push(term(signal, step));
  }
  for (const { citation, from } of watched) if (citation.role === 'initial') horizon = Math.max(horizon, from + 1);
  return {
    equations,
    watched,
    gainsAndLimits,
    open,
    termStarts,
    horizon,
    given: [...signals.keys()].filter((signal) => !bySignal.has(signal)),
  };
}

/** The signals of a step that come from a root, a logarithm, a tangent or a divisor, and so may have no value there. */
export function afterPartialFunctions({ equations }: Plan, step: number): Set<Term> {
  const found = new Set<Term>();
  for (const { defines } of equations.filter((equation) => applies(equation, step))) {
    const name = isApplication(defines.value) ? defines.value.name : '';
    const isPartial = typeof name === 'number' ? name < 0 : ['sqrt', 'log', 'tan'].includes(name);
    if (isPartial || formsIn(defines.value).some(({ terms }) => terms.some((at) => found.has(at))))
      found.add(term(defines.signal, 0));
  }
  return found;
}
