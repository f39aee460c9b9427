import { load } from '../../../src/dynamics/load';
import { derive } from '../../../src/explore/algebra/derive';
import type { Task } from '../../../src/explore/algebra/task';
import type { Solver } from '../../../src/search/lp/program';
import { runCheck } from '../../../src/worker/run-check';
import { z3 } from '../../unit/verify/z3';
import { questionsOn, scriptOf } from './judge';
import { generate, type Generated } from './tasks';

/** Does a task on a text, in this thread. */
export function deriveText(text: string, task: Task, solver: Solver, seconds: number) {
  const [path, modules] = ['task.contract.yaml', new Map()];
  const gathered = { file: load(path, () => text, modules), snapshot: new Map([[path, text]]), modules };
  return derive(gathered, task, seconds, (check) => runCheck(check, { solver, seconds }));
}

/** What z3 does not confirm of a printed result, or of there being none. */
export function objectionsTo(generated: Generated, printed: string | undefined) {
  const questions = questionsOn(generated, printed);
  const answers = questions.length > 0 ? z3(scriptOf(questions)) : [];
  return questions.flatMap(({ meaning, answer }, i) => (answers[i] === answer ? [] : `${meaning}: ${answers[i]}`));
}

export function compareAlgebra(seed: number, solver: Solver, seconds: number) {
  const generated = generate(seed);
  const derived = deriveText(generated.text, generated.task, solver, seconds);
  if (derived.kind === 'error') throw new Error(`Seed ${seed}: ${derived.errors.join(' ')}`);
  const gaveUp = derived.kind === 'none' && /found in \d|could not be proved/.test(derived.reason);
  const objections = gaveUp ? [] : objectionsTo(generated, derived.kind === 'found' ? derived.text : undefined);
  return { generated, derived, outcome: gaveUp ? 'gave up' : derived.kind, objections };
}

export function fuzzAlgebra(solver: Solver, count = 2000, first = 0) {
  const tally: Record<string, number> = {};
  for (let seed = first; seed < first + count; seed++) {
    const { generated, derived, outcome, objections } = compareAlgebra(seed, solver, 5);
    const key = `${generated.task.operation}, ${generated.isStatic ? 'static' : 'with time'}, ${outcome}`;
    tally[key] = (tally[key] ?? 0) + 1;
    const shown = derived.kind === 'found' ? derived.text : derived.reason;
    if (outcome === 'gave up') console.log(`Seed ${seed}: ${shown}`);
    if (objections.length === 0) continue;
    console.log(`Seed ${seed}: z3 objects. ${objections.join('; ')}\n${generated.text}\n${shown}`);
    process.exitCode = 1;
  }
  console.log(`${count} tasks: ${JSON.stringify(tally, Object.keys(tally).sort())}`);
}
