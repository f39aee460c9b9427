/** Certificates name the enclosures of continuous systems, so these must never change by a bit. */
import { describe, expect, it } from 'vitest';
import { enclosedTo, enclosureOf, sourceOf } from '../../../src/dynamics/sampling/enclosure';
import { normBits, phi2 } from '../../../src/dynamics/sampling/phi';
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
  it('of a short chain of integrators is no flow, and has no equation to lead back to', () => {
    const [short, long] = [24, 25].map((count) => flowing(q(1), ...integrators(count))[0]);
    expect([sourceOf(short) === short, !!short.defines.flow, !!long.defines.flow]).toEqual([true, false, true]);
  });
  it('of too many coupled states is refused', () =>
    expect(() => enclosureOf(flowing(q(1), ...lags(1101, 70))[0])).toThrow('too many'));
  pin('of a large group is worked out in doubles, and that of a small one beside it is not', () => {
    // Nothing is looped among the 260 states that make the work too much for integers.
    const idle = Array.from({ length: 260 }, (_, i) => (i === 0 ? at(999) : at(23)));
    const equations = flowing(
      q(1),
      ...coupled(21, 1, -90, 30).with(0, mix({ 0: -90, 1: 9 })),
      mix({ 21: -70 }),
      at(999),
      ...idle,
    );
    return [0, 21].map((state) => enclosureOf(equations[state]).defines.residual?.factor);
  });
});
