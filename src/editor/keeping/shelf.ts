/** Results in VS Code's own storage, where no workspace can plant one: a file of them for each contract file and kind. */
import * as vscode from 'vscode';
import { version } from '../../../package.json';
import { fileKey } from '../workspace/identity';
import { digestOf } from './fingerprint';

export interface Shelved {
  readonly name: string;
  /** Of the files that the result is known to be right for. */
  readonly fingerprint?: string;
  readonly packed: string;
}

export class Shelf {
  constructor(
    private readonly folder: vscode.Uri,
    private readonly kind: string,
  ) {}

  /** What another release wrote, or what was cut short, counts as nothing. */
  async read(uri: vscode.Uri): Promise<readonly Shelved[]> {
    try {
      const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(await this.placeOf(uri)));
      const stored = JSON.parse(text) as { version: string; results: Shelved[] };
      return stored.version === version ? stored.results : [];
    } catch {
      return [];
    }
  }

  /** A failure costs no more than verifying again after a reload, so it is not reported. */
  async write(uri: vscode.Uri, results: readonly Shelved[]): Promise<void> {
    const { fs } = vscode.workspace;
    const place = await this.placeOf(uri);
    const text = JSON.stringify({ version, results });
    const written = results.length > 0 ? fs.writeFile(place, new TextEncoder().encode(text)) : fs.delete(place);
    await written.then(undefined, () => undefined);
  }

  private async placeOf(uri: vscode.Uri): Promise<vscode.Uri> {
    return vscode.Uri.joinPath(this.folder, `${this.kind}-${await digestOf(fileKey(uri))}.json`);
  }
}
