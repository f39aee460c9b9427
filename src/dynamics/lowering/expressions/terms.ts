/**
 * Gives a signal of its own to each term that is not piecewise linear with rational coefficients: a function of a form, a
 * product of two, or a real constant times a signal. All constraints then stay linear in the signals.
 */
import {
  combine,
  constant,
  constantOf,
  entries,
  NOTHING,
  renamed,
  shifted,
  substituted,
  times,
  variable,
  type Form,
} from '../../../exact/form';
import { isRow, type Formula } from '../../../exact/formula';
import { isAffine, scale, type Piecewise } from '../../../exact/piecewise';
import { MINUS_ONE, ONE, ZERO, type Rational } from '../../../exact/rational';
import {
  fromParts,
  isSymbolic,
  partsIn,
  realDifference,
  realProduct,
  realSum,
  type Real,
  type Symbolic,
} from '../../../exact/real';
import { OFFSET, rowSum, type RealRow } from '../../../exact/real-rows';
import { realText } from '../../../exact/real-text';
import { later, signalOf, stepOf, term, type Term } from '../../../exact/term';
import { limit, spendAt } from '../../../language/problems/size-limits';
import type { SourceText, Span } from '../../../language/problems/source';
import type { Constraint, Signal } from '../../constraints';
import type { Application, Rule } from '../../equation-types';
import { computationKey, formsIn, isApplication, mapComputation, ruleFormula } from '../../computation';
import { checked, Constants, signOf } from './constants';

const LONGEST_NAME = 60;
/** The effort of making a term. */
const TERM = 40;

export class Terms {
  /** The one that defines each of its signals. */
  readonly equations = new Map<number, Constraint & Rule>();
  private readonly byKey = new Map<string, number>();
  /** The terms that read only constants, as cos(w*u) does for w = 0. */
  private readonly steady = new Set<number>();
  private names?: Set<string>;

  /** It adds to `signals`. `known` may define some terms already. */
  constructor(
    private readonly signals: Signal[],
    readonly constants: Constants,
    private readonly source: SourceText,
    private readonly owner = '',
    known: readonly Constraint[] = [],
  ) {
    for (const equation of known)
      if (equation.defines && signals[equation.defines.signal].isTerm)
        this.equations.set(equation.defines.signal, equation as Constraint & Rule);
  }

  /** For the brackets of a time shift, where signal 0 is k. A rounded constant could fall on the wrong side of a tie. */
  ofShift(span: Span): Terms {
    return new Terms([{ name: 'k', role: 'envelope', place: this.source.place(span) }], new Constants({}), this.source);
  }

  textAt({ start, end }: Span): string {
    return this.source.text.slice(start, end).replace(/\s+/g, ' ');
  }

  /** A real constant times a signal, or times 1 if it has no `base`. */
  scalingAt(at: Term): { factor: Symbolic; base?: Term } | undefined {
    const value = this.equations.get(signalOf(at))?.defines.value;
    if (!value || !isApplication(value) || value.name !== 'scale') return undefined;
    const base = value.of[0].terms.at(0);
    return { factor: value.factor, base: base === undefined ? undefined : later(base, stepOf(at)) };
  }

  /** A constant is the same at every step. */
  isConstant(at: Term): boolean {
    return this.steady.has(signalOf(at)) || this.isRealConstant(at);
  }

  isRealConstant(at: Term): boolean {
    const scaling = this.scalingAt(at);
    return !!scaling && scaling.base === undefined;
  }

  /** With real coefficients in the place of the signals that stand for them. */
  expanded(form: Form): RealRow {
    const parts = entries(form).map(([at, weight]): [Real, RealRow] => {
      const scaling = this.scalingAt(at);
      return [weight, new Map([[scaling ? (scaling.base ?? OFFSET) : at, scaling?.factor ?? ONE]])];
    });
    return rowSum([...parts, [constantOf(form), new Map([[OFFSET, ONE]])]]);
  }

  /** The other way round. Each monomial gets a signal of its own, so that equal ones cancel. */
  collected(row: RealRow, span: Span): Form {
    const parts = [...row].flatMap(([at, value]) =>
      partsIn(checked(value, span)).map(([weight, monomial]): [Rational, Form] => {
        const [factor, base] = [fromParts([[ONE, monomial]]), at === OFFSET ? constant(ONE) : variable(at)];
        if (!isSymbolic(factor)) return [weight, base];
        const name = [realText(factor), ...base.terms.map((one) => this.signals[signalOf(one)].name)].join('*');
        return [weight, this.defined({ pick: 'apply', name: 'scale', factor, of: [base] }, span, name)];
      }),
    );
    return combine(parts);
  }

