import * as vscode from 'vscode';
import { LANGUAGE } from '../workspace/documents';

/** Opens a copy of the walkthrough's file: a new file in the workspace, or an untitled one if there is no workspace. */
export async function createContractFile(extension: vscode.Uri): Promise<void> {
  // The walkthrough makes a group for the file, and a click on its next step must not bring the file over it.
  const { viewColumn } = vscode.window.tabGroups.activeTabGroup;
  const example = await vscode.workspace.fs.readFile(
    vscode.Uri.joinPath(extension, 'media/walkthrough/first.contract.yaml'),
  );
  const folder = currentFolder();
  if (folder) {
    const uri = await freeName(folder.uri);
    await vscode.workspace.fs.writeFile(uri, example);
    await vscode.window.showTextDocument(uri, { preview: false, viewColumn });
  } else {
    const content = new TextDecoder().decode(example);
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: LANGUAGE, content }),
      viewColumn,
    );
  }
}

function currentFolder(): vscode.WorkspaceFolder | undefined {
  const active = vscode.window.activeTextEditor?.document.uri;
  return (active && vscode.workspace.getWorkspaceFolder(active)) ?? vscode.workspace.workspaceFolders?.[0];
}

async function freeName(folder: vscode.Uri): Promise<vscode.Uri> {
  // Some file systems ignore case.
  const taken = new Set((await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  let name = 'new.contract.yaml';
  for (let number = 2; taken.has(name); number++) name = `new-${number}.contract.yaml`;
  return vscode.Uri.joinPath(folder, name);
}
