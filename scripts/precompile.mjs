// Compiling a bundle takes Node longer than a small check does. So the build compiles it, and keeps V8's code cache beside it.
/* eslint-disable @typescript-eslint/no-require-imports -- `start` runs as CommonJS. */
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/**
 * This is all the code of a precompiled file. V8 ignores a cache from another version or other flags, but of the source
 * it compares only the length. So the cache starts with the digest of the source that it is for.
 */
function start(source, digest) {
  let cachedData;
  try {
    const cache = require('node:fs').readFileSync(`${__filename}.cache`);
    if (cache.toString('latin1', 0, digest.length) === digest) cachedData = cache.subarray(digest.length);
  } catch {
    // Without a cache, it only starts more slowly.
  }
  const { Script } = require('node:vm');
  new Script(source, { filename: __filename, cachedData }).runInThisContext()(require, __filename, __dirname);
}

function writeWhole(path, content, options) {
  writeFileSync(`${path}.part`, content, options);
  renameSync(`${path}.part`, path);
}

function writePrecompiled({ path, text }) {
  const source = `(function (require, __filename, __dirname) {${text}\n})`;
  const digest = createHash('sha256').update(source).digest('hex');
  // By default V8 leaves each function until its first call. The flag must be back before the cache records the flags.
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename: path });
  setFlagsFromString('--lazy');
  writeWhole(`${path}.cache`, Buffer.concat([Buffer.from(digest), script.createCachedData()]));
  writeWhole(path, `#!/usr/bin/env node\n(${start})(${JSON.stringify(source)}, '${digest}');\n`, { mode: 0o755 });
}

/** Bundles entry points that export nothing, each to a script that starts from the cache beside it. */
export async function buildPrecompiled(options) {
  // A script of `vm` has no `import()`.
  const supported = { 'dynamic-import': false };
  const { outputFiles } = await build({ ...options, supported, minifyWhitespace: true, write: false });
  outputFiles.forEach(writePrecompiled);
}
