import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Large downloads live outside the checkout, so that every clone shares them. */
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'surety');

/** The cache's folder `name`, which `install` fills unless it already `works`. A broken-off install never gets the name. */
export function cached(name, { install, works }) {
  const folder = join(cache, name);
  if (works(folder)) return folder;
  console.log(`Installing ${name} into ${cache}. This happens once.`);
  mkdirSync(cache, { recursive: true });
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    writeFileSync(join(staging, 'package.json'), '{ "private": true }\n');
    install(staging);
    if (!works(staging)) throw new Error(`${name} was installed, but does not load. See npm's output above.`);
    if (!works(folder)) {
      rmSync(folder, { recursive: true, force: true });
      renameSync(staging, folder);
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

export function npm(command, cwd) {
  execSync(`npm ${command} --loglevel=error`, { cwd, stdio: 'inherit' });
}
