import * as vscode from 'vscode';
import type { FromPage, ToPage } from '../../report/page';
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

  show(): void {
    if (!this.panel) return this.create();
    const coversFile = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    this.panel.reveal(coversFile ? vscode.ViewColumn.Beside : this.panel.viewColumn, true);
  }

  post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private create(): void {
    const assets = vscode.Uri.joinPath(this.extension, 'dist');
    const panel = vscode.window.createWebviewPanel(
      this.viewType,
      this.title,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableFindWidget: true, enableScripts: true, localResourceRoots: [assets] },
    );
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'media/icon.png');
    panel.onDidDispose(() => (this.panel = undefined));
    panel.webview.onDidReceiveMessage(this.receive);
    panel.webview.html = pageHtml(panel.webview, assets);
  }
}
