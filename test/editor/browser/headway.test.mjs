import assert from 'node:assert/strict';

export default {
  async 'the study is proved, and violated once the bias is flipped'(editor) {
    const text = editor.example('paper/headway');
    const window = await editor.open('headway.contract.yaml', text);
    await window.clickLens('Verify satisfaction', window.lens('Proved'));
    assert.match(await window.headline('Proved').innerText(), /^Proved/);
    assert.equal(await window.errorMarks.count(), 0);

    await window.replace('bias: -1', 'bias: 1');
    await window.lens('Outdated').waitFor();
    await window.webview
      .getByText(/outdated/i)
      .first()
      .waitFor();

    await window.clickLens('Verify satisfaction', window.lens('Violated'));
    assert.match(await window.headline('Violated').innerText(), /p2 - p1 >= h\*v1/);
    await window.webview.locator('canvas').first().waitFor();
    await window.errorMarks.first().waitFor();
    assert.match(await window.readMark(), /Violated at step 1.*misses by 0\.2.*follower satisfies headway/s);
    const lines = text.split('\n');
    const guarantee = lines.findIndex((line) => line.trim() === 'guarantee:') + 1;
    const broken = lines.findIndex((line, at) => at >= guarantee && line.includes('h*v1')) + 1;
    await window.until(async () => (await window.cursorLine()) === broken);
  },
};
