import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { embeddedVSCode } from './install.mjs';

/** The search for tasks needs ripgrep, whose binary is not on npm. */
const SETTINGS = { 'workbench.startupEditor': 'none', 'task.autoDetect': 'off', 'npm.autoDetect': 'off' };

/**
 * Starts the embedded VS Code on a free loopback port, with its state in the folder `data` and `vsix` installed.
 * With `web` the extension can run only in the browser, and with `askTrust` a folder starts in Restricted Mode.
 * Whoever reaches it gets a shell, so it always asks for a token, which `url` includes.
 */
export async function startServer({ data, vsix, settings, web = false, askTrust = false }) {
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const command = [embeddedVSCode(), '--server-data-dir', data, '--extensions-dir', join(data, 'extensions')];
  mkdirSync(join(data, 'data/Machine'), { recursive: true });
  writeFileSync(join(data, 'data/Machine/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix, '--force'], { env });
  if (web) removeNodeEntries(join(data, 'extensions'));

  const token = randomUUID();
  const tokenFile = join(data, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  command.push('--host', '127.0.0.1', '--port', '0', '--connection-token-file', tokenFile);
  command.push('--accept-server-license-terms', '--telemetry-level', 'off');
  if (!askTrust) command.push('--disable-workspace-trust');
  // Its own process group, so that stopping it takes its extension hosts along.
  const server = spawn(process.execPath, command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () => killGroup(server);
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(130));

  const host = `127.0.0.1:${await portOf(server)}`;
  return {
    /** `payload` maps the workbench's start-up options, such as `openFile`, to paths. */
    url(folder, payload = {}) {
      const uris = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${host}${uriPath(path)}`]);
      const kind = folder.endsWith('.code-workspace') ? 'workspace' : 'folder';
      const query = { tkn: token, [kind]: decodeURIComponent(uriPath(folder)), payload: JSON.stringify(uris) };
      return `http://${host}/?${new URLSearchParams(query)}`;
    },
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
    exited,
  };
}

const uriPath = (path) => pathToFileURL(path).pathname;

function removeNodeEntries(extensions) {
  for (const entry of readdirSync(extensions, { withFileTypes: true }).filter((one) => one.isDirectory())) {
    const path = join(extensions, entry.name, 'package.json');
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), main: undefined }));
  }
}

function portOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-4000);
      const port = /listening on (\d+)\s/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('exit', () => reject(new Error(`The embedded VS Code did not start:\n${output}`)));
  });
}

function killGroup(child) {
  try {
    process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
