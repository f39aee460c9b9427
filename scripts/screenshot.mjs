// Takes the README's pictures: the packaged extension in a real editor, with a proof and a sweep beside their files.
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
  await editor.closeWindows();

  const tuning = await editor.open('tuning.contract.yaml', editor.example('tuning').replace(/^ {2}gain:.*\n/m, ''));
  await tuning.runCommand('View: Close Primary Side Bar');
  await tuning.clickLens(/^\s*Sweep\s*$/, tuning.page.getByRole('tab', { name: 'Surety Sweep' }));
  await tuning.lens('of the map').waitFor({ timeout: 150_000 });
  await tuning.screenshot(join(root, 'media/sweep.png'));
} finally {
  await editor.stop();
}
