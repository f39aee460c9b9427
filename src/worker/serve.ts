/** A worker's side of the protocol. */
import { load } from '../dynamics/load';
import type { ContractFile } from '../dynamics/transition-system';
import { isExplicable } from '../report/results/margin';
import { loadFloatSolver } from '../search/lp/highs';
import { exactSolver } from '../search/lp/solver';
import type { PlayRequest, Reply, Request, TaskRequest } from './protocol';
import { servePlay } from './serve-play';
import { serveTask } from './serve-task';
import { decideCheck, type Decided } from './run-check';

const MILLISECONDS_BETWEEN_REPORTS = 50;
const MOST_KEPT = 32;

/** Gives the function that answers a request. */
export async function serve(
  wasm: Uint8Array,
  reply: (reply: Reply) => void,
): Promise<(request: Request | TaskRequest | PlayRequest) => unknown> {
  const solver = exactSolver(await loadFloatSolver(wasm));
  let loaded: ContractFile | undefined;
  const kept = new Map<number | undefined, Decided>();
  return (request) => {
    if ('play' in request) return servePlay(request, reply);
    if ('task' in request) return serveTask(request, solver, reply);
    const { file, check, values, seconds, certify, ticket, explain } = request;
    if (file) loaded = load(file.path, (path) => file.snapshot.get(path) ?? { unreadable: 'it was not sent' });
    if (!loaded) throw new Error('The first request must bring a file.');
    reply({ kind: 'started' });
    let [reported, phase] = [-Infinity, ''];
    const decided =
      kept.get(ticket) ??
      decideCheck(typeof check === 'number' ? loaded.checks[check] : loaded.checkFor(check, values), {
        solver,
        seconds,
        certify,
        onProgress: (progress) => {
          // A change of phase is always told, since no other report may follow for a long time.
          const [word] = progress.activity.split(/[ ,]/, 1);
          const isNew = word !== phase && [word, phase].includes('auditing');
          if (!isNew && performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
          [reported, phase] = [performance.now(), word];
          reply({ kind: 'progress', progress });
        },
      });
    kept.delete(ticket);
    if (explain) return reply({ kind: 'explanation', explanation: decided.explain(explain) });
    if (ticket !== undefined && isExplicable(decided.result)) kept.set(ticket, decided);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
    reply({ kind: 'result', result: decided.result });
  };
}
