import assert from 'node:assert/strict';

const AMPLIFIER = `params: { gain: 1, top: 2 }
systems:
  amplifier: { inputs: [u], outputs: [y], equations: [y = gain*u] }
contracts:
  bounded: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y <= top] }
checks:
  - amplifier satisfies bounded
`;

/** If the page is slow to open, the lens has changed by the next click, and that one only shows the page. */
async function startSweep(window) {
  const lens = /^\s*Sweep(ing…)?\s*$/;
  await window.lens(lens).waitFor();
  await window.clickLens(lens, window.page.getByRole('tab', { name: 'Surety Sweep' }));
}

const line = (window, text) => window.page.locator('.view-line', { hasText: text });

export default {
  async 'from a verdict to a sweep, a point of it, and a new design'(editor) {
    const window = await editor.open('amplifier.contract.yaml', AMPLIFIER);
    const { webview, page } = window;
    await window.clickLens('Verify satisfaction', window.headline('Proved'));
    await webview.getByRole('button', { name: 'Sweep a param…' }).click();
    await window.pick('gain');
    await window.selectionOn(10).waitFor();
    await window.runCommand('View: Close Editors in Other Groups');
    await startSweep(window);
    await webview.getByRole('button', { name: 'Sweep again' }).waitFor();

    await webview.getByRole('option', { name: 'gain = 4: violated' }).click({ force: true });
    await webview.getByRole('region', { name: 'At gain = 4' }).getByText('Violated at step 0').waitFor();
    await webview.locator('canvas').first().waitFor();
    for (const key of ['Home', 'Enter']) await page.keyboard.press(key);
    await webview.getByRole('region', { name: 'At gain = 0.25' }).getByText('Proved').waitFor();

    await webview.getByRole('button', { name: 'Use this value' }).click();
    await line(window, /gain:\s0\.25,/).waitFor();
    await webview.getByText('Now gain = 0.25').waitFor();
    assert.equal(await webview.getByText('This sweep is outdated.').count(), 0);
  },

  async 'a map fills in, keeps its points when it is cancelled, and comes back after a reload'(editor) {
    const endless =
      'sweeps:\n  map: { check: amplifier satisfies bounded, vary: { gain: [0, 4], top: [1, 3] }, resolution: 1e-9 }\n';
    const window = await editor.open('map.contract.yaml', AMPLIFIER + endless);
    const { webview } = window;
    await startSweep(window);
    await window.lens('Cancel sweep').waitFor();
    const corner = webview.getByRole('option', { name: 'gain = 4, top = 1: violated' });
    await corner.waitFor({ state: 'attached' });
    await webview.getByRole('button', { name: 'Cancel' }).click();
    await window.lens('(cancelled)').waitFor();

    await window.reload();
    await window.clickLens('(cancelled)', webview.getByRole('listbox'));
    await corner.click({ force: true });
    await webview.locator('canvas').first().waitFor();
  },
};
