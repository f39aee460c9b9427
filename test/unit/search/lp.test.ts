import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { combine, constant, constantOf, minus, variable, type Form } from '../../../src/exact/form';
import type { Row } from '../../../src/exact/formula';
import { asExact, parseExact } from '../../../src/exact/numerals';
import { ONE, ratio, sign, type Rational } from '../../../src/exact/rational';
import type { FloatAnswer, FloatSolver } from '../../../src/search/lp/floats';
import { loadFloatSolver } from '../../../src/search/lp/highs';
import { meets, valueAt } from '../../../src/search/lp/point';
import type { Outcome, Program, Query } from '../../../src/search/lp/program';
import { simplex } from '../../../src/search/lp/simplex';
import { exactSolver } from '../../../src/search/lp/solver';

const highs = await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm'));
const clock = () => 60;

const exact = (value: number | string) => parseExact(`${value}`) as Rational;
const form = (coefficients: Record<number, number | string>, offset: number | string = 0): Form =>
  combine([
    ...Object.entries(coefficients).map(([term, value]) => [exact(value), variable(Number(term))] as const),
    [ONE, constant(exact(offset))],
  ]);
const atMost = (...parts: Parameters<typeof form>): Row => ({ kind: '<=', form: form(...parts) });
const equal = (...parts: Parameters<typeof form>): Row => ({ kind: '=', form: form(...parts) });

function verify(rows: readonly Row[], objective: Form, answer: Outcome | ReturnType<Program['exceed']>) {
  if (answer.kind === 'exceeds') return;
  if (answer.kind === 'point') {
    expect(rows.every((row) => meets(row, answer.point))).toBe(true);
    expect(sign(valueAt(objective, answer.point))).toBe(1);
    return;
  }
  const used = [...answer.multipliers];
  expect(used.every(([i, weight]) => (rows[i].kind === '=' ? sign(weight) !== 0 : sign(weight) > 0))).toBe(true);
  const sum = combine(used.map(([i, weight]) => [weight, rows[i].form]));
  const rest = answer.kind === 'bounded' ? minus(objective, sum) : sum;
  expect(rest.terms).toEqual([]);
  if (answer.kind === 'bounded') expect(constantOf(rest).equals(answer.value)).toBe(true);
  else expect(sign(constantOf(rest))).toBe(1);
}

function ask(method: 'maximise' | 'exceed', rows: Row[], objective: Form, solver = exactSolver(highs, 0)) {
  const program = solver(rows, clock);
  const answer = program[method]({ objective });
  program.dispose();
  verify(rows, objective, answer);
  return answer;
}

function pointOf(rows: Row[], objective: Form) {
  const answer = ask('exceed', rows, objective);
  if (answer.kind !== 'point') throw new Error(`No point: ${answer.kind}.`);
  return Object.fromEntries([...answer.point].map(([term, value]) => [term, asExact(value)]));
}

const small = fc.integer({ min: -4, max: 4 }).map(String);
const wild = fc.oneof(
  { arbitrary: small, weight: 4 },
  fc.constantFrom('1/3', '-0.1', '1.00000001', '-0.999999999999', '1e-12', '-1e12', '1e400', '-1e-400'),
);

function problems(number: fc.Arbitrary<string>, terms: number, rows: number) {
  const forms = fc
    .tuple(fc.dictionary(fc.integer({ min: -2, max: terms - 3 }).map(String), number, { maxKeys: 5 }), number)
    .map(([coefficients, offset]) => form(coefficients, offset));
  const anyRow = fc.record({ kind: fc.constantFrom<Row['kind'][]>('<=', '<=', '<=', '<=', '='), form: forms });
  // Most rows hold at 0, or hardly any large program would be feasible.
  const easyRow = anyRow.map(({ kind, form }) => ({
    kind,
    form: { ...form, constant: kind === '=' ? 0n : form.constant > 0n ? -form.constant : form.constant },
  }));
  const row = fc.oneof({ arbitrary: easyRow, weight: 8 }, anyRow);
  return fc.record({
    rows: fc.array(row, { maxLength: rows, size: 'max' }),
    queries: fc.array(fc.record({ objective: forms, extra: fc.array(anyRow, { maxLength: 2 }) }), { maxLength: 4 }),
  });
}

