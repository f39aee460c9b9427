// Opens the examples with the built extension: in desktop VS Code if there is one, otherwise in the embedded one.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startServer } from './embedded/server.mjs';
import { findProgram } from './programs.mjs';
import { root } from './root.mjs';
import { packVsix } from './vsix.mjs';

const examples = join(root, 'examples');
const first = join(examples, 'suspension.contract.yaml');

if (findProgram('code')) {
  // On Windows `code` is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const args = [`--extensionDevelopmentPath=${resolve(root)}`, examples, first];
  const { status } = spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { stdio: 'inherit', shell });
  process.exit(status ?? 1);
}

const data = mkdtempSync(join(tmpdir(), 'surety-'));
const server = await startServer({ data, vsix: packVsix(data) });
process.once('exit', () => rmSync(data, { recursive: true, force: true, maxRetries: 3 }));
console.log(
  `\nOpen this address in a browser. Ctrl+C stops the editor.\n\n${server.url(examples, { openFile: first })}\n`,
);
await server.exited;
