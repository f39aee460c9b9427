import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from '../programs.mjs';
import { cached, npm } from './cache.mjs';

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-quic',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** A headless Chromium: the one on the PATH, else one from npm on Linux x64, else an installed Chrome. */
export async function launchBrowser() {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (executablePath) return chromium.launch({ executablePath, args: LOOPBACK_ONLY });
  const packaged = process.platform === 'linux' && process.arch === 'x64';
  return chromium.launch({ ...(packaged ? await packagedChromium() : { channel: 'chrome' }), args: LOOPBACK_ONLY });
}

async function packagedChromium() {
  const binaries = (folder) => join(folder, 'node_modules/@sparticuz/chromium/bin');
  const folder = cached('chromium-138', {
    install: (staging) => npm('install --ignore-scripts @sparticuz/chromium@138', staging),
    works: (candidate) => existsSync(join(binaries(candidate), 'chromium.br')),
  });
  const loaded = createRequire(join(folder, 'package.json'))('@sparticuz/chromium');
  const executablePath = await (loaded.default ?? loaded).executablePath();
  // The package carries libnss3 and its like for machines that lack them.
  const libraries = join(await loaded.inflate(join(binaries(folder), 'al2023.tar.br')), 'lib');
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: libraries } };
}
