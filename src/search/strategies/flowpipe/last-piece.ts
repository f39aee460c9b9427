/** Finds what holds of piecewise dynamics from some step on: above all, that they stay in one linear piece. */
import { constant, minus, variable } from '../../../exact/form';
import { equalsZero, type Formula } from '../../../exact/formula';
import type { Fact, Flowpipe } from '../../../obligation/evidence';
import { isEquation, signalsOf, widthOf } from '../../../obligation/facts';
import type { Pipe } from '../../../obligation/flowpipe/pipe';
import type { Found } from '../../core/findings';
import { hasCases } from '../../core/influence';
import { originalOf } from '../../core/nominal';
import { sourceOf } from '../../../dynamics/sampling/enclosure';
import type { Clock } from '../../lp/program';
import { cornersOf } from './corners';
import { ATTEMPTS } from './flowpipe';
import { Follower } from './recurrence';

/** Linear facts that hold in the end, in the place of those with cases, and the proof of that. */
export function* lastPiece(
  facts: readonly Fact[],
  clock: Clock,
): Generator<Found, { argument: Flowpipe; facts: Fact[] } | undefined> {
  const originals = facts.filter(({ until }) => until === Infinity).map((fact) => originalOf(sourceOf(fact)));
  const switched = new Set(originals.filter(hasCases));
  const signals = new Set(
    [...switched].flatMap((fact) => (isEquation(fact) ? [fact.defines.signal] : signalsOf(fact))),
  );
  const computed = new Set(
    originals.flatMap((fact) => (isEquation(fact) && !switched.has(fact) ? [fact.defines.signal] : [])),
  );
  const discrete = new Set(
    originals.filter(isEquation).flatMap(({ defines }) => (defines.flow ? [] : [defines.signal])),
  );
  // The piece is guessed from a single run, and the states that have stopped from the first and last corner together.
  const corners = cornersOf(facts);
  const ends: Pipe[] = [];
  for (const pins of new Set([corners[0], corners[corners.length - 1]])) {
    const watch = { claims: [], ends: (pipe: Pipe) => void ends.push(pipe) };
    if (!(yield* new Follower([...pins, ...facts], watch, ATTEMPTS[0], clock).cells())) return undefined;
  }
  const [{ now }] = ends;
  const laws = new Map([...signals].filter((one) => !computed.has(one)).map((one) => [one, now.values.get(one)?.form]));
  for (const signal of discrete) {
    // What a state that has stopped stays at is lost to a view that starts late.
    const [point, ...others] = ends.flatMap((pipe) => {
      const { low, high } = pipe.now.values.get(signal)?.exact ?? {};
      return [low, high];
    });
    if (point && others.every((other) => other?.equals(point))) laws.set(signal, constant(point));
  }
  const formulas = [...laws].flatMap(([signal, form]) => (form ? [equalsZero(minus(variable(signal), form))] : []));
  const argument = yield* eventually(facts, formulas, clock);
  const isKept = (fact: Fact): boolean => !switched.has(fact) && !(isEquation(fact) && laws.has(fact.defines.signal));
  return argument && { argument, facts: [...originals.filter(isKept), ...argument.claims] };
}

/** A proof that some formulas hold from some step on. */
export function* eventually(
  facts: readonly Fact[],
  formulas: readonly Formula[],
  clock: Clock,
): Generator<Found, Flowpipe | undefined> {
  const wanted = formulas.map((formula) => ({ formula, from: widthOf([{ formula }]), until: Infinity }));
  for (const limits of ATTEMPTS) {
    let from = widthOf(wanted);
    const forgives = (_: Fact, { step }: Pipe): boolean => (from = Math.max(from, step + 1)) > 0;
    const cell = yield* new Follower(facts, { claims: wanted, forgives }, limits, clock).cells();
    if (cell)
      return {
        kind: 'flowpipe',
        facts,
        claims: wanted.map((claim) => ({ ...claim, from })),
        order: limits.order,
        cell,
        keepsEnds: true,
      };
  }
  return undefined;
}
