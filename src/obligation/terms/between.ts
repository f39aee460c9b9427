/**
 * A check at all times with terms, as a check at the samples. A share τ of a step after a sample, the states of a hold are
 * x + Ψ(τT)·dx/dt. With τ as one more uncertain constant, that is a signal like any other, and so is all that is computed
 * from it at every instant. The obligation asks more than the check does, so it serves only to prove.
 */
import { isApplication, mapComputation, ruleFormula } from '../../dynamics/computation';
import type { Constraint, Signal } from '../../dynamics/constraints';
import type { Computation, Flow } from '../../dynamics/equation-types';
import { ALWAYS } from '../../dynamics/timing';
import type { Contract, Definition, System } from '../../dynamics/transition-system';
import { partsOf } from '../../dynamics/wiring/placement';
import { constant, entries, keyOf, plus, renamed, variable, type Form } from '../../exact/form';
import { FALSE, mapForms } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { hull } from '../../exact/range';
import { ceiling, ONE, ratio, ZERO } from '../../exact/rational';
import {
  fromAtom,
  holdEntry,
  isNought,
  realFunction,
  realProduct,
  realSum,
  type Real,
  type Symbolic,
} from '../../exact/real';
import type { Obligation } from '../obligation';

/** Each has a τ of its own. */
const PIECES = 12;
const MOST_STATES = 24;

