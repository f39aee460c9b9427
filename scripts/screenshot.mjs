// Takes the README's picture: the packaged extension in a real editor, with a counterexample beside the file.
import { join } from 'node:path';
import { startEditor } from '../test/editor/harness/editor.mjs';
import { root } from './root.mjs';

const editor = await startEditor({ viewport: { width: 1500, height: 1000 }, scale: 1.5 });
try {
  const window = await editor.open('headway.contract.yaml', editor.example('headway').replace('bias: -1', 'bias: 1'));
  await window.runCommand('View: Close Primary Side Bar');
  await window.clickLens('Verify satisfaction', window.lens('Violated'));
  await window.webview.locator('canvas').first().waitFor();
  await window.errorMarks.first().waitFor();
  await window.screenshot(join(root, 'media/screenshot.png'));
} finally {
  await editor.stop();
}
