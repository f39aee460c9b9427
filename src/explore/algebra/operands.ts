/** Finds the definitions that a task names. */
import type { Gathered } from '../../dynamics/gather';
import { load } from '../../dynamics/load';
import type { Check, ContractFile, Definition } from '../../dynamics/transition-system';
import { asFraction } from '../../exact/numerals';
import type { Rational } from '../../exact/rational';
import type { FileContent } from '../../language/modules/files';
import { pathIdentity } from '../../language/modules/paths';
import { BadTask } from './draft';
import { freshName } from './task';

/** The path of a file that is written here. It lies in the working folder, so an import means there what it did in the call. */
export const WRITTEN = '(result)';

export interface Operand {
  /** As it was given, with any new values for params. */
  readonly text: string;
  readonly definition: Definition;
  readonly isUncertain: boolean;
}

export function nameIn(text: string): string {
  return text.trim().split(/[\s(]/)[0].normalize();
}

export function namesIn({ file }: Gathered): Set<string> {
  return new Set([...file.definitions, ...file.imported()].map(({ name }) => name));
}

/** Loads a text that imports the gathered file. */
export function loadBeside({ snapshot }: Gathered, text: string): ContractFile {
  const contents = new Map([...snapshot].map(([path, content]) => [pathIdentity(path), content]));
  contents.set(WRITTEN, text);
  return load(WRITTEN, (path): FileContent => contents.get(pathIdentity(path)) ?? { unreadable: 'it was not read' });
}

/**
 * Each as a check sees it, since a file's list of definitions has only the middle of each uncertain param. A contract
 * without a sample time takes that of the other operand.
 */
export function operandsOf(texts: readonly string[], gathered: Gathered): Operand[] {
  const { file } = gathered;
  const declared = [...file.definitions, ...file.imported()];
  const checkOf = (text: string, seconds?: Rational): Check => {
    const kind = declared.find(({ name }) => name === nameIn(text))?.kind;
    if (kind === 'network') return file.checkFor(`${text} is compatible`);
    if (kind !== 'system' && !seconds) return file.checkFor(`${text} is extendable`);
    const other = freshName('anything', namesIn(gathered));
    const contracts = { [other]: { outputs: [], sample_time: seconds && asFraction(seconds) } };
    const beside = loadBeside(gathered, JSON.stringify({ imports: [file.source.path], contracts }));
    return beside.checkFor(`${text} ${kind === 'system' ? 'satisfies' : 'refines'} ${other}`);
  };
  const alone = texts.map((text) => checkOf(text));
  const seconds = alone.map(({ claim }) => claim?.subject.sampleTime).find(Boolean);
  return texts.map((text, i) => {
    const { claim, problems } = alone[i].claim ? alone[i] : checkOf(text, seconds);
    if (!claim) throw new BadTask(problems.map(({ message }) => message).join(' '));
    return { text: text.trim(), definition: claim.subject, isUncertain: claim.uncertain !== undefined };
  });
}
