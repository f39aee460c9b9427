import type * as vscode from 'vscode';
import { fileKey } from './workspace/identity';

/** Turns a series of requests into one call of `action`, `milliseconds` after the first. */
export function coalesce(milliseconds: number, action: () => void): vscode.Disposable & { request: () => void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    request: () => {
      timer ??= setTimeout(() => {
        timer = undefined;
        action();
      }, milliseconds);
    },
    dispose: () => clearTimeout(timer),
  };
}

/** The same for files: `action` is called once for each file that was requested. */
export function coalesceFiles(
  milliseconds: number,
  action: (uri: vscode.Uri) => unknown,
): vscode.Disposable & { request: (uri: vscode.Uri) => void } {
  const waiting = new Map<string, vscode.Uri>();
  const batch = coalesce(milliseconds, () => {
    const uris = [...waiting.values()];
    waiting.clear();
    for (const uri of uris) action(uri);
  });
  return {
    request: (uri) => {
      waiting.set(fileKey(uri), uri);
      batch.request();
    },
    dispose: () => void batch.dispose(),
  };
}
