/** Products, powers and functions of values with signals in them, and the domains in which they have a value. */
import { constant, keyOf, NOTHING, type Form } from '../../../exact/form';
import type { Piecewise } from '../../../exact/piecewise';
import { numerator, ONE, sign, type Rational } from '../../../exact/rational';
import type { Relation } from '../../../language/expressions/expression';
import type { RealFunction } from '../../../language/model';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { relate, type Domain } from './conditions';
import type { Terms } from './terms';

const DOMAINS: Partial<Record<RealFunction['name'], Relation>> = { sqrt: '>=', log: '>' };

export class Nonlinear {
  /** It adds to `domains`. */
  constructor(
    private readonly terms: Terms | undefined,
    private readonly domains: Domain[],
  ) {}

  applied(name: RealFunction['name'], value: Piecewise, span: Span, argument: Span): Form {
    const terms = this.termsAt(span);
    const of = [terms.named(value, argument)];
    const [relation, text] = [DOMAINS[name], terms.textAt(argument)];
    if (relation) this.require(of[0], text, relation, span);
    if (name === 'tan')
      this.require(terms.defined({ pick: 'apply', name: 'cos', of }, span, `cos(${text})`), `cos(${text})`, '!=', span);
    return terms.defined({ pick: 'apply', name, of }, span);
  }

  product(left: Piecewise, right: Piecewise, span: Span): Form {
    const terms = this.termsAt(span);
    const of = [left, right].map((value) => terms.named(value, span));
    return terms.defined(
      { pick: 'apply', name: 'product', of: of.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) },
      span,
    );
  }

  /** The exponent is whole. A square is a product, which has exact bounds. */
  power(value: Piecewise, exponent: Rational, span: Span, base: Span): Form {
    const terms = this.termsAt(span);
    limit('power', Number(exponent.n), span);
    const [of, name] = [terms.named(value, base), Number(numerator(exponent))];
    if (sign(exponent) < 0) this.require(of, terms.textAt(base), '!=', span);
    if (name === 0) return constant(ONE);
    return name === 2 ? this.product(of, of, span) : terms.defined({ pick: 'apply', name, of: [of] }, span);
  }

  private require(value: Form, text: string, relation: Relation, span: Span): void {
    const needs = `${text} ${relation} 0 (the domain of ${this.termsAt(span).textAt(span)})`;
    this.domains.push({ formula: relate(value, relation, NOTHING, span), text: needs, span });
  }

  private termsAt(span: Span): Terms {
    if (this.terms) return this.terms;
    throw new SourceError('nonlinear', 'This place takes no product, power or function of a signal.', span);
  }
}
