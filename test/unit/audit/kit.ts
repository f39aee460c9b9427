/** Small obligations and evidence written out in full, over the signals x, y and z. */
import type { Computation } from '../../../src/dynamics/equation-types';
import { constant, minus, variable, type Form } from '../../../src/exact/form';
import type { Formula, Row } from '../../../src/exact/formula';
import { ratio } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import type { Derivation, Refutation, Rule, EndlessRun, Use } from '../../../src/obligation/evidence';
import { ruleFormula } from '../../../src/obligation/facts';
import type { Constraint, Gain, Member, Obligation, Stage } from '../../../src/obligation/obligation';

export const [x, y, z] = [0, 1, 2].map(
  (signal) =>
    (step = 0) =>
      variable(term(signal, step)),
);
export const q = (top: number, bottom = 1) => ratio(BigInt(top), BigInt(bottom));
const formOf = (value: Form | number) => (typeof value === 'number' ? constant(q(value)) : value);
export const le = (a: Form | number, b: Form | number): Row => ({ kind: '<=', form: minus(formOf(a), formOf(b)) });
export const eq = (a: Form | number, b: Form | number): Row => ({ ...le(a, b), kind: '=' });
export const any = (...of: Formula[]): Formula => ({ kind: 'any', of });
export const all = (...of: Formula[]): Formula => ({ kind: 'all', of });
export const MALFORMED: Form = { ...x(), denominator: 0n };

export const fact = (formula: Formula, from = 0, until = Infinity) => ({ formula, from, until }) as Constraint;
export const rule = (signal: number, value: Computation, from = 0, until = Infinity) =>
  ({ formula: ruleFormula({ signal, value }), from, until, defines: { signal, value } }) as Constraint & Rule;
export const gain = (outputs: Form[], factor: number, inputs: Form[]) =>
  ({ kind: 'gain', outputs, factor: q(factor), inputs }) as unknown as Gain;

export const stage = (parts: Partial<Stage>): Stage => ({
  upstream: [],
  premises: [],
  goals: [],
  guaranteed: [],
  ...parts,
});
export const member = (parts: Partial<Member>): Member => ({
  goals: [],
  guaranteed: [],
  early: new Set(),
  delayed: [],
  assumed: { signals: [], assumptions: [] },
  ...parts,
});
export const obligation = (stages: Stage[], goals: Obligation['gainsAndLimits']['goals'] = []): Obligation => ({
  signals: ['x', 'y', 'z'].map((name) => ({ name }) as Obligation['signals'][number]),
  stages,
  gainsAndLimits: { goals, premises: [] },
});

type Summand = [fact: Use['fact'], offset?: number, weight?: bigint, node?: number];
export const sum = (...rows: Summand[]): Refutation => ({
  rows: rows.map(([fact, offset = 0, weight = 1n, node = 0]) => ({ fact, offset, weight, node })),
});
/** The claim's denial and the rows add up to a contradiction. */
export const derived = (claim: Constraint, rows: Summand[], from = claim.from, until = claim.until): Derivation => ({
  claim,
  segments: [{ from, until, refutation: sum(['negated claim'], ...rows) }],
});

/** From the numerators of each signal. Its last step repeats. */
export const run = (values: number[][], scale = 1n): EndlessRun => ({
  length: values[0].length,
  scale,
  given: new Map(
    values.flatMap((some, signal) => some.map((value, step) => [term(signal, step), BigInt(value)] as const)),
  ),
  future: { period: 1, drift: new Map() },
});
