import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import type { Network } from '../../../src/dynamics/transition-system';
import type { Obligation } from '../../../src/obligation/obligation';
import { firstCuts, fold } from '../../../src/report/blocks';
import { describeNetwork } from '../../../src/report/results/network-results';
import type { NetworkResult, Wire } from '../../../src/report/results/result';
import { layOut, type Layout } from '../../../src/webview/diagram/layout';
import { branchesOf, type Box, type Segment } from '../../../src/webview/diagram/sketch';
import { citation } from './fixtures';

const RUNS = 150;
const drawn = (network: NetworkResult) => layOut(fold(network, firstCuts(network), 0));
const boxOf = ([a, b]: Segment): Box => ({
  x: (a.x + b.x) / 2,
  y: (a.y + b.y) / 2,
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});
/** By how much two boxes overlap, across and down. It is 0 where they touch. */
const overlap = (a: Box, b: Box) => [
  (a.width + b.width) / 2 - Math.abs(a.x - b.x),
  (a.height + b.height) / 2 - Math.abs(a.y - b.y),
];
const touch = (a: Box, b: Box) => Math.min(...overlap(a, b)) >= 0;
const intrude = (a: Box, b: Box) => Math.min(...overlap(a, b)) > 0;
const pairs = <Item>(items: readonly Item[]) => items.flatMap((a, i) => items.slice(0, i).map((b) => [a, b]));

function meetings({ nets }: Layout): Box[][] {
  return pairs(nets).flatMap(([a, b]) =>
    a.segments
      .map(boxOf)
      .flatMap((one) => b.segments.map(boxOf).flatMap((other) => (touch(one, other) ? [[one, other]] : []))),
  );
}

/** Each signal has a source, some readers, and may be an output. With `sums`, a part that has one output may be a junction. */
function networks(count: number, { sums = false, selfLoops = false } = {}): fc.Arbitrary<NetworkResult> {
  const indices = Array.from({ length: count }, (_, i) => i);
  const signal = fc.record({
    from: fc.constantFrom<Wire['from']>('inputs', ...indices),
    readers: fc.subarray(indices, { maxLength: Math.min(count, 3) }),
    isOutput: fc.boolean(),
  });
  return fc
    .tuple(fc.array(signal, { maxLength: 4 * count, size: 'max' }), fc.subarray(sums ? indices : []))
    .map(([signals, junctions]) => {
      const isSum = (part: number) =>
        junctions.includes(part) && signals.filter(({ from }) => from === part).length === 1;
      const { place } = citation('guarantee', 1);
      return {
        parts: indices.map((i) => ({ name: `p${i}`, definition: 'd', kind: 'system', place, status: 'met' })),
        wires: signals.flatMap(({ from, readers, isOutput }, i) =>
          [...readers.filter((to) => selfLoops || to !== from), ...(isOutput ? ['outputs' as const] : [])].map((to) => {
            const sign = to !== 'outputs' && isSum(to) ? (i % 2 ? '+' : '−') : undefined;
            return { from, to, signal: `s${i}`, output: `y${i}`, input: `u${i}`, sign };
          }),
        ),
      };
    });
}