/** Every answer is verified, and agrees with exact pivots from a cold start. */
function agrees(floats: FloatSolver, rows: Row[], queries: Required<Query>[], tight: boolean, tiny = 0) {
  const program = exactSolver(floats, tiny)(rows, clock);
  for (const query of queries) {
    const { objective } = query;
    const all = [...rows, ...query.extra];
    const truth = simplex(all, objective, clock);
    const rises = truth.kind === 'unbounded' || (truth.kind === 'bounded' && sign(truth.value) > 0);
    const [outcome, anyBound] = [false, true].map((anyBound) => program.maximise({ ...query, anyBound }));
    const answer = program.exceed(query);
    for (const each of [outcome, anyBound, answer]) verify(all, objective, each);
    expect(answer.kind === 'point').toBe(rises);
    for (const each of [outcome, answer]) if (each.kind === 'bounded') expect(sign(each.value)).toBeLessThan(1);
    if (!tight) continue;
    expect(outcome.kind === 'exceeds').toBe(rises);
    expect(anyBound.kind).toBe(truth.kind === 'unbounded' ? 'exceeds' : truth.kind);
    if (truth.kind !== 'bounded') continue;
    if (anyBound.kind === 'bounded') expect(asExact(anyBound.value)).toBe(asExact(truth.value));
    if (answer.kind === 'point') {
      expect(valueAt(objective, answer.point).compare(truth.value.mul(ratio(49n, 100n)))).toBe(1);
    }
  }
  program.dispose();
}

/** HiGHS, with each of its answers spoilt as the next of the numbers says. */
function liar(lies: number[]): FloatSolver {
  let told = 0;
  const next = () => lies[told++ % lies.length];
  const noise = (length: number) =>
    Float64Array.from({ length }, () => [0, 0, 1, -1, 0.5, NaN, Infinity, 1e300, -1e-300, 3][next() % 10]);
  return (options) => {
    if (next() % 11 === 0) throw new Error('No model.');
    const model = highs(options);
    return {
      addColumns: (columns) => model.addColumns(columns),
      addRows: (rows) => model.addRows(next() % 5 === 0 ? rows.slice(1) : rows),
      keepRows: (count) => model.keepRows(count),
      dispose: () => model.dispose(),
      nonbasic: () => (next() % 2 ? model.nonbasic() : { rows: [...noise(6), 2], columns: [...noise(3)] }),
      maximise: (costs, seconds): FloatAnswer => {
        const size = next() % 40;
        const lie = next() % 6;
        if (lie === 0) throw new Error('No answer.');
        if (lie === 1) return { status: 'optimal', point: noise(size), duals: noise(size) };
        if (lie === 2) return { status: 'unbounded', point: noise(size), ray: noise(size) };
        if (lie === 3) return { status: 'infeasible', duals: noise(size) };
        return model.maximise(lie === 4 ? { ...costs, values: costs.values.map((cost) => -cost) } : costs, seconds);
      },
    };
  };
}

describe('random programs', { timeout: 120_000 }, () => {
  it('finds the exact maximum of small and of larger programs', () => {
    const either = fc.oneof(problems(small, 4, 8), problems(small, 12, 50));
    fc.assert(fc.property(either, ({ rows, queries }) => agrees(highs, rows, queries, true)));
  });

  it('is right where only some of the queries are tiny enough to do without the floats', () => {
    fc.assert(fc.property(problems(small, 4, 8), ({ rows, queries }) => agrees(highs, rows, queries, true, 12)));
  });

  it('is right with numbers that doubles cannot hold', () => {
    fc.assert(fc.property(problems(wild, 6, 30), ({ rows, queries }) => agrees(highs, rows, queries, false)));
  });

  it('is right whatever the floats say', () => {
    const lies = fc.array(fc.nat(1000), { minLength: 7, maxLength: 40 });
    const either = fc.oneof(problems(wild, 4, 8), problems(small, 10, 40));
    fc.assert(fc.property(either, lies, ({ rows, queries }, lies) => agrees(liar(lies), rows, queries, false)));
  });
});

