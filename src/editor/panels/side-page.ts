import * as vscode from 'vscode';
import type { FromPage, ToPage } from '../../report/page';
import { sameUri } from '../workspace/identity';
import { pageHtml } from './page-html';

/** A page beside the file, which leaves the keyboard where it is. It opens when it is first shown. */
export class SidePage {
  private panel?: vscode.WebviewPanel;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly viewType: string,
    private readonly title: string,
    private readonly receive: (message: FromPage) => unknown,
  ) {}

  get isOpen(): boolean {
    return this.panel !== undefined;
  }

  /** The focus may be elsewhere than in the `file`, as in the walkthrough, and what lies beside that may be the file itself. */
  show(file: vscode.Uri): void {
    if (!this.panel) {
      const shown = vscode.window.visibleTextEditors.find(({ document }) => sameUri(document.uri, file));
      const where = {
        viewColumn: shown?.viewColumn ? shown.viewColumn + 1 : vscode.ViewColumn.Beside,
        preserveFocus: true,
      };
      return this.adopt(vscode.window.createWebviewPanel(this.viewType, this.title, where, { enableFindWidget: true }));
    }
    const coversFile = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    this.panel.reveal(coversFile ? vscode.ViewColumn.Beside : this.panel.viewColumn, true);
  }

  post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  /** Takes a new panel, or one that the editor has restored. */
  adopt(panel: vscode.WebviewPanel): void {
    const assets = vscode.Uri.joinPath(this.extension, 'dist');
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'media/icon.png');
    panel.onDidDispose(() => (this.panel = undefined));
    panel.webview.onDidReceiveMessage(this.receive);
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.html = pageHtml(panel.webview, assets);
  }
}
