import { times, variable } from '../../exact/form';
import { asExact } from '../../exact/numerals';
import { reachable } from '../../exact/graph';
import type { Piecewise } from '../../exact/piecewise';
import type { Rational } from '../../exact/rational';
import { PI } from '../../exact/real';
import { term } from '../../exact/term';
import { undeclared } from '../../language/expressions/name-table';
import { isPi } from '../../language/expressions/resolve';
import type { Block, Constant, Let, Quantity } from '../../language/model';
import { SourceError, type Problems } from '../../language/problems/problem';
import type { Span } from '../../language/problems/source';
import type { Citation, Constraint, Signal } from '../constraints';
import { distinctDomains } from './expressions/conditions';
import { Envelopes } from './expressions/envelope-terms';
import { Evaluator, type Lookup, type Meaning } from './expressions/evaluate';
import { LazyNames } from './expressions/lazy-names';
import type { Scope } from './expressions/scope';
import { Terms } from './expressions/terms';
import { NoSampleTime } from './no-sample-time';
import { secondsAt } from './sample-time';
import { stepsOf } from './times';

/** What the names of one system or contract stand for, under one set of param values. */
export class Context {
  readonly signals: Signal[];
  /** The `let` values that have no error. */
  readonly lets: { name: string; value: Piecewise }[] = [];
  readonly terms: Terms;
  /** Of a system: what its lines so far need to have a value. */
  readonly domains: Constraint[] = [];
  private readonly indices: Map<string, number>;
  private readonly letBodies: Map<string, Quantity>;
  private readonly letLines: Map<string, Citation>;
  private readonly letValues: LazyNames<Meaning>;
  private readonly envelopes: Envelopes;
  private readonly ownSampleTime?: Constant;

  constructor(
    readonly owner: string,
    { signals, lets, sampleTime }: Pick<Block, 'signals' | 'lets'> & { sampleTime?: Constant },
    readonly scope: Scope,
    readonly problems: Problems,
  ) {
    this.ownSampleTime = sampleTime;
    this.signals = [...signals];
    this.indices = new Map(signals.map(({ name }, index) => [name, index]));
    this.letBodies = new Map(lets.map(({ name, value }) => [name.name, value]));
    this.letLines = new Map(
      lets.map(({ name: { name }, value }) => {
        const text = problems.source.text.slice(value.start, value.end);
        return [name, { role: 'let', name, text, place: problems.source.place(value), owner }];
      }),
    );
    this.letValues = new LazyNames(problems.source);
    this.envelopes = new Envelopes(this.signals, problems.source);
    this.terms = new Terms(this.signals, scope.constants, problems.source, owner);
    for (const { name } of lets) {
      problems.attempt(() => this.lets.push({ name: name.name, value: this.expand(name).value }));
    }
  }

  /** The `let` lines that some text names, and those that they name. A result cites them, and nothing else rests on this. */
  letsReadBy(text: string): Citation[] {
    const named = (some: string): Citation[] =>
      (some.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []).flatMap((word) => this.letLines.get(word) ?? []);
    return this.letLines.size === 0 ? [] : [...reachable(named(text), (line) => named(line.text))];
  }

  indicesOf(names: readonly string[]): number[] {
    return names.map((name) => this.indices.get(name) as number);
  }

  /** Its own, or else the one that it inherits. */
  sampleTime(): Rational | undefined {
    return this.ownSampleTime ? secondsAt(this.ownSampleTime, this.scope) : this.scope.sampleTime;
  }

  /** The sample time, for a time in seconds. */
  secondsPerStep(usedAt: Span): Rational {
    const [seconds, other] = [this.sampleTime(), this.scope.sampleTime];
    if (!seconds) {
      const message = `A time in seconds needs a sample time, and "${this.owner}" has none. Add the seconds per step, such as "sample_time: 0.1", to it or to what it is checked with.`;
      throw new NoSampleTime(message, usedAt);
    }
    if (other && !other.equals(seconds)) {
      const message = `A time in seconds needs one sample time, but that of "${this.owner}" is ${asExact(seconds)} s, and it is used with one of ${asExact(other)} s. Make them the same, or remove one.`;
      throw new SourceError('sample-time', message, usedAt);
    }
    return seconds;
  }

  evaluator(): Evaluator {
    return new Evaluator(this.lookup, this.terms, this.envelopes, (window) => stepsOf(window, this));
  }

  private readonly lookup: Lookup = ({ kind, name }) => {
    if (kind === 'param') return this.scope.param(name);
    if (kind === 'let') return this.expand(name);
    if (kind === 'time' && name.name === 't') {
      const [seconds, signal] = [this.secondsPerStep(name), this.envelopes.signal(name)];
      return { value: times(seconds, variable(term(signal, 0))), mentions: [{ signal, step: 0, inSeconds: true }] };
    }
    const signal = kind === 'time' ? this.envelopes.signal(name) : this.indices.get(name.name);
    if (signal !== undefined) return { value: variable(term(signal, 0)), mentions: [{ signal, step: 0 }] };
    // A network's equation takes any name for a wire, until it is known that no part has one of that name.
    if (isPi(name.name)) return this.scope.constants.settled(PI, name);
    throw undeclared(name, this, () => [...this.indices.keys(), ...this.letBodies.keys(), ...this.scope.names]);
  };

  private expand(name: Let['name']): Meaning {
    return this.letValues.get(name.name, name, () => {
      const evaluator = this.evaluator();
      const value = evaluator.value(this.letBodies.get(name.name) as Quantity);
      const mentions = new Map(
        evaluator.mentions.map((one) => [`${term(one.signal, one.step)} ${one.inSeconds} ${one.inWindow}`, one]),
      );
      return { value, mentions: [...mentions.values()], domains: distinctDomains(evaluator.domains) };
    });
  }
}
