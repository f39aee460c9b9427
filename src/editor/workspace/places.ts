import * as vscode from 'vscode';
import type { Place, Span } from '../../language/problems/source';
import { sameUri, uriOf } from './identity';

export function rangeOf(place: Place): vscode.Range {
  return new vscode.Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1);
}

export function rangeIn(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** A place holds only a path. `origin` is the file that led to it. */
export function locationOf(place: Place, origin: vscode.Uri): vscode.Location {
  return new vscode.Location(uriOf(place.file, origin), rangeOf(place));
}

/** Selects a location, in the editor group that already has its file if there is one. */
export async function reveal({ uri, range }: vscode.Location): Promise<void> {
  const group = vscode.window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && sameUri(input.uri, uri)),
  );
  await vscode.window.showTextDocument(uri, {
    selection: range,
    viewColumn: group?.viewColumn ?? vscode.ViewColumn.One,
  });
}
