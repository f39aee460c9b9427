import * as vscode from 'vscode';
import type { Citation } from '../../dynamics/constraints';
import type { Place } from '../../language/problems/source';
import { blame, whose } from '../../report/blame';
import { citedLines } from '../../report/proof-view';
import { withExpectation } from '../../report/formats/invocation';
import type { CheckResult } from '../../report/results/result';
import { coalesce } from '../coalesce';
import { findOpen } from '../workspace/documents';
import { locationOf } from '../workspace/places';
import type { Store } from '../state/store';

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
  const cite = (lead: string, citations: readonly Citation[]): vscode.DiagnosticRelatedInformation[] =>
    citedLines(citations).map(({ constraint, parts }) =>
      link(constraint.place, `${lead}: ${constraint.text} (${whose(constraint, parts)})`),
    );
  if (verdict === 'violated') {
    const culprit = result.network?.parts.find(({ status }) => status === 'unmet');
    const fault = blame(result);
    const relatedInformation = [
      link(result.place, `Found by the check "${result.name}".`),
      ...(culprit && fault ? [link(culprit.place, fault)] : []),
      ...cite('Too weak to prevent it', result.tooWeak ?? []),
    ];
    const place = witness?.constraint.place ?? result.place;
    // A hint stays out of the list of problems, and still tells of the breach under the pointer.
    const severity = verdict === expected ? vscode.DiagnosticSeverity.Hint : vscode.DiagnosticSeverity.Error;
    return [mark(place, { message: withExpectation(result), severity, relatedInformation })];
  }
  // What is malformed is underlined already.
  if (verdict === expected || verdict === 'error') return [];
  const message = withExpectation({ summary, expected });
  const relatedInformation = cite('Part of the conflict', verdict === 'vacuous' ? result.restsOn : []);
  return [mark(result.place, { message, severity: vscode.DiagnosticSeverity.Warning, relatedInformation })];
}
