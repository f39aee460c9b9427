/** The parts of a flowpipe and of a paving, on values and facts that are written out, over the signals x, y and z. */
import { describe, expect, it } from 'vitest';
import { constant, fromNumerators, minus, plus, times, type Form } from '../../../src/exact/form';
import { denial, type Formula } from '../../../src/exact/formula';
import type { Piecewise } from '../../../src/exact/piecewise';
import { hull } from '../../../src/exact/range';
import { ratio } from '../../../src/exact/rational';
import { fromAtom, realSum, type Symbolic, type Uncertain } from '../../../src/exact/real';
import { term } from '../../../src/exact/term';
import type { Box, Fact } from '../../../src/obligation/evidence';
import { Enclosures, endsOf, valueWithin, type Value } from '../../../src/obligation/flowpipe/enclosures';
import { Pipe, sidesOf } from '../../../src/obligation/flowpipe/pipe';
import { memoryOf, scheduleOf } from '../../../src/obligation/flowpipe/schedule';
import { carriedTerms } from '../../../src/obligation/paving/box-step';
import { Paving } from '../../../src/obligation/paving/paving';
import { Readers } from '../../../src/obligation/paving/readers';
import { combination, named, UNBOUNDED } from '../../../src/rigorous/affine';
import type { Ends } from '../../../src/rigorous/ends';
import { ParamBox } from '../../../src/rigorous/param-box';
import { all, any, eq, fact, le, q, rule, x, y, z } from '../audit/kit';
import { pinsIn } from '../pins';

const pinned = pinsIn('step-values');
const c = (top: number, bottom = 1) => constant(q(top, bottom));
const within = (form: Form, low: number, high: number) => all(le(low, form), le(form, high));
const ranged = (low: number, high: number, place = 0): Value =>
  named(combination((low + high) / 2, [], [], (high - low) / 2), place);
const exactly = (low: number, high = low) => valueWithin(hull(q(low), q(high)));
const step = (values: Value[], keepsEnds?: boolean) => new Enclosures(new Map(values.entries()), keepsEnds);
const [max, min] = (['max', 'min'] as const).map((pick) => (...of: Piecewise[]): Piecewise => ({ pick, of }));

function expectEnds(value: Value, least: number, most: number, spare = 1e-6) {
  const { low, high } = endsOf(value);
  expect([low <= least, low >= least - spare, high >= most, high <= most + spare]).not.toContain(false);
}

describe('the value of a step', () => {
  const clamped = { ...ranged(-4, 4), ends: { low: 1, high: 2 } };
  it.each<[string, Piecewise, number, number]>([
    ['a switch that is on', { pick: 'if', when: le(0, x()), of: [c(7), c(9)] }, 7, 7],
    ['a number against a range', max(c(3, 2), x()), 1.5, 2],
    ['a ceiling alone', min(y(), c(0)), -1, 0],
    ['a floor alone', max(y(), c(0)), 0, 1],
  ])('of %s is exact in its ends', (_, value, least, most) =>
    expectEnds(step([clamped, ranged(-1, 1, 1)], true).of(value), least, most),
  );

  it.each([max(x(), c(0)), max(c(0), x()), min(x(), c(3)), min(c(3), x())])(
    'is one side of an extreme that the ends decide',
    (value) => expect(step([clamped], true).of(value).generators).toBe(clamped.generators),
  );

  it('is the right side of an extreme whose ends touch', () => {
    const now = step([clamped, { ...ranged(-4, 4, 1), ends: { low: 0, high: 1 } }], true);
    for (const value of [max(x(), y()), max(y(), x())]) expect(now.of(value).generators).toBe(clamped.generators);
  });

  pinned('keeps no ends and fits no slopes unless it is asked to', () => {
    const now = step([ranged(0, 2), clamped]);
    return [max(x(), c(1)), max(y(), c(0)), { pick: 'apply', name: 'exp', of: [x()] } as const].map((value) =>
      now.of(value),
    );
  });

  it('of a scaling has the params that have no signal', () => {
    const params = ['a', 'b'].map((key): Uncertain => ({
      kind: 'uncertain',
      key,
      name: key,
      outer: hull(q(0), q(2)),
      inner: hull(q(0), q(2)),
    }));
    const factor = realSum(fromAtom(params[0]), fromAtom(params[1])) as Symbolic;
    const value = step([exactly(1), exactly(1)]).of({
      pick: 'apply',
      name: 'scale',
      factor,
      box: new ParamBox(params),
      of: [x(), y()],
    });
    expectEnds(value, 2, 4);
  });

  it('has a residual in proportion to what it reads', () =>
    expectEnds(step([ranged(-0.25, 0.125)]).withResidual(exactly(1), { factor: q(2), of: [x()] }), 0.5, 1.5));

  it('stays exact for a constant of any length', () =>
    expect(step([]).of(constant(ratio(1n, 10n ** 40n))).exact).toBeDefined());
});

