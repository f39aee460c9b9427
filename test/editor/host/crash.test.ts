import assert from 'node:assert/strict';
import { Analyses } from '../../../src/editor/analyses';
import { Runner } from '../../../src/editor/runner';
import { Store } from '../../../src/editor/store';
import { Verifier } from '../../../src/verify/verifier';
import { gainFile, HOLDS } from './gain';
import { open, type Topic } from './workbench';

export default {
  async 'a worker that dies leaves an unknown verdict, and nothing running'() {
    const document = await open(gainFile(HOLDS));
    const gathered = await new Analyses().of(document);
    const store = new Store();
    const dying = new Verifier((_, onCrash) => ({ send: () => queueMicrotask(() => onCrash('no memory')), kill() {} }));
    await new Runner(dying, store).run(document.uri, gathered, gathered.file.checks[0]);
    const [entry] = store.entries();
    assert.equal(entry.running, undefined);
    assert.equal(entry.result?.verdict, 'unknown');
    assert.match(entry.result.summary, /no memory/);
  },
} satisfies Topic;
