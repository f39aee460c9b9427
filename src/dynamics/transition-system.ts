/** What a file is lowered to: constraints on signals in discrete time, with all params filled in, as plain data. */
import type { Piecewise } from '../exact/piecewise';
import type { Rational } from '../exact/rational';
import type { DataFile } from '../language/checks/data-file';
import type { Uncertain } from '../exact/real';
import { VERDICTS, type VerdictName } from '../language/checks/checks';
import type { Operation } from '../language/checks/inputs';
import type { ParamValues } from '../language/expressions/param-values';
import type { FunctionCall, RealFunction } from '../language/model';
import type { Problem } from '../language/problems/problem';
import type { Place, SourceText } from '../language/problems/source';
import type { Sampling } from '../language/systems/system-model';
import type { Citation, Constraint, GainOrLimit, Rate, Signal } from './constraints';
import type { Flow } from './equation-types';
import type { SweepDeclaration } from './sweep-declaration';

interface Ports {
  readonly name: string;
  readonly place: Place;
  readonly signals: readonly Signal[];
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** Its `let` values at step k, for a run to plot. */
  readonly lets?: readonly { readonly name: string; readonly value: Piecewise }[];
}

export interface System extends Ports {
  readonly kind: 'system';
  readonly equations: readonly Constraint[];
  /** What `initial` and `bounds` allow. */
  readonly restrictions: readonly Constraint[];
  /** What must hold for its divisors and functions to have a value. */
  readonly domains?: readonly Constraint[];
  readonly sampleTime?: Rational;
  /** Set if it has states in continuous time: how they became discrete. */
  readonly sampling?: Sampling;
  /** Set if that was by a zero-order hold. */
  readonly flow?: Flow;
  /** Set instead if its derivatives have real constants or uncertain params as factors of its states. */
  readonly realFlow?: Flow;
  /** Set if it stands for an equation of a network, which holds at every instant. */
  readonly isWiring?: true;
  /** Set if it stands for a continuous network: the parts that it was joined from. They are only for drawing. */
  readonly joined?: readonly Part[];
  /** Set only while it waits to be joined into a continuous network. Its states have no equations yet. */
  readonly rates?: readonly Rate[];
}

export interface Contract extends Ports {
  readonly kind: 'contract';
  readonly assumptions: readonly Constraint[];
  readonly guarantees: readonly Constraint[];
  /** Those of its terms. They hold whatever it assumes. */
  readonly equations?: readonly Constraint[];
  /** Its other guarantees. */
  readonly gainsAndLimits?: readonly GainOrLimit[];
  /** The guarantees whose `from` and `until` have no sample between them. Only a check at all times can use them. */
  readonly betweenSamples?: readonly Constraint[];
  /** Set where it says `feedthrough: false`. */
  readonly noFeedthrough?: Citation;
  /** Its own `sample_time`, or else that of the other side of the check. */
  readonly sampleTime?: Rational;
}

export interface Part {
  /** Within a nested network, `outer.inner`. */
  readonly name: string;
  readonly place: Place;
  readonly definition: System | Contract;
  /** For each signal of the definition, the network's signal that it is. */
  readonly wiring: readonly number[];
}

/** A system or a contract by itself is a network of one part, which has no name. */
export type Placed = Pick<Part, 'definition' | 'wiring'> & Partial<Part>;

/** Nested networks are flattened. Every signal is an input of the network or an envelope, or belongs to exactly one part. */
export interface Network extends Ports {
  readonly kind: 'network';
  readonly parts: readonly Part[];
  /** Its own and that of its parts, if they agree. */
  readonly sampleTime?: Rational;
}

export type Definition = System | Contract | Network;

/** What a well-formed check says. */
export type Claim = { readonly uncertain?: Uncertainty } & (
  | {
      readonly kind: 'satisfies' | 'refines';
      readonly subject: Definition;
      readonly contract: Contract;
      readonly atAllTimes?: true;
    }
  | { readonly kind: 'compatible'; readonly subject: Network }
  | { readonly kind: 'extendable'; readonly subject: Contract }
);

/** The uncertain params that a claim is about. */
export interface Uncertainty {
  readonly params: readonly Uncertain[];
  /** The claim with a value for each, as if the file said so. Missing if it then has an error. */
  at(values: readonly Rational[]): Claim | undefined;
}

