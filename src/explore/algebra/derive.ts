/** Works out a contract, writes it down, and proves the file that it wrote. Nothing here is trusted: only the checks count. */
import type { Gathered } from '../../dynamics/gather';
import type { Check, Contract, ContractFile } from '../../dynamics/transition-system';
import { listed } from '../../language/problems/suggest';
import type { CheckResult } from '../../report/results/result';
import { location } from '../../report/text/excerpt';
import { OutOfTime, startClock } from '../../verify/clock';
import type { Tick } from './arithmetic/effort';
import { compose } from './compose';
import { BadTask, cited, draftOf, Refusal, requireExact, type Draft } from './draft';
import { merge } from './merge';
import { WRITTEN, type Operand } from './operands';
import { quotients } from './quotient';
import { ResultFile } from './result-file';
import type { Derived, Task } from './task';

/** `seconds` is the time for working it out. It is for `prove` to limit that of each check. */
export function derive(gathered: Gathered, task: Task, seconds: number, prove: (check: Check) => CheckResult): Derived {
  const errors = gathered.file.problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0)
    return { kind: 'error', errors: errors.map(({ place, message }) => `${location(place)}: ${message}`) };
  let reason: string | undefined;
  const tried = new Set<string>();
  try {
    const result = new ResultFile(gathered, task);
    let clock = startClock(seconds);
    for (const draft of draftsOf(task, result, () => void clock())) {
      const { text, additions, file } = result.write(draft);
      if (tried.has(text)) continue;
      tried.add(text);
      const doubt = doubtAbout(file, prove);
      if (doubt === undefined) return { kind: 'found', text, additions, notes: draft.notes };
      reason ??= doubt;
      clock = startClock(seconds);
    }
  } catch (thrown) {
    if (thrown instanceof BadTask) return { kind: 'error', errors: [thrown.message] };
    if (thrown instanceof Refusal) reason ??= thrown.message;
    else if (thrown instanceof OutOfTime) reason ??= outOfTime(seconds);
    else throw thrown;
  }
  return { kind: 'none', reason: reason ?? '' };
}

function outOfTime(seconds: number): string {
  return `No contract was found in ${seconds} s. An exact one may need very many lines. Try fewer parts at a time, or a longer time limit.`;
}

/** The best first. The next is worked out only if that one is not proved. */
function* draftsOf({ operation, inputs = [] }: Task, result: ResultFile, tick: Tick): Generator<Draft> {
  const { operands, gathered } = result;
  if (operation === 'merge') {
    const contracts = operands.map((operand) => ({ ...operand, definition: contractOf(operand) }));
    yield merge(contracts, gathered, (draft) => result.readBack(draft), tick);
    return;
  }
  for (const { definition } of operands) requireExact(definition);
  const { definition: last } = operands[operands.length - 1];
  if (operation === 'quotient') {
    const whole = draftOf(contractOf(operands[0]));
    yield* quotients([whole, last.kind === 'contract' ? draftOf(last) : compose(last, tick)], inputs, tick);
    return;
  }
  if (last.kind !== 'network') throw new BadTask(`"${last.name}" is a ${last.kind}. Name a network to compose.`);
  const unnamed = [...last.inputs, ...last.outputs]
    .map((port) => last.signals[port].name)
    .find((one) => one.includes('.'));
  if (unnamed !== undefined)
    throw new Refusal(`No contract can speak of "${unnamed}". Use "parts", and give it a name with "connect".`);
  yield compose(last, tick);
  const draft = compose(last, tick, true);
  yield draft;
  if (!draft.noFeedthrough && draft.gainsAndLimits.length === 0) return;
  const unproved = [
    ...(draft.noFeedthrough ? ['"feedthrough: false"'] : []),
    ...draft.gainsAndLimits.map(({ citation }) => `what follows from ${cited(citation)}`),
  ];
  const note = `It leaves out ${listed(unproved)}, which could not be proved.`;
  yield { ...draft, noFeedthrough: false, gainsAndLimits: [], notes: [...draft.notes, note] };
}

function contractOf({ definition }: Operand): Contract {
  if (definition.kind === 'contract') return definition;
  throw new BadTask(`"${definition.name}" is a ${definition.kind}. Name a contract here.`);
}

/** Why a written file does not stand, unless all its checks are proved. */
function doubtAbout(file: ContractFile, prove: (check: Check) => CheckResult): string | undefined {
  const error = file.problems.find(({ severity }) => severity === 'error');
  if (error) return `The contract that was found cannot be written down. ${error.message}`;
  for (const check of file.checks) {
    const { verdict, restsOn, witness, summary } = prove(check);
    if (verdict === 'proved') continue;
    const texts = new Set(restsOn.map(({ text }) => `"${text}"`));
    if (verdict === 'vacuous') return `No run meets all the constraints. These conflict: ${listed([...texts])}.`;
    if (witness && witness.constraint.place.file !== WRITTEN)
      return `No contract was found that makes sure of ${cited(witness.constraint)}.`;
    return `A contract was found, but "${check.sentence}" could not be proved of it. ${summary}`;
  }
  return undefined;
}
