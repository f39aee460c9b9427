// Installs the locked dependencies when they are missing or stale, so that each npm script works on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(new URL(manifest, root)) && read(manifest).version === locked[`node_modules/${name}`].version;
}

const locked = read('package-lock.json').packages;
if (!Object.keys(read('package.json').devDependencies).every(isInstalled)) {
  // Without scripts, `prepare` cannot start this again. A global install or a dry run must not rub off on it.
  execSync('npm ci --include=dev --ignore-scripts --global=false --dry-run=false', { cwd: root, stdio: 'inherit' });
}
