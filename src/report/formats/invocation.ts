/** What one call of the command line found, and how a format turns that into output. */
import type { Snapshot } from '../../language/modules/files';
import { VERDICTS, type ContractFile } from '../../dynamics/transition-system';
import type { CheckResult } from '../results/result';
import { counted } from '../figures';

export interface FileReport {
  /** With a `snapshot`, lines of imported files can be shown too. */
  readonly file: Pick<ContractFile, 'source' | 'problems'> & { readonly snapshot?: Snapshot };
  readonly results: readonly CheckResult[];
}

export interface Invocation {
  readonly files: readonly FileReport[];
  /** What is wrong with the call itself. */
  readonly errors: readonly string[];
}

/** Each method gives the text to print at that moment. A format that is one document has only `end`. */
export interface Format {
  /** Set if it shows pictures, which then have to be worked out. */
  readonly hasPictures?: true;
  file?(file: FileReport['file']): string;
  check?(result: CheckResult, file: FileReport['file']): string;
  end(invocation: Invocation): string;
  /** The same as `end`, where that may be too long for one string. */
  pieces?(invocation: Invocation): Iterable<string>;
}

export function asExpected({ verdict, expected }: CheckResult): boolean {
  return verdict === expected;
}

export function errorsInFiles({ files }: { readonly files: readonly Pick<FileReport, 'file'>[] }): number {
  return files.flatMap(({ file }) => file.problems).filter(({ severity }) => severity === 'error').length;
}

export function wentWell(invocation: Invocation): boolean {
  return (
    invocation.errors.length + errorsInFiles(invocation) === 0 &&
    invocation.files.every(({ results }) => results.every(passed))
  );
}

/** A malformed check fails, whatever it expects. */
export function passed(result: CheckResult): boolean {
  return asExpected(result) && result.verdict !== 'error';
}

export function closingWords(invocation: Invocation): string {
  const results = invocation.files.flatMap((file) => file.results);
  const verdicts = VERDICTS.flatMap((verdict) => {
    const count = results.filter((result) => result.verdict === verdict).length;
    return count === 0 ? [] : [`${count} ${verdict === 'error' ? 'malformed' : verdict}`];
  });
  const unexpected = results.filter((result) => !asExpected(result)).length;
  const errors = errorsInFiles(invocation);
  const files = counted(invocation.files.length, 'file');
  const sentences = [
    results.length === 0
      ? `No checks in ${files}.`
      : `${counted(results.length, 'check')} in ${files}: ${verdicts.join(', ')}.`,
    ...(unexpected > 0 ? [`${unexpected} not as expected.`] : results.length > 0 ? ['All as expected.'] : []),
    ...(errors > 0 ? [`${counted(errors, 'error')} to mend.`] : []),
  ];
  return sentences.join(' ');
}

/** The summary, and what the check expects if that is not a proof. */
export function withExpectation({ summary, expected }: Pick<CheckResult, 'summary' | 'expected'>): string {
  return expected === 'proved' ? summary : `${summary} The check expects "${expected}".`;
}