describe('a signal that meets a formula', () => {
  const now = () => step([ranged(2, 4), UNBOUNDED]);
  it.each<[string, Formula, number, number]>([
    ['a number below and a range above', all(le(1, z()), le(z(), x())), 0, 4],
    ['a range below and a number above', all(le(x(), z()), le(z(), 5)), 2, 6],
    ['an equation that is turned round', eq(x(), z()), 2, 4],
    ['cases that are wider than its limits', all(any(eq(z(), -9), eq(z(), 0), eq(z(), 9)), within(z(), -1, 1)), -1, 1],
    ['such cases below 0', all(any(eq(z(), -9), eq(z(), -2), eq(z(), 0)), within(z(), -3, -1)), -3, -1],
    ['an equation with no bound', all(eq(z(), y()), within(z(), -1, 1)), -1, 1],
    ['a large equation, beside limits', all(eq(z(), times(q(1e6), x())), within(z(), 2e6, 3e6)), 2e6, 4e6],
    ['a case that cannot be', any(eq(z(), 1), le(x(), 0), eq(z(), 2)), 1, 2],
    ['no case that can be, beside one that can', any(any(le(x(), 0), le(x(), 1)), eq(z(), 2)), 2, 2],
  ])('with %s', (_, formula, least, most) => expectEnds(now().within(formula, 2), least, most));
});

describe('a claim about a step', () => {
  const holds = (value: Value, formula: Formula) => step([value]).holds(formula);
  it('is read off the doubles where they are clear of 0', () =>
    expect(holds(ranged(0.25, 0.5), le(0, x()))).toBe(true));
  it('is not taken for a tie where only one end is 0', () =>
    expect([
      holds({ ...ranged(-1, 1), ends: { low: 0, high: 1 } }, le(x(), 0)),
      holds({ ...ranged(-1, 1), ends: { low: -1, high: 0 } }, denial(le(0, x()))),
    ]).toEqual([false, false]));
  it('is rewritten only as far as the numbers that are known', () => {
    const now = step([{ ...exactly(1), form: x(-5) }, exactly(0, 1), { ...ranged(1, 2), form: plus(x(), y()) }]);
    expect([now.holds(le(z(), 2)), now.holds(denial(le(2, z())))]).toEqual([true, false]);
  });
});

