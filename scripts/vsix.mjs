import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './root.mjs';

const VSCE = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');
const OPTIONS = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];

/** Packs the built extension into `folder`, and gives the package's path. Only warnings and errors are printed. */
export function packVsix(folder) {
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const path = join(folder, `${name}-${version}.vsix`);
  execFileSync(process.execPath, [VSCE, 'package', ...OPTIONS, '--out', path], { cwd: root });
  return path;
}
