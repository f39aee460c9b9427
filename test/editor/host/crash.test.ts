import assert from 'node:assert/strict';
import { gainFile, HOLDS } from './gain';
import { click, eventually, marks, open, titles, type Topic } from './workbench';
import { alive, watchingWorkers } from './workers';

export default {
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
