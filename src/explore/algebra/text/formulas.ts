/** Formulas as an engineer would write them: solved for an output, with `abs`, chains and windows where they fit. */
import type { GainOrLimit, Signal } from '../../../dynamics/constraints';
import {
  constant,
  constantOf,
  entries,
  linearPart,
  minus,
  partOf,
  plus,
  primitive,
  shifted,
  substituted,
  times,
  variable,
  type Form,
} from '../../../exact/form';
import { formulaKey, isRow, join, mapForms, type Formula, type Junction, type Row } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { asExact, asFraction } from '../../../exact/numerals';
import { ONE, power, ratio, sign, type Rational } from '../../../exact/rational';
import { signalOf, stepOf, term, type Term } from '../../../exact/term';
import { extentOf, pairsOf } from '../time/lines';

/** An output keeps a coefficient of 1 unless another scale saves more than so many characters. */
const WORTH_RESCALING = 6;
const SHORTEST_WINDOW = 3;
const AWKWARD = /\d\/|\d{7}/;
const MOST_SCALES = 8;
const TEN = ratio(10n);

/** Exact: a decimal, unless that is long and a fraction or an exponent is much shorter. */
export function exactText(value: Rational): string {
  const [decimal, fraction] = [asExact(value), asFraction(value)];
  const [, signum, zeros, first, rest] = /^(-?)0\.(0{6,})(\d)(\d*)$/.exec(decimal) ?? [];
  const best = zeros ? `${signum}${first}${rest && '.'}${rest}e-${zeros.length + 1}` : decimal;
  return best.length > fraction.length + WORTH_RESCALING ? fraction : best;
}

export class FormulaWriter {
  constructor(
    private readonly signals: readonly Signal[],
    private readonly outputs: readonly number[],
    private readonly numberText = exactText,
  ) {}

  /** With its earliest term at step k. */
  line(formula: Formula): string {
    const [first] = extentOf(formula);
    return this.formula(mapForms(formula, (form) => this.withEnvelopesNow(shifted(form, -first))));
  }

  gainOrLimit(item: GainOrLimit): string {
    const norm = (forms: readonly Form[]): string => `norm2(${forms.map((form) => this.sum(form)).join(', ')})`;
    if (item.kind === 'gain') return `${norm(item.outputs)} <= ${this.product(item.factor, norm(item.inputs))}`;
    const argument = this.sum(item.form);
    return item.bound ? `lim(abs(${argument})) <= ${this.numberText(item.bound)}` : `lim(${argument}) = 0`;
  }

  private withEnvelopesNow(form: Form): Form {
    return substituted(form, (at) => {
      const { envelope } = this.signals[signalOf(at)];
      const [now, step] = [variable(term(signalOf(at), 0)), BigInt(stepOf(at))];
      return envelope && (envelope.base ? times(power(envelope.base, step), now) : plus(now, constant(ratio(step))));
    });
  }

  private formula(formula: Formula, within?: Junction['kind']): string {
    if (isRow(formula)) return this.comparison([formula], 'all');
    const { kind } = formula;
    if (formula.of.length === 0) return kind === 'all' ? '0 <= 0' : '1 <= 0';
    const members = pairsOf(formula.of, (one) => one).map((pair) => join(kind, pair));
    if (members.length === 1 && formula.of.every(isRow)) return this.comparison(formula.of, kind, within);
    const texts = [...groupBy(members, (one) => [formulaKey(atStart(one))]).values()].flatMap((copies) => {
      const steps = copies.map((one) => extentOf(one)[0]).sort((a, b) => a - b);
      const window = kind === 'all' ? 'always' : 'eventually';
      const isWindow =
        steps.length >= SHORTEST_WINDOW &&
        steps.every((step, i) => step === steps[0] + i) &&
        !this.signals.some(({ name }) => name === window);
      if (!isWindow) return copies.map((one) => this.formula(one, kind));
      return `${window}[${steps[0]}, ${steps.at(-1)}](${this.formula(atStart(copies[0]))})`;
    });
    const text = texts.join(kind === 'all' ? ' and ' : ' or ');
    return texts.length > 1 && within && within !== kind ? `(${text})` : text;
  }