describe('in any diagram', () => {
  const holds = (test: (layout: Layout, network: NetworkResult) => void) =>
    fc.assert(
      fc.property(networks(6, { sums: true, selfLoops: true }), (network) => test(drawn(network), network)),
      { numRuns: RUNS, seed: 1 },
    );

  test('wires are right-angled, and meet only by crossing', () =>
    holds((layout) => {
      expect(
        layout.nets.flatMap(({ segments }) => segments.map(boxOf)).filter(({ width, height }) => width && height),
      ).toEqual([]);
      expect(meetings(layout).filter(([a, b]) => !intrude(a, b))).toEqual([]);
    }));

  test('nothing lies over a block or a terminal, or outside the drawing', () =>
    holds(({ boxes, labels, nets, width, height }) => {
      const solids = [...boxes.values(), ...labels.filter(({ kind }) => kind === 'terminal' || kind === 'wire')];
      const wires = nets.flatMap(({ segments }) => segments.map(boxOf));
      expect(pairs(solids).filter(([a, b]) => intrude(a, b))).toEqual([]);
      expect(wires.filter((wire) => solids.some((solid) => intrude(wire, solid)))).toEqual([]);
      const isOutside = (box: Box) =>
        box.x < box.width / 2 ||
        box.y < box.height / 2 ||
        box.x + box.width / 2 > width ||
        box.y + box.height / 2 > height;
      expect([...solids, ...wires].filter(isOutside)).toEqual([]);
    }));

  test('an unbroken wire leads from each source to an arrowhead at each of its readers', () =>
    holds(({ boxes, nets }, { wires }) => {
      for (const { from, to, signal } of wires) {
        if (from === 'inputs' || to === 'outputs') continue;
        const [{ segments, arrows }] = nets.filter(({ signals }) => signals.includes(signal));
        const reached = new Set([boxes.get(from) as Box]);
        const lines = segments.map(boxOf);
        for (const box of reached) for (const line of lines) if (touch(box, line)) reached.add(line);
        expect(lines.filter((line) => !reached.has(line))).toEqual([]);
        expect(arrows.some(([, tip]) => touch(boxOf([tip, tip]), boxes.get(to) as Box))).toBe(true);
      }
    }));
});

test('no two wires of two blocks cross, however they are joined', () =>
  fc.assert(
    fc.property(networks(2), (network) => void expect(meetings(drawn(network))).toEqual([])),
    { numRuns: RUNS, seed: 1 },
  ));

describe('a loop as it is written', () => {
  function networkOf(lines: string): NetworkResult {
    const text = `systems:
  plant: { inputs: [u], outputs: [y], equations: [der(y) = u - y], initial: zero }
  gain: { inputs: [e], outputs: [u], equations: [u = 2*e] }
networks:
  loop: { sample_time: 0.1, inputs: [r], outputs: [y], parts: [plant, gain], ${lines} }
`;
    const subject = load('/main', () => text).definitions.at(-1)?.model as Network;
    const outcome = { verdict: 'unknown', summary: '' } as const;
    return describeNetwork(subject, { stages: [] } as unknown as Obligation, [], outcome);
  }

  test.each(['', 'continuous: true, '])(
    '%sruns from its junction to its plant, and comes back underneath',
    (option) => {
      const layout = drawn(networkOf(`${option}equations: [e = r - y]`));
      const [plant, gain, junction] = [0, 1, 2].map((part) => layout.boxes.get(part) as Box);
      expect(junction).toMatchObject({ isJunction: true });
      expect(junction.x < gain.x && gain.x < plant.x).toBe(true);
      const words = (kind: string) => layout.labels.filter((label) => label.kind === kind).map(({ text }) => text);
      expect(['sign', 'terminal', 'inlet', 'outlet'].map(words)).toEqual([
        ['+', '−'],
        ['r', 'y'],
        ['e', 'u'],
        ['u', 'y'],
      ]);
      const [feedback] = layout.nets.filter(({ signals }) => signals[0] === 'y');
      const [[from, tip]] = feedback.arrows;
      expect([from.x, tip.x]).toEqual([junction.x, junction.x]);
      expect(from.y).toBeGreaterThan(plant.y + plant.height / 2);
      expect(branchesOf(feedback)).toHaveLength(1);
      expect(meetings(layout)).toEqual([]);
    },
  );

  test.each(['e = r - 2*y', 'e = r - y + 1', 'e = min(r, y)'])('has no junction for %s', (equation) => {
    const network = networkOf(`equations: ["${equation}"]`);
    expect(network.parts[2].equation).toBe(equation);
    expect(network.wires.filter(({ sign }) => sign)).toEqual([]);
  });
});
