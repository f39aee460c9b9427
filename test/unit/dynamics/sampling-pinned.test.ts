/** Certificates name the enclosures of continuous systems, so these must never change by a bit. */
import { describe, expect, it } from 'vitest';
import { enclosedTo, enclosureOf, sourceOf } from '../../../src/dynamics/sampling/enclosure';
import { inFixedPoint, normBits, phi2, roundedOff } from '../../../src/dynamics/sampling/phi';
import { phi2InDoubles } from '../../../src/dynamics/sampling/phi-in-doubles';
import type { Flow, Rule } from '../../../src/dynamics/stepper';
import type { Form } from '../../../src/exact/form';
import { q, rule } from '../audit/kit';
import { at, coupled, flowing, mix } from '../obligation/small-models';
import { pinsIn } from '../pins';

const pin = pinsIn('sampling');

describe('φ₂', () => {
  const matrices = {
    0: [[0]],
    slow: [[-1]],
    ringing: [
      [-3, 70],
      [-90, 1],
    ],
    fast: [[-7000]],
    unstable: [[700]],
    lopsided: [
      [1, 0],
      [900, 250],
    ],
  };
  for (const [name, entries] of Object.entries(matrices)) {
    const X = entries.map((row) => row.map((entry) => q(entry, 7)));
    pin(`of a ${name} matrix`, () => ({ norm: normBits(X), phi: [4, 9, 40].map((bits) => phi2(X, bits)) }));
    if (name !== 'unstable' && name !== 'lopsided') pin(`of a ${name} matrix, in doubles`, () => phi2InDoubles(X));
  }
  const uneven = [
    [1, 2, 0],
    [-90, 30, 7],
    [0, 1, -3],
  ].map((row) => row.map((entry) => q(entry, 7)));
  pin('has a radius that pays for each rounding', () =>
    [1, 3].flatMap((size) => {
      const X = uneven.slice(0, size).map((row) => row.slice(0, size));
      return Array.from({ length: size === 1 ? 60 : 14 }, (_, i) =>
        [0, 7].map((halvings) => inFixedPoint(X, BigInt(size * i + 2), halvings)),
      );
    }),
  );
  it('is rounded off only if its radius is under half a unit', () => {
    const centre = [[23n, 24n, -9n]];
    expect([roundedOff({ centre, radius: 15n }, 5), roundedOff({ centre, radius: 15n }, 4)]).toEqual([
      [[1n, 1n, 0n]],
      undefined,
    ]);
  });
  it('in doubles is refused where too few digits are right', () =>
    expect(() => phi2InDoubles([[q(25)]])).toThrow('too stiff'));
});

describe('the enclosure', () => {
  const lags = (count: number, speed: number) =>
    Array.from({ length: count }, (_, i) => mix({ [i]: -speed, [i + 1]: 100 }));
  const integrators = (count: number) => Array.from({ length: count }, (_, i) => at(i + 1));
  const cases: Record<string, Form[]> = {
    'of a lag': lags(1, 70),
    'of a fast lag and a slow one': [mix({ 0: -9000, 1: 100 }), mix({ 1: -10, 2: 100 })],
    'of four fast lags': lags(4, 3000),
    'of five fast lags': lags(5, 3000),
    'of an unstable lag': lags(1, -3000),
    'of a spring that an integrator drives, beside a lag': [
      at(2),
      mix({ 1: -70 }),
      mix({ 0: -100, 3: 100 }),
      mix({ 4: 30 }, 10),
    ],
    'of states that are met out of order': [
      mix({ 0: -70, 3: 10 }),
      mix({ 2: 30 }),
      mix({ 0: 10, 1: -20 }),
      mix({ 1: 50 }),
    ],
    'of integrators': integrators(4),
    'of integrators beside a lag': [at(1), at(3), mix({ 2: -70 })],
  };
  for (const [name, rates] of Object.entries(cases)) {
    pin(name, () => {
      const equations = flowing(q(3, 10), ...rates);
      return { equations, enclosures: equations.map(enclosureOf), coarse: enclosedTo(equations[0], 5).defines };
    });
  }
  const [lag] = flowing(q(1), ...lags(1, 70));
  const within = (change: Partial<Flow>): Rule => ({
    ...lag,
    defines: { ...lag.defines, flow: { ...(lag.defines.flow as Flow), ...change } },
  });
  pin('of a state that is fed back to a held input', () => enclosureOf(within({ flowing: lags(1, 20) })).defines);
  pin('of a lag that is too fast for all its digits', () => enclosureOf(within({ seconds: q(4000) })).defines);

  it('is the same each time, and leads back to its equation', () => {
    const plain = rule(0, at(1));
    expect(enclosureOf(lag)).toBe(enclosureOf(lag));
    expect(sourceOf(enclosureOf(lag))).toBe(lag);
    for (const same of [enclosureOf(plain), enclosedTo(plain, 9), sourceOf(plain)]) expect(same).toBe(plain);
  });
  it('has one list of forms for the residuals of states that read the same', () => {
    const [first, second] = flowing(q(1), at(1), mix({ 0: -100 })).map((one) => enclosureOf(one).defines.residual?.of);
    expect([first?.length, first === second]).toEqual([2, true]);
  });
  it('of a short chain of integrators is no flow, and has no equation to lead back to', () => {
    const [short, long] = [24, 25].map((count) => flowing(q(1), ...integrators(count))[0]);
    expect([sourceOf(short) === short, !!short.defines.flow, !!long.defines.flow]).toEqual([true, false, true]);
  });
  it('of too many coupled states is refused', () =>
    expect(() => enclosureOf(flowing(q(1), ...lags(1101, 70))[0])).toThrow('too many'));
  for (const [size, idle] of [
    [21, 260],
    [20, 260],
    [21, 0],
  ]) {
    pin(`of ${size} coupled states beside ${idle} others has so many digits`, () => {
      // Nothing is looped among the others, but they can make the work too much for integers.
      const others = Array.from({ length: idle }, (_, i) => at(i === 0 ? 999 : size));
      const [first] = flowing(q(1, 99), ...coupled(size, 1, -90, 30).with(0, mix({ 0: -90, 1: 9 })), ...others);
      return { factor: enclosedTo(first, 1).defines.residual?.factor };
    });
  }
});
