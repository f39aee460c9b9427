/** Runs before each test file. The modules that a file imports are loaded once for all the files of a worker. */
import { mkdirSync, rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { afterAll, beforeEach } from 'vitest';
import { folder } from './cli/command-line';

mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

// Vitest gives up on a worker that has not heard it for a minute, as in a row of tests that block.
beforeEach(() => setImmediate());
