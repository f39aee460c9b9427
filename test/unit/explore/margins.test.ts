import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { marginSentence } from '../../../src/report/margin-text';
import { explainText } from '../verify/engine';

const file = (system: string, contract: string) =>
  `systems:\n  p: { ${system} }\ncontracts:\n  c: { inputs: [u], outputs: [y], ${contract} }\n`;
const explained = (system: string, contract: string) => explainText(file(system, contract), 'p satisfies c');
const equations = (...all: string[]) =>
  `inputs: [u], outputs: [y], equations: ${JSON.stringify(all)}, initial: zero, sample_time: 0.1`;
const LAG = equations('y(k+1) = 0.5*y + u');
const RESONATOR = equations('y = 1.6*y(k-1) - 0.8*y(k-2) + 0.2*u(k-1)');

/** The response of y = a·y(k-1) + b·y(k-2) + u(k-1) + c·u(k-2) to an impulse, by its own recurrence. */
function impulse(a: number, b: number, c: number, length = 3000): number[] {
  const h = [0, 1, a + c];
  while (h.length < length) h.push(a * h[h.length - 1] + b * h[h.length - 2]);
  return h;
}

/** The highest output at each step, for inputs within an interval. */
function highest(h: readonly number[], low: number, high: number): number[] {
  let sum = 0;
  return h.map((weight) => (sum += Math.max(weight * low, weight * high)));
}

describe('the margin of stable linear dynamics with interval inputs', () => {
  it('is tight, and is the sum of the impulse response, whatever the limit and the window', () => {
    const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);
    const cases = fc.record({
      radius: hundredths(10, 97),
      cosine: hundredths(-100, 100),
      c: hundredths(-200, 200),
      low: hundredths(-100, 100),
      width: hundredths(0, 100),
      offset: fc.constantFrom(-0.5, -0.01, 0.01, 3),
      from: fc.constantFrom(0, 0, 7, 900),
    });
    const property = fc.property(cases, ({ radius, cosine, c, low, width, offset, from }) => {
      const [a, b] = [2 * radius * cosine, -radius * radius].map((value) => Number(value.toFixed(6)));
      const high = Number((low + width).toFixed(2));
      const peak = Math.max(...highest(impulse(a, b, c), low, high).slice(from));
      const limit = Number((peak + offset).toFixed(3)) || 0.001;
      const { verdict, margins = [] } = explained(
        equations(`y = (${a})*y(k-1) + (${b})*y(k-2) + u(k-1) + (${c})*u(k-2)`),
        `assume: "u in [${low}, ${high}]", guarantee: { holds: y <= ${limit}, from: ${from} }`,
      );
      expect(verdict).toBe(offset > 0 ? 'proved' : 'violated');
      expect(margins.map(({ bound }) => bound)).toEqual([undefined]);
      expect(Math.abs(margins[0].slack - (limit - peak))).toBeLessThanOrEqual(1e-3 * Math.abs(limit));
    });
    fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  });

  it('is not what an induction happens to leave', () => {
    const { bounds, margins = [] } = explained(LAG, 'assume: abs(u) <= 1, guarantee: y <= 10');
    expect(bounds.map(({ value }) => value)).toContain('-4');
    expect(margins.map(marginSentence)).toEqual(['y reaches at most 2 of 10: 80 % to spare.']);
  });

  it('is given for the guarantees that hold beside one that fails, with a limit that would hold', () => {
    const { margins = [], notes } = explained(
      LAG,
      'assume: abs(u) <= 1, guarantee: ["y in [-3, 1.5]", y <= 1 or y >= 0]',
    );
    expect(margins.map(({ slack, bound }) => [Number(slack.toFixed(6)), bound])).toEqual([
      [1, undefined],
      [-0.5, undefined],
    ]);
    expect(notes).toContain('It would hold for a limit of 2.01 on y.');
  });
});

describe('a margin', () => {
  it('heeds a limit on the rate of an input, beside that on its level', () => {
    const assume = 'assume: [abs(u) <= 1, abs(u(k+1) - u) <= 0.5]';
    const [margin] =
      explained(equations('y = u - u(k-1)'), `${assume}, guarantee: { holds: y <= 3, from: 1 }`).margins ?? [];
    expect(margin.bound).toBeUndefined();
    expect(margin.slack).toBeCloseTo(2.5, 2);
  });

  it('is not that of an input which the bounds on a disturbance rule out', () => {
    // No d follows a negative u, so y is at most 0.
    const { margins = [] } = explained(
      `${equations('y = -u', 'w(k+1) = u')}, disturbances: [d], bounds: ['abs(d) <= w']`,
      'assume: abs(u) <= 1, guarantee: y <= 5',
    );
    expect(margins.map(({ slack, bound }) => (bound ? slack <= 5 : Math.abs(slack - 5) <= 0.005))).toEqual([true]);
  });

  it('is tight for a loop that saturates', () => {
    let [y, i, peak] = [0, 0, 0];
    for (let step = 0; step < 1000; step++) {
      [y, i] = [y + 0.1 * Math.max(-1, Math.min(1, 2 * (1 - y) + i)), i + 0.05 * (1 - y)];
      peak = Math.max(peak, y);
    }
    const system = equations('y(k+1) = y + 0.1*sat(2*(u - y) + i, -1, 1)', 'i(k+1) = i + 0.05*(u - y)');
    for (const limit of [1.05, 2]) {
      const [margin] = explained(system, `assume: u = 1, guarantee: y <= ${limit}`).margins ?? [];
      expect(margin.bound).toBeUndefined();
      expect(margin.slack).toBeCloseTo(limit - peak, 3);
    }
  });

  it('is worded as a bound where there is no worst case', () => {
    const [margin] = explained(equations('y(k+1) = y + u'), 'assume: abs(u) <= 1, guarantee: y <= 5').margins ?? [];
    expect(margin.bound).toBe('upper');
    expect(marginSentence(margin)).toMatch(/on the worst run found, against a limit of 5: at least .* over/);
  });

  it('does not pass off the samples as all times', () => {
    const system = 'inputs: [u], outputs: [y], transfer: 100/(s^2 + 2*s + 100), sample_time: 0.25';
    const text = file(system, 'assume: u = 1, guarantee: y <= 2');
    const peak = 1 + Math.exp((-Math.PI * 0.1) / Math.sqrt(0.99));
    const [margin] = explainText(text, 'p satisfies c at all times').margins ?? [];
    expect(margin.slack).toBeLessThanOrEqual(2 - peak + 2e-3);
    expect(margin.bound === 'lower' || margin.slack > 2 - peak - 2e-3).toBe(true);
  });
});

