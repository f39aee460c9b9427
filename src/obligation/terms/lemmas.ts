/** Linear facts about terms. Each holds whatever the arguments are, since it says nothing where they leave its range. */
import { boxOf } from '../../dynamics/applying';
import { combine, constant, minus, negated, shifted, substituted, times, variable, type Form } from '../../exact/form';
import { denial, equalsZero, join, type Formula, type Row } from '../../exact/formula';
import { hull, type ExactRange } from '../../exact/range';
import { fromDouble, MINUS_ONE, ONE, ratio, ZERO, type Rational } from '../../exact/rational';
import { signalOf, stepOf } from '../../exact/term';
import { above, bandOf, below } from '../../rigorous/bands';
import { imageOf, isRising, valueOf, type Unary } from '../../rigorous/functions';
import type { Enclosure, Fact, Rule } from '../evidence';
import { isTerm, type TermEquation } from './in-box';
import { multiplied } from './multiplied';

const PLACES = 96;

/** What a function never leaves, wherever it is defined. */
const LIMITS: Partial<Record<Unary, Partial<ExactRange>>> = {
  sin: hull(MINUS_ONE, ONE),
  cos: hull(MINUS_ONE, ONE),
  tanh: hull(MINUS_ONE, ONE),
  atan: hull(ratio(-15708n, 10000n), ratio(15708n, 10000n)),
  exp: { low: ZERO },
  sqrt: { low: ZERO },
};

const atMost = (left: Form, right: Form): Row => ({ kind: '<=', form: minus(left, right) });

function within(form: Form, { low, high }: Partial<ExactRange>): Row[] {
  return [...(high ? [atMost(form, constant(high))] : []), ...(low ? [atMost(constant(low), form)] : [])];
}

/** Missing if the recipe does not fit its equations. */
export function lemmaOf(facts: readonly Rule[], { form, low, high }: Enclosure['recipe']): Fact | undefined {
  const [equations, [plain]] = [facts.filter(isTerm), facts.filter((fact) => !isTerm(fact))];
  if (equations.length === 0) return undefined;
  if (equations.length < facts.length) return multiplied(equations[0], plain, equations);
  const [{ defines, from }] = equations;
  const { value } = defines;
  if (value.name === 'scale') return form && low && high && scaled(equations, form, { low, high });
  const [own, [first, second]] = [variable(defines.signal), value.of];
  const formula =
    value.name === 'product'
      ? low && high && tangent(own, first, second, low, high)
      : banded(value.name, own, first, { low, high });
  return formula && { formula, from, until: Infinity };
}

/** A sum of terms with one factor θ is θ times the sum z of their arguments, and so lies between low·z and high·z. */
function scaled(equations: readonly TermEquation[], form: Form, { low, high }: ExactRange): Fact | undefined {
  const { value } = equations[0].defines;
  if (value.name !== 'scale') return undefined;
  const bySignal = new Map(equations.map((equation) => [equation.defines.signal, equation]));
  let from = 0;
  const isAlike = form.terms.every((at) => {
    const equation = bySignal.get(signalOf(at));
    from = Math.max(from, (equation?.from ?? 0) - stepOf(at));
    return (
      stepOf(at) <= 0 &&
      equation?.defines.value.name === 'scale' &&
      equation.defines.value.factor.key === value.factor.key
    );
  });
  const range = boxOf(value).rangeOf(value.factor);
  if (!isAlike || form.constant !== 0n || !range || low.compare(range.low) > 0 || range.high.compare(high) > 0)
    return undefined;
  const z = substituted(form, (at) =>
    shifted((bySignal.get(signalOf(at)) as TermEquation).defines.value.of[0], stepOf(at)),
  );
  const between = (least: Rational, most: Rational): Formula[] => [
    atMost(times(least, z), form),
    atMost(form, times(most, z)),
  ];
  const cases = [
    join('all', [atMost(constant(ZERO), z), ...between(low, high)]),
    join('all', [atMost(z, constant(ZERO)), ...between(high, low)]),
  ];
  const formula =
    z.terms.length > 0 ? join('any', cases) : join('all', z.constant < 0n ? between(high, low) : between(low, high));
  return { formula, from, until: Infinity };
}

/** a·b less its tangent plane at (a₀, b₀) is (a − a₀)(b − b₀), whose sign follows from theirs (McCormick). */
function tangent(own: Form, a: Form, b: Form, a0: Rational, b0: Rational): Formula {
  const gap = combine([
    [ONE, own],
    [b0.neg(), a],
    [a0.neg(), b],
    [a0, constant(b0)],
  ]);
  const [p, q] = [minus(a, constant(a0)), minus(b, constant(b0))];
  const quadrants = [
    [negated(p), negated(q), negated(gap)],
    [p, q, negated(gap)],
    [negated(p), q, gap],
    [p, negated(q), gap],
  ];
  const inside = quadrants.map((forms) =>
    join(
      'all',
      forms.map((form, i): Row => ({ kind: i < 2 ? '<' : '<=', form })),
    ),
  );
  return join('any', [...inside, equalsZero(gap)]);
}

function banded(f: Unary, own: Form, argument: Form, { low, high }: Partial<ExactRange>): Formula | undefined {
  const rows = within(own, LIMITS[f] ?? (typeof f === 'number' && f % 2 === 0 ? { low: ZERO } : {}));
  if (f === 'round') rows.push(...within(minus(own, argument), hull(ratio(-1n, 2n), ratio(1n, 2n))));
  if (low && high) {
    const [image, band] = [imageOf(f, { low, high }, PLACES), bandOf(f, below(low), above(high))];
    if (!image || low.compare(high) > 0) return undefined;
    rows.push(...within(own, image));
    if (band)
      rows.push(
        ...within(
          minus(own, times(fromDouble(band.slope), argument)),
          hull(fromDouble(band.low), fromDouble(band.high)),
        ),
      );
  } else if (isRising(f)) {
    rows.push(
      ...within(own, { low: low && valueOf(f, low, PLACES)?.low, high: high && valueOf(f, high, PLACES)?.high }),
    );
  }
  const outside = [
    ...within(argument, { low, high }).map(denial),
    ...(f === 'log' ? within(argument, { high: ZERO }) : []),
  ];
  return join('any', [...outside, join('all', rows)]);
}
