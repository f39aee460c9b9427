import * as vscode from 'vscode';
import { isContract } from './documents';
import { fileKey, isWithin } from './identity';

const CONTRACT_NAME = /\.contract\.ya?ml$/i;
const SKIPPED_FOLDER = /^(\..*|node_modules)$/;

/** The contract files of the workspace, and those that are open. */
export class ContractFiles {
  private readonly onDisk = new Map<string, vscode.Uri>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable;
  /** A file came or went. */
  readonly onDidChange = this.changed.event;

  constructor() {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher('**/*', false, true);
    const noteDocument = (document: vscode.TextDocument): unknown => isContract(document) && this.changed.fire();
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      watcher,
      watcher.onDidCreate((uri) => this.noteDisk(uri)),
      watcher.onDidDelete((uri) => this.noteDisk(uri)),
      workspace.onDidChangeWorkspaceFolders(() => this.search()),
      workspace.onDidOpenTextDocument(noteDocument),
      workspace.onDidCloseTextDocument(noteDocument),
    );
  }

  /** Those that are known so far, in the order of their paths. */
  all(): vscode.Uri[] {
    const open = vscode.workspace.textDocuments.filter((document) => !document.isClosed && isContract(document));
    const inWorkspace = [...this.onDisk].filter(([, uri]) => vscode.workspace.getWorkspaceFolder(uri));
    const all = new Map([...inWorkspace, ...open.map(({ uri }) => [fileKey(uri), uri] as const)]);
    return [...all.values()].sort((a, b) => a.path.localeCompare(b.path));
  }

  /** Looks through every folder of the workspace. */
  async search(): Promise<vscode.Uri[]> {
    await Promise.all((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => this.look(uri)));
    this.changed.fire();
    return this.all();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async noteDisk(uri: vscode.Uri): Promise<void> {
    const names = vscode.workspace.asRelativePath(uri, false).split('/');
    if (!vscode.workspace.getWorkspaceFolder(uri)) return;
    if (names.slice(0, CONTRACT_NAME.test(uri.path) ? -1 : undefined).some((name) => SKIPPED_FOLDER.test(name))) return;
    if (await this.look(uri)) this.changed.fire();
  }

  /** Whether the place had, or now has, a contract file. */
  private async look(place: vscode.Uri): Promise<boolean> {
    const found = await vscode.workspace.fs.stat(place).then(
      ({ type }) => contractsIn(place, type),
      () => [],
    );
    const known = [...this.onDisk.values()].filter((uri) => isWithin(uri, place));
    for (const uri of known) this.onDisk.delete(fileKey(uri));
    for (const uri of found) this.onDisk.set(fileKey(uri), uri);
    return known.length + found.length > 0;
  }
}

/** `findFiles` needs a search provider, which not every file system has. Links to folders could lead in a circle. */
async function contractsIn(uri: vscode.Uri, type: vscode.FileType): Promise<vscode.Uri[]> {
  if (type !== vscode.FileType.Directory)
    return type & vscode.FileType.File && CONTRACT_NAME.test(uri.path) ? [uri] : [];
  const children = await vscode.workspace.fs.readDirectory(uri).then(undefined, () => []);
  const found = children
    .filter(([name]) => CONTRACT_NAME.test(name) || !SKIPPED_FOLDER.test(name))
    .map(([name, kind]) => contractsIn(vscode.Uri.joinPath(uri, name), kind));
  return (await Promise.all(found)).flat();
}
