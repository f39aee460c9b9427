import assert from 'node:assert/strict';
import { gainFile, HOLDS } from './gain';
import { click, eventually, marks, open, run, titles, type Topic } from './workbench';
import { alive, watchingWorkers } from './workers';

export default {
  'a step response is played in a worker, which then ends, whether it finishes or is killed': () =>
    watchingWorkers(async (traffic) => {
      const document = await open(gainFile(HOLDS));
      await run('surety.stepResponse', document.uri, 'amplifier');
      traffic.onRequest = (worker) => void worker.terminate();
      await run('surety.stepResponse', document.uri, 'amplifier');
      assert.deepEqual([traffic.workers.size, alive(traffic)], [2, 0]);
    }),

  'a worker that is killed leaves an unknown verdict and no spinner, and the next check gets a new one': () =>
    watchingWorkers(async (traffic) => {
      const document = await open(gainFile(HOLDS));
      traffic.onRequest = (worker) => {
        worker.removeAllListeners('message');
        void worker.terminate();
      };
      await click(document, HOLDS);
      assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction', 'Unknown']);
      assert.match((await marks(document, 1))[0].message, /crashed/);
      traffic.onRequest = undefined;
      await click(document, HOLDS);
      assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction', 'Proved']);
      await marks(document, 0);
      await eventually(() => assert.equal(alive(traffic), 1));
    }),
} satisfies Topic;
