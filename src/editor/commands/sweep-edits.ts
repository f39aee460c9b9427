/** "Sweep a param…" on a check, and "Use these values" on a point. */
import * as vscode from 'vscode';
import { newValues, paramValue, projectOf, sweepEntry, type Project } from '../../assist/assist';
import type { Check } from '../../dynamics/transition-system';
import type { Fix } from '../../language/problems/problem';
import { inLabel, tell } from '../literal';
import type { Analyses } from '../state/analyses';
import { documentAt, isContract } from '../workspace/documents';
import { rangeIn, reveal } from '../workspace/places';
import { checkAt } from './choose';
import { checkNamed, fileInView } from './commands';

/** The pairs of more params than this would make too long a list. */
const MOST_PAIRED = 10;

/** Writes the entry, and selects its first range. */
export async function addSweep(analyses: Analyses, uri = fileInView(), name?: string): Promise<void> {
  const document = uri && (await documentAt(uri));
  if (!document || !isContract(document)) return tell('Open a *.contract.yaml file to sweep a param.');
  const gathered = await analyses.of(document);
  const { file } = gathered;
  if (name === undefined && file.checks.length === 0)
    return tell('A sweep starts from a check. Add one under "checks".');
  const at = vscode.window.activeTextEditor?.selection.active ?? new vscode.Position(0, 0);
  const cursor = { offset: document.offsetAt(at), line: at.line + 1 };
  const check = name === undefined ? await checkAt(file, cursor) : checkNamed(file, name);
  if (!check) return;
  if (!check.claim) return tell(`Mend the check first: ${check.problems[0].message}`);
  if (check.params.length === 0)
    return tell('This check uses none of the file\'s "params". Give the number to vary a name there.');
  const params = await chooseParams(projectOf(gathered), check);
  if (!params) return;
  const entry = sweepEntry(projectOf(await analyses.of(document)), check, params);
  if (!(await apply(document, [entry]))) return;
  const start = entry.start + entry.text.indexOf('[', entry.text.lastIndexOf('vary:'));
  const end = entry.start + entry.text.indexOf(']', start - entry.start);
  await reveal(new vscode.Location(document.uri, rangeIn(document, { start: start + 1, end })));
}

async function chooseParams({ home }: Project, { params }: Check): Promise<readonly string[] | undefined> {
  if (params.length === 1) return params;
  const single = params.map((param) => {
    const value = paramValue(param, home)?.rounded;
    return { chosen: [param], label: inLabel(param), description: value && `now ${value}` };
  });
  const pairs = (params.length > MOST_PAIRED ? [] : params).flatMap((first, index) =>
    params.slice(index + 1).map((second) => ({ chosen: [first, second], label: inLabel(`${first} and ${second}`) })),
  );
  const separator = { chosen: [], label: 'a map of two', kind: vscode.QuickPickItemKind.Separator };
  const items = [...single, ...(pairs.length > 0 ? [separator, ...pairs] : [])];
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Sweep which param?' }))?.chosen;
}

export async function adoptValues(
  analyses: Analyses,
  uri: vscode.Uri,
  values: ReadonlyMap<string, string>,
): Promise<void> {
  const document = await documentAt(uri);
  const edits = newValues(projectOf(await analyses.of(document)), values);
  if (!edits)
    return tell('Not all of these params have a plain value of their own under "params". Write the values there.');
  if (await apply(document, edits)) await reveal(new vscode.Location(uri, document.positionAt(edits[0].start)));
}

function apply(document: vscode.TextDocument, fixes: readonly Fix[]): Thenable<boolean> {
  const edit = new vscode.WorkspaceEdit();
  for (const fix of fixes) edit.replace(document.uri, rangeIn(document, fix), fix.text);
  return vscode.workspace.applyEdit(edit);
}
