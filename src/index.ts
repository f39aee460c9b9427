/** The library's entry. The command line calls the same functions of library/, for many files at a time. */
import { DEFAULT_NAME, OPERANDS, type Operation, type Task } from './explore/algebra/task';
import { auditCertificate } from './library/audit-certificate';
import { deriveFile } from './library/derive-file';
import { cores } from './library/cores';
import { readOptions } from './library/options';
import { plan } from './library/plan';
import { playFiles } from './library/play-files';
import { sweepFiles } from './library/sweep-files';
import { verifyFiles } from './library/verify-files';
import { errorsInFiles, type FileReport } from './report/formats/invocation';
import { fileJson } from './report/formats/json';
import type { CheckReport, RunReport, SweepReport } from './report/formats/json-types';
import { playedJson } from './report/formats/run-report';
import { sweptJson } from './report/sweeps/formats';

export type * from './report/formats/json-types';

/** A file on disk, or text that stands in for one. What it refers to is read from disk, relative to `path`. */
export type Input =
  { readonly path: string; readonly text?: string } | { readonly text: string; readonly path?: string };

export type AuditOptions = Input & {
  /** Stops the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
};

export type RunOptions = AuditOptions & {
  /** Takes only these, by name. A check also goes by its sentence. */
  readonly only?: string | readonly string[];
};

export type CheckOptions = RunOptions & {
  /** Seconds for each check that has no limit of its own: 30 by default. */
  readonly timeout?: number;
};

export type SweepOptions = RunOptions & {
  /** Seconds for each sweep that has no limit of its own: 120 by default. */
  readonly timeout?: number;
};

export interface AuditReport {
  /** Whether the certificate is intact, and its evidence holds for the files as they are now. */
  readonly accepted: boolean;
  readonly files: readonly CheckReport[];
  /** Why the certificate as a whole is refused. */
  readonly errors?: readonly string[];
}

/** Verifies the checks of one contract file. A file that is malformed or missing says so in `problems`. */
export async function check(options: CheckOptions): Promise<CheckReport> {
  const { path, read, only, seconds, signal } = readOptions(options, ['only', 'timeout']);
  const { files, errors } = await plan([path], { only, read });
  refuse(errors, [files[0].gathered]);
  const [report] = await cores.lend(() => verifyFiles(files, { jobs: 1, seconds, signal, explain: 'margins' }), signal);
  return settled(fileJson(report), signal);
}

/** Plays the runs of one contract file: simulations, and logs that are held against a contract. */
export async function run(options: RunOptions): Promise<RunReport> {
  const { path, read, only, signal } = readOptions(options, ['only']);
  const { files, errors, nothingToPlay } = await playFiles([path], { only, read, signal });
  refuse(nothingToPlay ? [nothingToPlay] : errors, files);
  return settled(playedJson(files[0]), signal);
}

/** Runs the sweeps of one contract file, each on all cores. One whose time is up gives what it has found. */
export async function sweep(options: SweepOptions): Promise<SweepReport> {
  const { path, read, only, seconds, signal } = readOptions(options, ['only', 'timeout']);
  const { files, errors } = await cores.lend(() => sweepFiles([path], { only, read, seconds, signal }), signal);
  refuse(errors, files);
  return settled(sweptJson(files[0]), signal);
}

/** Checks a certificate against its contract files as they are now, with no solver. */
export async function audit(options: AuditOptions): Promise<AuditReport> {
  const { path, read, signal } = readOptions(options, []);
  const audited = await auditCertificate(path, { read, signal });
  if ('unreadable' in audited) throw new Error(audited.unreadable);
  const { accepted, files, errors } = audited;
  return settled({ accepted, files: files.map(fileJson), ...(errors.length > 0 && { errors }) }, signal);
}

export type AlgebraOptions = AuditOptions & {
  /** The name of the new contract: `result` by default. */
  readonly name?: string;
  /** Seconds for working it out, and again for proving it: 30 by default. */
  readonly timeout?: number;
};

export type AlgebraReport =
  /** `text` is a contract file, whose checks were proved. The `notes` say what its contract leaves out. */
  | { readonly found: true; readonly text: string; readonly notes: readonly string[] }
  | { readonly found: false; readonly reason: string };

/** Works out the contract that a network of contracts refines. */
export function compose(options: AlgebraOptions & { readonly network: string }): Promise<AlgebraReport> {
  return derived('compose', options);
}

/** Works out the contract of the missing part that, with `part`, refines `whole`. It may read the `inputs` too. */
export function quotient(
  options: AlgebraOptions & { readonly whole: string; readonly part: string; readonly inputs?: readonly string[] },
): Promise<AlgebraReport> {
  return derived('quotient', options);
}

/** Works out the contract with the assumptions and the guarantees of both. */
export function merge(
  options: AlgebraOptions & { readonly first: string; readonly second: string },
): Promise<AlgebraReport> {
  return derived('merge', options);
}

async function derived(operation: Operation, options: AlgebraOptions & Pick<Task, 'inputs'>): Promise<AlgebraReport> {
  const more = [
    ...OPERANDS[operation],
    'name',
    'timeout',
    ...(operation === 'quotient' ? (['inputs'] as const) : []),
  ] as const;
  const { path, read, seconds, signal } = readOptions(options, more);
  const operands = OPERANDS[operation].map((key) => {
    const operand: unknown = Reflect.get(options, key);
    if (typeof operand !== 'string') throw new TypeError(`Give "${key}", the name of a definition.`);
    return operand;
  });
  const task = { operation, operands, name: options.name ?? DEFAULT_NAME, inputs: options.inputs };
  const outcome = await cores.lend(() => deriveFile(path, task, { read, seconds, signal }), signal);
  if (outcome.kind === 'error') throw new Error(outcome.errors.join(' '));
  if (outcome.kind === 'none') return { found: false, reason: outcome.reason };
  return { found: true, text: outcome.text, notes: outcome.notes };
}

/** An error in the file can hide a name, and is then the better thing to report. */
function refuse(errors: readonly string[], files: readonly Pick<FileReport, 'file'>[]): void {
  if (errors.length > 0 && errorsInFiles({ files }) === 0) throw new Error(errors.join(' '));
}

/** The report as a reader of the command line's JSON gets it, with no key that is `undefined`. */
function settled<Report>(report: Report, signal?: AbortSignal): Report {
  signal?.throwIfAborted();
  return asJson(report) as Report;
}

/** A getter stays one, since the values of a large witness would not fit in memory all at once. */
function asJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asJson);
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value !== 'object' || value === null) return value ?? null;
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, property]) => {
    if ('get' in property) return [[key, property] as const];
    return property.value === undefined ? [] : [[key, { ...property, value: asJson(property.value) }] as const];
  });
  return Object.defineProperties({}, Object.fromEntries(properties));
}