export type CheckKind = Claim['kind'];

export { VERDICTS, type VerdictName };

export interface Check {
  readonly name: string;
  readonly sentence: string;
  /** Missing if the sentence cannot be read. */
  readonly kind?: CheckKind;
  /** The whole entry in `checks`. */
  readonly place: Place;
  /** The names of the definitions in its sentence. */
  readonly uses: readonly string[];
  /** The params of the file that its sentence depends on. */
  readonly params: readonly string[];
  readonly expect: VerdictName;
  /** In seconds. */
  readonly timeout?: number;
  /** Missing exactly when there are `problems`. */
  readonly claim?: Claim;
  /** The errors in the check and in whatever it uses. */
  readonly problems: readonly Problem[];
}

/** An expression that is only drawn, and so need not be linear. */
export type PlotExpression =
  | { readonly kind: 'linear'; readonly value: Piecewise }
  | { readonly kind: 'sum' | 'product'; readonly of: readonly PlotExpression[]; readonly inverted: readonly boolean[] }
  | { readonly kind: 'power' | (FunctionCall | RealFunction)['name']; readonly of: readonly PlotExpression[] };

export interface Readout {
  readonly name: string;
  readonly role: 'plot' | 'let';
  readonly unit?: string;
  readonly value: PlotExpression;
}

export interface InitialValue {
  readonly signal: number;
  readonly step: number;
  readonly value: Rational;
  readonly place: Place;
}

/** A function of the step. In its forms, term 0 is k, and term i + 1 is the value of operation i. */
export interface Waveform {
  readonly value: Piecewise;
  readonly operations: readonly Operation<Piecewise>[];
}

export interface GivenInput extends Waveform {
  readonly signal: number;
  readonly place: Place;
  /** Set where the contract fixes it. A column of the data goes before that. */
  readonly isAssumed?: true;
}

export interface Setup {
  readonly signals: readonly Signal[];
  /** The system or the network's parts, and then the contract. Only a network's parts have names. */
  readonly parts: readonly Placed[];
  readonly sampleTime?: Rational;
  /** Its uncertain params. One that the run does not state has the middle of its interval. */
  readonly params?: readonly { readonly name: string; readonly value: Rational; readonly isStated: boolean }[];
  readonly data?: DataFile;
  readonly inputs: readonly GivenInput[];
  /** The most steps to play. Only a run with data may have none. */
  readonly duration?: number;
  /** Whether a start that nothing else gives is 0. */
  readonly isFromRest?: true;
  readonly initial: readonly InitialValue[];
  readonly tolerance: Rational;
  readonly readouts: readonly Readout[];
}

/** A run as a file states it. Its data is only named here: nothing reads it until the run is played. */
export interface RunDeclaration {
  readonly name: string;
  /** Its name. */
  readonly place: Place;
  /** The uncertain params that it depends on, by the names that its `params` takes. */
  readonly params?: readonly Uncertain[];
  /** Missing exactly when there are `problems`. */
  readonly setup?: Setup;
  /** The errors in the run and in whatever it uses. */
  readonly problems: readonly Problem[];
}

/** A definition as the file declares it, whether or not it is well formed. */
export interface Declared {
  readonly kind: Definition['kind'];
  readonly name: string;
  /** Its name. */
  readonly place: Place;
  /** With the params as the file gives them, and each uncertain one at its middle. Missing if it has an error. */
  readonly model?: Definition;
  /** The uncertain params that it depends on. */
  readonly uncertain: readonly Uncertain[];
  /** Set if all that it lacks is a sample time. Each gives nothing if that has an error. */
  readonly untimed?: {
    sampledAt(seconds: Rational): Definition | undefined;
    /** As a continuous network would take it, with its `rates`. */
    unsampled(): Definition | undefined;
  };
}

export interface ContractFile {
  readonly source: SourceText;
  readonly problems: readonly Problem[];
  readonly definitions: readonly Declared[];
  /** The definitions of other files that are usable in this one. */
  imported(): readonly Declared[];
  readonly checks: readonly Check[];
  readonly runs: readonly RunDeclaration[];
  readonly sweeps: readonly SweepDeclaration[];
  /**
   * The check that a sentence would be if it stood in this file, and the file's params had these `values`. Its place is
   * the definition on its left.
   */
  checkFor(sentence: string, values?: ParamValues): Check;
}
