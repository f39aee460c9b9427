import { chromium } from 'playwright-core';
import { findProgram } from '../programs.mjs';
import { packagedChromium } from './packaged-chromium.mjs';

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-quic',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** A headless Chromium: the one on the PATH, else one from npm on Linux x64, else an installed Chrome. */
export function launchBrowser() {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (executablePath) return chromium.launch({ executablePath, args: LOOPBACK_ONLY });
  const packaged = process.platform === 'linux' && process.arch === 'x64';
  return chromium.launch({ ...(packaged ? packagedChromium() : { channel: 'chrome' }), args: LOOPBACK_ONLY });
}
