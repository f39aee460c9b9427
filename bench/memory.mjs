// Has one worker verify a file's checks in turn, each time from a new text, as after an edit in the editor.
// Prints what the worker holds after each tenth of the rounds.
import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

const [path, rounds, ...expected] = process.argv.slice(2);
const text = readFileSync(path, 'utf8');
const script = new URL('../dist/worker.js', import.meta.url);
const worker = new Worker(new URL('weighed.mjs', import.meta.url), { workerData: script.href });
const replies = on(worker, 'message');

async function ask(request, kind) {
  worker.postMessage(request);
  let reply;
  while (reply?.kind !== kind) [reply] = (await replies.next()).value;
  return reply;
}

const started = performance.now();
const weights = [];
let verdict = 'expected';
for (let round = 1; round <= Number(rounds); round++) {
  const check = round % expected.length;
  const file = { path, snapshot: new Map([[path, `${text}# ${round}\n`]]) };
  const { result } = await ask({ file, check, seconds: 30 }, 'result');
  if (result.verdict !== expected[check]) verdict = result.verdict;
  if (round % (rounds / 10) === 0) weights.push(await ask('weigh', 'weight'));
}
await worker.terminate();
console.log(JSON.stringify({ verdict, milliseconds: performance.now() - started, weights }));
