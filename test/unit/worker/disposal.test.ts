/** A model that is not disposed of stays in the WebAssembly heap for as long as the worker lives. */
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import type { FloatModel } from '../../../src/search/lp/floats';
import { exactSolver } from '../../../src/search/lp/solver';
import { runCheck } from '../../../src/worker/run-check';
import { withCountedClock } from '../../fuzz/rationed';
import { floats, loadFile } from '../verify/engine';

const MOST_CHECKS = 24;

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
  const verdicts = new Set<string>();
  const { checks } = loadFile(`test/cases/${name}.contract.yaml`);
  // The checks of a long file come in groups that are much alike.
  const stride = Math.ceil(checks.length / MOST_CHECKS);
  for (const check of checks.filter((_, index) => index % stride === 0)) {
    for (const seconds of [3, 15, 75, 400, 2000]) {
      const [{ verdict }, spent] = withCountedClock(
        () => [runCheck(check, { solver, seconds }), performance.now() / 1000] as const,
      );
      verdicts.add(verdict);
      expect(live.size, `${check.name}, after ${seconds} s`).toBe(0);
      // With time to spare, a longer limit would repeat this run.
      if (spent < seconds) break;
    }
    await setImmediate();
  }
  expect(made).toBeGreaterThan(0);
  expect(verdicts).toContain('unknown');
});
