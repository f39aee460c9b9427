/** A worker's side of a task of the contract algebra. */
import { load } from '../dynamics/load';
import { derive } from '../explore/algebra/derive';
import type { Modules } from '../language/modules/imports';
import type { Solver } from '../search/lp/program';
import type { Reply, TaskRequest } from './protocol';
import { runCheck } from './run-check';

export function serveTask({ file, task, seconds }: TaskRequest, solver: Solver, reply: (reply: Reply) => void): void {
  const { path, snapshot } = file;
  const modules: Modules = new Map();
  const loaded = load(path, (wanted) => snapshot.get(wanted) ?? { unreadable: 'it was not sent' }, modules);
  reply({ kind: 'started' });
  const derived = derive({ file: loaded, snapshot, modules }, task, seconds, (check) => {
    reply({ kind: 'started' });
    return runCheck(check, { solver, seconds });
  });
  reply({ kind: 'derived', derived });
}
