/** A counterexample as a run, which then is a regression test. */
import { addEntry } from '../assist/add-entry';
import { applied } from '../assist/edits';
import type { FileContent } from '../language/modules/files';
import { gather } from '../dynamics/gather';
import type { ContractFile, RunDeclaration } from '../dynamics/transition-system';
import { resolvePath } from '../language/modules/paths';
import type { Fix } from '../language/problems/problem';
import { parseSentence } from '../language/checks/sentence';
import type { CheckResult, Witness } from '../report/results/result';
import { play } from './play';
import { fileStem, witnessCsv } from './witness-csv';

export interface Saving {
  readonly name: string;
  readonly dataPath: string;
  readonly data: string;
  /** Of the contract file. */
  readonly edit: Fix;
}

export interface Files {
  readonly read: (path: string) => Promise<FileContent>;
  readonly exists: (path: string) => Promise<boolean>;
}

/** What to write, once playing it has shown the same breach. Otherwise a sentence that says why it cannot be saved. */
export async function savingOf(
  file: ContractFile,
  { name: check, sentence }: Pick<CheckResult, 'name' | 'sentence'>,
  witness: Witness,
  { read, exists }: Files,
): Promise<Saving | string> {
  if (witness.whole === 'limit') return 'No finite run can break a limit, so this counterexample cannot be a run.';
  const { path, text } = file.source;
  const stem = fileStem(check);
  const dataOf = (name: string): string => resolvePath(path, `${name}.csv`);
  const isNamed = (name: string): boolean =>
    file.runs.some((run) => run.name === name || run.setup?.data?.path === dataOf(name));
  let name = stem;
  for (let count = 2; isNamed(name) || (await exists(dataOf(name))); count++) name = `${stem}_${count}`;

  const { constraint } = witness;
  const data = witnessCsv(witness);
  const dataPath = dataOf(name);
  const { isLeftAlone, ...roles } = rolesOf(file, sentence, witness);
  const edited = new Map([[dataPath, data]]);
  const readEdited = async (wanted: string): Promise<FileContent> => edited.get(wanted) ?? read(wanted);
  const added = async (params?: object): Promise<{ edit: Fix; run?: RunDeclaration }> => {
    const edit = addEntry(file.source, 'runs', name, { ...roles, params, data: `${name}.csv` });
    edited.set(path, applied(text, [edit]));
    return { edit, run: (await gather(path, readEdited)).file.runs.find((one) => one.name === name) };
  };
  // A run may play one side only, so it is asked which params it has. Its contract is always its right side.
  const plain = await added();
  const values = new Map(Object.entries(witness.params ?? {}));
  const params = (plain.run?.setup?.params ?? []).flatMap(({ name: param }): [string, unknown][] => {
    const value = values.get(isLeftAlone ? param.replace(/^right\./, 'left.') : param);
    return value === undefined ? [] : [[param, `${Number(value)}` === value ? Number(value) : value]];
  });
  const { edit, run } = params.length > 0 ? await added(Object.fromEntries(params)) : plain;
  const played = run && (await play(run, readEdited));
  if (!played) return 'There is no place for a run in this file. Make "runs" a map from names to runs.';
  if (played.problems.length > 0) return played.problems[0].message;
  const reproduced = played.constraints.some(
    ({ constraint: { text, part }, brokenAt }) =>
      brokenAt !== undefined && text === constraint.text && part === constraint.part,
  );
  return reproduced ? { name, dataPath, data, edit } : `Playing it does not break ${constraint.text}. Verify again.`;
}

/** The run's `system` and `contract`. A refinement has no system, so its run is a log against the contract that breaks. */
function rolesOf(
  file: ContractFile,
  text: string,
  { constraint }: Witness,
): { system?: string; contract?: string; isLeftAlone?: boolean } {
  const { verb, object } = parseSentence({ kind: 'scalar', text, bareInFlow: false, start: 0, end: text.length });
  const [left, right] = [text.slice(0, verb.start).trim(), text.slice(verb.end).trim()];
  if (!object) return { system: left };
  if (file.checkFor(text).claim?.subject.kind !== 'contract') return { system: left, contract: right };
  return constraint.role === 'assumption' ? { contract: left, isLeftAlone: true } : { contract: right };
}