describe('a flowpipe', () => {
  const pipeOf = (facts: Fact[], keepsEnds = true, order = 2) => new Pipe(facts, memoryOf(facts), order, keepsEnds);
  const boxOf = (...sides: Box extends ReadonlyMap<number, infer Side> ? Side[] : never): Box =>
    new Map(sides.entries());

  it('from a box takes only the facts that hold at all later steps', () => {
    const facts = [
      fact(within(x(), -9, 9)),
      fact(within(x(), -5, 9), 4),
      fact(within(x(), 0, 9), 5),
      fact(within(x(), -9, 1), 0, 99),
    ];
    const pipe = pipeOf(facts).from(new Map(), 3);
    pipe.advance();
    pipe.advance();
    expect([pipe.step, pipe.rangeOf(0)]).toEqual([5, hull(q(-5), q(9))]);
  });

  it('from a box may lean one signal on another', () => {
    const pipe = pipeOf([]).from(
      boxOf({ low: q(0), high: q(4) }, { low: q(1), high: q(2), along: times(q(3), x()) }),
      0,
    );
    expectEnds(pipe.now.of(y()), 1, 14);
    expectEnds(pipe.now.of(minus(y(), times(q(3), x()))), 1, 2);
  });

  it('from a box with one end knows that end alone', () => {
    const pipe = pipeOf([]).from(boxOf({ low: q(1) }, { high: q(2) }, { low: q(1), high: q(2) }), 0);
    const [wide, near] = [
      { low: q(0), high: q(3) },
      { low: q(1), high: q(2) },
    ];
    const boxes = [
      boxOf({ low: q(0) }, { high: q(3) }, near),
      boxOf(wide),
      boxOf({}, wide),
      boxOf({ low: q(2) }, {}),
      boxOf({}, { high: q(1) }),
    ];
    const halves = [boxOf({}, {}, { low: q(3, 2) }), boxOf({}, {}, { high: q(3, 2) })];
    expect([...boxes, ...halves].map((box) => pipe.liesIn(box))).toEqual([
      true,
      false,
      false,
      false,
      false,
      false,
      false,
    ]);
  });

  it('is cut at its first step alone', () =>
    expect(sidesOf({ signal: 1, cut: q(2) })).toEqual([fact(le(y(), 2), 0, 0), fact(le(2, y()), 0, 0)]));

  it('starts before its facts do', () => {
    const pipe = pipeOf([fact(within(x(), 0, 1), 2)]);
    pipe.advance();
    expect(pipe.rangeOf(0)).toEqual({});
  });

  pinned('starts afresh from the ends of a value that is blurred', () =>
    [1, 3, 9].map((gain) => {
      const clamp = min(max(times(q(gain), x()), c(-1, 10)), c(1, 10));
      const pipe = pipeOf([fact(within(x(), -1, 1)), rule(1, clamp)]);
      pipe.advance();
      return pipe.now.values.get(1);
    }),
  );

  for (const [delay, keepsEnds] of [
    [64, true],
    [65, true],
    [65, false],
  ] as const)
    pinned(`with a delay of ${delay} keeps few generators, ${keepsEnds ? 'with' : 'without'} ends`, () => {
      const inputs = Array.from({ length: 26 }, (_, i) =>
        fact(within(fromNumerators(new Map([[i, 1n]]), 0n, 1n), -1, 1)),
      );
      const pipe = pipeOf([...inputs, rule(26, plus(x(-delay), x(-1)), delay)], keepsEnds, 0);
      const counts: number[] = [];
      while (pipe.step < (delay === 65 && keepsEnds ? 66 : 3)) {
        // Only the length of the memory counts, so the first steps may have all of it.
        if (pipe.step < 0) for (let back = 0; back < delay; back++) pipe.now.values.set(term(0, -back), exactly(0));
        pipe.advance();
        counts.push(pipe.now.values.get(25)?.generators.length ?? 0);
      }
      while (pipe.step < 7) pipe.advance();
      return { counts, values: [0, 26].map((at) => pipe.now.values.get(at)) };
    });
});

describe('a schedule', () => {
  const order = (...facts: Fact[]) =>
    scheduleOf(facts).map((one) => ('bounds' in one ? [one.signal, one.bounds] : one.signal));
  const bounded = (signal: number, ...of: Formula[]) => [signal, all(...of)];
  const [small, other] = [within(x(), 0, 1), within(y(), 0, 1)];

  it('bounds a signal only by constraints in which all else is known', () =>
    expect(order(fact(within(minus(x(), y()), 0, 1)), fact(small), fact(other))).toEqual([
      bounded(0, small),
      bounded(1, within(minus(x(), y()), 0, 1), other),
    ]));
  it('leaves a signal to its equation', () =>
    expect(order(fact(other), rule(1, x()), fact(small))).toEqual([bounded(0, small), 1]));
  it('waits for what a residual reads', () => {
    const equation = rule(1, c(0));
    const widened = { ...equation, defines: { ...equation.defines, residual: { factor: q(1), of: [x()] } } };
    expect(order(widened, fact(small))).toEqual([bounded(0, small), 1]);
  });
  it.each<[string, Formula]>([
    ['one limit', all(le(x(), 1), le(x(-1), 1))],
    ['the other', all(le(1, x()), eq(x(-1), 1))],
    ['a case with no limit', any(small, le(x(), 0))],
  ])('gives no value to a signal with %s', (_, formula) => expect(order(fact(formula))).toEqual([]));
});

