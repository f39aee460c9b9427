// Takes the README's picture: the packaged extension in a real editor, with a proof of a design beside its file.
import { join } from 'node:path';
import { startEditor } from '../test/editor/harness/editor.mjs';
import { root } from './root.mjs';

const editor = await startEditor({ viewport: { width: 1500, height: 900 }, scale: 1.5 });
try {
  const window = await editor.open('suspension.contract.yaml', editor.example('suspension'));
  await window.runCommand('View: Close Primary Side Bar');
  await window.clickLens('Verify satisfaction', window.lens('Proved'));
  await window.webview.locator('canvas').nth(1).waitFor();
  await window.screenshot(join(root, 'media/screenshot.png'));
} finally {
  await editor.stop();
}
