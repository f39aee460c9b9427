// Bundles everything that ships into dist/.
import { build } from 'esbuild';
import { copyFileSync, mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const common = { bundle: true, outdir: 'dist', logLevel: 'warning', target: 'es2022' };
const node = { ...common, platform: 'node', format: 'cjs' };

mkdirSync('dist', { recursive: true });
copyFileSync('node_modules/highs/build/highs.wasm', 'dist/highs.wasm');
await Promise.all([
  build({ ...node, entryPoints: { worker: 'src/verify/node-worker.ts' } }),
  build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
]);
