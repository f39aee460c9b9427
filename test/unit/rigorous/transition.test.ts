import fc from 'fast-check';
import { assert, describe, expect, it } from 'vitest';
import { OutOfScale, phi2 } from '../../../src/dynamics/sampling/phi';
import { phi2InDoubles } from '../../../src/dynamics/sampling/phi-in-doubles';
import { stateSpaceOf } from '../../../src/dynamics/state-space/state-space';
import { combine, variable } from '../../../src/exact/form';
import { fromDouble, ratio } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import { stepThrough } from '../../../src/obligation/linear/block-run';
import { stepOfBlock } from '../../../src/obligation/linear/blocks';
import { boundedModelOf } from '../../../src/obligation/linear/bounded-model';
import { endOf, Support } from '../../../src/obligation/linear/support';
import { ballOf } from '../../../src/rigorous/balls';
import { identity, normAbove, toDense, toSparse, type Dense } from '../../../src/rigorous/matrices';
import { sampledTransition } from '../../../src/rigorous/transition';
import { fact, le, rule } from '../audit/kit';
import { dense, exact, expectNormWithin, expectWithin, plus, randoms, times, type Dyadic } from './dyadic';

const BITS = 600;
const rounded = ({ M, bits }: Dyadic, kept = 1500n): Dyadic =>
  bits <= kept ? { M, bits } : { M: M.map((row) => row.map((entry) => entry >> (bits - kept))), bits: kept };

/** Φ and ∫exp(At)dt over one second, far more closely than any double. */
function sampled(A: Dense) {
  const rows = Array.from({ length: A.rows }, (_, i) =>
    Array.from(A.values.subarray(i * A.rows, (i + 1) * A.rows), fromDouble),
  );
  const I = exact(identity(A.rows));
  const integral = plus(I, times(exact(A), { M: phi2(rows, BITS), bits: BigInt(BITS) }));
  return { Phi: plus(I, times(exact(A), integral)), integral };
}

describe('a sampled transition', () => {
  const inputScales = fc.constantFrom(1, 1e-312, 1e-160, 1e100);

  it('holds the true Φ and Γ, for slow, stiff and unstable systems', () =>
    fc.assert(
      fc.property(
        randoms,
        fc.constantFrom(1, 2, 5, 12),
        fc.constantFrom(1e-30, 0.01, 3, 1e4),
        inputScales,
        (random, n, speed, scale) => {
          const A = dense(n, n, (i, j) => speed * (random() - 0.5 - (i === j && speed > 3 ? n * 2 ** i : 0)));
          const B = dense(n, 2, () => scale * (random() - 0.5));
          const [{ Phi, integral }, trueB] = [sampled(A), exact(B)];
          const found = sampledTransition(ballOf(toSparse(A), 0), ballOf(B, 0), 1);
          assert(found.Phi);
          expect(found.Phi.radius).toBeLessThan(1e-3);
          expectWithin(found.Phi.centre, Phi, found.Phi.radius);
          expectNormWithin(Phi, found.norm);
          expectWithin(found.Gamma.centre, times(integral, trueB), found.Gamma.radius);
        },
      ),
      { numRuns: 25 },
    ));

  it('is applied to within its bound where it is never formed, one step or a stride at a time', () =>
    fc.assert(
      fc.property(randoms, fc.constantFrom(0.02, 0.3, 20), inputScales, (random, speed, scale) => {
        // Only the first three of its many states move.
        const [n, all] = [3, 2500];
        const padded = (matrix: Dense, rows: number, columns: number) => {
          const { starts, ...rest } = toSparse(matrix);
          return {
            ...rest,
            rows,
            columns,
            starts: new Int32Array(rows + 1).map((_, i) => starts[Math.min(i, matrix.rows)]),
          };
        };
        const head = ({ values }: Dense) => ({ rows: n, columns: 1, values: values.slice(0, n) });
        const A = dense(n, n, (i, j) => speed * (random() - (i === j ? 2 : 0.5)));
        const B = dense(n, 1, () => scale * (random() - 0.5));
        const { Phi, integral } = sampled(A);
        const found = sampledTransition(ballOf(padded(A, all, all), 0), ballOf(padded(B, all, 1), 0), 1);
        expect(found.Phi).toBeUndefined();
        assert(found.strides);
        expect(found.strides.length > 0).toBe(speed < 1);
        expectWithin(head(toDense(found.Gamma.centre)), times(integral, exact(B)), found.Gamma.radius);

        let power = Phi;
        for (const { leap, half } of [{ leap: found.multiplier('backward'), half: undefined }, ...found.strides]) {
          if (half) {
            const { centre, radius } = half(ballOf(padded(B, all, 1), 0));
            expectWithin(head(centre), times(power, exact(B)), radius);
            power = rounded(times(power, power));
          }
          const row = new Float64Array(all);
          row.set(B.values);
          leap.apply(row);
          const [before, after] = [B.values, row.slice(0, n)].map((values) => ({ rows: 1, columns: n, values }));
          expect(leap.error).toBeLessThan(1e-9);
          expectWithin(after, times(exact(before), power), leap.error * normAbove(B.values));
        }
      }),
      { numRuns: 15 },
    ));
});