describe('close calls', () => {
  it('bounds a term with a tiny coefficient', () => {
    expect(ask('maximise', [atMost({ 0: '1e-10' }, -1)], form({ 0: 1 }, '-1e10')).kind).toBe('bounded');
  });

  it('sees a contradiction below the tolerance', () => {
    const rows = [atMost({ 0: 1 }, -1), atMost({ 0: -1 }, '1.00000001')];
    expect(ask('maximise', rows, form({}, 1), exactSolver(highs)).kind).toBe('infeasible');
  });

  it('tells 0 from 1e-30', () => {
    const rows = [atMost({ 0: 3 }, -1)];
    expect(ask('maximise', rows, form({ 0: 1 }, '-1/3')).kind).toBe('bounded');
    expect(pointOf(rows, form({ 0: 1 }, `-0.${'3'.repeat(30)}`))).toEqual({ 0: '1/3' });
  });

  it('keeps multipliers that are too small for a double', () => {
    const chain = Array.from({ length: 400 }, (_, k) => equal({ [k + 1]: 1, [k]: -0.1 }, -0.9));
    expect(ask('maximise', [atMost({ 0: 1 }, -1), ...chain], form({ 400: 1 }, -1)).kind).toBe('bounded');
  });
});

describe('stable systems', () => {
  it('charges the inputs that floats neglect, without a pivot for each', () => {
    const steps = 200;
    const within = (term: number) => [atMost({ [term]: 1 }, -1), atMost({ [term]: -2 }, -2), atMost({ [term]: 1 }, -3)];
    const step = (k: number) => [equal({ [2 * k + 2]: -1, [2 * k]: -0.5, [2 * k + 1]: 0.5 }), ...within(2 * k + 1)];
    const rows = [...within(0), ...Array.from({ length: steps }, (_, k) => step(k)).flat()];
    const objective = form({ [2 * steps]: 1 }, -1);
    let ticks = 0;
    const program = exactSolver(highs, 0)(rows, () => (ticks++, 60));
    const outcome = program.maximise({ objective });
    program.dispose();
    verify(rows, objective, outcome);
    expect(outcome.kind).toBe('bounded');
    expect(ticks).toBeLessThan(20 * steps);
  });
});

describe('points', () => {
  it('needs no rows', () => {
    expect(pointOf([], form({}, 1))).toEqual({});
    expect(pointOf([], form({ [-5]: 2 }, -3))).toEqual({ [-5]: '2' });
  });

  it('leaves at zero what does not matter', () => {
    const box = [0, 1, 2].flatMap((term) => [atMost({ [term]: 1 }, -2.5), atMost({ [term]: -1 }, -7)]);
    expect(pointOf(box, form({ 1: 1 }, -1))).toEqual({ 1: '2.5' });
  });

  it('gives up a little height for short decimals', () => {
    const rows = [atMost({ 0: 1.23457, 1: 0.76543 }, -1), atMost({ 0: 0.31415, 1: 2.71828 }, -1)];
    const values = Object.values(pointOf(rows, form({ 0: 1, 1: 1 })));
    expect(values.join(' ')).toMatch(/^0\.\d{1,3}( 0\.\d{1,3})?$/);
  });
});

