// The npm package @sparticuz/chromium holds a Chromium for Linux x64, with the libraries and fonts that a bare machine lacks.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { cached, npm } from './cache.mjs';

const FONTS = '<fontconfig><dir prefix="relative">.</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

/** Playwright's options for launching it. It is installed if need be. */
export function packagedChromium() {
  const folder = cached('chromium-138', { install, works: (candidate) => existsSync(join(candidate, 'chromium')) });
  const fonts = existsSync('/etc/fonts/fonts.conf') ? {} : { FONTCONFIG_PATH: join(folder, 'fonts') };
  return {
    executablePath: join(folder, 'chromium'),
    env: { ...process.env, ...fonts, LD_LIBRARY_PATH: join(folder, 'lib') },
  };
}

/** The package's own loader would unpack into the shared temporary folder, and run whatever it finds there. */
function install(folder) {
  npm('install --ignore-scripts @sparticuz/chromium@138', folder);
  const unpacked = (name) =>
    brotliDecompressSync(readFileSync(join(folder, `node_modules/@sparticuz/chromium/bin/${name}.br`)));
  const extract = (name, cwd) => execFileSync('tar', ['-xf', '-'], { cwd, input: unpacked(`${name}.tar`) });
  mkdirSync(join(folder, 'fonts'));
  extract('fonts', join(folder, 'fonts'));
  extract('al2023', folder);
  extract('swiftshader', folder);
  writeFileSync(join(folder, 'fonts/fonts.conf'), FONTS);
  writeFileSync(join(folder, 'chromium'), unpacked('chromium'), { mode: 0o755 });
}
