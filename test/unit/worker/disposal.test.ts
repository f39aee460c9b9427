/** A model that is not disposed of stays in the WebAssembly heap for as long as the worker lives. */
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import type { FloatModel } from '../../../src/search/lp/floats';
import { loadFloatSolver } from '../../../src/search/lp/highs';
import { exactSolver } from '../../../src/search/lp/solver';
import { runCheck } from '../../../src/worker/run-check';
import { loadFile } from '../verify/engine';

const floats = await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm'));
afterEach(() => void vi.restoreAllMocks());

test.each([
  'core/headway',
  'core/dead-ends',
  'deep/beyond-induction',
  'networks/feedback',
  'piecewise/saturation',
  'piecewise/whole-signals',
  'stable/stable-2',
])('the checks of %s leave no model behind, wherever their time runs out', async (name) => {
  const live = new Set<FloatModel>();
  let made = 0;
  const solver = exactSolver((options) => {
    const model = floats(options);
    const dispose = model.dispose.bind(model);
    model.dispose = () => {
      live.delete(model);
      dispose();
    };
    made++;
    live.add(model);
    return model;
  }, 0);
  // Each look at the clock takes a second, so that time runs out at the same places on every machine.
  let looks = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * looks++);
  const verdicts = new Set<string>();
  for (const check of loadFile(`test/cases/${name}.contract.yaml`).checks) {
    for (const seconds of [3, 15, 75, 400, 2000]) {
      verdicts.add(runCheck(check, { solver, seconds }).verdict);
      expect(live.size, `${check.name}, after ${seconds} s`).toBe(0);
    }
    await setImmediate();
  }
  expect(made).toBeGreaterThan(0);
  expect(verdicts).toContain('unknown');
});