describe('large programs', { timeout: 120_000 }, () => {
  const range = (count: number) => Array.from({ length: count }, (_, i) => i);
  const box = (term: number) => [atMost({ [term]: 1 }, -1), atMost({ [term]: -1 }, -1)];

  it('answers for one of many separate parts as it would for that part alone', () => {
    const others = range(200).flatMap((i) => box(100 + i));
    fc.assert(
      fc.property(problems(small, 6, 12), ({ rows, queries }) => agrees(highs, [...others, ...rows], queries, true)),
      { seed: 1, numRuns: 40 },
    );
  });

  it('is right where the nearby rows are not enough', () => {
    const chain = range(250).map((i) => atMost({ [i - 2]: 1, [i - 1]: -1 }, -1));
    fc.assert(
      fc.property(problems(small, 6, 8), ({ rows, queries }) => agrees(highs, [...chain, ...rows], queries, false)),
      { seed: 2, numRuns: 20 },
    );
  });

  it('bounds a part that shares an input with all the others by its own rows', () => {
    const rows = [...box(0), ...range(300).map((i) => atMost({ [i + 1]: 1, 0: -0.5 }, -0.1))];
    let models = 0;
    const program = exactSolver((options) => (models++, highs(options)))(rows, clock);
    const objective = form({ 7: 1 }, -0.6);
    const outcome = program.maximise({ objective });
    verify(rows, objective, outcome);
    expect([outcome.kind, models]).toEqual(['bounded', 0]);
  });

  it.each([1e-3, 5e-7])('rounds a vertex that exceeds a dense, decaying limit by a share of %d', (share) => {
    const steps = range(1500);
    const rows = steps.flatMap((i) => [
      ...box(i),
      atMost({ [i]: 1, [i + 1]: -1 }, -0.05),
      atMost({ [i]: -1, [i + 1]: 1 }, -0.05),
    ]);
    const weights = Object.fromEntries(steps.map((i) => [i, (10 ** (-i / 100) * Math.cos(i / 30)).toFixed(15)]));
    const program = exactSolver(highs)(rows, clock);
    const most = program.maximise({ objective: form(weights), anyBound: true });
    program.dispose();
    if (most.kind !== 'bounded') throw new Error(`No bound: ${most.kind}.`);
    const point = pointOf(rows, form(weights, asExact(most.value.mul(exact(share).sub(ONE)))));
    expect(Object.values(point).filter((value) => !/^-?\d(\.\d\d?)?$/.test(value))).toEqual([]);
  });
});

describe('copies of a program', () => {
  it('share a certificate only if every number agrees', () => {
    let models = 0;
    const solver = exactSolver((options) => (models++, highs(options)), 0);
    const solve = (first: number, limit: number) => {
      const rows = [atMost({ [first]: 1 }, -limit), atMost({ [first]: -1, [first + 1]: 1 })];
      const objective = form({ [first + 1]: 1 }, -1);
      const program = solver(rows, clock);
      const outcome = program.maximise({ objective });
      program.dispose();
      verify(rows, objective, outcome);
      return [outcome.kind, models];
    };
    expect([solve(0, 1), solve(10, 1), solve(20, 2)]).toEqual([
      ['bounded', 1],
      ['bounded', 1],
      ['exceeds', 2],
    ]);
  });
});

describe('resources', () => {
  it('disposes of every model', () => {
    let open = 0;
    const counting: FloatSolver = (options) => {
      const model = highs(options);
      const dispose = model.dispose.bind(model);
      open++;
      return Object.assign(model, { dispose: () => (open--, dispose()) });
    };
    const program = exactSolver(counting, 0)([atMost({ 0: 1 }, -1)], clock);
    expect(open).toBe(0);
    program.exceed({ objective: form({ 0: 1 }) });
    expect(open).toBe(1);
    program.dispose();
    expect(open).toBe(0);
  });

  it('lets the clock end a query', () => {
    const program = exactSolver(highs)([atMost({ 0: 1 }, -1)], () => {
      throw new Error('Out of time.');
    });
    expect(() => program.maximise({ objective: form({ 0: 1 }) })).toThrow('Out of time.');
  });
});