describe('with an uncertain param', () => {
  const system = `params: { a: [0.2, 0.75] }, ${equations('y(k+1) = a*y + u')}`;

  it('a proof has the true margin, and sample runs over its values', () => {
    const { margins = [], pictures = [] } = explained(system, 'assume: abs(u) <= 1, guarantee: y <= 5');
    expect(margins[0].bound).toBeUndefined();
    expect(margins[0].slack).toBeCloseTo(1, 2);
    expect(pictures[0].envelope).toBeUndefined();
    expect(pictures[0].params).toEqual({ values: 'left.a = 0.75', others: 8 });
  });

  it('a counterexample has the margin over all values, and not at its own', () => {
    const { margins = [] } = explained(system, 'assume: abs(u) <= 1, guarantee: y <= 1.1');
    expect(margins[0].bound).toBeUndefined();
    expect(margins[0].slack).toBeCloseTo(1.1 - 4, 2);
  });

  it('a worst value between those that are tried leaves a bound on the safe side', () => {
    // The peak is 2, at a = 0.3. The nearest value that is tried is 0.25, with 1.98.
    const humped = `params: { a: [0, 1] }, ${equations('y(k+1) = 0.5*y + (1 - 4*(a - 0.3)^2)*u')}`;
    const [{ slack, bound, seen }] = explained(humped, 'assume: abs(u) <= 1, guarantee: y <= 3').margins ?? [];
    expect([bound, slack > 0.99, slack <= 1]).toEqual(['lower', true, true]);
    expect(seen).toBeCloseTo(1.02, 2);
  });
});

it.each([
  ['y <= 1/3 - 3e-22', -3e-22],
  ['y <= 1/3 - 1e-400', -Number.MIN_VALUE],
  ['y < 1/3', 0],
])('the slack of %s is below 0 unless it fails by a tie', (guarantee, slack) => {
  const { verdict, margins = [] } = explained(equations('y = u/3'), `assume: abs(u) <= 1, guarantee: ${guarantee}`);
  expect([verdict, margins[0].slack]).toEqual(['violated', slack]);
});

describe('a picture', () => {
  it('has the envelope of all runs, and the worst run touches it', () => {
    const [picture] = explained(RESONATOR, 'assume: abs(u) <= 1, guarantee: abs(y) <= 4').pictures ?? [];
    const { envelope, worst, steps, limits } = picture;
    const top = highest(impulse(1.6, -0.8, 0), -0.2, 0.2);
    expect(envelope?.isExact).toBe(true);
    for (const step of steps) expect(envelope?.high[step]).toBeCloseTo(top[step], 5);
    expect(worst?.isWorst).toBe(true);
    expect(Math.abs(worst?.value ?? 0)).toBeCloseTo(top[top.length - 1], 2);
    expect(limits.map(({ side, values }) => [side, values[0]])).toEqual([
      ['upper', 4],
      ['lower', -4],
    ]);
  });

  it('shows the response to a step within all its limits, in the units of the output', () => {
    const step = 'step: { input: u, output: y, size: 10, overshoot: 60%, rise_time: 3 s, settling_time: 4 s }';
    const { pictures = [], margins = [] } = explained(RESONATOR, step);
    expect(pictures.map(({ quantity, isSingle }) => [quantity, isSingle])).toEqual([['y', true]]);
    const edges = pictures[0].limits.map(({ values }) => [values.findIndex((value) => value !== null), values.at(-1)]);
    expect(edges).toEqual([
      [0, 16],
      [30, 9],
      [40, 10.2],
      [40, 9.8],
    ]);
    expect(marginSentence(margins[0])).toMatch(/^y reaches at most 14\.\d+ of 16/);
  });

  it.each([1, 10, -10])('gives the overshoot of a step of %d as a data sheet does', (size) => {
    // The resonator's response to a unit step is 0.2, 0.52, 0.872, 1.1792, 1.38912, 1.479232, 1.4554752, …
    const told = (most: string) =>
      explained(RESONATOR, `step: { input: u, output: y, size: ${size}, overshoot: ${most} }`);
    const { margins = [], notes, summary } = told('10%');
    expect(margins.map(marginSentence).join()).toContain(': 47.92 % overshoot, where 10 % is allowed.');
    expect(notes).toContain('It would hold for an overshoot of 48.1 %.');
    expect(summary).not.toContain('/1 ');
  });

  it('has sample runs where no envelope can be computed', () => {
    const system = 'inputs: [u], outputs: [y], equations: [y(k+1) = u], initial: y <= 0';
    const [picture] = explained(system, 'assume: u <= 1, guarantee: y <= 2').pictures ?? [];
    expect(picture.envelope).toBeUndefined();
    expect(picture.samples.length).toBeGreaterThan(1);
  });
});
