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

/**
 * Each new window would load two pages for an address bar that nobody sees, at a second of CPU. Chromium heeds only the
 * last such list, so this one goes on with what Playwright turns off for its own sake.
 */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
];
const args = [...LOOPBACK_ONLY, `--disable-features=${UNUSED_FEATURES.join()}`];

/** A headless Chromium: the one on the PATH, else one from npm on Linux x64, else an installed Chrome. */
export function launchBrowser() {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (executablePath) return chromium.launch({ executablePath, args });
  const packaged = process.platform === 'linux' && process.arch === 'x64';
  return chromium.launch({ ...(packaged ? packagedChromium() : { channel: 'chrome' }), args });
}
