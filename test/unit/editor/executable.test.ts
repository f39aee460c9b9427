import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { executableAt } from '../../editor/harness/executable.mjs';

test('the editor tests start the program that a macOS application names', () => {
  const contents = mkdtempSync(join(tmpdir(), 'surety-'));
  onTestFinished(() => rmSync(contents, { recursive: true }));
  mkdirSync(join(contents, 'MacOS'));
  const guess = join(contents, 'MacOS/Electron');
  expect(executableAt(guess)).toBe(guess);
  writeFileSync(
    join(contents, 'Info.plist'),
    '<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>Code</string></dict>',
  );
  expect(executableAt(guess)).toBe(join(contents, 'MacOS/Code'));
});
