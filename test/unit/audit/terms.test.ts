/** Terms, where a theorem that is older than they are could take them for something else. */
import { describe, expect, it } from 'vitest';
import { auditDeadEnd } from '../../../src/audit/proofs/extendability';
import { auditCounterexample } from '../../../src/audit/runs/counterexample';
import { checkLasso } from '../../../src/audit/runs/lasso';
import { replay, surelyHolds, type Replayed } from '../../../src/dynamics/replay';
import { times } from '../../../src/exact/form';
import { hull } from '../../../src/exact/range';
import { fromDouble, ratio } from '../../../src/exact/rational';
import { holdEntry, PI } from '../../../src/exact/real';
import { lowerClaim } from '../../../src/obligation/claim';
import type { Fact } from '../../../src/obligation/evidence';
import type { Obligation } from '../../../src/obligation/obligation';
import { replayOn } from '../../../src/obligation/replay-on';
import { above, bandOf, below } from '../../../src/rigorous/bands';
import { ParamBox } from '../../../src/rigorous/param-box';
import { search } from '../../../src/search/search';
import { decideClaim } from '../../../src/verify/decide-claim';
import { loadText, tools, verifyText } from '../verify/engine';
import { obligationOf } from '../verify/evidence';
import { fact, le, obligation, q, rule, run, sum, x, y } from './kit';

function loweredOf(text: string, sentence: string) {
  const { claim } = loadText(text).checkFor(sentence);
  const lowered = claim && lowerClaim(claim);
  if (!claim || lowered?.kind !== 'goals') throw new Error('It has no goals.');
  return { claim, lowered };
}

describe('a lasso', () => {
  const square = rule(1, { pick: 'apply', name: 'product', of: [x(), x()] });
  const audit = (premise: Fact, values: number[], drift: [number, bigint][] = []) =>
    checkLasso({ period: 1, drift: new Map(drift) }, replay(run([values]), 2, [square]), [square, premise]);

  it('may repeat a term whose argument repeats', () => expect(() => audit(fact(le(y(), 4)), [2])).not.toThrow());
  it('may not move a term', () =>
    expect(() => audit(fact(le(y(), y(-1)), 1), [2, 1], [[1, -3n]])).toThrow('moves a term'));
  it('may not move its argument', () =>
    expect(() => audit(fact(le(y(), 4)), [2], [[0, 1n]])).toThrow('breaks a premise'));
});

it('a dead end may not make up the value of a piecewise term', () => {
  // The term y is 2x. The trace has x = 0 and y = 1, which contradicts that.
  const named = rule(1, times(q(2), x()));
  const asked = { signals: obligation([]).signals.slice(0, 2), assumptions: [named] };
  const refutation = sum([named], ['negated claim', 0, 2n, 1], ['negated claim', 0, -1n, 2]);
  expect(() => auditDeadEnd(asked, { trace: run([[0], [1]]), refutation })).toThrow('has terms');
});

it('an isolated run must agree on the signals behind the terms', () => {
  // No component starts at y = 0, from where its guarantee cannot be met, so u is never 0.
  const asked = obligationOf(
    `
systems:
  delay: { inputs: [y], outputs: [u], equations: ['u(k+1) = y'], initial: { u: 1 } }
contracts:
  part: { inputs: [u], outputs: [y], assume: u != 0, guarantee: 'y(k+1)*y = 1' }
networks:
  loop: { inputs: [], outputs: [y], parts: [part, delay] }
`,
    'loop is compatible',
  );
  const runWith = (value: number) =>
    run(
      asked.signals
        .map(() => [1, 1, 1])
        .with(
          asked.signals.findIndex(({ name }) => name === 'y'),
          [value, value, value],
        ),
    );
  const forged = { stage: 1, goal: 0, step: 1, run: runWith(0), isolatedRun: runWith(1) };
  expect(() => auditCounterexample(asked, forged)).toThrow('starts differently');
});

it('the domain of an assumption on an inner wire is not given to a network', () => {
  const text = `
contracts:
  source: { outputs: [w], guarantee: w >= 2 }
  sink: { inputs: [u, w], assume: [u <= 1, sqrt(u) <= w] }
  own: { inputs: [u, w], assume: [sqrt(u) <= 1, u*w >= 0] }
networks:
  pair: { inputs: [u], outputs: [w], parts: [source, sink] }
  other: { inputs: [u], outputs: [w], parts: [source, own] }
`;
  const given = (sentence: string) =>
    obligationOf(text, sentence).stages[0].premises.map(({ citation }) => citation.text);
  expect(given('pair is compatible')).toEqual(['u <= 1']);
  expect(given('other is compatible')).toEqual(['u >= 0 (the domain of sqrt(u))', 'sqrt(u) <= 1']);
});

