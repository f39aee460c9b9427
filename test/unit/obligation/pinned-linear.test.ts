/** The support function and the replay in doubles, on models that take each of their paths. */
import { describe, expect, it } from 'vitest';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import { stateSpaceOf, type Request } from '../../../src/dynamics/state-space/state-space';
import type { Unknown } from '../../../src/dynamics/state-space/substitution';
import { constant, minus, negated, plus, shifted, type Form } from '../../../src/exact/form';
import { term } from '../../../src/exact/term';
import type { BlockBasis, Fact, Rule } from '../../../src/obligation/evidence';
import { changeOf } from '../../../src/obligation/linear/blocks';
import { boundedModelOf, movingBlocks, type BoundedModel } from '../../../src/obligation/linear/bounded-model';
import { linearReplay, linearSystemOf, type LinearSystem } from '../../../src/obligation/linear/linear-replay';
import { endOf, Support, type Relaxed } from '../../../src/obligation/linear/support';
import { ultimateModelOf } from '../../../src/obligation/linear/ultimate-model';
import { diagonal, toSparse } from '../../../src/rigorous/matrices';
import { eq, fact, le, q, rule } from '../audit/kit';
import { pinsIn, seeded } from '../pins';
import { dense } from '../rigorous/dyadic';
import { at, box, coupled, flowing, mix, stepping } from './small-models';

const pin = pinsIn('linear');

function viewed(facts: Fact[], ...outputs: Form[]) {
  const request: Request = { facts, outputs };
  const view = stateSpaceOf(request);
  if (!view) throw new Error('There is no view.');
  return { view, request, bounded: () => boundedModelOf(view, request) as BoundedModel };
}

const starting = (size: number, open = 1) =>
  Array.from({ length: size }, (_, i) => (i < open ? box(at(i), -1 - i, 2, 0, 0) : [fact(eq(at(i), 0), 0, 0)])).flat();
const driven = (equations: Fact[], open = 1) => [
  ...equations,
  ...starting(equations.length, open),
  ...box(at(equations.length), -1, 2),
];

/** A pair of modes, a lag, and two states that never change, of which the lag reads one. The inputs are 5 and 6. */
const MODAL = stepping(
  mix({ 0: 70, 1: 69, 5: 30 }, 7),
  mix({ 0: -69, 1: 70, 6: -20 }),
  mix({ 2: 90, 3: 11, 5: 13 }),
  at(3),
  at(4),
);
const MODAL_FACTS = [...driven(MODAL, 5), ...box(at(6), 0, 3)];
const MODAL_OUTPUT = mix({ 0: 100, 1: -30, 2: 70, 3: 9, 4: -17, 5: 21 }, 33);
const SPRING = flowing(q(3, 10), mix({ 0: -20, 1: 100 }), mix({ 0: -100, 1: -30, 2: 70 }, 5));
const UNFORMED = flowing(q(1, 400), ...coupled(101, 1, -90, 30));
const ENCLOSED = SPRING.map(enclosureOf);
const upper = (entry: number) => toSparse(dense(3, 3, (i, j) => (i === j ? 1 : i === 0 && j === 1 ? entry : 0)));
const SHEARED = { V: upper(0.1), W: upper(-0.1), growth: 0.99 };

function followed(model: BoundedModel, bases: BlockBasis[] = [], tolerance = 0, relaxed: Relaxed[] = [], count = 2) {
  const support = new Support(model, bases);
  const stretches = [];
  for (const { chosenOnce, inputs, ...stretch } of support.stretches(model.view.outputs[0], tolerance, relaxed)) {
    const once = [0, 3].map((lag) => [...chosenOnce(stretch.first + lag)].sort(([a], [b]) => a - b));
    if (stretches.push({ ...stretch, once, errors: inputs.errors }) === count) break;
  }
  const { mostLags, mostExactLags } = support;
  return { ...stretches.at(-1)?.later, stretches, mostLags, mostExactLags };
}

