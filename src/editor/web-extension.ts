/** The entry point in a browser. */
import * as vscode from 'vscode';
import { webThreads } from '../worker/web-thread';
import { start } from './activate';

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const built = (name: string): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, 'dist', name);
  const [address, wasm] = await Promise.all([
    addressOf(built('web-worker.js')),
    vscode.workspace.fs.readFile(built('highs.wasm')),
  ]);
  start(context, webThreads(address, wasm), () => navigator.hardwareConcurrency || 1);
}

/** The content security policy of VS Code 1.90 lets no worker load a blob, so only a script without an address becomes one. */
async function addressOf(script: vscode.Uri): Promise<string> {
  if (['https', 'http', 'file'].includes(script.scheme)) return script.toString(true);
  const bytes = (await vscode.workspace.fs.readFile(script)) as Uint8Array<ArrayBuffer>;
  return URL.createObjectURL(new Blob([bytes], { type: 'text/javascript' }));
}
