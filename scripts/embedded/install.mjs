// The npm package code-server holds VS Code's own workbench and extension host, served to a browser.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cached, npm } from './cache.mjs';

/** VS Code 1.100.3, the last release that runs on Node 20. */
const VERSION = '4.100.3';
const NATIVE_MODULES = ['@vscode/spdlog', 'native-watchdog'];

const vscodeIn = (folder) => join(folder, 'node_modules/code-server/lib/vscode');

/** The script that starts the embedded VS Code, which is installed if need be. */
export function embeddedVSCode() {
  return join(vscodeIn(cached(`code-server-${VERSION}`, { install, works })), 'out/server-main.js');
}

function install(folder) {
  // The packages' own install scripts fetch binaries from outside npm, so only the modules that are needed get built.
  npm(`install --ignore-scripts --save-exact code-server@${VERSION}`, folder);
  npm('install --omit=dev --ignore-scripts', vscodeIn(folder));
  npm('install --omit=dev --ignore-scripts', join(vscodeIn(folder), 'extensions'));
  npm(`rebuild --ignore-scripts=false ${NATIVE_MODULES.join(' ')}`, vscodeIn(folder));
}

/** npm can skip a build and still succeed, so the test is whether the native modules load. */
function works(folder) {
  const cwd = vscodeIn(folder);
  const load = NATIVE_MODULES.map((name) => `require('${name}');`).join('');
  return existsSync(join(cwd, 'out/server-main.js')) && spawnSync(process.execPath, ['-e', load], { cwd }).status === 0;
}