  /** One row, or two that bound the same expression. */
  private comparison(rows: readonly Row[], kind: Junction['kind'], within?: Junction['kind']): string {
    const main = this.mainTerm(rows[0].form);
    if (main === undefined) return `${this.sum(rows[0].form)} ${rows[0].kind} 0`;
    const unit = ({ form }: Row): Form => times(ONE.div(new Map(entries(form)).get(main) ?? ONE), form);
    const rises = ({ form }: Row): boolean => form.coefficients[form.terms.indexOf(main)] > 0n;
    const [upper, lower] = [rows.find(rises), rows.find((row) => !rises(row))];
    const write = (scale: Rational): string => {
      const single = (row: Row): string => this.solved(times(scale, unit(row)), row.kind, rises(row));
      if (!upper || !lower) return single(rows[0]);
      const [high, low] = [upper, lower].map((row) => constantOf(unit(row)).neg().mul(scale));
      const inner = this.sum(times(scale, linearPart(unit(upper))));
      const isEven = upper.kind === lower.kind && sign(high.add(low)) === 0;
      if (kind === 'all' && isEven) return `abs(${inner}) ${upper.kind} ${this.numberText(high)}`;
      if (kind === 'all')
        return `${this.numberText(low)} ${lower.kind} ${inner} ${upper.kind} ${this.numberText(high)}`;
      if (high.equals(low) && upper.kind === '<' && lower.kind === '<') return `${inner} != ${this.numberText(low)}`;
      if (isEven) return `abs(${inner}) ${mirrored(lower.kind)} ${this.numberText(low)}`;
      return within === 'all' ? `(${single(upper)} or ${single(lower)})` : `${single(upper)} or ${single(lower)}`;
    };
    const first = write(ONE);
    if (!AWKWARD.test(first)) return first;
    // Dividing by one coefficient can make long fractions of all the others.
    const plain = unit(rows[0]);
    const whole = entries(primitive(plain))[0][1].div(entries(plain)[0][1]).abs();
    // A decimal's denominator divides a power of ten, so this is what stands in the way of one.
    const { d } = constantOf(plain).mul(whole).mul(power(TEN, 30n));
    const digits = BigInt(`${whole.n / whole.d}`.length - 1);
    const scales = [
      ...entries(plain).map(([, factor]) => ONE.div(factor.abs())),
      whole,
      whole.mul(ratio(d)),
      whole.div(power(TEN, digits)),
    ];
    const others = scales.slice(-MOST_SCALES).map(write);
    const cost = (text: string): number => text.length + WORTH_RESCALING * (text.split('/').length - 1);
    const best = others.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    return cost(best) + WORTH_RESCALING < cost(first) ? best : first;
  }

  /** Outputs on the left and the rest on the right. Without an output, all signals are on the left, unless that leaves just 0. */
  private solved(form: Form, kind: Row['kind'], rises: boolean): string {
    const rank = Math.max(...form.terms.map((at) => this.rankOf(at)));
    const isComparison = form.constant === 0n && form.terms.every((at) => this.rankOf(at) === rank);
    const isLeft = (at: Term): boolean => !isComparison || form.coefficients[form.terms.indexOf(at)] > 0n;
    const left = partOf(form, (at) => this.rankOf(at) === rank && isLeft(at));
    return `${this.sum(left)} ${rises ? kind : mirrored(kind)} ${this.sum(minus(left, form))}`;
  }

  private rankOf(at: Term): number {
    return this.outputs.includes(signalOf(at)) ? 2 : this.signals[signalOf(at)].envelope ? 0 : 1;
  }

  private ordered(form: Form): [Term, Rational][] {
    return entries(form).sort(([a], [b]) => this.rankOf(b) - this.rankOf(a) || stepOf(b) - stepOf(a) || a - b);
  }

  private mainTerm(form: Form): Term | undefined {
    return this.ordered(form).at(0)?.[0];
  }

  private sum(form: Form): string {
    const named = this.ordered(form).map(([at, factor]): [Rational, string] => {
      const step = stepOf(at);
      return [factor, this.signals[signalOf(at)].name + (step === 0 ? '' : `(k${step > 0 ? '+' : ''}${step})`)];
    });
    const offset = constantOf(form);
    const isFirst = sign(offset) > 0 && named.every(([factor]) => sign(factor) < 0);
    const number: [Rational, string][] = sign(offset) !== 0 || named.length === 0 ? [[offset, '']] : [];
    return (isFirst ? [...number, ...named] : [...named, ...number])
      .map(([factor, name], i) => {
        const operator = sign(factor) < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
        return operator + (name ? this.product(factor.abs(), name) : this.numberText(factor.abs()));
      })
      .join('');
  }

  private product(factor: Rational, name: string): string {
    const text = this.numberText(factor);
    return factor.equals(ONE) ? name : `${text.includes('/') ? `(${text})` : text}*${name}`;
  }
}

function mirrored(kind: Row['kind']): string {
  return kind.replace('<', '>');
}

function atStart(formula: Formula): Formula {
  const [first] = extentOf(formula);
  return mapForms(formula, (form) => shifted(form, -first));
}
