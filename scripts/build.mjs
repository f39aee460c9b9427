// Bundles everything that ships into dist/.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';
import { notePackages, writeNotices } from './notices.mjs';
import { buildPrecompiled } from './precompile.mjs';
import { root } from './root.mjs';

process.chdir(root);

const common = {
  absWorkingDir: root,
  bundle: true,
  outdir: 'dist',
  logLevel: 'warning',
  target: 'es2022',
  plugins: [notePackages],
  // Its build for Node looks up a variable of the environment at every token, which is slow.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
};
const node = { ...common, platform: 'node', format: 'cjs' };
// HiGHS asks for Node's modules only where it finds Node.
const web = { ...common, platform: 'browser', minify: true, external: ['vscode', 'node:fs', 'node:crypto'] };
const page = { ...common, format: 'iife', minify: true, loader: { '.ttf': 'file' }, assetNames: '[name]' };
// uPlot hands the browser's language to Intl as it loads, and a POSIX locale's "en-US@posix" would leave the page blank.
const english = { navigator: JSON.stringify({ language: 'en' }) };

mkdirSync('dist', { recursive: true });
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
await Promise.all([
  build({ ...node, entryPoints: { extension: 'src/editor/extension.ts' }, external: ['vscode'] }),
  buildPrecompiled({ ...node, entryPoints: { worker: 'src/worker/node-worker.ts', cli: 'src/cli/main.ts' } }),
  build({ ...node, entryPoints: { index: 'src/index.ts' } }),
  build({ ...web, format: 'cjs', entryPoints: { 'web-extension': 'src/editor/web-extension.ts' } }),
  build({ ...web, format: 'iife', entryPoints: { 'web-worker': 'src/worker/web-worker.ts' } }),
  build({ ...page, entryPoints: { webview: 'src/webview/panel-main.tsx' }, define: english }),
  // An HTML report is one file, so its font goes into its styles.
  build({
    ...page,
    entryPoints: { report: 'src/webview/report-main.tsx' },
    define: english,
    loader: { '.ttf': 'dataurl' },
  }),
]);
writeNotices();

// The library's types. What index.ts exports may name types of these files alone.
for (const name of ['index', 'report/formats/json-types']) {
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(`src/${name}.ts`, 'utf8'), {});
  if (diagnostics.length > 0)
    throw new Error(`src/${name}.ts: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, ' ')}`);
  mkdirSync(dirname(`dist/types/${name}`), { recursive: true });
  writeFileSync(`dist/types/${name}.d.ts`, outputText);
}