describe('the support function', () => {
  const chain = (size: number, own: number, others: number) => driven(stepping(...coupled(size, 1, own, others)));
  const following = (weight: number) => [
    ...stepping(at(0), mix({ 0: weight, 1: 90 })),
    ...starting(1),
    fact(eq(at(1), at(0)), 0, 0),
  ];
  const cases: Record<string, [ReturnType<typeof viewed>, BlockBasis[]?, number?]> = {
    'of several blocks': [viewed(MODAL_FACTS, MODAL_OUTPUT)],
    'of blocks that are dropped': [viewed(MODAL_FACTS, MODAL_OUTPUT), [], 0.7],
    'of a fast block that is dropped': [viewed(chain(1, 10, 0), at(0)), [], 1e-6],
    'of three states in a basis': [
      viewed(driven(stepping(...coupled(3, 2, 80, 20)), 2), mix({ 0: 30, 2: 70 })),
      [SHEARED],
    ],
    'of a block that is tiled': [viewed(driven(stepping(...coupled(12, 12, 30, 9))), mix({ 1: 30, 11: 70 }))],
    'of a sparse block': [viewed(chain(50, 60, 30), at(1)), [], 1e-3],
    'of an unstable block': [viewed(chain(2, 110, 9), at(1))],
    'of a block with no input': [viewed([...stepping(mix({ 0: 99 })), ...starting(1)], at(0))],
    'of a block that starts at rest': [viewed(driven(stepping(mix({ 0: -99, 1: 70 })), 0), at(0))],
    'of an integrator': [viewed(driven(stepping(mix({ 0: 100, 1: 70 }))), at(0))],
    'of no states': [viewed(box(at(0), -1, 2), mix({ 0: 70 }, 10))],
    'of a continuous system': [viewed(driven(SPRING), mix({ 0: 70, 2: 10 }))],
    'of an enclosure, some steps ago': [viewed([...driven(ENCLOSED), fact(eq(at(3), 0), 2)], plus(at(0, -1), at(3)))],
    'of one input and one start, with no constant': [
      viewed([...stepping(mix({ 0: 99, 1: 70 })), ...box(at(0), -1, 1, 0, 0), ...box(at(1), -1, 1)], at(0)),
    ],
    'of a block that grows too fast for a stride': [
      viewed(driven(stepping(mix({ 1: 1100 }), mix({ 0: 1, 2: 70 }))), at(0)),
      [],
      1e-9,
    ],
    'of a constant state that another starts at': [viewed(following(0), mix({ 0: -30, 1: 100 }))],
    'of a constant state that another starts at, and reads': [viewed(following(20), mix({ 0: -30, 1: 100 }))],
    'of a continuous system with a constant state': [
      viewed(driven(flowing(q(1, 9), at(0), mix({})), 2), plus(at(0), at(1))),
    ],
    'of an enclosure with no input': [
      viewed([...flowing(q(1), mix({ 0: -10 })).map(enclosureOf), ...starting(1)], at(0)),
    ],
  };
  for (const [name, [{ bounded }, bases, tolerance]] of Object.entries(cases)) {
    pin(name, () => followed(bounded(), bases, tolerance));
    pin(`${name}, in rationals`, () => {
      const { view, exactRange } = bounded();
      return { from: view.from, ranges: [0, 1, 2, 3, 4].map((step) => exactRange(0, step)) };
    });
  }
  const small = viewed(chain(1, 99, 0), at(0));
  for (const [name, { bounded }] of Object.entries({ small, 'never formed': viewed(driven(UNFORMED), at(1)) })) {
    pin(`of a block that is ${name}, among so many variables that a stretch is short`, () => {
      const model = bounded();
      const unknowns = Array<Unknown>(2 ** 16 - 1).fill(model.start.unknowns[0]);
      return followed({ ...model, start: { ...model.start, unknowns } });
    });
  }
  it('lets its caller stop it at each block', () => {
    let ticks = 0;
    const { model } = new Support(viewed(MODAL_FACTS, at(0, -1)).bounded(), [], () => ticks++);
    expect(ticks).toBe(model.blocks.length);
  });
  pin('has ends that pay for their own rounding', () => [endOf(1, -0.7, 0.7, 0), endOf(-1, 0.3, 0.1, 1e-9)]);

  const rate = minus(minus(at(1), at(1, -1)), constant(q(1, 10)));
  const lag = [...driven(stepping(mix({ 0: 90, 1: 70 }))), fact(le(rate, 0), 1)];
  const limited = viewed(lag, mix({ 0: 100, 1: 30 }), rate, negated(at(1)), at(0));
  const relaxing = ({ view, bounded }: typeof limited, ...rows: [number, number[]][]) =>
    followed(
      bounded(),
      [],
      0,
      rows.map(([output, multipliers]) => ({ row: view.outputs[output], multipliers })),
    );
  pin('less some multiples of a rate limit', () => relaxing(limited, [1, [0.3, 0.7, 0, 0.1]], [2, [0.2]]));
  pin('less multiples that go on past a stretch', () => relaxing(limited, [1, Array<number>(257).fill(0.1)]));
  pin('less multiples that end with a stretch', () => relaxing(limited, [2, Array<number>(256).fill(0.1)]));
  const beside = viewed(
    driven([...flowing(q(1), mix({ 0: -10, 2: 10 })).map(enclosureOf), rule(1, at(2, -1), 1)]),
    at(0),
    at(1),
  );
  pin('less multiples of a delayed input, beside a residual', () => relaxing(beside, [1, [0.3]]));
  it('is missing where a relaxed row reads a state that lasts, one that flows, or a residual', () => {
    const delay = flowing(q(1), mix({ 0: -100, 1: 100 })).map((one) => ({
      ...one,
      defines: { ...one.defines, value: at(1, -1) },
    }));
    const held = rule(0, at(1, -1), 1);
    const blurred = { ...held, defines: { ...held.defines, residual: { factor: q(1, 9), of: [at(1, -1)] } } };
    const models = [
      limited,
      ...[delay, [blurred]].map((equations) => viewed(driven(equations), at(0), at(0), at(0), at(0))),
    ];
    expect(models.map((model) => relaxing(model, [3, [1]]).stretches.length)).toEqual([0, 0, 0]);
  });
});

