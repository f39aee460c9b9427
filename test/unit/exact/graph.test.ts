import fc from 'fast-check';
import { expect, it } from 'vitest';
import { components, findCycle, linked, reachable } from '../../../src/exact/graph';
import { groupBy } from '../../../src/exact/group';
import { Heap } from '../../../src/exact/heap';

const NODES = [0, 1, 2, 3, 4, 5];
const graph = fc.array(fc.array(fc.nat(5), { maxLength: 2 }), { minLength: 6, maxLength: 6 });

/** Whether a path of at least one edge leads from one node to another (Warshall). */
function pathsIn(edges: number[][]) {
  const leads = NODES.map((from) => NODES.map((to) => edges[from].includes(to)));
  for (const via of NODES) for (const a of NODES) for (const b of NODES) leads[a][b] ||= leads[a][via] && leads[via][b];
  return leads;
}

it('groups the nodes that lead to each other, each group after those that it leads to', () => {
  const property = fc.property(graph, (edges) => {
    const [leads, found] = [pathsIn(edges), components(NODES, (node) => edges[node])];
    expect(found.flat().sort()).toEqual(NODES);
    const place = NODES.map((node) => found.findIndex((group) => group.includes(node)));
    for (const a of NODES) {
      const before = NODES.filter((b) => b !== a && leads[a][b]);
      expect(before.map((b) => Math.sign(place[a] - place[b]))).toEqual(before.map((b) => (leads[b][a] ? 0 : 1)));
      expect(found[place[a]].every((b) => a === b || leads[a][b])).toBe(true);
      expect(reachable([a], (node) => edges[node])).toEqual(new Set([a, ...before]));
    }
  });
  fc.assert(property);
});

it('follows a chain of over a million nodes to one that is finished', () => {
  const length = 1_000_010;
  expect(components([0, 1], (node) => (node === 0 ? [] : [(node + 1) % length])).length).toBe(length);
}, 60_000);

it('finds a cycle exactly when there is one', () => {
  const property = fc.property(graph, (edges) => {
    const cycle = findCycle(NODES, (node) => edges[node]);
    expect(Boolean(cycle?.length)).toBe(pathsIn(edges).some((leads, node) => leads[node]));
    cycle?.forEach((node, i) => expect(edges[node]).toContain(cycle[(i + 1) % cycle.length]));
  });
  fc.assert(property);
  expect(findCycle([0], (node) => [[1], [2], [1, 0]][node])).toEqual([1, 2]);
  expect(findCycle([0], (node) => [[1], []][node])).toBeUndefined();
});

it('groups items by their keys, and by chains of shared keys', () => {
  const groups = groupBy(['ab', 'b', 'ca'], (word) => word);
  expect(Object.fromEntries(groups)).toEqual({ a: ['ab', 'ca'], b: ['ab', 'b'], c: ['ca'] });
  expect(linked([[1], [7], [1, 2], [], [2]], (keys) => keys)).toEqual([[[1], [1, 2], [2]], [[7]], [[]]]);
});

it('gives up the items of a heap in order', () => {
  const property = fc.property(fc.array(fc.nat(30), { maxLength: 40, size: 'max' }), (values) => {
    const heap = new Heap<{ value: number }>((a, b) => (a.value - b.value) / 100);
    for (const value of values) heap.push({ value });
    const dropped: number[] = [];
    const takeBelow = (limit: number) => heap.first(({ value }) => value >= limit || dropped.push(value) < 0);
    const sorted = values.toSorted((a, b) => a - b);
    expect(takeBelow(15)?.value).toBe(sorted.find((value) => value >= 15));
    expect(takeBelow(Infinity)).toBeUndefined();
    expect(dropped).toEqual(sorted);
  });
  fc.assert(property);
});