describe('φ₂ in doubles', () => {
  it('is within one unit of φ₂ in long integers', () =>
    fc.assert(
      fc.property(randoms, fc.integer({ min: 1, max: 9 }), fc.constantFrom(70_000n, 700n, 7n), (random, n, below) => {
        const entry = (isDiagonal: boolean) =>
          ratio(BigInt(Math.floor(200 * random()) - (isDiagonal ? 200 * n : 100)), below);
        const X = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i === j)));
        const { phi, digits } = phi2InDoubles(X);
        expect(digits).toBeGreaterThan(30);
        const truth = phi2(X, digits + 20).flat();
        phi.flat().forEach((value, at) => expect(Math.abs(Number((value << 20n) - truth[at]))).toBeLessThan(2 ** 20));
      }),
      { numRuns: 20 },
    ));

  it('is refused where too few digits are right', () =>
    expect(() => phi2InDoubles([[ratio(100n)]])).toThrow(OutOfScale));
});

describe('the range of an output in doubles', () => {
  it('holds the exact range at every step, on any scale', () =>
    fc.assert(
      fc.property(
        randoms,
        fc.integer({ min: 1, max: 5 }),
        fc.constantFrom(0, -320, -160, 100),
        fc.constantFrom(0, -160, 40),
        (random, n, inward, outward) => {
          const number = (exponent: number, below = 7n) =>
            ratio(
              BigInt(Math.floor(14 * random()) - 7) * 10n ** BigInt(Math.max(0, exponent)),
              below * 10n ** BigInt(Math.max(0, -exponent)),
            );
          const states = Array.from({ length: n }, (_, i) => i);
          const at = (signal: number, step = 0) => variable(term(signal, step));
          const equations = states.map((i) =>
            rule(
              i,
              combine([
                ...states.map((j) => [number(0, 4n * BigInt(n)), at(j, -1)] as const),
                [number(inward), at(n, -1)],
              ]),
              1,
            ),
          );
          const box = (signal: number, until: number) => [
            fact(le(at(signal), 2), 0, until),
            fact(le(-1, at(signal)), 0, until),
          ];
          const facts = [...equations, ...box(n, Infinity), ...states.flatMap((i) => box(i, 0))];
          const request = { facts, outputs: [combine(states.map((i) => [number(outward), at(i)]))] };
          const view = stateSpaceOf(request);
          assert(view);
          const model = boundedModelOf(view, request);
          assert(model);
          const [{ centre, radius, error }] = new Support(model, []).stretches(view.outputs[0], 0);
          for (const lag of [1, 2, 3, 17, 64, 130]) {
            const range = model.exactRange(0, view.from + lag);
            if (!range) continue;
            const [high, low] = [1, -1].map((side) => fromDouble(endOf(side, centre[lag], radius[lag], error[lag])));
            expect(high.compare(range.high)).toBeGreaterThanOrEqual(0);
            expect(low.compare(range.low.neg())).toBeGreaterThanOrEqual(0);
            if (inward === 0 && outward === 0 && lag < 20) expect(error[lag]).toBeLessThan(1e-6);
          }
        },
      ),
      { numRuns: 40 },
    ));
});

describe('a run of a block', () => {
  it.each([
    [4, 1],
    [4, 1e-312],
    [64, 1],
    [64, 1e100],
  ])('of %d states is within its bound, with inputs of about %d', (n, scale) => {
    const [random] = fc.sample(randoms, 1);
    const length = 601;
    const A = dense(n, n, (i, j) => ((i + 1) % n === j ? 0.9 : (0.2 * (random() - 0.5)) / n));
    const [B, start] = [dense(n, 2, random), dense(n, 1, () => scale * random())];
    const inputs = [0, 1].map(() => ({ values: dense(length, 1, () => scale * random()).values, radius: 0 }));
    const states = Array.from({ length: n }, (_, i) => i);
    const block = { states, A: { centre: toSparse(A) }, inputs: [n, n + 1], B: { centre: toSparse(B) } };
    const readouts = [0, 1, 2].map((state) => ({
      curve: { values: new Float64Array(length), radius: 0 },
      row: { centre: { indices: [state], values: [1] } },
    }));
    stepThrough(
      stepOfBlock(block, {}, {}),
      { values: start.values, radius: 0 },
      inputs,
      [readouts.slice(0, 1), readouts.slice(1)],
      { from: 0, length, sums: 2 },
    );
    for (const { curve } of readouts) expect(curve.radius).toBeLessThan(1e-8 * scale + 1e-50);
    const [exactA, exactB] = [exact(A), exact(B)];
    for (let step = 0, x = exact(start); step < length; step++) {
      for (const [i, { curve }] of readouts.entries())
        expectWithin(
          dense(1, 1, () => curve.values[step]),
          { ...x, M: [x.M[i]] },
          curve.radius,
        );
      const push = times(exactB, exact(dense(2, 1, (i) => inputs[i].values[step])));
      x = rounded(plus(times(exactA, x), push), scale < 1 ? 1500n : 200n);
    }
  });
});
