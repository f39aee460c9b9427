/** Plays a generated model at fixed values of its params. Nothing here comes from `src`. */
import { formulaOf, type Arithmetic, type Formula, type Values } from './arithmetic';
import type { Model, Part } from './models';

/**
 * From the states at the start and the inputs at each step, it gives a measure at each step, and with `shares` also at
 * each of those shares of the step. It is NaN from where the run leaves a domain.
 */
export type Player<Value> = (start: Values<Value>, inputs: readonly Values<Value>[]) => Value[][];

export function simulatorOf<Value>(arithmetic: Arithmetic<Value>, model: Model, measure: string) {
  const { '+': add, '-': sub, '*': mul } = arithmetic.operations;
  const [zero, one, nothing] = [0, 1, NaN].map((value) => arithmetic.read(value));
  const compiled = (texts: Part['states']) => Object.values(texts).map((text) => formulaOf(arithmetic, text));
  const measured = formulaOf(arithmetic, measure);
  const parts = model.parts.map(({ sampling, states, outputs }) => ({
    sampling,
    names: Object.keys(states),
    rates: compiled(states),
    wires: Object.keys(outputs),
    outputs: compiled(outputs),
  }));
  const dot = (a: Value[], b: Value[]) => a.reduce((sum, entry, i) => add(sum, mul(entry, b[i])), zero);
  const isDefined = (value: Value) => Number.isFinite(arithmetic.toNumber(value));
  const signals = [...Object.keys(model.inputs), ...parts.flatMap(({ names, wires }) => [...names, ...wires])];
  const rest = Object.fromEntries(signals.map((name) => [name, zero]));

  /**
   * Each rule moves x by M·der(x). For Euler's, M is T. For a hold it is Σ AᵏTᵏ⁺¹/(k + 1)!. Tustin's takes two half
   * steps, of which the first is implicit, with M = Σ Aᵏ(T/2)ᵏ⁺¹, and the second repeats the first.
   */
  function moverOf({ sampling, names, rates }: (typeof parts)[number], at: Values<Value>, share = 1): Value[][] {
    const T = mul(arithmetic.read(model.seconds), arithmetic.read(sampling === 'tustin' ? 0.5 : share));
    let term = names.map((_, i) => names.map((_, j) => (i === j ? T : zero)));
    if (sampling !== 'zoh' && sampling !== 'tustin') return term;
    const base = { ...at, u: one };
    const slope = (rate: Formula<Value>, name: string) => mul(T, sub(rate({ ...base, [name]: one }), rate(base)));
    const columns = names.map((name) => rates.map((rate) => slope(rate, name)));
    let sum = term;
    for (let k = 2; k < arithmetic.terms / (sampling === 'zoh' ? 2.5 : 1); k++) {
      const divisor = arithmetic.read(sampling === 'zoh' ? k : 1);
      const next = term.map((row) => columns.map((column) => arithmetic.operations['/'](dot(row, column), divisor)));
      [term, sum] = [next, sum.map((row, i) => row.map((entry, j) => add(entry, next[i][j])))];
    }
    return sum;
  }

  return (params: Values<Value>, shares: readonly number[] = []): Player<Value> => {
    const at = { ...rest, ...params };
    const movers = parts.map((part) => moverOf(part, at));
    const partway = shares.map((share) => moverOf(parts[0], at, share));
    return (start, inputs) => {
      const now = { ...at, ...start };
      const movesOf = (i: number, mover = movers[i]) => {
        const rates = parts[i].rates.map((rate) => rate(now));
        return parts[i].sampling ? mover.map((row) => dot(row, rates)) : rates;
      };
      let isLost = false;
      const set = (name: string, value: Value) => {
        isLost ||= !isDefined(value);
        now[name] = value;
      };
      return inputs.map((input) => {
        for (const name in input) now[name] = input[name];
        const halves = parts.map(({ sampling, names, wires, outputs }, i) => {
          const half = sampling === 'tustin' ? movesOf(i) : undefined;
          half?.forEach((move, j) => set(names[j], add(now[names[j]], move)));
          wires.forEach((wire, j) => set(wire, outputs[j](now)));
          return half;
        });
        if (isLost) return [nothing];
        const row = [measured(now)];
        for (const mover of partway) {
          const x = add(now.x, movesOf(0, mover)[0]);
          row.push(measured({ ...now, y: parts[0].outputs[0]({ ...now, x }) }));
        }
        const moves = halves.map((half, i) => half ?? movesOf(i));
        parts.forEach(({ sampling, names }, i) =>
          names.forEach((name, j) => set(name, sampling ? add(now[name], moves[i][j]) : moves[i][j])),
        );
        return row;
      });
    };
  };
}
