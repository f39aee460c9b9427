/** One step of all the runs in a box, in interval arithmetic. */
import { isApplication, mapComputation } from '../../dynamics/computation';
import { minus, renamed, variable } from '../../exact/form';
import { termsOf, type Formula } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { later, stepOf, type Term } from '../../exact/term';
import { endsOfSum, type Ends } from '../../rigorous/ends';
import type { Fact } from '../evidence';
import { applies, isEquation } from '../facts';
import { readBy, scheduleOf, type Assignment } from '../flowpipe/schedule';
import { ANYTHING, Readers } from './readers';

/** Hands on the pieces of a signal's range that the step goes on with. */
export type Cut = (ends: Ends, take: (piece: Ends) => void) => void;

/** Takes a box through the rest of its step and the claims there, to the states of the next. It is false if a claim may fail. */
export type BoxStep = (box: readonly Ends[]) => boolean;

/** Takes a range for each carried term at the next step. `changeOf` gives one for how far a term has moved. */
export type Store = (box: readonly Ends[], changeOf: (index: number) => Ends) => void;

/** The equations that compute a step's states, which come before its inputs. */
function isEarly(fact: Fact): boolean {
  return isEquation(fact) && readBy(fact).every((at) => stepOf(at) < 0);
}

/** A real constant is the same at every step. An equation that reads it a step earlier may then be early. */
function withPastConstants(facts: readonly Fact[]): Fact[] {
  const constants = new Set(
    facts.filter(isEquation).flatMap(({ from, until, defines: { signal, value } }) => {
      const isConstant = isApplication(value) && value.name === 'scale' && value.of[0].terms.length === 0;
      return isConstant && from === 0 && until === Infinity ? signal : [];
    }),
  );
  return facts.map((fact) => {
    if (!isEquation(fact) || fact.from === 0) return fact;
    const value = mapComputation(fact.defines.value, (form) =>
      renamed(form, (at) => (constants.has(at) ? later(at, -1) : at)),
    );
    const moved = { ...fact, defines: { ...fact.defines, value } };
    return isEarly(moved) ? moved : fact;
  });
}

/** What a box has: the states of a step, and the past that is still to be read once they are known. */
export function carriedTerms(given: readonly Fact[], claims: readonly Fact[]): Term[] {
  const facts = withPastConstants(given);
  const read = [
    ...facts.flatMap((fact) => readBy(fact).map((at) => (isEarly(fact) ? later(at, 1) : at))),
    ...claims.flatMap(({ formula }) => termsOf(formula)),
  ];
  const past = [...new Set(read)].flatMap((at) => Array.from({ length: -stepOf(at) }, (_, lag) => later(at, lag)));
  const states = facts.flatMap((fact) => (isEquation(fact) && isEarly(fact) ? fact.defines.signal : []));
  return [...new Set([...states, ...past])].sort((a, b) => a - b);
}

/** What one step does, in its order. */
export interface Plan {
  readonly carried: readonly Term[];
  /** All its assignments, and those among them that the box does not give. */
  readonly schedule: readonly Assignment[];
  readonly now: readonly Assignment[];
  readonly due: readonly Formula[];
  /** The assignments of the next step's states, and all the terms that are handed on to it. */
  readonly coming: readonly Assignment[];
  readonly kept: readonly Term[];
}

/** Step −1 has nothing to do. The `defines` of an equation among the facts is believed. */
export function planOf(given: readonly Fact[], claims: readonly Fact[], step: number): Plan {
  const [facts, carried] = [withPastConstants(given), carriedTerms(given, claims)];
  const [own, next] = [step, step + 1].map((one) => facts.filter((fact) => one >= 0 && applies(fact, one)));
  const states = new Set<Assignment>(own.filter(isEarly).flatMap((fact) => (isEquation(fact) ? fact.defines : [])));
  const schedule = scheduleOf(own);
  return {
    carried,
    schedule,
    now: schedule.filter((assignment) => !states.has(assignment)),
    due: claims.flatMap((claim) => (applies(claim, step) ? claim.formula : [])),
    coming: scheduleOf(next.filter(isEarly)),
    kept: carried.map((at) => later(at, 1)),
  };
}

export function boxStep(
  { carried, schedule, now, due, coming, kept }: Plan,
  cutOf: (signal: number) => Cut | undefined,
  store: Store,
): BoxStep {
  const readers = new Readers(schedule);
  const { box } = readers;
  const [sources, results] = [carried, kept].map((terms) => terms.map((at) => readers.placeOf(at)));
  /** In x(k+1) = x + Δ, the range of Δ is far narrower than the difference of the two ranges. */
  const changes = carried.map((at, i) => {
    const own = coming.find(({ signal }) => signal === at);
    if (!own || !('value' in own) || !isAffine(own.value))
      return () => endsOfSum(0, [1, -1], [box[results[i]], box[sources[i]]]);
    let change = ANYTHING;
    const cases = readers.casesOf({ ...own, value: minus(own.value, variable(later(at, -1))) }, 1);
    return () => (cases((ends) => (change = ends)), change);
  });
  const [reached, changeOf] = [results.map(() => ANYTHING), (index: number): Ends => changes[index]()];
  const finish = (): void => {
    for (let i = 0; i < results.length; i++) reached[i] = box[results[i]];
    store(reached, changeOf);
  };
  /** Each case of a signal, and each piece of it, goes on by itself. */
  const assign = (shift: number) => (rest: () => void, assignment: Assignment) => {
    const { signal } = assignment;
    const place = readers.placeOf(later(signal, shift));
    const cut = cutOf(signal);
    const cases = readers.casesOf(assignment, shift);
    const take = (piece: Ends): void => {
      box[place] = piece;
      rest();
    };
    const pieces = cut ? (ends: Ends) => cut(ends, take) : take;
    return () => cases(pieces);
  };
  const tests = due.map((formula) => readers.holds(formula, 0));
  const advance = coming.reduceRight(assign(1), finish);
  let isSafe = true;
  const check = (): void => {
    isSafe &&= tests.every((holds) => holds());
    if (isSafe) advance();
  };
  const run = now.reduceRight(assign(0), check);
  return (from) => {
    for (let i = 0; i < sources.length; i++) box[sources[i]] = from[i];
    isSafe = true;
    run();
    return isSafe;
  };
}
