import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { extensionPage } from './extension-page.mjs';
import { root } from './root.mjs';

const VSCE = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');
const PAGE = 'dist/README.md';
const OPTIONS = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];

/** Packs the built extension into `folder`, and gives the package's path. Only warnings and errors are printed. */
export function packVsix(folder) {
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const path = join(folder, `${name}-${version}.vsix`);
  writeFileSync(join(root, PAGE), extensionPage());
  execFileSync(process.execPath, [VSCE, 'package', ...OPTIONS, '--readme-path', PAGE, '--out', path], { cwd: root });
  return path;
}
