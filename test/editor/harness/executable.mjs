import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * The program that starts a downloaded VS Code. On macOS, @vscode/test-electron 2 takes it to be called Electron, which
 * it no longer is, and version 3 needs Node 22. The application's own list of properties has the name.
 */
export function executableAt(guess) {
  const properties = join(dirname(guess), '../Info.plist');
  if (!existsSync(properties)) return guess;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)</.exec(readFileSync(properties, 'utf8'))?.[1];
  return name ? join(dirname(guess), name) : guess;
}
