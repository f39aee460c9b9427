// Runs the browser tests against one editor. A topic's default export maps test names to functions of that editor.
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/root.mjs';
import { startEditor } from './editor.mjs';

export async function runBrowserTopics(topics, report, wanted = '') {
  const editor = await startEditor();
  try {
    for (const path of topics) {
      const { default: tests } = await import(pathToFileURL(path));
      for (const [title, test] of Object.entries(tests)) {
        const name = `${basename(path, '.test.mjs')}: ${title}`;
        if (!name.includes(wanted)) continue;
        try {
          await test(editor);
          report({ name });
        } catch (error) {
          const picture = join(root, 'test/output', `${name.replace(/\W+/g, '-')}.png`);
          await editor.windows.at(-1)?.screenshot(picture);
          report({ name, failure: `${error.stack}\nThe screen is in ${picture}` });
        }
        await editor.closeWindows();
      }
    }
  } finally {
    await editor.stop();
  }
}
