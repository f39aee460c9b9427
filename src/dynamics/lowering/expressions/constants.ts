/** Uncertain params and real constants, as lowering comes upon them. */
import { asRounded } from '../../../exact/numerals';
import { hasZero, isPoint, middleOf, type ExactRange } from '../../../exact/range';
import { max, min, ONE, power, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import {
  fromAtom,
  isSymbolic,
  partsIn,
  realFunction,
  realKey,
  realPower,
  realProduct,
  realQuotient,
  uncertainIn,
  type FunctionName,
  type Real,
  type Uncertain,
} from '../../../exact/real';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { listed } from '../../../language/problems/suggest';
import { ParamBox } from '../../../rigorous/param-box';
import { exactPower, size } from './arithmetic';

/** What is put in their place. Without `value` an uncertain param stays one, and without `rounds` so does a real constant. */
export interface Valuation {
  readonly value?: (param: Uncertain) => Rational;
  readonly rounds?: boolean;
}

/** The model that runs and hovers show. No verdict rests on it. */
export const NOMINAL: Valuation = { value: ({ inner }) => middleOf(inner), rounds: true };

const DIGITS = 40;
const SHOWN_PLACES = 64;
/** So many boxes are tried to show that a constant stays clear of an edge. */
const MOST_BOXES = 300;

/** One for each use of a definition, and for each check. */
export class Constants {
  readonly met = new Map<string, Uncertain>();
  /** Whether any valuation would have come to the same. */
  isExact = true;
  /** Whether it has made an uncertain param that belongs to this use alone. */
  isPlaced = false;

  /** `path` names the side of the check, and then the parts that lead to this use. */
  constructor(
    readonly valuation: Valuation = NOMINAL,
    readonly path: readonly string[] = [],
  ) {}

  /** Its file and its span tell it from all others. One with an `owner` is a separate unknown for each use. */
  uncertain(name: string, file: string, ends: readonly Real[], span: Span, owner?: readonly string[]): Real {
    const [low, high] = ends.map((end) => enclosed(end, 'The end of an interval', span));
    if (realKey(ends[0]) === realKey(ends[1])) return ends[0];
    if (low.high.compare(high.low) >= 0) {
      const [from, to] = [low, high].map((end) => asRounded(end.low));
      const message = `An interval goes from its low end to its high end, but ${from} is not below ${to}. Swap them.`;
      throw new SourceError('empty-range', message, span);
    }
    const names = owner && owner.length > 1 ? owner.slice(1) : (owner ?? []);
    const param: Uncertain = {
      kind: 'uncertain',
      key: JSON.stringify([file, span.start, name, owner, ends.map(realKey)]),
      name: [...names, name].join('.'),
      outer: { low: low.low, high: high.high },
      inner: { low: low.high, high: high.low },
    };
    this.met.set(param.key, param);
    this.isExact = false;
    this.isPlaced ||= !!owner;
    return this.valuation.value?.(param) ?? fromAtom(param);
  }

  /** A real constant that has just been made. */
  settled(value: Real, span: Span): Real {
    if (!isSymbolic(value)) return value;
    const range = rangeOf(checked(value, span), span);
    if (isPoint(range)) return range.low;
    this.isExact = false;
    return this.valuation.rounds && uncertainIn([value]).length === 0 ? rounded(range) : value;
  }

  applied(name: FunctionName, of: Real, span: Span): Real {
    if (name === 'ramp' && everywhere(of, ({ low }) => sign(low) >= 0)) return of;
    const value = realFunction(name, of);
    const isInside = name === 'sqrt' ? everywhere(of, ({ low }) => sign(low) >= 0) : everywhere(value, () => true);
    if (isInside) return this.settled(value, span);
    const domain = { sqrt: 'a value of 0 or more', log: 'a value above 0', tan: 'an angle whose cosine is not 0' };
    const wanted = name in domain ? domain[name as keyof typeof domain] : 'a smaller value';
    throw new SourceError('domain', `${name} needs ${wanted}${forAll(of)}. Change its argument.`, span);
  }

  power(base: Real, exponent: Real, span: Span): Real {
    certain(exponent, 'An exponent', span);
    if (!isSymbolic(exponent) && exponent.d === 1n) {
      if (!isSymbolic(base)) return exactPower(base, exponent, span);
      limit('power', Number(exponent.n), span);
      const raised = realPower(base, Number(exponent.n));
      return checked(sign(exponent) < 0 ? quotientOf(ONE, raised, span) : raised, span);
    }
    if (!isSymbolic(base) && sign(base) === 0 && signOf(exponent) === 1) return ZERO;
    if (!isSymbolic(exponent) && exponent.d === 2n && signOf(base) !== -1)
      return this.power(this.applied('sqrt', base, span), exponent.add(exponent), span);
    if (signOf(base) === 1) return this.applied('exp', realProduct(exponent, this.applied('log', base, span)), span);
    throw new SourceError('domain', `A power that is not whole needs a base above 0${forAll(base)}.`, span);
  }

  /** Those that were met, each with a name of its own. Of two with one name, the one in the `home` file keeps it. */
  params(home: string): Uncertain[] {
    const all = [...this.met.values()];
    const written = new Set(all.map(({ name }) => name));
    const isImported = ({ key }: Uncertain): number => Number((JSON.parse(key) as string[])[0] !== home);
    const names = new Map<Uncertain, string>();
    const taken = new Set<string>();
    for (const param of all.toSorted((a, b) => isImported(a) - isImported(b))) {
      let { name } = param;
      for (let count = 2; taken.has(name) || (name !== param.name && written.has(name)); count++)
        name = `${param.name}_${count}`;
      taken.add(name);
      names.set(param, name);
    }
    return all.map((param) => ({ ...param, name: names.get(param) as string }));
  }

  /** Takes over what lowering a part came upon. */
  include({ met, isExact, isPlaced }: Pick<Constants, 'met' | 'isExact' | 'isPlaced'>): void {
    for (const [key, param] of met) this.met.set(key, param);
    this.isExact &&= isExact;
    this.isPlaced ||= isPlaced;
  }
}

/** Refuses one that has grown past the limits. */
export function checked<Some extends Real>(value: Some, span: Span): Some {
  if (isSymbolic(value)) limit('symbols', value.key.length, span);
  for (const [factor, { powers }] of partsIn(value)) {
    limit('bits', size(factor), span);
    for (const [, exponent] of powers) limit('power', Math.abs(exponent), span);
  }
  return value;
}

export function quotientOf(top: Real, bottom: Real, span: Span): Real {
  if (signOf(bottom) !== 0) return realQuotient(top, bottom);
  const names = namesIn(bottom);
  const message = isSymbolic(bottom)
    ? `This divides by something that can be 0${names && `, for some value of ${names}`}. Change the divisor${names && ', or narrow the interval'}.`
    : 'This divides by zero. Change the divisor, or the params in it.';
  throw new SourceError('division-by-zero', message, span);
}

/** 1 or −1 if that is its sign for all values of the params, and otherwise 0. */
export function signOf(value: Real): number {
  if (!isSymbolic(value)) return sign(value);
  return [1, -1].find((side) => everywhere(value, (range) => !hasZero(range) && sign(range.low) === side)) ?? 0;
}

/** By one look at all values of the params, which takes far less effort than `signOf` may. */
export function isSurelyNegative(value: Real): boolean {
  return sign(isSymbolic(value) ? (new ParamBox().rangeOf(value)?.high ?? ZERO) : value) < 0;
}

/** Whether it is defined and passes a test on each of some boxes that cover the params. */
function everywhere(value: Real, test: (range: ExactRange) => boolean): boolean {
  const boxes = [{ box: new ParamBox(uncertainIn([value])), depth: 0 }];
  for (const { box, depth } of boxes) {
    const range = box.rangeOf(value);
    if (range && test(range)) continue;
    const param = depth % box.params.length;
    if (box.params.length === 0 || boxes.length > MOST_BOXES) return false;
    for (const half of box.halves(param, middleOf(box.box[param]))) boxes.push({ box: half, depth: depth + 1 });
  }
  return true;
}

/** A range that holds all values of an uncertain constant. It may be wider than they are. */
export function hullOf(value: Real): ExactRange | undefined {
  let boxes = [new ParamBox(uncertainIn([value]))];
  for (let depth = 0; 4 * boxes.length < MOST_BOXES; depth++) {
    const param = depth % boxes[0].params.length;
    boxes = boxes.flatMap((box) => box.halves(param, middleOf(box.box[param])));
  }
  const ranges = boxes.flatMap((box) => box.rangeOf(value, SHOWN_PLACES) ?? []);
  if (ranges.length < boxes.length) return undefined;
  return ranges.reduce((a, b) => ({ low: min(a.low, b.low), high: max(a.high, b.high) }));
}

/** A range of a constant that must not be uncertain. */
export function enclosed(value: Real, what: string, span: Span): ExactRange {
  return rangeOf(certain(value, what, span), span);
}

/** For a place that takes only a rational, such as `A sample time`. */
export function rational(value: Real, what: string, span: Span): Rational {
  if (!isSymbolic(value)) return value;
  const near = asRounded(middleOf(enclosed(value, what, span)));
  throw new SourceError('irrational', `${what} must be a rational number. Write its digits, such as ${near}.`, span);
}

function certain(value: Real, what: string, span: Span): Real {
  const names = namesIn(value);
  if (!names) return value;
  const message = `${what} cannot be uncertain, and this depends on ${names}. Give it one value, or check each value by itself.`;
  throw new SourceError('uncertain', message, span);
}

function namesIn(value: Real): string {
  return listed(uncertainIn([value]).map(({ name }) => `"${name.split('.').at(-1)}"`));
}

function forAll(value: Real): string {
  return namesIn(value) && `, for every value of ${namesIn(value)}`;
}

/** One that is defined only on parts of the box, taken singly, has no range worth the name. */
function rangeOf(value: Real, span: Span): ExactRange {
  const range = new ParamBox().rangeOf(value);
  if (range ?? namesIn(value)) return range ?? { low: ZERO, high: ONE };
  throw new SourceError('domain', 'This constant is too large, or too close to a value where it is undefined.', span);
}

function rounded(range: ExactRange): Rational {
  if (hasZero(range)) return ZERO;
  const middle = middleOf(range);
  const unit = power(ratio(10n), BigInt(`${middle.n}`.length - `${middle.d}`.length - DIGITS));
  const { s, n, d } = middle.div(unit);
  return unit.mul(ratio(s * ((2n * n + d) / (2n * d))));
}