describe('a run that leaves a domain', () => {
  const text = `
params: { b: 0 }
systems:
  start: { inputs: [u], outputs: [y], equations: ['y(k+1) = y'], initial: ['y = sqrt(u + b)'] }
  picky: { inputs: [u], outputs: [y], equations: ['y(k+1) = y'], initial: ['y = sqrt(u + b)', y >= 0.5] }
  doomed:
    inputs: [u]
    disturbances: [d]
    states: [w]
    outputs: [y]
    equations: ['y = sqrt(u + b)', 'w(k+1) = u']
    initial: { w: 1 }
    bounds: ['abs(d) <= w']
  noisy:
    inputs: [u]
    disturbances: [d]
    outputs: [y]
    equations: ['y(k+2) = sqrt(u + d + 2)']
    initial: ['y = u', 'y(1) = 0']
    bounds: ['abs(d) <= pi/4']
contracts:
  small: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= 2 }
`;
  it.each([
    ['start', 'violated'],
    ['start(b = 1)', 'proved'],
    ['doomed(b = 1)', 'proved'],
  ])('in %s is %s', (system, verdict) => expect(verifyText(text, `${system} satisfies small`).verdict).toBe(verdict));

  it('is not hidden by bounds that give it no future', () => {
    // u = -1 has no root, and leaves no d for the next step. Every endless run has u >= 0.
    const { claim, lowered } = loweredOf(text, 'doomed satisfies small');
    const source = {
      goals: (asked: Obligation) => search(asked, tools, asked === lowered.domains ? { effort: 2 } : 'anything'),
      extendability: () => [],
    };
    const verdict = (some: typeof lowered) => decideClaim(claim, some, source).decision.answer?.verdict;
    expect([verdict({ ...lowered, domains: undefined }), verdict(lowered)]).toEqual(['proved', undefined]);
  });

  it('needs a second proof only where a line can stop it', () => {
    const needs = (system: string) => !!loweredOf(text, `${system} satisfies small`).lowered.domains;
    expect(['picky', 'doomed', 'start', 'noisy'].filter(needs)).toEqual(['picky', 'doomed']);
  });
});

describe('"feedthrough: false" where the assumptions conflict', () => {
  const text = `
params: { m: [0, 2] }
systems:
  leak: { inputs: [u], outputs: [y], equations: ['y = max(m - 1, 0)*u'] }
contracts:
  prompt: { inputs: [u], outputs: [y], assume: [u >= m, u <= 0.5], feedthrough: false }
`;
  it('is not settled by the conflict alone', () => {
    const { claim, lowered } = loweredOf(text, 'leak(m = 2) satisfies prompt(m = 2)');
    const source = {
      goals: (asked: Obligation) => (asked === lowered.obligation ? search(asked, tools) : []),
      extendability: () => [],
    };
    const verdict = (some: typeof lowered) => decideClaim(claim, some, source).decision.answer?.verdict;
    expect([verdict({ ...lowered, selfComposition: undefined }), verdict(lowered)]).toEqual(['vacuous', undefined]);
  });
});

describe('between the samples', () => {
  const text = `
params: { b: 1 }
systems:
  still: { sample_time: 1, outputs: [x], equations: ['der(z) = 0', 'x = z + 1'], initial: zero }
  ramp: { outputs: [a], equations: ['der(a) = 1'], initial: zero }
  root: { inputs: [a], outputs: [y], equations: ['der(z) = -1', 'y = sqrt(a + z + b)'], initial: zero }
  noisy:
    sample_time: 1
    inputs: [u]
    disturbances: [d]
    outputs: [x]
    equations: ['der(x) = d']
    initial: zero
    bounds: ['d <= sqrt(abs(u - u(k-1)))']
contracts:
  falls: { outputs: [x], guarantee: { holds: x <= b*0.5^t, until: 0.9 s } }
  grows: { outputs: [x], guarantee: { holds: x*2^t <= b, until: 0.9 s } }
  any: { outputs: [y] }
networks:
  two: { sample_time: 1, inputs: [], outputs: [y], parts: [ramp, root] }
`;
  it.each([
    ['still satisfies falls(b = 1.5)', false],
    ['still satisfies falls(b = 2.1)', true],
    ['still satisfies grows(b = 1.5)', false],
    ['still satisfies grows(b = 2.1)', true],
    // The input of "root" is held at 0, while the wire that it comes from rises.
    ['two(b = 0.5) satisfies any', false],
    ['two(b = 1.1) satisfies any', true],
    ['noisy satisfies falls', true],
  ])('whether %s during the first step is %s', (sentence, expected) => {
    const between = loweredOf(text, `${sentence} at all times`).lowered.between as Obligation;
    const replayed = replayOn(between, { length: 1, scale: 1n << 40n, given: new Map() }) as Replayed;
    const goals = between.stages.flatMap((stage) => stage.goals);
    expect(goals.every(({ formula }) => surelyHolds(formula, replayed, 0))).toBe(expected);
  });

  it('proves a bound that decays with t, and says that it holds there', () => {
    const { verdict, summary, notes } = verifyText(text, 'still satisfies falls(b = 2.1) at all times');
    expect([verdict, summary]).toEqual(['proved', expect.stringContaining('at the samples and between them')]);
    expect(notes?.join()).not.toContain('at all times');
  });
});

it('a value beyond the doubles still has bounds', () => {
  const huge = ratio(10n ** 400n);
  expect([fromDouble(below(huge)).compare(huge), above(huge), bandOf('exp', 1000, 1000)]).toEqual([
    -1,
    Infinity,
    undefined,
  ]);
});

it.each([69, 70])('a hold has a range to %i places after it has had an affine value', (places) => {
  const [box, entry] = [new ParamBox(), holdEntry({ A: [[PI]], seconds: q(1) }, 0, 0)];
  const { low, high } = box.affineOf(entry);
  const range = box.rangeOf(entry, places) ?? hull(q(0));
  expect([low < below(range.low), above(range.high) < high]).toEqual([true, true]);
});
