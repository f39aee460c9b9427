/** What the host tests do and see, all through VS Code's public API. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

export type Topic = Record<string, () => Promise<void> | void>;

/** Long enough for a loaded machine. Only a failing test waits it out. */
export const PATIENCE_MILLISECONDS = Number(process.env.SURETY_PATIENCE ?? 60) * 1000;

let files = 0;

export const run = vscode.commands.executeCommand;

/** Retries until `attempt` stops throwing. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(20);
    }
  }
}

export async function open(text: string, ending = '.contract.yaml'): Promise<vscode.TextDocument> {
  const [folder] = vscode.workspace.workspaceFolders ?? [];
  const uri = vscode.Uri.joinPath(folder.uri, `file${++files}${ending}`);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  const document = await show(uri);
  if (document.languageId === 'surety') await vscode.extensions.getExtension('surety.surety')?.activate();
  return document;
}

/** Opens a tab as a user does, so that closing the tab closes the document. */
export async function show(uri: vscode.Uri): Promise<vscode.TextDocument> {
  await run('vscode.open', uri);
  return eventually(() => {
    const document = vscode.window.activeTextEditor?.document;
    assert.ok(document?.uri.path === uri.path);
    return document;
  });
}

export async function closeAll(): Promise<void> {
  await vscode.workspace.saveAll();
  await run('workbench.action.closeAllEditors');
}

export function find(document: vscode.TextDocument, text: string): vscode.Range {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `The file has no "${text}".`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

export async function replace(document: vscode.TextDocument, text: string, replacement: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, find(document, text), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** The lenses above the line that has `text`, or all of them. */
async function lenses(document: vscode.TextDocument, text?: string): Promise<vscode.Command[]> {
  const all = await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri);
  const line = text === undefined ? undefined : find(document, text).start.line;
  return all
    .filter(({ range }) => line === undefined || range.start.line === line)
    .flatMap(({ command }) => command ?? []);
}

/** The lenses' words, without their icons. */
export async function allTitles(document: vscode.TextDocument, text?: string): Promise<string[]> {
  return (await lenses(document, text)).map(({ title }) => title.replace(/^\$\(.*?\)\s/, ''));
}

/** The same, without the offer of a sweep, which follows most verdicts and has a topic of its own. */
export async function titles(document: vscode.TextDocument, text?: string): Promise<string[]> {
  return (await allTitles(document, text)).filter((title) => title !== 'Sweep a param…');
}

/** Clicks the first lens above the line that has `text`, and waits for its command to end. */
export async function click(document: vscode.TextDocument, text: string): Promise<void> {
  const [{ command, arguments: args = [] }] = await lenses(document, text);
  await run(command, ...args);
}

export function marks(document: vscode.TextDocument, count: number): Promise<vscode.Diagnostic[]> {
  return eventually(() => {
    const found = vscode.languages.getDiagnostics(document.uri);
    assert.equal(found.length, count, found.map(({ message }) => message).join('\n'));
    return found;
  });
}
