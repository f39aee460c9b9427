/** The entry point on the desktop, and the only file here that needs Node. */
import * as vscode from 'vscode';
import { mostThreads } from '../worker/most-threads';
import { nodeThreads } from '../worker/node-thread';
import { start } from './activate';

export function activate(context: vscode.ExtensionContext): void {
  start(context, nodeThreads(context.asAbsolutePath('dist/worker.js')), mostThreads);
}
