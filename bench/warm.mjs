// Asks one worker for a file's first check again and again, as the editor does, and prints the median round trip.
import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

const [path, rounds] = process.argv.slice(2);
const worker = new Worker(new URL('../dist/worker.js', import.meta.url));
const replies = on(worker, 'message');
const results = [];
for (let round = 0; round < Number(rounds); round++) {
  const file = round === 0 ? { path, snapshot: new Map([[path, readFileSync(path)]]) } : undefined;
  const started = performance.now();
  worker.postMessage({ file, check: 0, seconds: 30 });
  let reply;
  while (reply?.kind !== 'result') [reply] = (await replies.next()).value;
  results.push({ verdict: reply.result.verdict, milliseconds: performance.now() - started });
}
await worker.terminate();
results.sort((a, b) => a.milliseconds - b.milliseconds);
console.log(JSON.stringify(results[results.length >> 1]));
