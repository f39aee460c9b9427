import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';

/** Serves the built extension under /gallery, and notes what is asked for. */
function serveExtension(page, asked) {
  return page.context().route('**/gallery/**', (route) => {
    const name = new URL(route.request().url()).pathname.replace('/gallery/', '');
    const path = join(root, name);
    asked.push(`${route.request().resourceType()} ${name}`);
    if (!existsSync(path)) return route.fulfill({ status: 404 });
    // With an entry point for Node, it would run on the server.
    return route.fulfill(
      name === 'package.json' ? { json: { ...JSON.parse(readFileSync(path)), main: undefined } } : { path },
    );
  });
}

/** Runs in the page, and adds an extension to the workbench's settings before it reads them. */
function developExtension() {
  const served = { scheme: 'http', authority: location.host, path: '/gallery' };
  new MutationObserver((_, observer) => {
    const { dataset } = document.getElementById('vscode-workbench-web-configuration') ?? {};
    if (!dataset) return;
    dataset.settings = JSON.stringify({
      ...JSON.parse(dataset.settings),
      developmentOptions: { extensions: [served] },
    });
    observer.disconnect();
  }).observe(document, { childList: true, subtree: true });
}

export default {
  async 'a web extension with an address starts its worker from there, as VS Code 1.90 needs'(editor) {
    const asked = [];
    const openFile = editor.write(
      'served/main.contract.yaml',
      readFileSync(join(root, 'media/walkthrough/first.contract.yaml')),
    );
    const prepare = (page) => Promise.all([serveExtension(page, asked), page.addInitScript(developExtension)]);
    const window = await editor.visit('served', { openFile }, prepare);
    await window.clickLens('Verify file', window.lens('proved'));
    assert.match(asked.join('\n'), /^(script|other) dist\/web-worker\.js$/m);
  },

  async 'the extension’s page shows its picture, and has no link that leads nowhere'(editor) {
    const window = await editor.open('page.contract.yaml', 'params: { a: 1 }\n');
    await window.runCommand('View: Show Extensions');
    await window.page.locator('.extension-list-item', { hasText: 'Surety' }).first().click();
    const picture = window.webview.locator('img').first();
    await window.until(() => picture.evaluate((image) => image.naturalWidth > 0));
    const links = await window.webview.locator('a[href]').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
    assert.deepEqual(
      links.filter((link) => !/^(https:|#)/.test(link)),
      [],
    );
  },
};
