/**
 * Facts that are linear once the uncertain params are fixed, as one matrix whose entries are affine in the params. Its
 * columns are the number 1, the values that later steps read, and the free choices of a step, each from −1 to 1.
 */
import { boxOf } from '../../dynamics/applying';
import { formsIn, isApplication } from '../../dynamics/computation';
import type { Residual } from '../../dynamics/equation-types';
import { enclosureOf } from '../../dynamics/sampling/enclosure';
import { isBounded, rangesIn } from '../../dynamics/state-space/ranges';
import { constant, keyOf, minus, plus, times, variable, type Form } from '../../exact/form';
import { sureRows } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { isAffine } from '../../exact/piecewise';
import { ONE, ratio } from '../../exact/rational';
import { later, stepOf, term, type Term } from '../../exact/term';
import { combination, magnitudeOf, product, type Affine } from '../../rigorous/affine';
import { above } from '../../rigorous/bands';
import { nearest, up } from '../../rigorous/rounding';
import type { Fact, Rule } from '../evidence';
import { applies, breakpoints, isEquation } from '../facts';
import { memoryOf, scheduleOf, type Assignment } from '../flowpipe/schedule';
import { isTerm } from './in-box';
import type { RobustModel, Vector } from './model-types';
import { withoutDrift } from './slow-inputs';

const MOST = { early: 400, columns: 300, states: 120, params: 8 };
const HALF = ratio(1n, 2n);
const UNIT = combination(1, [], []);

/**
 * The `defines` of an equation among the facts is believed. Missing if they are not linear, or leave something unbounded.
 * One that `isEventual` has only the facts that last, and starts at 0 in the place of wherever a run then is.
 */
export function robustModelOf(
  cited: readonly Fact[],
  outputs: readonly Form[],
  isEventual = false,
): RobustModel | undefined {
  const facts = cited.filter(({ until }) => !isEventual || until === Infinity).map(prepared);
  const remembered = memoryOf([
    ...facts,
    ...outputs.map((form) => ({ formula: { kind: '=', form }, from: 0, until: 0 }) as const),
  ]);
  const last = isEventual ? -1 : Math.max(0, (breakpoints(facts).at(-1) ?? 0) - 1, -stepOf(remembered.at(0) ?? 0));
  if (last > MOST.early) return undefined;
  const schedules = Array.from({ length: last + 2 }, (_, step) =>
    scheduleOf(facts.filter((fact) => isEventual || applies(fact, step))),
  );
  // What a step computes from its own values alone needs no state, since it can be computed again.
  const rules = new Set(
    facts.flatMap((fact) => (isEquation(fact) && (isEventual || fact.from <= last) ? [fact.defines] : [])),
  );
  const readBy = ({ value }: Rule['defines']): Term[] => formsIn(value).flatMap(({ terms }) => terms);
  const derived = schedules[last + 1].filter(
    (one): one is Rule['defines'] =>
      'value' in one &&
      rules.has(one) &&
      (!one.residual || isFixed(one.residual)) &&
      readBy(one).every((at) => stepOf(at) === 0),
  );
  const reads = new Map(derived.map((one) => [one.signal, readBy(one)]));
  const memory = [...reachable(remembered, (at) => reads.get(at) ?? [])].filter((at) => !reads.has(at));
  if (memory.length > MOST.states) return undefined;
  const after = ({ values, columns }: Step): Step =>
    new Step(new Map(remembered.map((at) => [later(at, -1), values.get(at)])), columns);
  let step = new Step(new Map(), 1);
  const early = schedules.slice(0, -1).map((schedule) => {
    step = after(step);
    if (step.columns <= MOST.columns) step.assign(schedule);
    return outputs.map((form) => step.of(form));
  });
  const before = new Step(new Map(memory.map((at, i) => [at, new Map([[i + 1, UNIT]])])), memory.length + 1);
  before.assign(derived);
  const lasting = after(before);
  lasting.assign(schedules[last + 1]);
  const start = memory.map((at): Vector | undefined => (isEventual ? new Map() : step.values.get(at)));
  const next = memory.map((at) => lasting.values.get(at));
  const read = outputs.map((form) => lasting.of(form));
  const all = [...start, ...next, ...read];
  if (!all.every((vector) => vector !== undefined)) return undefined;
  const entries = entriesOf([...all, ...early.flat()]);
  const params = entries.reduce((most, { generators }) => Math.max(most, generators.length), 0);
  if (params > MOST.params || !entries.every(isKnown)) return undefined;
  const isConstant = (at: Term): boolean =>
    schedules[last + 1].some(
      (one) =>
        one.signal === at &&
        !('residual' in one && one.residual) &&
        keyOf(equalTo(one) ?? variable(at)) === keyOf(variable(term(at, -1))),
    );
  const model: RobustModel = {
    params,
    early,
    start: start as Vector[],
    next: next.map((vector, i) => (isConstant(memory[i]) ? undefined : vector)),
    outputs: read as Vector[],
    choices: lasting.columns - memory.length - 1,
    vectorOf: (form) => lasting.of(form),
    schedules,
  };
  const limits = facts.filter(
    (fact) => !isEquation(fact) && fact.until === Infinity && (isEventual || fact.from <= last),
  );
  const ranges = rangesIn(limits.map((fact) => [fact, 0])).filter(isBounded);
  const slow = memory.flatMap((at, state) => {
    const isChosen = schedules[last + 1].some((one) => one.signal === at && 'bounds' in one && !equalTo(one));
    const range =
      isChosen &&
      next[state]?.get(state + 1)?.centre === 1 &&
      ranges.find(({ form }) => keyOf(form) === keyOf(variable(at)));
    if (!range) return [];
    const [middle, half] = [range.high.add(range.low), range.high.sub(range.low)].map(({ s, n, d }) =>
      combination(nearest(s * n, 2n * d), [], []),
    );
    return [{ state, middle, half }];
  });
  const settled = withoutDrift(model, slow);
  return entriesOf([...settled.start, ...settled.next, ...settled.outputs]).every(isKnown) ? settled : undefined;
}

