/**
 * What `feedthrough: false` asks. Each signal that an input may move within a step gets a twin: its value if that
 * step's inputs had been others, after the same past. The promise holds if each output equals its twin.
 */
import { minus, renamed, variable } from '../exact/form';
import { equalsZero, join, termsOf, type Formula } from '../exact/formula';
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import { term } from '../exact/term';
import { dependences, lateTie, signalsNow, tiesOf } from '../language/feedthrough';
import type { Citation, Constraint, Contract, Definition } from '../language/model';
import { mapConstraint } from '../language/timing';
import type { Interval } from './evidence';
import { applies, breakpoints } from './facts';
import { framed } from './lower';
import { stagesOf } from './parts';
import type { Question } from './question';
import { factsOf } from './stages';
import { partsOf, type Placed } from './wiring';

export interface Twinned {
  /** A counterexample to it breaks the promise. It is missing where no system has a path from an input to an output. */
  readonly question?: Question;
  /** The twin of each signal that has one. */
  readonly twins: ReadonlyMap<number, number>;
  /** Why the promise is not shown to hold even so. */
  readonly doubt?: string;
}

export function lowerPromise(subject: Definition, contract: Contract, citation: Citation): Twinned {
  const parts = partsOf(subject);
  const promised = new Set(contract.outputs.map((output) => contract.signals[output].name));
  const outputs = subject.outputs.filter((output) => promised.has(subject.signals[output].name));
  const systems = parts.filter(({ definition }) => definition.kind === 'system');
  const moved = movedBy(subject, systems);
  const twins = new Map([...moved].map((signal, i) => [signal, subject.signals.length + i]));
  const passes = movedBy(subject, parts);
  const doubt = doubtAbout(
    subject,
    outputs.some((output) => passes.has(output)),
  );
  if (!outputs.some((output) => moved.has(output))) return { twins, doubt };

  const twinOf = (signal: number): number => twins.get(signal) ?? signal;
  const same = (signal: number): Formula => equalsZero(minus(variable(twinOf(signal)), variable(signal)));
  const facts = stagesOf(parts).flatMap(factsOf);
  // A term of step 0 is its signal's index, and an earlier one is negative.
  const copies = facts
    .filter(
      ({ citation, formula }) =>
        citation.role !== 'guarantee' && signalsNow(termsOf(formula)).some((at) => moved.has(at)),
    )
    .map((fact) => mapConstraint(fact, (form) => renamed(form, twinOf), twinOf));
  const ties = systems.flatMap(({ definition, wiring }) =>
    (definition.kind === 'system' ? tiesOf(definition) : []).flatMap(({ chosen, restriction }) =>
      chosen.map((signal) => ({ signal: wiring[signal], during: restriction })),
    ),
  );
  const computed = facts.flatMap((fact) => (fact.defines ? [{ signal: fact.defines.signal, during: fact }] : []));
  const settled = groupBy([...ties, ...computed], ({ signal }) => [signal]);
  const inputs = new Set(subject.inputs);
  const unmoved = [...moved]
    .filter((signal) => !inputs.has(signal))
    .flatMap((signal) =>
      outside((settled.get(signal) ?? []).map(({ during }) => during)).map((during): Constraint => {
        const defines = { signal: twinOf(signal), value: variable(term(signal, 0)) };
        return { ...during, formula: same(signal), citation, defines };
      }),
    );
  // A tied signal may differ from its twin for no reason, which shows nothing unless the inputs differ too.
  const excuse = ties.length > 0 ? [join('all', subject.inputs.map(same))] : [];
  const goals = outputs
    .filter((output) => moved.has(output))
    .map((output): Constraint => {
      const side = (signal: number, text: string): NonNullable<Constraint['comparison']>['left'] => ({
        text,
        value: variable(signal),
      });
      const { name } = subject.signals[output];
      const comparison = {
        left: side(output, name),
        relation: '=' as const,
        right: side(twinOf(output), twinName(name)),
      };
      return { formula: join('any', [same(output), ...excuse]), from: 0, until: Infinity, citation, comparison };
    });
  const signals = [
    ...subject.signals,
    ...[...moved].map((at) => ({ ...subject.signals[at], name: twinName(subject.signals[at].name) })),
  ];
  const stage = { upstream: [0], premises: [...facts, ...copies, ...unmoved], goals: [], earned: [] };
  return { question: { ...framed(subject, signals, [], [stage], goals), owners: undefined }, twins, doubt };
}

function twinName(name: string): string {
  return `${name} (second run)`;
}

/** The inputs, and the signals that they reach within a step through the parts. */
function movedBy({ signals, inputs }: Definition, parts: readonly Placed[]): Set<number> {
  const readers = groupBy(signals.keys(), dependences(parts));
  return reachable(inputs, (signal) => readers.get(signal) ?? []);
}

function doubtAbout(subject: Definition, hasPath: boolean): string | undefined {
  const definitions = partsOf(subject).map(({ definition }) => definition);
  if (subject.kind === 'contract' && !subject.noFeedthrough)
    return `${subject.name} does not promise "feedthrough: false"`;
  if (hasPath && definitions.some(({ kind }) => kind === 'contract')) {
    return `a path from an input of ${subject.name} to an output has no part that promises "feedthrough: false"`;
  }
  const [late] = [...new Set(definitions)].flatMap((one) => (one.kind === 'system' ? (lateTie(one) ?? []) : []));
  return (
    late && `${late.citation.text} (line ${late.citation.place.line}) may tie an output to an input of the same step`
  );
}

/** The steps that lie in none of the intervals. */
function outside(intervals: readonly Interval[]): Interval[] {
  const cuts = [...new Set([0, ...breakpoints(intervals)])];
  return cuts
    .map((from, i) => ({ from, until: (cuts[i + 1] ?? Infinity) - 1 }))
    .filter(({ from }) => !intervals.some((interval) => applies(interval, from)));
}
