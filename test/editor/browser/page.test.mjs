import assert from 'node:assert/strict';

/** The level rises by at most 0.02 a step, so it can first pass the brim at step 51. */
const tankFile = (check) => `systems:
  tank: { inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = y + 0.02u], initial: zero }
contracts:
  brim: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y <= 1] }
  impossible: { inputs: [u], outputs: [y], assume: [u >= 1, u <= 0], guarantee: [y <= 1] }
checks:
  ${check}
`;

async function verified(editor, text, verdict) {
  const window = await editor.open('page.contract.yaml', text);
  await window.clickLens('Verify file', window.lens(verdict));
  await window.headline(verdict).waitFor();
  return window;
}

const section = (window, name) => window.webview.getByRole('region', { name });

export default {
  async 'a proof shows its margin, its picture, its details and its lines, which the keyboard reaches'(editor) {
    const text = editor.example('paper/headway');
    const window = await verified(editor, text, 'Proved');
    await window.webview.locator('header').getByText('nothing to spare').waitFor();
    const margins = section(window, 'to spare');
    await margins.getByRole('img', { name: /^Plot of p2 - p1/ }).focus();
    await window.page.keyboard.press('ArrowRight');
    await margins.getByText('at step 1 ').first().waitFor();
    await window.page.keyboard.press('+');
    await margins.getByText('steps 0–6').waitFor();

    await window.tabTo(window.webview.getByText('Details of the proof'));
    await window.page.keyboard.press('Enter');
    const cells = await section(window, 'certifies').getByRole('cell').allInnerTexts();
    assert.deepEqual(
      cells.map((cell) => cell.split(/\s/)[0]),
      ['0', '-1/5'],
    );

    const equation = 'p1(k+1) = p1 + dt*v1';
    await window.webview.getByRole('button', { name: 'Verify again' }).focus();
    await window.tabTo(section(window, 'rests on').getByRole('button', { name: equation }));
    await window.page.keyboard.press('Enter');
    await window.selectionOn(text.split('\n').findIndex((line) => line.includes(equation)) + 1).waitFor();
  },

  async 'a long counterexample zooms, pages, follows the theme and fits a narrow panel'(editor) {
    const window = await verified(editor, tankFile('- tank satisfies brim'), 'Violated');
    const { webview } = window;
    await window.webview.getByRole('heading', { name: /and growing/ }).waitFor();
    const step = Number(/step (\d+)/.exec(await window.headline('Violated').innerText())[1]);
    assert.ok(step >= 51);
    assert.equal(await section(window, 'Signals').locator('canvas').count(), 2);

    await webview.getByRole('rowheader', { name: `${step}, the failing step` }).waitFor();
    await webview.getByLabel('from step').fill('0');
    await window.page.keyboard.press('Enter');
    await webview.getByRole('rowheader', { name: '0', exact: true }).waitFor();

    await webview.getByRole('button', { name: 'Zoom in' }).first().click();
    await section(window, 'Signals')
      .getByText(/^steps [1-9]/)
      .waitFor();
    await webview.getByRole('button', { name: 'Reset zoom' }).first().click();
    await section(window, 'Signals').getByText('steps 0–').waitFor();

    const picture = () =>
      webview
        .locator('canvas')
        .first()
        .evaluate((canvas) => canvas.toDataURL());
    const dark = await picture();
    await window.setTheme('light');
    await window.until(async () => (await picture()) !== dark);

    await window.page.setViewportSize({ width: 900, height: 900 });
    await window.until(() =>
      webview.locator('html').evaluate((root) => root.clientWidth < 400 && root.scrollWidth <= root.clientWidth),
    );
  },

  async 'a vacuous check lists the conflict, its name stays text, and no foreign script runs'(editor) {
    const name = '<img src=x> & <b>bold</b>';
    const window = await verified(editor, tankFile(`"${name}": tank satisfies impossible`), 'Vacuous');
    assert.deepEqual(await section(window, 'conflict').locator('code').allInnerTexts(), ['u >= 1', 'u <= 0']);
    await window.webview.getByRole('button', { name }).waitFor();
    assert.equal(await window.webview.locator('main :is(img, b)').count(), 0);

    const outcome = await window.webview.locator('body').evaluate(
      (body) =>
        new Promise((resolve) => {
          globalThis.ran = resolve;
          body.addEventListener('securitypolicyviolation', () => resolve('refused'));
          body.append(Object.assign(document.createElement('script'), { textContent: 'ran("ran")' }));
        }),
    );
    assert.equal(outcome, 'refused');
  },

  async 'a check that runs out of time says what to try'(editor) {
    const window = await verified(editor, tankFile('- { check: tank satisfies brim, timeout: 1e-9 }'), 'Unknown');
    assert.match(await section(window, 'what to try').innerText(), /time/);
  },
};
