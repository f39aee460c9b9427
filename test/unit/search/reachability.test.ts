import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explainText, verifyCase, verifyText } from '../verify/engine';

describe('a random stable system', () => {
  const entries = (count: number) =>
    fc.array(
      fc.integer({ min: -100, max: 100 }).map((n) => n / 100),
      { minLength: count, maxLength: count },
    );
  const systems = fc.integer({ min: 1, max: 5 }).chain((n) =>
    fc.record({
      M: fc.array(entries(n), { minLength: n, maxLength: n }),
      B: entries(n),
      C: entries(n),
      radius: fc.constantFrom(0.5, 0.9, 0.98),
      low: fc.constantFrom(-1, 0, 0.5),
      start: fc.constantFrom(0, 0.3),
    }),
  );
  const times = (row: number[], A: number[][]) =>
    row.map((_, j) => row.reduce((sum, weight, i) => sum + weight * A[i][j], 0));
  const size = (row: number[]) => row.reduce((sum, entry) => sum + Math.abs(entry), 0);

  /** The spectral radius, from how fast the powers grow. */
  function growth(M: number[][]) {
    let [power, log] = [M, 0];
    for (let i = 0; i < 400; i++) {
      const norm = size(power.flat());
      if (norm === 0) return 0;
      log += Math.log(norm);
      power = power.map((row) => times(row, M).map((entry) => entry / norm));
    }
    return Math.exp(log / 400);
  }

  it('is decided 1 % to either side of the sum of its impulse response', { timeout: 300_000 }, () => {
    const property = fc.property(systems, ({ M, B, C, radius, low, start }) => {
      fc.pre(growth(M) > 0.1);
      const A = M.map((row) => row.map((entry) => Number(((entry * radius) / growth(M)).toFixed(4))));
      let [row, spent, most] = [C, 0, -Infinity];
      for (let step = 0; step < 5000; step++, row = times(row, A)) {
        most = Math.max(most, spent + start * size(row));
        const response = row.reduce((sum, weight, i) => sum + weight * B[i], 0);
        spent += Math.max(response, low * response);
      }
      fc.pre(most > 0.01);
      const text = `
params: { limit: 0 }
systems:
  p: { inputs: [u], outputs: [y], A: ${JSON.stringify(A)}, B: ${JSON.stringify(B)}, C: ${JSON.stringify([C])}, initial: "abs(x1..x${B.length}) <= ${start}" }
contracts:
  c: { inputs: [u], outputs: [y], assume: [${low} <= u <= 1], guarantee: [y <= limit] }`;
      const verdicts = [1.01, 0.99].map(
        (share) => verifyText(text, `p satisfies c(limit = ${(most * share).toPrecision(7)})`).verdict,
      );
      expect(verdicts).toEqual(['proved', 'violated']);
    });
    fc.assert(property, { seed: 4, numRuns: 40, endOnFailure: true });
  });
});

describe('a result', () => {
  it('shows the lemmas that were found', () =>
    expect(verifyCase('deep/beyond-induction', 'lags').invariant).toEqual(['a <= 1']));
  it('shows from when a bound holds', () =>
    expect(verifyCase('deep/beyond-induction', 'settles').invariant?.[0]).toContain('from step 41'));
  it('gives the earliest late failure', () =>
    expect(verifyCase('deep/beyond-induction', 'fails_at_step_2302').witness?.step).toBe(2302));

  it('is not misled by a long chain of equal lags', () => {
    const lags = Array.from({ length: 20 }, (_, i) => `x${i + 1}(k+1) = 0.9x${i + 1} + 0.1x${i}`);
    const text = `
systems: { p: { inputs: [x0], states: [x1..x20], outputs: [x20], equations: [${lags.join()}], initial: zero } }
contracts: { c: { inputs: [x0], outputs: [x20], assume: [abs(x0) <= 1], guarantee: [x20 <= 0.9] } }`;
    // The chain has a gain of 1, which passes the limit by 0.1.
    const { verdict, margins } = explainText(text, 'p satisfies c');
    expect([verdict, margins?.map(({ slack, bound }) => [slack, bound])]).toEqual([
      'violated',
      [[expect.closeTo(-0.1, 3), undefined]],
    ]);
  });
});

describe('a continuous rod', () => {
  const rod = (n: number, subject: string, limit: number) => {
    const neighbours = (i: number) => `${i > 1 ? `x${i - 1}` : 'u'} + ${i < n ? `x${i + 1}` : 0}`;
    const equations = Array.from({ length: n }, (_, i) => `der(x${i + 1}) = 10*(${neighbours(i + 1)}) - 21*x${i + 1}`);
    return verifyText(
      `systems:
  rod: { continuous: true, sample_time: 0.1, inputs: [u], states: [x1..x${n}], outputs: [y], initial: zero, equations: [${equations.join(', ')}, y = x3] }
  gain: { inputs: [r, y], outputs: [u], equations: [u = 2*(r - y)] }
  wire: { inputs: [r], outputs: [u], equations: [u = r] }
networks:
  open: { inputs: [r], outputs: [y], parts: { a: wire, b: rod } }
  closed: { inputs: [r], outputs: [y], parts: { a: gain, b: rod } }
contracts:
  c: { inputs: [r], outputs: [y], assume: [abs(r) <= 1], guarantee: [y <= ${limit}] }
`,
      `${subject} satisfies c`,
    );
  };

  it('is not sampled for a bound, so it may be too long for that', () =>
    expect(rod(1200, 'open', 0.4)).toMatchObject({ verdict: 'proved' }));

  it.each([
    [0.442, 'proved'],
    [0.433, 'violated'],
  ])('of 260 states in a sampled loop, with a limit of %d, is %s', (limit, verdict) =>
    expect(rod(260, 'closed', limit)).toMatchObject({ verdict }),
  );
});

describe('the step of a breach', () => {
  it.each([
    ['v = 3*r - 2*r(k-1) + y', 0],
    ['v = 3*r(k-1) - 2*r(k-2) + y', 1],
  ])('is the earliest, also before the first step of the linear model of %s', (law, step) => {
    const text = `
systems:
  plant: { sample_time: 0.1, inputs: [v], outputs: [y], transfer: -1/(s + 1) }
  lead: { sample_time: 0.1, inputs: [r, y], outputs: [v], equations: [${law}], initial: zero }
networks: { loop: { inputs: [r], outputs: [v], parts: { plant: plant, lead: lead } } }
contracts: { gentle: { inputs: [r], outputs: [v], assume: [r = 1], guarantee: [abs(v) <= 0.2] } }`;
    expect(verifyText(text, 'loop satisfies gentle').witness?.step).toBe(step);
  });
});
