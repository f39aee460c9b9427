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

  async 'results and the page come back after a reload, as outdated if a file changed meanwhile'(editor) {
    const library = (text) => editor.write('reload/library.yaml', text);
    library(TEXT);
    const run = 'runs:\n  calm: { system: twice, contract: small, inputs: { u: 0 }, duration: 3 }\n';
    const text = `imports: [library.yaml]\nchecks: [twice satisfies small]\n${run}`;
    const window = await editor.open('reload/main.contract.yaml', text, 'reload');
    await window.clickLens(/^\s*Run\s*$/, window.lens('Kept'));
    await window.page.getByRole('tab', { name: 'Surety Run' }).click({ button: 'middle' });
    await window.clickLens('Verify satisfaction', window.lens('Violated at'));
    const headline = await window.headline('Violated').innerText();
    await window.until(() => editor.keptResults().filter((kept) => kept.includes('reload/main')).length === 2);
    await window.reload();
    assert.equal(await window.headline('Violated').innerText(), headline);
    await window.lens('Kept').waitFor();
    await window.lens('Violated at').waitFor();

    // Without a window there is no extension to see the change.
    const address = window.page.url();
    await window.page.goto('about:blank');
    library(TEXT.replace('y = 2u', 'y = u'));
    await window.page.goto(address);
    await window.lens('Outdated (last verdict: violated)').waitFor();
    await window.lens('Outdated (last run: kept)').waitFor();
    library(TEXT);
    await window.lens('Kept').waitFor();
  },
};
