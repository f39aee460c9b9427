// Runs the browser tests against one editor. A topic's default export maps test names to functions of that editor.
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/root.mjs';
import { startEditor } from './editor.mjs';

async function failureOf(name, test, editor) {
  try {
    await test(editor);
    return undefined;
  } catch (error) {
    const picture = join(root, 'test/output', `${name.replace(/\W+/g, '-')}.png`);
    await editor.windows.at(-1)?.screenshot(picture);
    return `${error.stack}\nThe screen is in ${picture}`;
  } finally {
    await editor.closeWindows();
  }
}

export async function runBrowserTopics(topics, report, wanted = '') {
  let editor = await startEditor();
  try {
    for (const path of topics) {
      const { default: tests } = await import(pathToFileURL(path));
      for (const [title, test] of Object.entries(tests)) {
        const name = `${basename(path, '.test.mjs')}: ${title}`;
        if (!name.includes(wanted)) continue;
        let failure = await failureOf(name, test, editor);
        // VS Code moves the focus at times of its own, which can swallow a key or a click.
        if (failure) {
          console.log(`Failed once, and is tried again in a new editor: ${name}\n${failure}`);
          await editor.stop();
          editor = await startEditor();
          failure = await failureOf(name, test, editor);
        }
        report({ name, failure });
      }
    }
  } finally {
    await editor.stop();
  }
}
