import assert from 'node:assert/strict';

const TEXT = `systems:
  twice: { inputs: [u], outputs: [y], equations: [y = 2u] }
contracts:
  small:
    inputs: [u]
    outputs: [y]
    assume: [abs(u) <= 1]
    guarantee: [y <= 1]
`;

export default {
  async 'an unused contract asks what to verify it against, and the page leads back to the line'(editor) {
    const window = await editor.open('unused.contract.yaml', TEXT);
    await window.clickLens('Verify satisfaction', window.quickPick);
    await window.pick('twice satisfies small');
    await window.lens(/Violated at step 0: twice satisfies small/).waitFor();
    await window.headline('Violated').waitFor();
    await window.webview
      .getByRole('button', { name: /y <= 1/ })
      .first()
      .click();
    await window.selectionOn(8).waitFor();
  },

  async 'the page comes back after a reload'(editor) {
    const window = await editor.open('reload.contract.yaml', `${TEXT}checks: [twice satisfies small]\n`);
    await window.clickLens('Verify satisfaction', window.lens('Violated at'));
    const headline = await window.headline('Violated').innerText();
    await window.reload();
    assert.equal(await window.headline('Violated').innerText(), headline);
  },
};
