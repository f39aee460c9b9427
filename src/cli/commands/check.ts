import { findFiles } from '../../library/disk-files';
import { plan } from '../../library/plan';
import { startEarly } from '../../library/threads';
import { verifyFiles } from '../../library/verify-files';
import { asExpected, errorsInFiles, type Format, type Invocation } from '../../report/formats/invocation';
import type { Spawn } from '../../worker/protocol';
import { EXIT, type Command } from '../command';
import { chooseFormat, FORMAT_OPTIONS, printing } from '../formats';
import { complain, printPieces, showChecks } from '../output';
import { obstacles, save } from '../saving';
import { CHECK_OPTIONS, readSettings, type Settings } from '../settings';

export const check: Command = {
  operands: 'PATH…',
  help: 'Verify the checks of contract files, or of every contract file under a folder.',
  options: { ...CHECK_OPTIONS, ...FORMAT_OPTIONS },

  async run(call, usageErrors) {
    const errors = [...usageErrors];
    const format = chooseFormat(call, errors);
    const settings = readSettings(call, errors);
    if (call.operands.length === 0) errors.push('Name a contract file or a folder, as in "surety check .".');
    // The thread loads while the files are read.
    const early = errors.length > 0 ? undefined : startEarly();
    const invocation = early ? await carryOut(call.operands, settings, format, early.spawn) : { files: [], errors };
    await early?.release();
    await printPieces(format.pieces?.(invocation) ?? [format.end(invocation)]);
    invocation.errors.forEach(complain);
    return exitStatus(invocation);
  },
};

async function carryOut(
  operands: readonly string[],
  settings: Settings,
  format: Format,
  spawn: Spawn,
): Promise<Invocation> {
  const { jobs, seconds, certificate, only, shard } = settings;
  const found = await findFiles(operands);
  const { files, errors: unmatched } = await plan(found.paths, settings);
  const errors = [...found.errors, ...unmatched];
  const refusals = await obstacles(settings, files);
  if (refusals.length > 0) return { files: [], errors: [...errors, ...refusals] };
  const listener = { ...printing(format, (only ?? shard) !== undefined), progress: showChecks };
  const [certify, explain] = [certificate !== undefined, format.hasPictures ? 'pictures' : 'margins'] as const;
  const reports = await verifyFiles(files, { jobs, spawn, seconds, certify, explain }, listener);
  return { files: reports, errors: [...errors, ...(await save(settings, files, reports))] };
}

function exitStatus(invocation: Invocation): number {
  const results = invocation.files.flatMap((file) => file.results);
  if (invocation.errors.length + errorsInFiles(invocation) > 0 || results.some(({ verdict }) => verdict === 'error')) {
    return EXIT.error;
  }
  return results.every(asExpected) ? EXIT.expected : EXIT.unexpected;
}
