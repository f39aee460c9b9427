import assert from 'node:assert/strict';
import { FAILS, gainFile, HOLDS } from './gain';
import { click, open, titles, type Topic } from './workbench';

export default {
  async 'the file, each check and each unused contract have theirs'() {
    const document = await open(gainFile(HOLDS, 'bounded refines bounded', 'bounded is extendable'));
    assert.deepEqual(await titles(document, 'params'), ['Verify file']);
    assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction']);
    assert.deepEqual(await titles(document, 'refines'), ['Verify refinement']);
    assert.deepEqual(await titles(document, 'extendable'), ['Verify extendability']);
    assert.deepEqual(await titles(document, 'impossible:'), ['Verify satisfaction', 'Verify refinement']);
    assert.deepEqual(await titles(document, 'bounded:'), []);
  },

  async 'both endings are contract files, and other YAML is left alone'() {
    assert.equal((await open(gainFile(HOLDS), '.contract.yml')).languageId, 'surety');
    const other = await open(gainFile(HOLDS), '.yaml');
    assert.equal(other.languageId, 'yaml');
    assert.deepEqual(await titles(other), []);
  },

  async 'each shows its verdict, and the file a tally'() {
    const expected = '{ check: amplifier(gain = 3) satisfies bounded, expect: violated }';
    const document = await open(gainFile(HOLDS, FAILS, expected));
    await click(document, 'params');
    assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction', 'Proved']);
    assert.deepEqual(await titles(document, FAILS), ['Verify satisfaction', 'Violated at step 0']);
    assert.deepEqual(await titles(document, expected), ['Verify satisfaction', 'Violated at step 0, as expected']);
    assert.deepEqual(await titles(document, 'params'), ['Verify file', '1 proved, 2 violated']);
  },

  async 'checks on one line are named, and a name is never an icon'() {
    const document = await open(gainFile().replace('checks:', `checks: { "$(bug)": ${HOLDS}, plain: ${HOLDS} }`));
    assert.deepEqual(await titles(document, 'checks'), [
      'Verify satisfaction: $\u200b(bug)',
      'Verify satisfaction: plain',
    ]);
  },
} satisfies Topic;