describe('a paving with no grid', () => {
  const holds = (facts: Fact[], ...claims: Fact[]) => {
    const steps = new Paving(facts, claims, new Map(), () => undefined).holds();
    for (let next = steps.next(); ; next = steps.next()) if (next.done) return next.value;
  };
  const counter = [fact(eq(x(), 0), 0, 0), rule(0, plus(x(-1), c(1)), 1)];

  it('keeps a bound on one side', () =>
    expect([holds(counter, fact(le(-1, x()))), holds(counter, fact(le(x(), 1e9)))]).toEqual([true, false]));
  it('goes on to the end of its last claim', () =>
    expect(holds(counter, fact(le(x(), 3), 0, 1), fact(le(x(), 3), 0, 4))).toBe(false));
  it('knows nothing of a state once its equation ends', () => {
    const facts = [rule(0, c(1), 0, 4)];
    expect([4, 5].map((until) => holds(facts, fact(le(x(), 2), 0, until)))).toEqual([true, false]);
  });
  it('takes up a new equation at its first step', () => {
    const pulse = rule(1, { pick: 'if', when: within(x(-1), 4, 4), of: [c(9), c(0)] }, 5);
    expect(holds([...counter, rule(1, c(0), 0, 4), pulse], fact(le(y(), 1)))).toBe(false);
  });
  it('takes no fact for the time before the start', () =>
    expect(holds([fact(eq(x(), 0), -1, -1), rule(0, x(-1))], fact(le(x(), 1), 0, 0))).toBe(false));
  it('carries the past that a constraint reads', () =>
    expect(carriedTerms([fact(le(x(-1), 1), 1)], [])).toEqual([term(0, -1)]));
});

describe('a reader of a box', () => {
  function readersOn(...box: Ends[]) {
    const readers = new Readers();
    box.forEach((ends, signal) => (readers.box[readers.placeOf(signal)] = ends));
    return readers;
  }
  const point = (value: number) => ({ low: value, high: value });
  function casesIn(readers: Readers, assignment: Parameters<Readers['casesOf']>[0], ...box: Ends[]) {
    const [cases, found] = [readers.casesOf(assignment, 0), new Array<Ends>()];
    box.forEach((ends, signal) => (readers.box[readers.placeOf(signal)] = ends));
    cases((ends) => found.push(ends));
    return found;
  }

  it('needs both ends for an equality', () =>
    expect(readersOn({ low: -1, high: 0 }).holds(eq(x(), 0), 0)()).toBe(false));
  it('reads the other signals when it is called', () => {
    const bounds = all(any(all(le(5, x()), le(6, x())), eq(z(), 1)));
    expect(casesIn(new Readers(), { signal: 2, bounds }, point(0))).toEqual([point(1)]);
  });
  it('leaves the other side of a limit open', () =>
    expect(casesIn(new Readers(), { signal: 2, bounds: any(le(z(), 1), le(2, z())) })).toEqual([
      { low: -Infinity, high: 1 },
      { low: 2, high: Infinity },
    ]));
  it.each([0.1, 2 ** 53])('does not take a sum with %d for exact', (value) => {
    const [{ low, high }] = casesIn(new Readers(), { signal: 2, value: plus(x(), c(1)) }, point(value));
    expect(low < high).toBe(true);
  });
  it('nor one of very many terms', () => {
    const terms = Array.from({ length: 2 ** 16 }, (_, signal) => signal);
    const value = { terms, coefficients: terms.map(() => 1n), constant: 0n, denominator: 1n };
    const readers = new Readers();
    const cases = readers.casesOf({ signal: 2 ** 16, value }, 0);
    readers.box.fill(point(1));
    cases(({ low, high }) => expect(low < high).toBe(true));
  });
});
