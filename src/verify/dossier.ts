/** The evidence on one question, as a certificate holds it. Facts go by number: the question's own, then the lemmas. */
import { demand } from '../audit/finding';
import type { Asked } from '../question/claim';
import type {
  Argument,
  Burst,
  Contraction,
  Counterexample,
  Derivation,
  Divergence,
  Dynamics,
  Ellipsoid,
  Extent,
  Fact,
  Ledger,
  Loop,
  Policy,
  Proof,
  Refutation,
  Rule,
  Run,
  Segment,
  Squares,
  Trace,
  Use,
  Weighted,
  WholeArgument,
} from '../question/evidence';
import { isEquation } from '../question/facts';
import type { Extendability, Whole } from '../question/question';
import type { Evidence } from '../search/findings';
import {
  anything,
  big,
  either,
  integer,
  list,
  mapped,
  optional,
  pairs,
  record,
  tuple,
  variants,
  type Codec,
} from './codec';
import { byTerm, fact, form, interval, matrix, rational } from './formula-codecs';

/** Values in a trace. The audit keeps them all at once. */
const LARGEST_TRACE = 30_000_000;
const SUPPOSITION = -1;

const DOSSIER = record({ lemmas: list(fact), evidence: anything });

export function writeDossier(question: Asked, evidence: readonly Evidence[]): unknown {
  const facts = factsIn(question);
  const own = facts.length;
  const written = evidenceCodec(question, facts).write(evidence);
  return DOSSIER.write({ lemmas: facts.slice(own), evidence: written });
}

export function readDossier(question: Asked, json: unknown): readonly Evidence[] {
  const { lemmas, evidence } = DOSSIER.read(json);
  return evidenceCodec(question, [...factsIn(question), ...lemmas]).read(evidence);
}

/** All that a verdict on the question depends on, with nothing of names, lines or comments. */
export function contentOf(question: Asked): unknown {
  const facts = factsIn(question);
  const numbers = list(numbered(facts));
  const stages = ('stages' in question ? question.stages : []).map(
    ({ upstream, premises, goals, earned, loop = [] }) => [
      upstream,
      [premises, goals, earned].map((some) => some.length),
      loop.map((member) => [
        ...[member.goals, member.earned, [...member.early], member.assumed.assumptions].map((some) =>
          numbers.write(some),
        ),
        member.delayed,
      ]),
    ],
  );
  const wholes =
    'stages' in question ? [question.wholes.goals, question.wholes.premises].map((some) => some.map(wholeContent)) : [];
  const choices = 'choices' in question ? [...(question.choices ?? [])] : [];
  return [question.signals.length, list(fact).write(facts), stages, choices, wholes];
}

function wholeContent(whole: Whole): unknown {
  return whole.kind === 'limit'
    ? form.write(whole.form)
    : [list(list(form)).write([whole.outputs, whole.inputs]), rational.write(whole.factor)];
}

function assumedIn(question: Asked): Extendability[] {
  return 'stages' in question
    ? [...new Set(question.stages.flatMap(({ loop = [] }) => loop.map(({ assumed }) => assumed)))]
    : [];
}

function factsIn(question: Asked): Fact[] {
  if (!('stages' in question)) return [...question.assumptions];
  const own = question.stages.flatMap(({ premises, goals, earned }) => [...premises, ...goals, ...earned]);
  return [...own, ...assumedIn(question).flatMap(factsIn), ...question.stages.flatMap(({ standIns = [] }) => standIns)];
}

/** Writing adds to the items what is not yet among them. */
function numbered<Item>(items: Item[]): Codec<Item> {
  const numbers = new Map(items.map((item, number) => [item, number]));
  const write = (item: Item): number => {
    const number = numbers.get(item) ?? items.push(item) - 1;
    numbers.set(item, number);
    return number;
  };
  return mapped(
    integer,
    write,
    (number) => (
      demand(number >= 0 && number < items.length, 'it refers to something that is not there'),
      items[number]
    ),
  );
}

function evidenceCodec(question: Asked, facts: Fact[]): Codec<readonly Evidence[]> {
  const cited = numbered(facts);
  const source: Codec<Use['fact']> = {
    write: (one) => (one === 'supposition' ? SUPPOSITION : cited.write(one)),
    read: (json) => (json === SUPPOSITION ? 'supposition' : cited.read(json)),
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

  const dynamics = record<Dynamics>({
    from: integer,
    states: list(form),
    drivers: list(form),
    A: matrix,
    B: matrix,
    divisor: big,
    steps: list(cited),
  });
  const contraction: { [Key in keyof Contraction]: Codec<Contraction[Key]> } = { dynamics, T: matrix, rate: rational };
  const extent = record<Extent>({ claim: cited, direction: list(big), hint: list(big), scale: big });
  const squares = record<Squares>({ scale: big, weights: list(big), rows: matrix });
  const ledger = record<Ledger>({ basis: list(form), M: matrix, divisor: big, facts: list(cited), squares });
  const special = variants<Ellipsoid | WholeArgument>({
    storage: record({
      goal: integer,
      from: integer,
      states: list(form),
      P: matrix,
      divisor: big,
      squares,
      start: ledger,
      step: ledger,
    }),
    series: record({ goal: integer, links: list(integer) }),
    pointwise: record({ goal: integer, fact: cited }),
    settling: record(contraction),
    decay: record({ fact: cited, form, history: integer, rate: rational, others: list(form), factor: rational }),
    ellipsoid: record({ ...contraction, starts: list(cited), ranges: list(cited), extents: list(extent) }),
  });
  const argument: Codec<Argument> = either(
    'kind',
    () => special,
    () => group,
  );

  const rule = mapped<Rule, Fact>(
    cited,
    (one) => one,
    (one) => (demand(isEquation(one), 'it takes a fact for a rule that it is not'), one),
  );
  const policy = record<Policy>({ rules: list(rule), derivations: group });
  const length = mapped<number, number>(
    integer,
    (steps) => steps,
    (steps) => (demand(steps * (question.signals.length + 1) <= LARGEST_TRACE, 'its trace is too long'), steps),
  );
  const trace = { length, scale: big, given: byTerm };
  const loop = record<Loop>({ period: integer, drift: pairs(integer, big) });
  const run = record<Run>({
    ...trace,
    future: either(
      'period',
      () => loop,
      () => policy,
    ),
  });
  const away = record({ away: cited });
  const settles = record({ offset: rational, arguments: list(argument) });
  return list(
    variants<Evidence>({
      proof: record({
        proof: record<Proof>({ stages: list(list(argument)), policies: pairs(numbered(assumedIn(question)), policy) }),
      }),
      run: record({ run }),
      counterexample: record({
        counterexample: record<Counterexample>({
          stage: integer,
          goal: integer,
          step: integer,
          run,
          alibi: optional(run),
        }),
      }),
      burst: record({ burst: record<Burst>({ goal: integer, run }) }),
      divergence: record({
        divergence: record<Divergence>({
          goal: integer,
          run,
          extras: list(cited),
          reason: either(
            'away',
            () => away,
            () => settles,
          ),
        }),
      }),
      policy: record({ policy }),
      'dead end': record({ deadEnd: record({ trace: record<Trace>(trace), refutation }) }),
    }),
  );
}
