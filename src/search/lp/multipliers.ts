/** Certificates from a guess at the rows that they use. */
import { Factors } from '../../exact/factors';
import { constantOf, variable, type Form } from '../../exact/form';
import type { Row } from '../../exact/formula';
import { sign } from '../../exact/rational';
import type { Clock, Multipliers, Outcome } from './program';

export type Bounded = Extract<Outcome, { kind: 'bounded' }>;
export type Infeasible = Extract<Outcome, { kind: 'infeasible' }>;
type RowAt = (position: number) => Row;

/** Stands for the number 1, before every real term. */
const UNIT = Number.MIN_SAFE_INTEGER;

function combination(
  target: Form,
  rowAt: RowAt,
  support: readonly number[],
  clock: Clock,
  view = (form: Form): Form => form,
): Multipliers | undefined {
  const forms = support.map((position) => view(rowAt(position).form));
  const { weights, residual } = new Factors(forms, clock).express(target);
  if (residual.size > 0) return undefined;
  const multipliers = [...weights].map(([i, weight]) => [support[i], weight] as const);
  const allowed = multipliers.every(([position, weight]) => sign(weight) > 0 || rowAt(position).kind === '=');
  return allowed ? new Map(multipliers) : undefined;
}

export function boundFrom(
  objective: Form,
  rowAt: RowAt,
  support: readonly number[],
  clock: Clock,
): Bounded | undefined {
  const multipliers = combination(objective, rowAt, support, clock);
  if (!multipliers) return undefined;
  let value = constantOf(objective);
  for (const [position, multiplier] of multipliers) {
    const { form } = rowAt(position);
    if (form.constant !== 0n) value = value.sub(multiplier.mul(constantOf(form)));
  }
  return { kind: 'bounded', value, multipliers };
}

export function contradictionFrom(rowAt: RowAt, support: readonly number[], clock: Clock): Infeasible | undefined {
  const homogeneous = (form: Form): Form =>
    form.constant === 0n
      ? form
      : { ...form, terms: [UNIT, ...form.terms], coefficients: [form.constant, ...form.coefficients], constant: 0n };
  const multipliers = combination(variable(UNIT), rowAt, support, clock, homogeneous);
  return multipliers && { kind: 'infeasible', multipliers };
}
