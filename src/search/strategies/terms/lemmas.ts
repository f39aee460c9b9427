/** Chooses the lemmas about terms that an LP gets. */
import { boxOf } from '../../../dynamics/applying';
import { keyOf, minus, partOf, primitive, shifted, variable, type Form } from '../../../exact/form';
import { rowsOf } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { bitLength } from '../../../exact/integer';
import { ceiling, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import { signalOf, stepOf, term } from '../../../exact/term';
import type { Enclosure, Fact, Rule } from '../../../obligation/evidence';
import { isEquation } from '../../../obligation/facts';
import type { Constraint } from '../../../obligation/obligation';
import { isTerm, type TermEquation } from '../../../obligation/terms/in-box';
import { lemmaOf } from '../../../obligation/terms/lemmas';
import type { Ends } from '../../../rigorous/ends';
import { shortDecimal } from '../../lp/simple-numbers';

type Equation = TermEquation<Constraint>;

/** The range of a form on the runs that were simulated. */
export type Spans = (form: Form) => Ends | undefined;

/** An irrational end of a factor's range keeps about so many binary digits. */
const BITS = 140;
/** With more scalings than this, none is multiplied into an equation. */
const MOST_MULTIPLIED = 60;
/** How often the range of an argument is halved. */
const LEVELS = { function: 6, square: 5, product: 4 };

function enclosure(facts: readonly (Constraint & Rule)[], recipe: Enclosure['recipe']): Enclosure[] {
  const lemma = lemmaOf(facts, recipe);
  const claim: Constraint | undefined = lemma && { ...lemma, citation: facts[0].citation };
  return claim ? [{ kind: 'enclosure', facts, recipe, claim }] : [];
}

/** Those that need no range of an argument. Terms with one factor get one lemma for each sum that a line has of them. */
export function globalLemmas(facts: readonly Constraint[], goals: readonly Fact[]): Enclosure[] {
  const terms = facts.filter(isTerm);
  const rows = [...facts.filter((fact) => !isTerm(fact)), ...goals].flatMap(({ formula }) => rowsOf(formula));
  const byFactor = groupBy(terms, ({ defines: { value } }) => (value.name === 'scale' ? [value.factor.key] : []));
  const scalings = [...byFactor.values()].flatMap((alike) => {
    const { value } = alike[0].defines;
    const range = value.name === 'scale' && boxOf(value).rangeOf(value.factor);
    if (!range) return [];
    const bySignal = new Map(alike.map((one) => [one.defines.signal, one]));
    const twins = [...groupBy(alike, (one) => [keyOf(one.defines.value.of[0])]).values()].flatMap(
      ([first, ...others]) =>
        others.map((other) => minus(variable(other.defines.signal), variable(first.defines.signal))),
    );
    const sums = rows
      .map(({ form }) => partOf(form, (at) => bySignal.has(signalOf(at))))
      .filter((sum) => sum.terms.length > 1);
    const steady = alike.flatMap(({ defines: { signal, value } }) =>
      value.of[0].terms.length > 0 ? [] : [minus(variable(signal), variable(term(signal, -1)))],
    );
    const forms = [...twins, ...steady, ...sums, ...[...bySignal.keys()].map(variable)].map((form) =>
      primitive(shifted(form, -stepOf(form.terms[form.terms.length - 1]))),
    );
    const ends = { low: shortened(range.low.neg()).neg(), high: shortened(range.high) };
    return [...new Map(forms.map((form) => [keyOf(form), form])).values()].flatMap((form) =>
      enclosure([...new Set(form.terms.map((at) => bySignal.get(signalOf(at)) as Equation))], { form, ...ends }),
    );
  });
  const others = terms.flatMap((one) => {
    const { name } = one.defines.value;
    return name === 'scale' ? [] : enclosure([one], name === 'product' ? { low: ZERO, high: ZERO } : {});
  });
  const bySignal = groupBy(facts.filter(isEquation), (one) => (isTerm(one) ? [] : [one.defines.signal]));
  const all = [...byFactor.values()].flat();
  const products = (all.length <= MOST_MULTIPLIED ? all : []).flatMap((one) =>
    (bySignal.get(one.defines.value.of[0].terms[0]) ?? []).flatMap((equation) =>
      enclosure([one, equation, ...all], {}),
    ),
  );
  return [...products, ...scalings, ...others];
}

/** Rounded up, if it is long. */
function shortened(value: Rational): Rational {
  if (bitLength(value.d) <= BITS) return value;
  const unit = ratio(1n << BigInt(Math.max(0, BITS + bitLength(value.d) - bitLength(value.n))));
  return ratio(ceiling(value.mul(unit))).div(unit);
}

/** On grids over the ranges of the arguments, and a little beyond. The coarse ones come first, so that they are split first. */
export function gridLemmas(facts: readonly Constraint[], spanOf: Spans): Enclosure[] {
  const levels = facts.filter(isTerm).map((equation): Enclosure[][] => {
    const { name, of } = equation.defines.value;
    const spans = of.flatMap((form) => spanOf(form) ?? []);
    if (name === 'scale' || spans.length < of.length) return [];
    const isSquare = name === 'product' && keyOf(of[0]) === keyOf(of[1]);
    const seen = new Set<string>();
    return Array.from(
      { length: 1 + LEVELS[isSquare ? 'square' : name === 'product' ? name : 'function'] },
      (_, level) => {
        const [first, second] = spans.map((span) => gridOver(span, level));
        const cells = first.slice(1).map((high, i) => ({ low: first[i], high }));
        const recipes: Enclosure['recipe'][] =
          name !== 'product'
            ? [...cells, { high: first.find((end) => name !== 'log' || sign(end) > 0) }, { low: first.at(-1) }]
            : isSquare
              ? [...cells, ...first.map((low) => ({ low, high: low }))]
              : first.flatMap((low) => second.map((high) => ({ low, high })));
        const isNew = ({ low, high }: Enclosure['recipe']): boolean =>
          seen.size < seen.add([low, high].map((end) => end && `${end.s * end.n}/${end.d}`).join()).size;
        return recipes.filter(isNew).flatMap((recipe) => enclosure([equation], recipe));
      },
    );
  });
  return Array.from({ length: LEVELS.function + 1 }, (_, level) => levels.flatMap((own) => own.at(level) ?? [])).flat();
}

function gridOver({ low, high }: Ends, level: number): Rational[] {
  const width = high - low || Math.abs(low) / 8 || 1;
  const inner = Array.from({ length: 2 ** level - 1 }, (_, i) => low + (width * (i + 1)) / 2 ** level);
  const outer = level === 0 ? [] : [width / 4, width / 32];
  const tolerance = 1e-7 * width;
  return [
    ...outer.map((by) => low - by),
    low,
    ...inner,
    low + width,
    ...outer.toReversed().map((by) => low + width + by),
  ].map((at) => shortDecimal(at, tolerance));
}
