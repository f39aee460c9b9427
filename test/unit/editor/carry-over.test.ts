import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { load } from '../../../src/dynamics/load';
import type { Check } from '../../../src/dynamics/transition-system';
import { loadFloatSolver } from '../../../src/search/lp/highs';
import { exactSolver } from '../../../src/search/lp/solver';
import { carryOver, sameCheck } from '../../../src/editor/state/carry-over';
import { runCheck } from '../../../src/worker/run-check';

const solver = exactSolver(await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm')));
const checksOf = (text: string, path = 'a.contract.yaml'): readonly Check[] => load(path, () => text).checks;
const textOf = (name: string): string => readFileSync(`test/cases/${name}.contract.yaml`, 'utf8');

describe('a result that is carried over an edit', () => {
  it.each(['core/headway', 'core/dead-ends', 'networks/cascade', 'networks/promises', 'errors/misspelt-name'])(
    'is what a new run gives, in %s',
    (name) => {
      const text = textOf(name);
      const after = checksOf(`# moved\n${text.replace(/^contracts:/m, '\n\ncontracts:')}`, 'renamed.contract.yaml');
      expect(after).not.toEqual([]);
      checksOf(text).forEach((check, index) => {
        const carried = carryOver(runCheck(check, { solver, seconds: 30 }), check, after[index]);
        expect(carried).toEqual({
          ...runCheck(after[index], { solver, seconds: 30 }),
          milliseconds: expect.any(Number),
        });
      });
    },
  );

  it.each([
    ['bias: -1', 'bias: -1.0000000000000000000001', [false, true]],
    ['a_max: 9.8', 'a_max: 9.7', [false, false]],
    ['- v1 >= 0', '- v1 <= 0', [true, false]],
    ['p1: m,', 'p1: km,', [false, true]],
    ['    initial:\n      - p2 - p1 >= h*v1\n', '', [false, true]],
    ['A longer headway', 'A wider gap', [true, true]],
  ])('depends on what the check says: "%s" to "%s"', (old, replacement, same) => {
    const text = readFileSync('examples/paper/headway.contract.yaml', 'utf8');
    const after = checksOf(text.replace(old, replacement));
    expect(
      checksOf(text)
        .slice(0, 2)
        .map((check, index) => sameCheck(check, after[index])),
    ).toEqual(same);
  });
});
