// Loaded into each measured Node process. It tells its parent what it used, threads included, on a pipe of its own.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
