import type * as vscode from 'vscode';

/** Turns a burst of requests into one call of `action`, `milliseconds` after the first. */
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
