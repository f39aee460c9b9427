import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { blame } from '../../../src/report/blame';
import { approximate } from '../../../src/report/plots';
import type { CheckResult } from '../../../src/report/results/result';
import { valuesOf } from '../../../src/report/results/traces';
import { explainText, verifyText } from '../verify/engine';

const example = (name: string) => readFileSync(`examples/${name}.contract.yaml`, 'utf8');

function signal({ witness }: CheckResult, name: string): number[] {
  const trace = witness?.signals.find((one) => one.name === name);
  return trace ? valuesOf(trace).map(approximate) : [];
}

const LOOP = `
systems:
  plant: { inputs: [e], outputs: [y], equations: [y = 1.6*y(k-1) - 0.8*y(k-2) + 0.2*e(k-1)], initial: zero }
  gain: { inputs: [r], outputs: [e], let: { half: r/2, law: 2*half, other: r }, equations: [e = law] }
  sum: { inputs: [r], outputs: [y], equations: [y(k+1) = y + r], initial: zero }
networks:
  loop: { cascade: [gain, plant] }
contracts:
  fixed: { params: { top: 1.05 }, inputs: [r], outputs: [y], assume: r = 1, guarantee: y <= top }
  free: { inputs: [r], outputs: [y], assume: abs(r) <= 1, guarantee: y <= 1.05 }
`;

describe('a counterexample', () => {
  it.each(['r = 1/3', 'abs(r) <= 1/3'])('to a limit goes on until it has settled, where %s', (assumption) => {
    const text = `systems:
  slow: { inputs: [r], outputs: [y], equations: [y(k+1) = 0.99*y + 0.01*r], initial: zero }
contracts:
  c: { inputs: [r], outputs: [y], assume: "${assumption}", guarantee: lim(abs(y)) <= 0.3 }`;
    const [first, story] = [verifyText, explainText].map((check) => check(text, 'slow satisfies c'));
    expect(story.summary).toBe(first.summary);
    const end = Number(/tends to -?(\d+\.\d+)/.exec(story.summary)?.[1]);
    expect(end).toBeGreaterThan(0.3);
    expect(Math.abs(signal(story, 'y').at(-1) ?? 0)).toBeCloseTo(end, 2);
  });

  it('keeps its first breach, and goes on past the peak', () => {
    const [first, story] = [verifyText, explainText].map((check) => check(LOOP, 'loop satisfies fixed'));
    expect([story.witness?.step, story.witness?.excess]).toEqual([first.witness?.step, first.witness?.excess]);
    const y = [0, 0.2];
    while (y.length < 100) y.push(1.6 * y[y.length - 1] - 0.8 * y[y.length - 2] + 0.2);
    const peak = Math.max(...y);
    expect(story.witness?.peak?.step).toBe(y.indexOf(peak));
    expect(story.witness?.peak?.excess).toBeCloseTo(peak - 1.05, 9);
    expect(signal(story, 'y').length).toBeGreaterThan(y.indexOf(peak) + 5);
    expect(story.summary).toMatch(
      /^Violated at step 4: y <= top misses by [\d.]+, and by 0\.\d+ at its peak, at step 6\.$/,
    );
  });

  it('goes on with the inputs that do the most harm', () => {
    const { witness, margins = [] } = explainText(LOOP, 'loop satisfies free');
    expect(witness?.peak?.excess).toBeCloseTo(-margins[0].slack, 2);
  });

  it('says so where there is no peak', () =>
    expect(explainText(LOOP, 'sum satisfies fixed').summary).toMatch(
      /misses by 0.95, and by [\d.]+ and growing at step \d+\.$/,
    ));

  it('holds the inputs that have no say in the breach', () =>
    expect(new Set(signal(explainText(LOOP, 'sum satisfies free'), 'r'))).toEqual(new Set([1])));

  it('ends where it leaves the domain of a function', () => {
    const story = explainText(
      LOOP.replace('y(k+1) = y + r', 'y(k+1) = y - 0.3*r + 0.1*sqrt(1 + y)'),
      'sum satisfies fixed',
    );
    expect(story.summary).toContain('the domain of');
    expect(signal(story, 'y').length).toBe((story.witness?.step ?? NaN) + 1);
  });

  it('starts in motion', () => {
    const story = explainText(example('paper/headway'), 'follower(bias = 1) satisfies headway');
    expect([story.witness?.step, story.witness?.excess]).toEqual([1, '1/5']);
    expect(signal(story, 'v2')).toEqual(new Array(14).fill(20));
    expect(Math.min(...signal(story, 'v1'))).toBe(20);
  });

  it('of a platoon has one car that brakes, and none that stands still', () => {
    const story = explainText(example('paper/platoon'), 'platoon(third_brakes = 10) refines convoy');
    expect(signal(story, 'v3').slice(0, 4)).toEqual([20, 19, 18, 17]);
    for (const name of ['v0', 'v1', 'v2', 'v4']) expect(Math.min(...signal(story, name))).toBeGreaterThan(0);
  });
});

describe('blame', () => {
  it('falls on a design, and not on the input that it is given', () => {
    const result = verifyText(LOOP, 'loop satisfies fixed');
    expect(result.tooWeak).toEqual([]);
    expect(blame(result)).toMatch(/^The design itself misses/);
  });

  it('of a proof includes the lets that its equations read, and no others', () => {
    const { restsOn } = verifyText(LOOP, 'loop satisfies fixed(top = 2)');
    const lets = restsOn.filter(({ role }) => role === 'let');
    expect(lets.map(({ name, text, part }) => [name, text, part])).toEqual([
      ['law', '2*half', 'gain'],
      ['half', 'r/2', 'gain'],
    ]);
  });
});
