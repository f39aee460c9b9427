import { describe, expect, test } from 'vitest';
import { SourceText } from '../../../src/language/problems/source';
import { firstCuts, fold, opening, partAtFault } from '../../../src/report/blocks';
import { jsonFormat } from '../../../src/report/formats/json';
import { citationGroups, worstCases } from '../../../src/report/proof-view';
import { textFormat } from '../../../src/report/text/text';
import type { CheckResult, NetworkResult, PartResult, Wire } from '../../../src/report/results/result';
import { citation } from '../webview/fixtures';

const upTo = (length: number) => Array.from({ length }, (_, i) => i);
const { place } = citation('guarantee', 1);
const wire = (from: Wire['from'], to: Wire['to']): Wire => ({
  from,
  to,
  signal: `x${from}`,
  output: 'y',
  input: `u${from}`,
});

function network(length: number, wires: Wire[], status: (i: number) => PartResult['status'] = () => 'met') {
  const part = (i: number): PartResult => ({
    name: `p${i}`,
    definition: 'car',
    kind: 'contract',
    place,
    status: status(i),
  });
  return { parts: upTo(length).map(part), wires };
}

const chain = (length: number) => upTo(length + 1).map((i) => wire(i ? i - 1 : 'inputs', i < length ? i : 'outputs'));
const folded = (one: NetworkResult) => fold(one, firstCuts(one), partAtFault(one.parts) ?? 0);

describe('the diagram', () => {
  test('folds a long chain around its ends and its fault', () => {
    const { blocks, links } = folded(
      network(1000, chain(1000), (i) => (i < 567 ? 'met' : i === 567 ? 'weak' : i === 568 ? 'unmet' : 'open')),
    );
    expect(blocks.map(({ parts, status }) => `${parts.length} ${status}`).join(', ')).toBe(
      '1 met, 566 met, 1 weak, 1 unmet, 430 open, 1 open',
    );
    expect(links.map(({ to }) => to)).toEqual([0, 1, 567, 568, 569, 999, 'outputs']);
  });

  test('never marks a fold as met if one of its parts is not', () => {
    const { blocks } = folded(network(1000, chain(1000), (i) => (i % 2 ? 'weak' : 'met')));
    expect(blocks.filter(({ parts }) => parts.length > 1).map(({ status }) => status)).toEqual(['weak']);
  });

  test('keeps every part, in few blocks, however much is unfolded', () => {
    const line = network(1000, chain(1000));
    let cuts = firstCuts(line);
    for (const click of upTo(100)) {
      const { blocks } = fold(line, cuts, 0);
      expect(blocks.flatMap(({ parts }) => parts)).toEqual(line.parts);
      expect(blocks.length).toBeLessThanOrEqual(50);
      const folds = blocks.filter(({ parts }) => parts.length > 1);
      cuts = opening(line, cuts, folds[click % folds.length]);
    }
  });

  test('counts the wires that it leaves out, and keeps those of the part at fault', () => {
    const mesh = upTo(12).flatMap((from) => upTo(12).map((to) => wire(from, to)));
    const { links, hidden } = folded(network(12, mesh, (i) => (i === 0 ? 'unmet' : 'met')));
    expect([links.length, hidden]).toEqual([100, 44]);
    expect(links.filter(({ from, to }) => from === 0 || to === 0)).toHaveLength(23);
  });

  test('joins many signals that go the same way into a bus', () => {
    const apart = (count: number) =>
      upTo(count).map((i) => ({ ...wire(0, 1), signal: `x${i}`, input: `u${i}`, output: `y${i}` }));
    expect(folded(network(2, apart(4))).links).toHaveLength(4);
    expect(folded(network(2, apart(9))).links).toMatchObject([{ name: 'x0…x8', input: 'u0…u8', output: 'y0…y8' }]);
  });
});

test('a line that many parts share is listed once, with its worst case', () => {
  const shared = upTo(1000).map((i) => ({ ...citation('assumption', 2), part: `p${i}` }));
  const { rows } = worstCases(
    shared.map((constraint, i) => ({ role: 'assumption', constraint, value: i === 7 ? '-1' : '-2' })),
  );
  expect(rows.map(({ parts, cells }) => [parts.length, cells.get('refinement')?.fraction])).toEqual([[1000, '-1']]);
  const groups = citationGroups([...shared, { ...citation('assumption', 3), part: 'p1' }]);
  expect(groups.map(({ parts }) => parts.length)).toEqual([1000, 1]);
});

describe('a failure in an imported contract', () => {
  const library = 'y <= 1\ny <= 2\n';
  const file = {
    source: new SourceText('main.contract.yaml', 'other\nlines\n'),
    problems: [],
    snapshot: new Map([[place.file, new TextEncoder().encode(library)]]),
  };
  const result = {
    ...{ name: 'n', sentence: 'n', verdict: 'violated', expected: 'proved', summary: 'So.', milliseconds: 2 },
    ...{ notes: [], bounds: [], restsOn: [], problems: [] },
    place: file.source.place({ start: 0, end: 5 }),
    network: network(2, chain(2)),
    witness: { constraint: { ...citation('assumption', 1, 'car'), part: 'p1' }, step: 0, excess: '1', signals: [] },
    tooWeak: [{ ...citation('guarantee', 2, 'car'), part: 'p0' }],
  } as unknown as CheckResult;

  test('says in the text whose it is, and quotes the imported file', () => {
    expect(textFormat({ colour: false, columns: 80 }).check?.(result, file)).toContain(`
  The part p1 (car) does not get the input that it assumes.
  a.contract.yaml:1:1
  1 | y <= 1
    | ^^^^^^
  Too weak to prevent it:
  a.contract.yaml:2  y <= 2  guarantee of car, in p0
`);
  });

  test('has its part and its file in the JSON', () => {
    const [check] = JSON.parse(jsonFormat().end({ files: [{ file, results: [result] }], errors: [] })).files[0].checks;
    expect(check.witness).toMatchObject({ file: place.file, line: 1, part: 'p1' });
    expect(check.tooWeak).toEqual([
      { role: 'guarantee', owner: 'car', file: place.file, line: 2, constraint: 'y <= 2', part: 'p0' },
    ]);
  });
});
