import assert from 'node:assert/strict';

const FIRST_PART_LINE = 9;

/** A thousand stages in a line, of which stage600 tolerates less than the one before it promises. */
function lineFile() {
  const parts = Array.from({ length: 1000 }, (_, i) => {
    const use = i + 1 === 600 ? 'stage(limit = 0.5)' : 'stage';
    return `      stage${i + 1}: { use: ${use}, connect: { u: x${i}, y: x${i + 1} } }\n`;
  });
  return `params: { limit: 1 }
contracts:
  stage: { inputs: [u], outputs: [y], assume: [u <= limit], guarantee: [y <= 1] }
networks:
  line:
    inputs: [x0]
    outputs: [x1000]
    parts:
${parts.join('')}checks:
  - line is compatible
`;
}

export default {
  async 'a thousand parts open on the one at fault, and unfold, zoom and lead to their lines'(editor) {
    const window = await editor.open('line.contract.yaml', lineFile());
    const { webview, page } = window;
    await window.clickLens('Verify file', window.lens('violated'));
    const diagram = webview.getByRole('group', { name: 'Block diagram' });
    const block = (name) => diagram.getByRole('button', { name });
    const inView = async (target) => {
      const [outer, inner] = [await diagram.boundingBox(), await target.boundingBox()];
      const within = (start, size) =>
        inner[start] >= outer[start] && inner[start] + inner[size] <= outer[start] + outer[size];
      return outer && inner && within('x', 'width') && within('y', 'height');
    };

    const culprit = block(/^stage600, .*assumption unmet/);
    await window.until(() => inView(culprit));
    await block(/^stage599, .*too weak/).waitFor();
    assert.match(await webview.getByRole('region', { name: 'Whose failure' }).innerText(), /stage600[^]*stage599/);
    await culprit.click();
    await window.selectionOn(FIRST_PART_LINE + 599).waitFor();

    await block(/ parts, stage2 /).click();
    await block(/^100 parts, stage2 /).waitFor();
    await page.keyboard.press('0');
    await window.until(async () => (await inView(block(/^stage1, /))) && inView(block(/^stage1000, /)));

    await webview.getByLabel('Find a part').fill('stage42');
    await page.keyboard.press('Enter');
    await window.until(() => inView(block(/^stage42, /)));
    await page.keyboard.press('Enter');
    await window.selectionOn(FIRST_PART_LINE + 41).waitFor();

    const plots = webview.getByRole('region', { name: 'Signals' }).locator('canvas');
    assert.equal(await plots.count(), 24);
    await webview.getByLabel('Filter signals').fill('x777');
    await window.until(async () => (await plots.count()) === 1);
  },
};
