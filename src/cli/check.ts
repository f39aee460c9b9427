import { join } from 'node:path';
import { gather } from '../language/gather';
import type { Check } from '../language/model';
import { unknownWordMessage } from '../language/suggest';
import { counted } from '../report/figures';
import { asExpected, errorsInFiles, type FileReport, type Format, type Session } from '../report/session';
import { nodeThreads } from '../verify/node-thread';
import type { CheckResult, Progress } from '../verify/result';
import { DEFAULT_SECONDS, Verifier } from '../verify/verifier';
import { EXIT, type Call, type Command } from './command';
import { findFiles, readFromDisk } from './files';
import { chooseFormat, FORMAT_OPTIONS } from './formats';
import { complain, print, showProgress } from './output';

export const check: Command = {
  operands: 'PATH…',
  help: 'Verify the checks of contract files, or of every contract file under a folder.',
  options: {
    only: { type: 'string', value: 'NAME', help: 'Verify only the check with this name or sentence. May be repeated.' },
    timeout: {
      type: 'string',
      value: 'SECONDS',
      help: `The time limit of each check that has none of its own (${DEFAULT_SECONDS} by default).`,
    },
    ...FORMAT_OPTIONS,
  },

  async run(call, mistakes) {
    const errors = [...mistakes];
    const format = chooseFormat(call, errors);
    const seconds = readSeconds(call, errors);
    if (call.operands.length === 0) errors.push('Name a contract file or a folder, as in "surety check .".');
    const session = errors.length > 0 ? { files: [], errors } : await verifyAll(call, seconds, format);
    print(format.end(session));
    session.errors.forEach(complain);
    return exitStatus(session);
  },
};

function readSeconds({ options }: Call, errors: string[]): number {
  const text = options.get('timeout')?.at(-1);
  const seconds = Number(text ?? DEFAULT_SECONDS);
  if (!(seconds > 0 && seconds < Infinity)) errors.push(`--timeout takes a number of seconds above 0, not "${text}".`);
  return seconds;
}

async function verifyAll({ operands, options }: Call, seconds: number, format: Format): Promise<Session> {
  const only = options.get('only');
  const { paths, errors } = await findFiles(operands);
  const verifier = new Verifier(nodeThreads(join(__dirname, 'worker.js')));
  const files: FileReport[] = [];
  const seen: Pick<Check, 'name' | 'sentence'>[] = [];
  try {
    for (const path of paths) {
      const gathered = await gather(path, readFromDisk);
      const { source, problems, checks } = gathered.file;
      const file = { source, problems, snapshot: gathered.snapshot };
      const chosen = checks.filter((one) => only?.some((name) => isCalled(one, name)) ?? true);
      const results: CheckResult[] = [];
      for (const { name, sentence } of checks) seen.push({ name, sentence });
      if (!only || chosen.length + problems.length > 0) print(format.file?.(file));
      for (const one of chosen) {
        const onProgress = ({ activity, safeSteps }: Progress): void =>
          showProgress(`${one.name}: ${activity}${safeSteps > 0 ? `, safe for ${counted(safeSteps, 'step')}` : ''}`);
        const result = await verifier.verify(gathered, one, { seconds, onProgress });
        if (!result) throw new Error(`"${one.name}" was cancelled.`);
        results.push(result);
        print(format.check?.(result, file));
      }
      files.push({ file, results });
    }
  } finally {
    verifier.dispose();
  }
  const names = [...new Set(seen.map(({ name }) => name))];
  for (const name of only ?? []) {
    if (!seen.some((one) => isCalled(one, name))) errors.push(unknownWordMessage(name, 'the name of a check', names));
  }
  return { files, errors };
}

function isCalled({ name, sentence }: Pick<Check, 'name' | 'sentence'>, wanted: string): boolean {
  return wanted === name || wanted === sentence;
}

function exitStatus(session: Session): number {
  const results = session.files.flatMap((file) => file.results);
  if (session.errors.length + errorsInFiles(session) > 0 || results.some(({ verdict }) => verdict === 'error')) {
    return EXIT.error;
  }
  return results.every(asExpected) ? EXIT.expected : EXIT.unexpected;
}