function entriesOf(vectors: readonly (Vector | undefined)[]): Affine[] {
  return vectors.flatMap((vector) => [...(vector?.values() ?? [])]);
}

function isKnown({ error }: Affine): boolean {
  return error < Infinity;
}

/** A continuous system is enclosed, and a scaling no longer reads the signals of the params. */
function prepared(fact: Fact): Fact {
  if (!isTerm(fact) || fact.defines.value.name !== 'scale') return isEquation(fact) ? enclosureOf(fact) : fact;
  const { defines } = fact;
  return { ...fact, defines: { ...defines, value: { ...defines.value, of: defines.value.of.slice(0, 1) } } } as Fact;
}

/** The forms that some rows say a signal is at least, and at most. */
function limitsIn({ signal, bounds }: Extract<Assignment, { bounds: unknown }>): Form[][] {
  const solved = sureRows(bounds).flatMap(({ kind, form }) => {
    const coefficient = form.coefficients.at(form.terms.indexOf(signal)) ?? 0n;
    if (!form.terms.includes(signal)) return [];
    return [{ kind, coefficient, limit: minus(variable(signal), times(ratio(form.denominator, coefficient), form)) }];
  });
  return [-1n, 1n].map((side) =>
    solved.flatMap(({ kind, coefficient, limit }) => (kind === '=' || coefficient * side > 0n ? [limit] : [])),
  );
}

/** The form that an assignment makes its signal equal to, apart from any residual. */
export function equalTo(assignment: Assignment): Form | undefined {
  if ('value' in assignment) return isAffine(assignment.value) ? assignment.value : undefined;
  const [lows, highs] = limitsIn(assignment);
  return lows.find((low) => highs.some((high) => keyOf(high) === keyOf(low)));
}

/** Whether it is a plain bound, and so one more choice. */
function isFixed({ of }: Residual): boolean {
  return of.length === 1 && keyOf(of[0]) === keyOf(constant(ONE));
}

class Step {
  constructor(
    readonly values: Map<Term, Vector | undefined>,
    public columns: number,
  ) {}

  assign(schedule: readonly Assignment[]): void {
    for (const one of schedule) this.values.set(one.signal, 'bounds' in one ? this.chosen(one) : this.computed(one));
  }

  of({ terms, coefficients, constant: offset, denominator }: Form): Vector | undefined {
    const vectors = terms.map((at) => this.values.get(at));
    if (!vectors.every((vector) => vector !== undefined)) return undefined;
    const weights = coefficients.map((coefficient) => nearest(coefficient, denominator));
    const columns = new Set([...(offset === 0n ? [] : [0]), ...vectors.flatMap((vector) => [...vector.keys()])]);
    const entryOf = (column: number): Affine =>
      combination(
        column === 0 ? nearest(offset, denominator) : 0,
        weights.filter((_, i) => vectors[i].has(column)),
        vectors.flatMap((vector) => vector.get(column) ?? []),
      );
    return new Map([...columns].map((column) => [column, entryOf(column)]));
  }

  private computed({ value, residual }: Exclude<Assignment, { bounds: unknown }>): Vector | undefined {
    if (isApplication(value) && value.name === 'scale') {
      const [factor, argument] = [boxOf(value).affineOf(value.factor), this.of(value.of[0])];
      return argument && new Map([...argument].map(([column, entry]) => [column, product(factor, entry)]));
    }
    const [own, ...sizes] = isAffine(value)
      ? [value, ...(residual?.of ?? [])].map((form) => this.of(form))
      : [undefined];
    if (!own || !residual) return own;
    if (isFixed(residual)) return new Map([...own, [this.columns++, combination(above(residual.factor), [], [])]]);
    if (!sizes.every((size) => size !== undefined)) return undefined;
    // A residual is no more than a change of the entries would give.
    const widened = new Map(own);
    for (const [column, size] of sizes.flatMap((one) => [...one]))
      widened.set(
        column,
        combination(
          0,
          [1],
          [widened.get(column) ?? combination(0, [], [])],
          up(above(residual.factor) * magnitudeOf(size)),
        ),
      );
    return widened;
  }

  /** Midway between two limits that are a constant apart, give or take a new choice. */
  private chosen(assignment: Extract<Assignment, { bounds: unknown }>): Vector | undefined {
    const equal = equalTo(assignment);
    if (equal) return this.of(equal);
    const [lows, highs] = limitsIn(assignment);
    const pairs = lows.flatMap((low) =>
      highs.flatMap((high) => {
        const [middle, half] = [plus(high, low), minus(high, low)].map((form) => this.of(times(HALF, form)));
        const reach = half?.size === 1 && half.get(0);
        return middle && reach ? [{ middle, reach }] : [];
      }),
    );
    const best = pairs.sort((a, b) => a.reach.centre - b.reach.centre).at(0);
    return best && new Map([...best.middle, [this.columns++, best.reach]]);
  }
}
