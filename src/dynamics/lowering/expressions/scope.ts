import { ONE, ZERO, type Rational } from '../../../exact/rational';
import { realDifference, realSum, type Real } from '../../../exact/real';
import { exactValue } from '../../../formats/sparse-matrix';
import type { Name } from '../../../language/expressions/expression';
import { MAGNITUDE, type Coefficient, type Param, type Params, type ParamValue } from '../../../language/model';
import { SourceError, type Problems } from '../../../language/problems/problem';
import type { SourceText } from '../../../language/problems/source';
import { Constants, rational, signOf } from './constants';
import { Evaluator } from './evaluate';
import { LazyNames } from './lazy-names';
import { Terms } from './terms';

export type Overrides = ReadonlyMap<Param, Real>;

type Named = Pick<Name, 'name' | 'start' | 'end'>;

/** The values of the params of a file or of a definition, under some overrides. */
export class Scope {
  /** The params that have been asked for, here or in the outer scope. */
  readonly reads: Set<Param>;
  readonly constants: Constants;
  private readonly outer?: Scope;
  private readonly values: LazyNames<Real>;

  /** A definition's scope lies `within` its file's. A file's is nominal, unless it is given constants. */
  constructor(
    readonly params: Params,
    private readonly source: SourceText,
    readonly overrides: Overrides,
    within: Scope | Constants = new Constants(),
    /** A system's or a network's own, or else its network's. For a contract, its network's or the other side's. */
    readonly sampleTime?: Rational,
  ) {
    this.outer = within instanceof Scope ? within : undefined;
    this.constants = within instanceof Scope ? within.constants : within;
    this.reads = this.outer?.reads ?? new Set();
    this.values = new LazyNames(source);
  }

  /** The name is that of a param, here or in the outer scope. */
  param(name: Named): Real {
    const param = this.params.get(name.name);
    if (!param) return (this.outer as Scope).param(name);
    this.reads.add(param);
    const owner = this.outer && this.constants.path;
    return (
      this.overrides.get(param) ?? this.values.get(name.name, name, () => this.given(name.name, param.quantity, owner))
    );
  }

  value(name: Named): Rational {
    return rational(this.param(name), 'This', name);
  }

  get names(): string[] {
    return [...this.params.keys(), ...(this.outer?.names ?? [])];
  }

  /** Works out every param, so that an error is reported also in one that nothing uses. */
  check(problems: Problems): void {
    for (const [name, { key }] of this.params) problems.attempt(() => this.param({ ...key, name }));
  }

  /** What a param or an override says. An interval with an `owner` is a fresh unknown for that use. */
  given(name: string, written: ParamValue, owner?: readonly string[]): Real {
    if (written.kind !== 'interval' && written.kind !== 'tolerance') return this.real(written);
    const first = this.real(written.operands[0]);
    const { path } = this.source;
    const second = this.real(written.operands[1], first);
    if (written.kind === 'interval') return this.constants.uncertain(name, path, [first, second], written, owner);
    if (signOf(second) < 0) throw new SourceError('empty-range', 'A tolerance is 0 or more.', written.operands[1]);
    return this.constants.uncertain(
      name,
      path,
      [realDifference(first, second), realSum(first, second)],
      written,
      owner,
    );
  }

  /** In a tolerance, a percentage is of the magnitude of `middle`. */
  real(quantity: Coefficient, middle: Real = ONE): Real {
    if (typeof quantity === 'number' || !('kind' in quantity)) return exactValue(quantity);
    const valueOf = (name: Named): Real =>
      name.name !== MAGNITUDE ? this.param(name) : signOf(middle) < 0 ? realDifference(ZERO, middle) : middle;
    const evaluator = new Evaluator(({ name }) => valueOf(name), new Terms([], this.constants, this.source));
    return evaluator.real(quantity, 'This must be a constant, but it has a signal in it.');
  }

  /** `what` is how a message speaks of a place that takes only a rational. */
  evaluate(quantity: Coefficient, what = 'This'): Rational {
    if (typeof quantity === 'number' || !('kind' in quantity)) return exactValue(quantity);
    return rational(this.real(quantity), what, quantity);
  }
}