describe('a bounded model', () => {
  const lag = stepping(mix({ 0: 50, 1: 50 }));
  const blurred = (...of: Form[]) => ({ ...lag[0], defines: { ...lag[0].defines, residual: { factor: q(1, 9), of } } });
  const late = fact(eq(at(3), 0), 2);
  it.each<[string, Fact[], Form]>([
    ['a start that is open', [...stepping(mix({ 0: 50, 1: 50 }), mix({ 1: 50 })), ...starting(1)], at(0)],
    ['a start that is half open', [...lag, fact(le(at(0), 1), 0, 0), ...box(at(1), 0, 1)], at(0)],
    ['an input that is half open', [...lag, ...starting(1), fact(le(at(1), 1))], at(0)],
    ['an output that reads an open signal', driven(lag), plus(at(0), at(2))],
    ['a residual of an open signal', driven([blurred(at(0, -1), at(2, -1))]), at(0)],
    [
      'an early residual of an open signal',
      [...driven([blurred(at(0, -1), plus(at(0, -1), at(2, -1)))]), ...box(at(2), 0, 1, 2), late],
      plus(at(0), at(3)),
    ],
  ])('is missing with %s', (_, facts, output) => expect(viewed(facts, output).bounded()).toBeUndefined());

  const early = viewed(
    [...driven([blurred(at(0, -1), shifted(mix({ 0: -30, 1: -200 }, -70), -1))]), late, fact(le(at(1), 0), 0, 0)],
    plus(at(0), at(3)),
    at(0),
  );
  pin('pays for the residuals of its first steps', () => {
    const { startValues, blocks, exactRange } = early.bounded();
    return {
      startValues,
      blocks,
      ranges: [0, 1].flatMap((output) => [0, 1, 2, 3].map((step) => exactRange(output, step))),
    };
  });
  it('has no exact range once the numbers are long', () => {
    const { exactRange } = viewed(
      driven(stepping(plus({ ...at(0), denominator: 2n ** 900n }, at(1)))),
      at(0),
    ).bounded();
    expect([2, 3].map((step) => !!exactRange(0, step))).toEqual([true, false]);
  });

  const modal = viewed([...MODAL, ...starting(5, 5), ...box(at(5), -1, 2)], MODAL_OUTPUT);
  pin('in the long run forgets the start, and takes an upper limit only for an input that has no range', () => {
    const { startValues, blocks } = ultimateModelOf(modal.view, modal.request, () => q(1, 7)) as BoundedModel;
    const { view, request } = early;
    return {
      startValues,
      blocks,
      unlimited: ultimateModelOf(modal.view, modal.request, () => undefined) ?? 'missing',
      enclosed: ultimateModelOf(view, request, ({ terms }) => q(terms.length))?.blocks,
    };
  });
  pin('has moving blocks that leave out the constant states', () =>
    [modal, early].map(({ view }) => movingBlocks(view)),
  );

  it('takes a basis that does not fit for none', () => {
    const [block] = movingBlocks(modal.view);
    const [two, three] = [diagonal([2, 2]), diagonal([2, 2, 2])];
    const normIn = (basis?: BlockBasis) => changeOf(block, basis).rows(block.A).norm;
    const flawed = [
      { ...three, columns: 2, indices: Int32Array.of(0, 1, 1) },
      { ...two, columns: 3 },
      { ...two, values: three.values },
    ];
    const misfits = [
      { V: two },
      { W: two },
      { V: two, W: three },
      { V: three, W: two },
      ...flawed.map((V) => ({ V, W: two })),
    ];
    expect(misfits.map(normIn)).toEqual(misfits.map(() => normIn()));
  });
});

