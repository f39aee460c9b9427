import * as vscode from 'vscode';
import type { Place } from '../language/source';
import type { CheckResult } from '../verify/result';
import { coalesce } from './coalesce';
import { findOpen } from './documents';
import { locationOf } from './places';
import type { Store } from './store';

type Mark = [vscode.Uri, vscode.Diagnostic[]];

/** Underlines what the fresh results of open files have to say. */
export function markResults(store: Store): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('surety-results');
  const update = coalesce(0, () => {
    const marks = store
      .entries()
      .flatMap(({ uri, result, outdated }) => (result && !outdated && findOpen(uri) ? marksOf(uri, result) : []));
    collection.clear();
    collection.set(marks);
  });
  return vscode.Disposable.from(update, collection, store.onDidChange(update.request));
}

function marksOf(uri: vscode.Uri, result: CheckResult): Mark[] {
  const { verdict, expected, summary, witness } = result;
  const link = (place: Place, message: string): vscode.DiagnosticRelatedInformation =>
    new vscode.DiagnosticRelatedInformation(locationOf(place, uri), message);
  const mark = (place: Place, details: Omit<vscode.Diagnostic, 'range'>): Mark => {
    const { uri: file, range } = locationOf(place, uri);
    return [
      file,
      [Object.assign(new vscode.Diagnostic(range, details.message), details, { source: 'Surety', code: verdict })],
    ];
  };
  if (verdict === 'violated') {
    const relatedInformation = [link(result.place, `Found by the check "${result.name}".`)];
    const place = witness?.constraint.place ?? result.place;
    return [mark(place, { message: summary, severity: vscode.DiagnosticSeverity.Error, relatedInformation })];
  }
  // What is malformed is underlined already.
  if (verdict === expected || verdict === 'error') return [];
  const message = expected === 'proved' ? summary : `${summary} The check expects "${expected}".`;
  const conflict = verdict === 'vacuous' ? result.restsOn : [];
  const relatedInformation = conflict.map(({ place, text }) => link(place, `Part of the conflict: ${text}`));
  return [mark(result.place, { message, severity: vscode.DiagnosticSeverity.Warning, relatedInformation })];
}