/** `wiring` places the contract and its `guarantees`. */
export function betweenSamples(
  sampled: Obligation,
  subject: Definition,
  { equations = [] }: Contract,
  guarantees: readonly Constraint[],
  wiring: readonly number[],
): Obligation {
  const signals: Signal[] = [...sampled.signals];
  const premises: Constraint[] = [];
  const systems = partsOf(subject).flatMap(({ definition, wiring: own }) =>
    definition.kind === 'system' ? [{ ...definition, wiring: own }] : [],
  );
  const flowOf = ({ flow, realFlow }: System): Flow | undefined => flow ?? realFlow;
  const held = new Set(systems.flatMap((one) => (flowOf(one) ? one.inputs.map((at) => one.wiring[at]) : [])));
  const last = sampled.stages.length - 1;
  const asking = (goals: readonly Constraint[]): Obligation => ({
    ...sampled,
    signals,
    stages: sampled.stages.with(last, { ...sampled.stages[last], premises, goals }),
    gainsAndLimits: { ...sampled.gainsAndLimits, goals: [] },
  });
  // Of a model that is too large, it asks for what no run has.
  if (systems.some((one) => (flowOf(one)?.states.length ?? 0) > MOST_STATES))
    return asking(guarantees.map(({ citation }) => ({ formula: FALSE, ...ALWAYS, citation })));
  const define = (value: Computation, { citation }: Pick<Constraint, 'citation'>): number => {
    const signal =
      signals.push({ name: `between samples #${signals.length}`, role: 'state', place: citation.place, isTerm: true }) -
      1;
    premises.push({ formula: ruleFormula({ signal, value }), ...ALWAYS, defines: { signal, value }, citation });
    return signal;
  };
  const scaled = (factor: Real, form: Form, origin: Constraint): Form =>
    variable(define({ pick: 'apply', name: 'scale', factor: factor as Symbolic, of: [form] }, origin));

  const goals = Array.from({ length: PIECES }, (_, piece) => {
    const range = hull(ratio(BigInt(piece), BigInt(PIECES)), ratio(BigInt(piece + 1), BigInt(PIECES)));
    const share = fromAtom({ kind: 'uncertain', key: `τ ${piece}`, name: 'τ', outer: range, inner: range });
    const makers = new Map<number, () => number>();
    const made = new Map<number, number>();
    /** The signal that has its value then. */
    const then = (signal: number): number =>
      made.get(signal) ?? (made.set(signal, makers.get(signal)?.() ?? signal), then(signal));
    /** A hold reads its inputs, which are `kept`, as they were at the sample. */
    const reader = (placed: readonly number[], kept: readonly number[]) => (form: Form) =>
      renamed(form, (at) => (kept.includes(at) ? placed[at] : then(placed[at])));
    const addInstant = (
      all: readonly Constraint[],
      placed: readonly number[],
      kept: readonly number[],
      isHeld: (signal: number) => boolean,
    ): void => {
      for (const equation of all.filter(isInstant)) {
        const { signal, value } = equation.defines as NonNullable<Constraint['defines']>;
        const read = reader(placed, kept);
        if (!isHeld(placed[signal])) makers.set(placed[signal], () => define(mapComputation(value, read), equation));
      }
    };
    addInstant(equations, wiring, [], () => false);
    signals.forEach(({ envelope }, k) => {
      if (!envelope) return;
      const [{ base }, [origin]] = [envelope, guarantees];
      makers.set(k, () =>
        define(
          base
            ? scaled(realFunction('exp', realProduct(share, realFunction('log', base))), variable(k), origin)
            : plus(variable(k), scaled(share, constant(ONE), origin)),
          origin,
        ),
      );
    });
    for (const system of systems) {
      const [flow, placed] = [flowOf(system), system.wiring];
      if (flow ?? system.isWiring)
        addInstant(system.equations, placed, flow ? system.inputs : [], (signal) => !flow && held.has(signal));
      if (!flow) continue;
      const hold = { A: matrixOf(flow, system), seconds: realProduct(flow.seconds, share) };
      const [origin] = system.equations;
      const rates = flow.rates.map((rate) => renamed(rate, (at) => placed[at]));
      flow.states.forEach((state, i) => {
        const upstream = [...reachable([i], (j) => [...hold.A.keys()].filter((other) => !isNought(hold.A[j][other])))];
        makers.set(placed[state], () =>
          define(
            plus(variable(placed[state]), ...upstream.map((j) => scaled(holdEntry(hold, i, j), rates[j], origin))),
            origin,
          ),
        );
      });
    }
    const moved = (fact: Constraint, placed: readonly number[], kept: readonly number[] = []): Constraint => ({
      formula: mapForms(fact.formula, reader(placed, kept)),
      ...stepsOf(fact),
      citation: fact.citation,
    });
    return [
      ...guarantees.filter(({ instant }) => instant).map((one) => moved(one, wiring)),
      ...systems.flatMap((one) =>
        // Like `bounds` themselves, their domains are about the samples.
        ((flowOf(one) ?? one.isWiring) ? (one.domains ?? []) : [])
          .filter(({ citation }) => citation.role === 'equation')
          .map((domain) => moved(domain, one.wiring, flowOf(one) && one.inputs)),
      ),
    ];
  });
  return asking(goals.flat());
}

/** An equation that holds from step 0 on can read no earlier step. */
function isInstant({ from, until }: Constraint): boolean {
  return from === 0 && until === Infinity;
}

/** The steps after which some of its time lies. One that ends at a sample holds there by the check at the samples. */
function stepsOf({ instant, from, until }: Constraint): Pick<Constraint, 'from' | 'until'> {
  if (!instant) return { from, until };
  const first = Number(instant.from.n / instant.from.d);
  return { from: first, until: instant.until ? Math.max(first, Number(ceiling(instant.until)) - 1) : Infinity };
}

/** How the derivatives depend on the states. */
function matrixOf({ states, rates, flowing = rates }: Flow, { equations }: System): Real[][] {
  const scalings = new Map(
    equations.flatMap(({ defines }) =>
      defines && isApplication(defines.value) ? [[defines.signal, defines.value]] : [],
    ),
  );
  return flowing.map((rate) =>
    states.map((state) =>
      entries(rate).reduce<Real>((sum, [at, weight]) => {
        const scaling = scalings.get(at);
        const isOfState = scaling?.name === 'scale' && keyOf(scaling.of[0]) === keyOf(variable(state));
        return realSum(sum, at === state ? weight : isOfState ? realProduct(weight, scaling.factor) : ZERO);
      }, ZERO),
    ),
  );
}