  scaled(factor: Real, value: Piecewise, span: Span): Piecewise {
    if (!isSymbolic(factor)) return scale(factor, value);
    if (isAffine(value)) return this.collected(rowSum([[factor, this.expanded(value)]]), span);
    const side = value.pick === 'if' ? 1 : signOf(factor);
    if (side === 0) return this.scaled(factor, this.named(value, span), span);
    if (side < 0) return scale(MINUS_ONE, this.scaled(realProduct(MINUS_ONE, factor), value, span));
    return { ...value, of: value.of.map((part) => this.scaled(factor, part, span)) };
  }

  form(value: Real, span: Span): Form {
    return isSymbolic(value) ? this.collected(new Map([[OFFSET, value]]), span) : constant(value);
  }

  /** Of a value that has no signals but constants. */
  realOf(value: Piecewise, span: Span): Real {
    if (isAffine(value))
      return value.terms.length === 0 ? constantOf(value) : (this.expanded(value).get(OFFSET) ?? ZERO);
    const parts = value.of.map((part) => this.realOf(part, span));
    if (value.pick === 'if')
      return realSum(parts[1], realProduct(this.truthOf(value.when, span), realDifference(parts[0], parts[1])));
    const side = value.pick === 'max' ? ONE : MINUS_ONE;
    return parts.reduce((a, b) => {
      const gain = this.constants.applied('ramp', realProduct(side, realDifference(b, a)), span);
      return realSum(a, realProduct(side, gain));
    });
  }

  /** 1 where it holds, and otherwise 0. */
  private truthOf(formula: Formula, span: Span): Real {
    const not = (truth: Real): Real => realDifference(ONE, truth);
    if (!isRow(formula)) {
      const parts = formula.of.map((part) => this.truthOf(part, span));
      const both = (a: Real, b: Real): Real => checked(realProduct(a, b), span);
      return formula.kind === 'all' ? parts.reduce(both, ONE) : not(parts.map(not).reduce(both, ONE));
    }
    const [over, under] = [ONE, MINUS_ONE].map((side) =>
      this.constants.applied('step', this.realOf(times(side, formula.form), span), span),
    );
    return formula.kind === '<' ? under : formula.kind === '<=' ? not(over) : not(realSum(over, under));
  }

  named(value: Piecewise, span: Span, name?: string): Form {
    return isAffine(value) && name === undefined ? value : this.defined(value, span, name);
  }

  /** The signal that has this value. It reads its arguments up to its own step, and is defined as soon as they all exist. */
  defined(written: Piecewise | Application, span: Span, name = this.textAt(span)): Form {
    const read = formsIn(written).flatMap(({ terms }) => terms.filter((at) => !this.isConstant(at)));
    const latest = read.length > 0 ? stepOf(read.reduce((a, b) => Math.max(a, b))) : 0;
    const value = mapComputation(written, (form) => this.withConstantsNow(shifted(form, -latest)));
    const key = computationKey(value);
    if (!this.byKey.has(key)) {
      const defines = { signal: this.signal(name, span), value };
      const from = read.reduce(
        (most, at) => Math.max(most, latest - stepOf(at) + (this.equations.get(signalOf(at))?.from ?? 0)),
        0,
      );
      const citation = { role: 'equation', text: name, place: this.source.place(span), owner: this.owner } as const;
      this.equations.set(defines.signal, { formula: ruleFormula(defines), from, until: Infinity, defines, citation });
      this.byKey.set(key, defines.signal);
      if (read.length === 0 && !isAffine(value)) this.steady.add(defines.signal);
    }
    return variable(term(this.byKey.get(key) as number, latest));
  }

  withConstantsNow(form: Form): Form {
    return renamed(form, (at) => (this.isConstant(at) ? signalOf(at) : at));
  }

  /** A form as it is at a step of a system at rest, where all that lies before step 0 is 0, though not its cosine. */
  atRest(form: Form, step: number, span: Span): Form {
    if (this.equations.size === 0) return renamed(form, (at) => (step + stepOf(at) < 0 ? undefined : at));
    return substituted(form, (at) => {
      const equation = this.equations.get(signalOf(at));
      if (!equation) return step + stepOf(at) < 0 ? NOTHING : undefined;
      const rested = (part: Form): Form => this.atRest(shifted(part, stepOf(at)), step, span);
      const { value } = equation.defines;
      return isApplication(value) && value.name === 'scale'
        ? (this.scaled(value.factor, rested(value.of[0]), span) as Form)
        : this.defined(mapComputation(value, rested), span);
    });
  }

  private signal(wanted: string, span: Span): number {
    const names = (this.names ??= new Set(this.signals.map(({ name }) => name)));
    const short = wanted.length > LONGEST_NAME ? `${wanted.slice(0, LONGEST_NAME)}…` : wanted;
    let name = /^[\p{L}\p{N}_]*$/u.test(short) ? `(${short})` : short;
    if (names.has(name)) name = `${name} #${this.signals.length}`;
    names.add(name);
    limit('signals', this.signals.length + 1, span);
    spendAt(span, TERM);
    return this.signals.push({ name, role: 'state', place: this.source.place(span), isTerm: true }) - 1;
  }
}
