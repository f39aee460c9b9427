import assert from 'node:assert/strict';

export default {
  async 'completion opens while typing, and a hover shows markup as text'(editor) {
    const description = 'description: "**Follows** [a](https://a.example) www.b.example <b>c</b> $(bug)"';
    const text = editor
      .example('paper/headway')
      .replace(/^( {2}follower:.*\n)( {4}description:.*\n)?/m, `$1    ${description}\n`);
    const window = await editor.open('writing.contract.yaml', text);
    const { page } = window;
    await window.lens('Verify').waitFor();

    await window.replace('follower:', 'follower');
    await page.keyboard.type(':');
    await page.keyboard.press('ArrowLeft');
    await window.runCommand('Show or Focus Hover');
    const hover = page.locator('.monaco-hover', { hasText: 'Poles' });
    await hover.getByText('A = [').waitFor();
    assert.ok((await hover.innerText()).includes(description.slice(14, -1)));
    assert.equal(await hover.locator('.hover-contents').locator('a, b, strong, .codicon').count(), 0);
    await page.keyboard.press('Escape');

    await window.replace('dt*v1', 'dt*v');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'input, m/s' }).first().waitFor();
  },
};
