/** A formula as one would write it in a contract. Long numbers are rounded. */
import { constantOf, entries, negated, type Form } from '../../exact/form';
import { isRow, type Formula } from '../../exact/formula';
import { asExact, asRounded } from '../../exact/numerals';
import { ONE, sign, type Rational } from '../../exact/rational';
import { signalOf, stepOf } from '../../exact/term';
import type { Signal } from '../../dynamics/constraints';
import type { Fact } from '../../obligation/evidence';
import { widthOf } from '../../obligation/facts';

const LONGEST_NUMBER = 10;
const MOST_TERMS = 8;
const FLIPPED = { '<=': '>=', '<': '>', '=': '=' };

export function factText({ formula, from, until }: Fact, signals: readonly Signal[]): string {
  const start = from > widthOf([{ formula }]) ? ` from step ${from}` : '';
  const steps = start + (until < Infinity ? ` until step ${until}` : '');
  return formulaText(formula, signals) + (steps && `,${steps}`);
}

function formulaText(formula: Formula, signals: readonly Signal[]): string {
  const bracketed = (part: Formula): string =>
    part.kind === 'any' ? `(${formulaText(part, signals)})` : formulaText(part, signals);
  if (!isRow(formula)) return formula.of.map(bracketed).join(formula.kind === 'all' ? ' and ' : ' or ');
  const isFlipped = formula.form.coefficients.every((coefficient) => coefficient < 0n);
  const form = isFlipped ? negated(formula.form) : formula.form;
  return `${sumText(form, signals)} ${isFlipped ? FLIPPED[formula.kind] : formula.kind} ${numberText(constantOf(form).neg())}`;
}

export function sumText(form: Form, signals: readonly Signal[]): string {
  const all = entries(form).toSorted(([, a], [, b]) => sign(b) - sign(a));
  const shown = all.slice(0, MOST_TERMS).map(([at, factor], i) => {
    const name = signals[signalOf(at)].name + (stepOf(at) === 0 ? '' : `(k${stepOf(at)})`);
    const operator = sign(factor) < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
    return operator + (factor.abs().equals(ONE) ? name : `${numberText(factor.abs())}*${name}`);
  });
  return (shown.join('') || '0') + (all.length > MOST_TERMS ? ' + …' : '');
}

function numberText(value: Rational): string {
  const exact = asExact(value);
  return exact.length <= LONGEST_NUMBER ? exact : asRounded(value);
}
