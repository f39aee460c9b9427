/** What one call of the command line found, and how a format turns that into output. */
import type { Snapshot } from '../language/files';
import type { ContractFile } from '../language/model';
import type { CheckResult } from '../verify/result';

export interface FileReport {
  /** With a `snapshot`, lines of imported files can be shown too. */
  readonly file: Pick<ContractFile, 'source' | 'problems'> & { readonly snapshot?: Snapshot };
  readonly results: readonly CheckResult[];
}

export interface Session {
  readonly files: readonly FileReport[];
  /** What is wrong with the call itself. */
  readonly errors: readonly string[];
}

/** Each method gives the text to print at that moment. A format that is one document has only `end`. */
export interface Format {
  file?(file: FileReport['file']): string;
  check?(result: CheckResult, file: FileReport['file']): string;
  end(session: Session): string;
}

export function asExpected({ verdict, expected }: CheckResult): boolean {
  return verdict === expected;
}

export function errorsInFiles({ files }: Session): number {
  return files.flatMap(({ file }) => file.problems).filter(({ severity }) => severity === 'error').length;
}
