/** A real constant as a person would write it. */
import { asRounded } from './numerals';
import { ONE, sign } from './rational';
import { partsIn, type Atom, type Monomial, type Real } from './real';

export function realText(value: Real): string {
  const parts = partsIn(value).map(([factor, monomial], i) => {
    const lead = sign(factor) < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
    return lead + productText(factor.abs().equals(ONE) ? [] : [asRounded(factor.abs())], monomial);
  });
  return parts.join('') || '0';
}

function productText(numbers: readonly string[], { powers }: Monomial): string {
  const [over, under] = [1, -1].map((side) =>
    powers
      .filter(([, exponent]) => exponent * side > 0)
      .map(([atom, exponent]) => atomText(atom) + (exponent === side ? '' : `^${exponent * side}`)),
  );
  return [[...numbers, ...over].join('*') || '1', ...under].join('/');
}

function atomText(atom: Atom): string {
  switch (atom.kind) {
    case 'uncertain':
      return atom.name;
    case 'pi':
      return 'pi';
    case 'sum':
      return `(${realText(atom.of)})`;
    case 'function':
      return `${atom.name}(${realText(atom.of)})`;
    case 'hold':
      return `Ψ[${atom.row + 1}, ${atom.column + 1}]`;
  }
}
