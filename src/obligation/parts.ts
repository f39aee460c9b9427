/** One stage for each part of a network, or for each set of parts that feed each other. */
import { minus, shifted, variable } from '../exact/form';
import { between, equalsZero, join, termsOf } from '../exact/formula';
import { boxOf } from '../dynamics/applying';
import { isApplication } from '../dynamics/computation';
import { components, reachable } from '../exact/graph';
import { dependences, signalsNow } from '../dynamics/wiring/feedthrough';
import type { Contract } from '../dynamics/transition-system';
import { envelopeEquations } from '../dynamics/envelopes';
import { behindTerms, signalsOf } from './facts';
import type { Constraint, Extendability, Member, Stage, GainOrLimit } from './obligation';
import { sufficientCondition } from './gains-and-limits';
import { rewired, rewiredGainsAndLimits, type Placed } from '../dynamics/wiring/placement';

/** Envelope equations become plain assumptions here, so that a finite input must carry the envelope's true values. */
export function lowerExtendability({ name, signals, inputs, assumptions, equations = [] }: Contract): Extendability {
  const bySignal = new Map(equations.map((equation) => [equation.defines?.signal, equation]));
  const terms = (fact: Constraint): Constraint[] => signalsOf(fact).flatMap((signal) => bySignal.get(signal) ?? []);
  const all = [...reachable(assumptions, terms)].flatMap(withWhatIsKnown);
  const read = new Set(all.flatMap(signalsOf));
  const own = [...inputs, ...[...read].filter((signal) => signals[signal].envelope ?? signals[signal].isTerm)];
  const kept = own.map((signal) => signals[signal]);
  const envelopes = envelopeEquations(kept, name).map((equation) => ({ ...equation, defines: undefined }));
  return {
    signals: kept,
    assumptions: [
      ...envelopes,
      ...rewired(
        all,
        signals.map((_, signal) => own.indexOf(signal)),
      ),
    ],
  };
}

/** A policy has no lemmas, so the equation of a constant says in its formula what is known of it. */
function withWhatIsKnown(fact: Constraint): Constraint[] {
  const value = fact.defines?.value;
  const isConstant = value && isApplication(value) && value.name === 'scale' && value.of[0].terms.length === 0;
  const range = isConstant && boxOf(value).rangeOf(value.factor, CONSTANT_PLACES);
  if (!fact.defines || !range) return [fact];
  const own = variable(fact.defines.signal);
  const within = between(own, range.low, range.high);
  return [
    { ...fact, formula: within, from: 0, until: 0 },
    { ...fact, formula: join('all', [within, equalsZero(minus(own, shifted(own, -1)))]), from: 1 },
  ];
}

const CONSTANT_PLACES = 64;

export function gainsAndLimitsOf(parts: readonly Placed[]): GainOrLimit[] {
  return parts.flatMap(({ definition, wiring, name }) =>
    definition.kind === 'contract' ? rewiredGainsAndLimits(definition, wiring, name) : [],
  );
}

/** The part that each signal comes from. The network's inputs and envelopes have none. */
export function ownersOf(parts: readonly Placed[]): Map<number, Placed> {
  return new Map(
    parts.flatMap((part) => {
      const inputs = new Set(part.definition.inputs);
      return part.wiring.flatMap((signal, own): [number, Placed][] =>
        inputs.has(own) || part.definition.signals[own].envelope ? [] : [[signal, part]],
      );
    }),
  );
}

function inputsOf({ definition, wiring }: Placed): number[] {
  return definition.inputs.map((input) => wiring[input]);
}

/** Stages in topological order. Their indices start at 1, since stage 0 is the environment. */
export function stagesOf(parts: readonly Placed[]): Stage[] {
  const owners = ownersOf(parts);
  const suppliers = (part: Placed): Placed[] => inputsOf(part).flatMap((signal) => owners.get(signal) ?? []);
  const clusters = components(parts, suppliers);
  const indices = new Map(clusters.flatMap((cluster, i) => cluster.map((part) => [part, i + 1])));
  const assumed = new Map<Contract, Extendability>();
  return clusters.map((cluster, i): Stage => {
    const sources = new Set([0, ...cluster.flatMap(suppliers).map((part) => indices.get(part) ?? 0)]);
    const isLoop = sources.delete(i + 1);
    const premises = cluster.flatMap(({ definition, wiring, name }) =>
      rewired(
        [...(definition.equations ?? []), ...(definition.kind === 'system' ? definition.restrictions : [])],
        wiring,
        name,
      ),
    );
    const members = (isLoop ? inStepOrder(cluster) : cluster).flatMap(({ definition, wiring, name }): Member[] => {
      if (definition.kind === 'system') return [];
      const guaranteed = rewired(definition.guarantees, wiring, name);
      const extendability = assumed.get(definition) ?? lowerExtendability(definition);
      assumed.set(definition, extendability);
      const early = new Set(guaranteed.filter((_, index) => isEarly(definition, index)));
      const delayed = definition.noFeedthrough ? definition.outputs.map((output) => wiring[output]) : [];
      const goals = rewired([...definition.assumptions, ...domainsOfInputs(definition)], wiring, name);
      return [{ goals, guaranteed, early, delayed, assumed: extendability }];
    });
    // In a loop, the guarantees of a contract that assumes nothing are premises, like the equations of a system.
    const isUnconditional = ({ goals }: Member): boolean => isLoop && goals.length === 0;
    const conditional = members.filter((member) => !isUnconditional(member));
    return {
      upstream: [...sources],
      premises: [...premises, ...members.filter(isUnconditional).flatMap(({ guaranteed }) => guaranteed)],
      goals: conditional.flatMap(({ goals }) => goals),
      guaranteed: conditional.flatMap(({ guaranteed }) => guaranteed),
      sufficientConditions: gainsAndLimitsOf(cluster).map(sufficientCondition),
      ...(isLoop && conditional.length > 0 && { loop: conditional }),
    };
  });
}

/** No choice of outputs keeps a guarantee that the inputs alone make undefined, so they must be shown not to. */
function domainsOfInputs({ guarantees, equations = [], inputs, signals }: Contract): Constraint[] {
  const isGiven = (signal: number): boolean => inputs.includes(signal) || !!signals[signal].envelope;
  return guarantees.filter((one) => one.citation.isDomain && behindTerms(signalsOf(one), equations).every(isGiven));
}

function isEarly({ noFeedthrough, inputs, guarantees, equations = [] }: Contract, index: number): boolean {
  const now = noFeedthrough && behindTerms(signalsNow(termsOf(guarantees[index].formula)), equations);
  return !!now && !now.some((signal) => inputs.includes(signal));
}

/** Each part after those whose outputs reach its inputs within a step. */
function inStepOrder(parts: readonly Placed[]): Placed[] {
  const order = components(parts.flatMap(inputsOf), dependences(parts)).flat();
  const ranks = new Map(order.map((signal, rank) => [signal, rank]));
  const rankOf = (part: Placed): number => inputsOf(part).reduce((last, at) => Math.max(last, ranks.get(at) ?? 0), 0);
  return parts.toSorted((a, b) => rankOf(a) - rankOf(b));
}
