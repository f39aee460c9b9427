/** Plays a witness again from its params and free values, in decimals of 50 digits. Nothing here comes from `src`. */
import type Decimal from 'decimal.js';
import { DECIMALS, Long, type Values } from './arithmetic';
import type { Claim } from './claims';
import type { Ranges } from './models';
import { simulatorOf } from './simulator';
import { peakOf, SETTLED } from './worst-case';

export interface Counterexample {
  readonly params: Readonly<Record<string, string>>;
  readonly signals: Readonly<Record<string, readonly string[]>>;
  /** How much of a step has passed when it breaks a claim at all times. */
  readonly share?: number;
}

const isWithin = (ranges: Ranges, values: Values<Decimal>) =>
  Object.entries(ranges).every(([name, [low, high]]) => values[name].gte(low) && values[name].lte(high));

/** What is wrong with it, if anything. */
export function flawIn(claim: Claim, { params, signals, share }: Counterexample): string | undefined {
  const { model, kind, measure, limit } = claim;
  const read = (ranges: Ranges, text: (name: string) => string | number): Values<Decimal> =>
    Object.fromEntries(Object.keys(ranges).map((name) => [name, DECIMALS.read(text(name))]));
  // What a witness leaves out must not matter.
  const values = read(model.params, (name) => params[name] ?? model.params[name][0]);
  const start = read(model.start ?? {}, (name) => signals[name][0]);
  const inputs = signals.u.map((_, k) => read(model.inputs, (name) => signals[name][k]));
  if (!isWithin(model.params, values)) return 'a param is outside its interval';
  if (!isWithin(model.start ?? {}, start)) return 'it starts where the model cannot';
  if (kind !== 'gain' && !inputs.every((input) => isWithin(model.inputs, input)))
    return 'its input breaks the assumption';

  const outputs = simulatorOf(DECIMALS, model, 'y')(values)(start, inputs).map(([y]) => y.toNumber());
  const isOff = (y: number, k: number) =>
    Math.abs(y - DECIMALS.read(signals.y[k]).toNumber()) > 1e-6 * (1 + Math.abs(y));
  if (outputs.some(isOff)) return 'it shows an output that its input does not give';

  // One more step shows whether the last update leaves a domain.
  const tail = kind === 'gain' || kind === 'limit' ? SETTLED : 1;
  const onward = new Array<Values<Decimal>>(tail).fill(
    kind === 'gain' ? { u: new Long(0) } : inputs[inputs.length - 1],
  );
  const rows = simulatorOf(DECIMALS, model, measure)(values, share ? [share] : [])(start, [...inputs, ...onward]);
  const energy = (all: Decimal[]) => all.reduce((sum, value) => sum.add(value.mul(value)), new Long(0));
  const last = rows[rows.length - 1][0];
  let breaks: boolean;
  if (kind === 'gain')
    breaks = energy(rows.flat()).gt(
      energy(inputs.map(({ u }) => u))
        .mul(limit)
        .mul(limit),
    );
  else if (kind === 'limit') breaks = last.gt(limit);
  else {
    const excesses = rows.slice(0, -1).map((row) => row.map((value) => value.sub(limit).toNumber()));
    breaks = last.isNaN() || peakOf(claim, excesses) > 0;
  }
  return breaks ? undefined : 'it does not break the bound';
}