describe('the replay in doubles', () => {
  const SCALE = 10n ** 30n;
  const largest = (...of: Form[]) => ({ pick: 'max' as const, of });
  const output = (signal: number, value: Form) => rule(signal, value);
  const cases: Record<string, [equations: Rule[], length: number, bases?: BlockBasis[]]> = {
    'of several blocks': [[...MODAL, output(7, MODAL_OUTPUT), output(8, mix({ 0: 30, 1: 10 }))], 45],
    'of a trace that ends at once': [MODAL, 1],
    'of a trace of two steps': [MODAL, 2],
    'of three states in a basis': [[...stepping(...coupled(3, 2, 80, 20)), rule(7, at(2, -2), 2)], 30, [SHEARED]],
    'of an unstable block': [stepping(...coupled(2, 1, 110, 9)), 30],
    'of a sparse block, in several batches': [stepping(...coupled(50, 1, 60, 30)), 260],
    'of a continuous system': [[...SPRING, output(7, mix({ 0: 70, 2: 10 }))], 20],
    'of a continuous system in a sampled loop': [[...SPRING, output(2, mix({ 0: -30, 3: 100 }))], 20],
    'of a clipped input, and equations that end or start late': [
      [
        rule(5, largest(mix({ 4: 33 }), mix({ 6: 33 })), 6),
        rule(3, mix({ 4: 33 }), 0, 3),
        ...stepping(mix({ 0: 90, 3: 10, 5: 70 })),
        output(7, mix({ 0: 10, 5: -70 })),
      ],
      12,
    ],
    'of a continuous system that is never formed': [UNFORMED, 3],
    'of a run that grows large': [stepping(mix({ 0: 1e5 })), 12],
    'of a run that overflows in one block': [stepping(mix({ 0: 1e15 }), mix({ 1: 50 })), 30],
    'in a basis that is none': [stepping(mix({ 0: 50 })), 5, [{ V: diagonal([1]), W: diagonal([0.1]) }]],
  };
  for (const [name, [equations, length, bases = []]] of Object.entries(cases)) {
    const [signals, random] = [Math.max(9, equations.length + 1), seeded(424_242)];
    const terms = Array.from({ length: length * signals }, (_, i) => term(i % signals, Math.floor(i / signals)));
    const given = new Map(terms.map((one) => [one, BigInt(Math.round(random() * 1e9)) * 10n ** 21n]));
    given.delete(term(8, length - 1));
    pin(`the replay ${name}`, () => {
      const system = linearSystemOf(equations);
      const wanted = { signals, checked: new Set([0, 7]), ports: new Set([8]) };
      const replayed = system && linearReplay({ length, scale: SCALE, given }, equations, system, bases, wanted);
      const shown = terms.length > 300 ? terms.slice(-signals) : terms;
      return {
        from: system?.from,
        last: replayed?.at(term(0, length - 1)).radius,
        balls: replayed && shown.map(replayed.at),
        curve: replayed?.curves?.get(0),
      };
    });
  }

  const [lag] = stepping(mix({ 0: 50, 1: 50 }));
  const square = { ...lag, until: 3, defines: { signal: 1, value: { pick: 'apply' as const, name: 2, of: [at(2)] } } };
  const replayed = (equations: Rule[], scale: bigint, values: bigint[], bases: BlockBasis[] = []) => {
    const given = new Map(values.map((value, step) => [term(1, step), value]));
    const wanted = { signals: 5, checked: new Set([2]), ports: new Set([3]) };
    return linearReplay(
      { length: values.length, scale, given },
      equations,
      linearSystemOf(equations) as LinearSystem,
      bases,
      wanted,
    );
  };
  pin('the replay from a start that was rounded', () =>
    [2n, 3n].map((divisor) => {
      const start = rule(0, { ...at(1), denominator: divisor }, 0, 0);
      return replayed([start, ...stepping(mix({ 0: 900 }))], 1n, [7n, 0n, 0n])?.at(term(0, 2));
    }),
  );
  it('is missing where one value overflows, though its rounding does not', () => {
    const magnified = output(2, { ...at(1), coefficients: [10n ** 300n] });
    expect(replayed([magnified], 1n, [1n, 1n, 10n ** 9n])).toBeUndefined();
  });
  it('keeps only the signals that are checked or are ports, where all would take too long', () => {
    const equations = [lag, ...[2, 3, 4].map((signal) => output(signal, at(0)))];
    const large = { V: { ...diagonal([1]), values: { length: 1e10 } as Float64Array } };
    const { curves = [] } = replayed(equations, 1n, [1n, 1n, 1n], [{}, large]) ?? {};
    expect([...curves].flatMap(([signal, curve]) => (curve ? [signal] : []))).toEqual([2, 3]);
  });
  it('starts after the last equation that ends, however late', () =>
    expect(linearSystemOf([lag, rule(1, at(2), 0, 2e6)])?.from).toBe(2e6));
  it.each<[string, Rule[]]>([
    ['a term', [lag, square]],
    ['a clipped state', [lag, rule(2, largest(at(3), at(4))), rule(1, largest(at(3), plus(at(0), at(3))))]],
    ['an equation that starts very late', [{ ...lag, from: 5000 }]],
  ])('is missing with %s', (_, equations) => expect(linearSystemOf(equations)).toBeUndefined());
});
