import * as vscode from 'vscode';

/** A file system in memory, which ignores case as those of Windows and macOS do. */
export function caselessFiles(scheme: string): vscode.Disposable {
  const files = new Map<string, { name: string; content: Uint8Array; mtime: number }>();
  const changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const fileAt = (uri: vscode.Uri) => {
    const file = files.get(uri.path.toLowerCase());
    if (!file) throw vscode.FileSystemError.FileNotFound(uri);
    return file;
  };
  const refuse = () => {
    throw vscode.FileSystemError.NoPermissions();
  };
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: changed.event,
    watch: () => vscode.Disposable.from(),
    stat: (uri) =>
      !uri.path.includes('.')
        ? { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 }
        : { type: vscode.FileType.File, ctime: 0, mtime: fileAt(uri).mtime, size: fileAt(uri).content.length },
    readDirectory: () => [...files.values()].map(({ name }) => [name, vscode.FileType.File]),
    readFile: (uri) => fileAt(uri).content,
    writeFile(uri, content) {
      const name = files.get(uri.path.toLowerCase())?.name ?? uri.path.slice(1);
      files.set(uri.path.toLowerCase(), { name, content, mtime: Date.now() });
      changed.fire([{ type: vscode.FileChangeType.Changed, uri: uri.with({ path: `/${name}` }) }]);
    },
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  };
  return vscode.workspace.registerFileSystemProvider(scheme, provider, { isCaseSensitive: false });
}
