import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launchBrowser } from '../../../scripts/embedded/browser.mjs';
import { startServer } from '../../../scripts/embedded/server.mjs';
import { root } from '../../../scripts/root.mjs';
import { packVsix } from '../../../scripts/vsix.mjs';
import { makeScratch } from './scratch.mjs';
import { EditorWindow } from './window.mjs';

const SETTINGS = {
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'window.autoDetectColorScheme': true,
};

/** Packs the built extension, installs it into the embedded VS Code, and starts a browser for it. `mode` is the server's. */
export async function startEditor({ viewport = { width: 1500, height: 1400 }, scale = 1, ...mode } = {}) {
  const scratch = makeScratch();
  const server = await startServer({ data: scratch.data, vsix: packVsix(scratch.folder), settings: SETTINGS, ...mode });
  const browser = await launchBrowser();
  const windows = [];
  /** Gives the file's whole path. */
  const write = (name, text) => {
    const path = join(scratch.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  };
  /** A new window on a folder or a .code-workspace file. `prepare` gets the page before it loads. */
  const visit = async (folder, payload, prepare) => {
    const page = await browser.newPage({ viewport, deviceScaleFactor: scale, colorScheme: 'dark' });
    const window = new EditorWindow(page);
    windows.push(window);
    await prepare?.(page);
    await page.goto(server.url(join(scratch.workspace, folder), payload));
    return window;
  };
  return {
    windows,
    workspace: scratch.workspace,
    write,
    visit,
    /** The texts in which the extension keeps results over a reload. */
    keptResults: () =>
      readdirSync(join(scratch.data, 'data/User'), { recursive: true })
        .filter((path) => /surety\.surety.results.*\.json$/.test(path))
        .map((path) => readFileSync(join(scratch.data, 'data/User', path), 'utf8')),
    example: (name) => readFileSync(join(root, 'examples', `${name}.contract.yaml`), 'utf8'),
    /** Writes a file into the workspace, and opens it in a window of its own. */
    async open(name, text, folder = '.') {
      const window = await visit(folder, { openFile: write(name, text) });
      await window.page.locator('.view-line').first().waitFor();
      return window;
    },
    async closeWindows() {
      for (const { page } of windows.splice(0)) await page.close();
    },
    async stop() {
      await browser.close();
      await server.stop();
      scratch.remove();
    },
  };
}
