/** The steps of a proof, and the reasons why a limit fails, as a certificate holds them. */
import type {
  Argument,
  BlockBasis,
  OutputBound,
  Response,
  Contraction,
  Cell,
  Flowpipe,
  Derivation,
  LimitCounterexample,
  Dynamics,
  Ellipsoid,
  Extent,
  Enclosure,
  Energy,
  Robust,
  Fading,
  Linear,
  Orbit,
  Persistence,
  Recurrence,
  Offset,
  Repetition,
  Fact,
  Group,
  DissipationProof,
  Refutation,
  Segment,
  Squares,
  Use,
  Weighted,
  GainOrLimitArgument,
} from '../obligation/evidence';
import {
  big,
  double,
  either,
  flag,
  integer,
  list,
  mapped,
  optional,
  pairs,
  record,
  tuple,
  variants,
  word,
  type Codec,
} from './codec';
import { form, interval, matrix, rational, sparseMatrix } from './formula-codecs';

const NEGATED_CLAIM = -1;

/** `cited` stores a fact by its number. */
export function argumentCodecs(cited: Codec<Fact>): {
  refutation: Codec<Refutation>;
  group: Codec<Group>;
  bases: Codec<readonly BlockBasis[]>;
  argument: Codec<Argument>;
  reason: Codec<LimitCounterexample['reason']>;
} {
  const source: Codec<Use['fact']> = {
    write: (one) => (one === 'negated claim' ? NEGATED_CLAIM : cited.write(one)),
    read: (json) => (json === NEGATED_CLAIM ? 'negated claim' : cited.read(json)),
  };
  const use = mapped(
    tuple(source, integer, integer),
    (one: Use) => [one.fact, one.offset, one.node] as const,
    ([one, offset, node]): Use => ({ fact: one, offset, node }),
  );
  const weighted = mapped(
    tuple(source, integer, integer, big),
    (one: Weighted) => [one.fact, one.offset, one.node, one.weight] as const,
    ([one, offset, node, weight]): Weighted => ({ fact: one, offset, node, weight }),
  );
  const refutation: Codec<Refutation> = either(
    'rows',
    () => sum,
    () => split,
  );
  const sum = record({ rows: list(weighted) });
  const split = record({ split: use, cases: list(refutation) });
  const group = list(
    record<Derivation>({ claim: cited, segments: list(record<Segment>({ ...interval, refutation })) }),
  );

  const dynamics = record<Dynamics>(
    {
      from: integer,
      states: list(form),
      exogenous: list(form),
      A: matrix,
      B: matrix,
      divisor: big,
      steps: list(cited),
    },
    { exogenous: 'drivers' },
  );
  const contraction: { [Key in keyof Contraction]: Codec<Contraction[Key]> } = { dynamics, T: matrix, rate: rational };
  const extent = record<Extent>({ claim: cited, direction: list(big), hint: list(big), scale: big });
  const squares = record<Squares>({ scale: big, weights: list(big), rows: matrix });
  const dissipation = record<DissipationProof>({
    basis: list(form),
    M: matrix,
    divisor: big,
    facts: list(cited),
    squares,
  });
  const linear = { facts: list(cited), basis: optional(list(form)) };
  const bases = list(
    record<BlockBasis>({ V: optional(sparseMatrix), W: optional(sparseMatrix), growth: optional(double) }),
  );
  const relaxed = list(record({ fact: cited, output: integer, multipliers: list(double) }));
  const bounds = list(
    record<OutputBound>({
      output: integer,
      claims: list(cited),
      lags: integer,
      tolerance: double,
      exactLags: integer,
      relaxed,
    }),
  );
  const energy = { P: matrix, divisor: big, squares };
  const fading = { ...linear, form, bases, lags: integer, tolerance: double };
  const cell: Codec<Cell> = either(
    'cut',
    () => halved,
    () =>
      either(
        'grid',
        () => paved,
        () =>
          either(
            'polytope',
            () => held,
            () => whole,
          ),
      ),
  );
  const paved = record({ grid: pairs(integer, record({ start: double, width: double, cells: integer })) });
  const held = record({
    polytope: record({
      terms: list(integer),
      shared: record({ signals: list(integer), params: list(integer) }),
      box: list(record({ low: double, high: double })),
      sides: list(record({ weights: list(double), limit: double })),
    }),
  });
  const halved = record({ signal: integer, cut: rational, halves: tuple(cell, cell) });
  const box = pairs(integer, record({ low: optional(rational), high: optional(rational), along: optional(form) }));
  const whole = record({ recurrence: optional(record({ step: integer, period: integer, box })) });
  const special = variants<Response | Orbit | Flowpipe | Enclosure | Robust | Ellipsoid | GainOrLimitArgument>({
    response: record({ ...linear, until: interval.until, outputs: list(form), bases, bounds }),
    flowpipe: record({
      facts: list(cited),
      claims: list(cited),
      order: integer,
      cell,
      keepsEnds: optional(flag),
      fitsSlopes: optional(flag),
    }),
    enclosure: record({
      facts: list(cited),
      recipe: record({ form: optional(form), low: optional(rational), high: optional(rational) }),
      claim: cited,
    }),
    robust: record({
      facts: list(cited),
      ranges: optional(list(record({ low: rational, high: rational }))),
      fitsSlopes: optional(flag),
      claims: list(cited),
    }),
    'robust whole': record({ facts: list(cited), goal: integer }),
    orbit: record({ ...linear, form, bound: rational, claim: cited, energy: optional(record<Energy>(energy)) }),
    equilibrium: record({ ...linear, form, vanishing: list(form), rest: list(form), bases }),
    'ultimate bound': record({ ...fading, inputs: list(form) }),
    dissipativity: record({
      ...linear,
      sectors: optional(list(record({ fact: cited, form, edges: list(form) }))),
      goal: integer,
      P: matrix,
      divisor: big,
      multiplier: rational,
      squares: list(squares),
    }),
    storage: record({
      goal: integer,
      from: integer,
      states: list(form),
      P: matrix,
      divisor: big,
      squares,
      start: dissipation,
      step: dissipation,
    }),
    series: record({ goal: integer, links: list(integer) }),
    pointwise: record({ goal: integer, fact: cited }),
    settling: record(contraction),
    decay: record({
      fact: cited,
      form,
      history: integer,
      rate: rational,
      others: list(form),
      factor: rational,
      levels: optional(list(rational)),
    }),
    ellipsoid: record({ ...contraction, starts: list(cited), ranges: list(cited), extents: list(extent) }),
  });
  const argument: Codec<Argument> = either(
    'kind',
    () => special,
    () => group,
  );

  const away = record({ away: cited });
  const settles = record<Offset>({
    offset: rational,
    within: optional(rational),
    order: optional(integer),
    arguments: list(argument),
  });
  const returns = record<Recurrence>({
    returns: record<Recurrence['returns']>({ ...linear, ...energy, form }),
    step: integer,
    distance: rational,
    arguments: list(argument),
  });
  const persists = record<Persistence>({ undriven: record<Linear>(linear), fate: word('lasts', 'grows') });
  const repeats = record<Repetition>({ repeats: record<Fading>(fading), distance: rational });
  const reason = Object.entries({ away, repeats, returns, undriven: persists }).reduce<
    Codec<LimitCounterexample['reason']>
  >(
    (other, [key, codec]) =>
      either<LimitCounterexample['reason'], LimitCounterexample['reason']>(
        key,
        () => codec,
        () => other,
      ),
    settles,
  );
  return { refutation, group, bases, argument, reason };
}
