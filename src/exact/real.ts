/**
 * Constants that are not known rationals: uncertain params, π, functions of constants, and sums of their products and
 * powers. They are kept multiplied out, so that m·g/m is exactly g, and equal constants mostly have equal keys.
 */
import { spend } from './effort';
import type { ExactRange } from './range';
import { MINUS_ONE, ONE, power, ZERO, type Rational } from './rational';

/** `round` is to the nearest whole number, `ramp` is max(x, 0), and `step` is 1 above 0 and otherwise 0. */
export type FunctionName = 'sin' | 'cos' | 'tan' | 'atan' | 'tanh' | 'exp' | 'log' | 'sqrt' | 'round' | 'ramp' | 'step';

/** An uncertain param. Its interval lies within `outer` and contains `inner`, which differ only if an end is irrational. */
export interface Uncertain {
  readonly kind: 'uncertain';
  readonly key: string;
  readonly name: string;
  readonly outer: ExactRange;
  readonly inner: ExactRange;
}

/** Ψ = ∫ e^(At) dt from 0 to `seconds`, by which a zero-order hold steps: x(k+1) = x + Ψ·dx/dt. */
export interface Hold {
  readonly A: readonly (readonly Real[])[];
  readonly seconds: Real;
}

export type Atom =
  | Uncertain
  | { readonly kind: 'pi'; readonly key: string }
  /** A sum that is not multiplied out, since it is a divisor or has a high power. */
  | { readonly kind: 'sum'; readonly key: string; readonly of: Symbolic }
  | { readonly kind: 'function'; readonly key: string; readonly name: FunctionName; readonly of: Real }
  | { readonly kind: 'hold'; readonly key: string; readonly hold: Hold; readonly row: number; readonly column: number };

/** A product of whole powers of atoms, none of them 0. */
export interface Monomial {
  readonly key: string;
  readonly powers: readonly (readonly [Atom, number])[];
}

/** Σ factor·monomial, with some atom in it. */
export interface Symbolic {
  readonly key: string;
  readonly parts: readonly Part[];
}

type Part = readonly [factor: Rational, monomial: Monomial];

export type Real = Rational | Symbolic;

const UNIT: Monomial = { key: '', powers: [] };
/** A sum is multiplied out up to this power. */
const EXPANDED = 3;

export function isSymbolic(value: Real | number): value is Symbolic {
  return typeof value === 'object' && 'parts' in value;
}

/** Whether it is 0 as it stands. A symbolic one may be 0 all the same. */
export function isNought(value: Real): boolean {
  return !isSymbolic(value) && value.n === 0n;
}

export function realKey(value: Real): string {
  return isSymbolic(value) ? value.key : `${value.s * value.n}/${value.d}`;
}

export function partsIn(value: Real): readonly Part[] {
  return isSymbolic(value) ? value.parts : value.n === 0n ? [] : [[value, UNIT]];
}

export function fromParts(all: readonly Part[]): Real {
  spend(() => all.reduce((units, [, { key }]) => units + 2 + key.length / 200, 0));
  const sums = new Map<string, Part>();
  for (const [factor, monomial] of all)
    sums.set(monomial.key, [factor.add(sums.get(monomial.key)?.[0] ?? ZERO), monomial]);
  const parts = [...sums.values()].filter(([factor]) => factor.n !== 0n);
  if (parts.every(([, { powers }]) => powers.length === 0)) return parts.at(0)?.[0] ?? ZERO;
  const keys = parts.map(([factor, { key }]) => `${realKey(factor)}·${key}`);
  return { key: keys.sort().join('+'), parts };
}

function monomialOf(all: Monomial['powers']): Monomial {
  const sums = new Map<string, readonly [Atom, number]>();
  for (const [atom, exponent] of all) sums.set(atom.key, [atom, exponent + (sums.get(atom.key)?.[1] ?? 0)]);
  const powers = [...sums.values()].filter(([, exponent]) => exponent !== 0);
  const keys = powers.map(([atom, exponent]) => `(${atom.key})${exponent}`);
  return { key: keys.sort().join(''), powers };
}

export function fromAtom(atom: Atom, exponent = 1): Real {
  return fromParts([[ONE, monomialOf([[atom, exponent]])]]);
}

export const PI = fromAtom({ kind: 'pi', key: 'pi' });

export function realFunction(name: FunctionName, of: Real): Real {
  return fromAtom({ kind: 'function', key: `${name} ${realKey(of)}`, name, of });
}

export function holdEntry(hold: Hold, row: number, column: number): Real {
  const key = JSON.stringify([row, column, realKey(hold.seconds), hold.A.map((entries) => entries.map(realKey))]);
  return fromAtom({ kind: 'hold', key, hold, row, column });
}

export function realSum(a: Real, b: Real): Real {
  return isSymbolic(a) || isSymbolic(b) ? fromParts([...partsIn(a), ...partsIn(b)]) : a.add(b);
}

export function realDifference(a: Real, b: Real): Real {
  return realSum(a, realProduct(MINUS_ONE, b));
}

export function realProduct(a: Real, b: Real): Real {
  if (!isSymbolic(a) && !isSymbolic(b)) return a.mul(b);
  spend(() => partsIn(a).length * partsIn(b).length * 8);
  return fromParts(
    partsIn(a).flatMap(([first, left]) =>
      partsIn(b).map(([second, right]): Part => [first.mul(second), monomialOf([...left.powers, ...right.powers])]),
    ),
  );
}

/** The divisor is never 0. */
export function realQuotient(a: Real, b: Real): Real {
  if (isSymbolic(a) && isSymbolic(b) && normalised(a).sum.key === normalised(b).sum.key)
    return normalised(a).factor.div(normalised(b).factor);
  return realProduct(a, realPower(b, -1));
}

/** With a negative exponent, the base is never 0. */
export function realPower(base: Real, exponent: number): Real {
  if (!isSymbolic(base)) return power(base, BigInt(exponent));
  if (base.parts.length === 1) {
    const [[factor, { powers }]] = base.parts;
    const raised = monomialOf(powers.map(([atom, own]) => [atom, own * exponent]));
    return fromParts([[power(factor, BigInt(exponent)), raised]]);
  }
  if (exponent >= 0 && exponent <= EXPANDED) return new Array<Real>(exponent).fill(base).reduce(realProduct, ONE);
  const { factor, sum } = normalised(base);
  return realProduct(power(factor, BigInt(exponent)), fromAtom({ kind: 'sum', key: sum.key, of: sum }, exponent));
}

/** As a factor times a sum that all its multiples share. */
function normalised(value: Symbolic): { factor: Rational; sum: Symbolic } {
  const [factor] = value.parts.reduce((a, b) => (b[1].key > a[1].key ? b : a));
  return { factor, sum: realProduct(ONE.div(factor), value) as Symbolic };
}

/** The constants that an atom is made of. */
export function insideOf(atom: Atom): readonly Real[] {
  return atom.kind === 'hold' ? [atom.hold.seconds, ...atom.hold.A.flat()] : 'of' in atom ? [atom.of] : [];
}

export function uncertainIn(values: readonly Real[]): Uncertain[] {
  const atoms = new Map<string, Atom>();
  const visit = (value: Real): void => {
    for (const [atom] of partsIn(value).flatMap(([, { powers }]) => powers)) {
      if (atoms.has(atom.key)) continue;
      atoms.set(atom.key, atom);
      insideOf(atom).forEach(visit);
    }
  };
  values.forEach(visit);
  return [...atoms.values()].filter((atom) => atom.kind === 'uncertain');
}
