/** Numbers, forms and facts as a certificate holds them. */
import { sparse, type Sparse } from '../rigorous/matrices';
import { demand } from '../audit/refusal';
import type { Form } from '../exact/form';
import type { Formula, Junction, Row } from '../exact/formula';
import { asFraction, parseExact } from '../exact/numerals';
import type { Branch, Extreme, Piecewise } from '../exact/piecewise';
import type { Rational } from '../exact/rational';
import { insideOf, partsIn, type Atom, type Real } from '../exact/real';
import { isApplication } from '../dynamics/computation';
import type { Computation } from '../dynamics/equation-types';
import { SIGNALS, signalOf, stepOf, term, type Term } from '../exact/term';
import type { Fact, Interval, Rule } from '../obligation/evidence';
import { big, double, either, integer, list, mapped, optional, record, text, tuple, word, type Codec } from './codec';

export const rational = mapped<Rational, string>(text, asFraction, (written) => {
  const value = parseExact(written);
  demand(value, 'it has something else where a fraction should be');
  return value;
});

export const matrix = list(list(big));

/** Row by row, each entry as its column and its value. */
export const sparseMatrix = mapped(
  list(tuple(list(integer), list(double))),
  ({ rows, starts, indices, values }: Sparse) =>
    Array.from(
      { length: rows },
      (_, i) =>
        [[...indices.subarray(starts[i], starts[i + 1])], [...values.subarray(starts[i], starts[i + 1])]] as const,
    ),
  (rows): Sparse => {
    const fits = ([indices, values]: (typeof rows)[number]): boolean =>
      new Set(indices).size === values.length &&
      indices.length === values.length &&
      indices.every((at) => at >= 0 && at < rows.length);
    demand(rows.every(fits), 'it has something else where a square matrix should be');
    return sparse(
      rows.map(([indices, values]) => ({ indices, values })),
      rows.length,
    );
  },
);

function termAt(signal: number, step: number): Term {
  demand(signal >= 0 && signal < SIGNALS && Math.abs(step) < 2 ** 32, 'it has a term that is out of range');
  return term(signal, step);
}

/** A number for each of some terms, as [signal, step, number]. */
export const byTerm = mapped(
  list(tuple(integer, integer, big)),
  (entries: ReadonlyMap<Term, bigint>) => [...entries].map(([at, value]) => [signalOf(at), stepOf(at), value] as const),
  (rows): ReadonlyMap<Term, bigint> => new Map(rows.map(([signal, step, value]) => [termAt(signal, step), value])),
);

const storedForm = record({ terms: byTerm, constant: big, denominator: big });

/** It is written directly, since the digest of a large model goes through millions of terms. */
export const form: Codec<Form> = {
  write: ({ terms, coefficients, constant, denominator }) => ({
    terms: terms.map((at, i) => [signalOf(at), stepOf(at), String(coefficients[i])]),
    constant: String(constant),
    denominator: String(denominator),
  }),
  read: (json) => {
    const { terms, ...rest } = storedForm.read(json);
    return { ...rest, terms: [...terms.keys()], coefficients: [...terms.values()] };
  },
};

const formula: Codec<Formula> = either<Row, Junction>(
  'form',
  () => row,
  () => junction,
);
const row = record<Row>({ kind: word('<=', '=', '<'), form });
const junction = record<Junction>({ kind: word('all', 'any'), of: list(formula) });

const piecewise: Codec<Piecewise> = either(
  'pick',
  () => pick,
  () => form,
);
const pick = either<Branch, Extreme>(
  'when',
  () => branch,
  () => extreme,
);
const branch = record<Branch>({ pick: word('if'), when: formula, of: list(piecewise) });
const extreme = record<Extreme>({ pick: word('max', 'min'), of: list(piecewise) });

/** No evidence holds an application. One is only written, for the digest of its obligation. */
const computation: Codec<Computation> = {
  write: (value) => {
    if (!isApplication(value)) return piecewise.write(value);
    return [value.name, list(form).write(value.of), ...(value.name === 'scale' ? [contentOfReal(value.factor)] : [])];
  },
  read: (json) => piecewise.read(json),
};

/** With no file's path in it. Uncertain params go by their names and intervals. */
function contentOfReal(value: Real): unknown {
  const contentOfAtom = (atom: Atom): unknown => [
    'name' in atom ? atom.name : atom.kind,
    ...insideOf(atom).map(contentOfReal),
    ...(atom.kind === 'uncertain' ? [asFraction(atom.outer.low), asFraction(atom.outer.high)] : []),
    ...(atom.kind === 'hold' ? [atom.row, atom.column] : []),
  ];
  return partsIn(value).map(([factor, { powers }]) => [
    asFraction(factor),
    powers.map(([atom, power]) => [contentOfAtom(atom), power]),
  ]);
}

/** An interval with no end has no `until`. */
export const interval: { [Key in keyof Interval]: Codec<number> } = {
  from: integer,
  until: mapped(
    optional(integer),
    (until) => (until === Infinity ? undefined : until),
    (until) => until ?? Infinity,
  ),
};

export const fact = record<Fact & Partial<Rule>>({
  ...interval,
  formula,
  defines: optional(record({ signal: integer, value: computation })),
});
