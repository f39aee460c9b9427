/** `k` and constants to the power of `k`: signals whose values are known beforehand. */
import { constant, constantOf, entries, times, variable, type Form } from '../../../exact/form';
import { asExact } from '../../../exact/numerals';
import { isAffine, type Piecewise } from '../../../exact/piecewise';
import { ONE, ZERO, type Rational } from '../../../exact/rational';
import { signalOf, stepOf, term } from '../../../exact/term';
import type { SourceText, Span } from '../../../language/problems/source';
import type { Signal } from '../../constraints';

/** factor·base^k. */
export interface Geometric {
  readonly factor: Rational;
  readonly base: Rational;
}

/** Adds envelopes to a contract's signals as its expressions come to them. */
export class Envelopes {
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly signals: Signal[],
    private readonly source: SourceText,
  ) {}

  has(signal: number): boolean {
    return this.signals[signal].role === 'envelope';
  }

  /** The signal `base^k`, or `k` itself. */
  signal(span: Span, base?: Rational): number {
    const name = base ? `${asExact(base).replace(/^.*[-/].*$/, '($&)')}^k` : 'k';
    const index =
      this.indices.get(name) ??
      this.signals.push({ name, role: 'envelope', place: this.source.place(span), envelope: base ? { base } : {} }) - 1;
    this.indices.set(name, index);
    return index;
  }

  form({ factor, base }: Geometric, span: Span): Form {
    return base.equals(ONE) ? constant(factor) : times(factor, variable(term(this.signal(span, base), 0)));
  }

  asGeometric(value: Piecewise): Geometric | undefined {
    const parts = this.parts(value);
    if (!parts) return undefined;
    const { slope, offset, envelope } = parts;
    if (!envelope) return { factor: offset, base: ONE };
    return envelope.base && offset.n === 0n ? { factor: slope, base: envelope.base } : undefined;
  }

  /** slope·k + offset. */
  asRamp(value: Piecewise): { slope: Rational; offset: Rational } | undefined {
    const parts = this.parts(value);
    return parts?.envelope?.base ? undefined : parts;
  }

  /** slope·envelope + offset, if the value is that or a constant. */
  private parts(value: Piecewise): ({ slope: Rational; offset: Rational } & Pick<Signal, 'envelope'>) | undefined {
    if (!isAffine(value) || value.terms.length > 1) return undefined;
    const offset = constantOf(value);
    if (value.terms.length === 0) return { slope: ZERO, offset };
    const [[at, slope]] = entries(value);
    const { envelope } = this.signals[signalOf(at)];
    return envelope && stepOf(at) === 0 ? { slope, offset, envelope } : undefined;
  }
}
