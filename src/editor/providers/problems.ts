import * as vscode from 'vscode';
import type { Problem } from '../../language/problems/problem';
import type { Analyses } from '../state/analyses';
import { isContract } from '../workspace/documents';
import { rangeOf } from '../workspace/places';

/** A pause in typing. Any sooner, and each half-typed name would flash red. */
const PAUSE_MILLISECONDS = 250;

/** Underlines what is malformed in each open contract file, as the user types. */
export function markProblems(analyses: Analyses): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('surety-problems');
  const timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();
  const update = async (document: vscode.TextDocument): Promise<void> => {
    const { file } = await analyses.of(document);
    if (document.isClosed || !isContract(document)) return;
    const own = file.problems.filter(({ place }) => place.file === file.source.path);
    collection.set(document.uri, own.map(diagnosticOf));
  };
  const schedule = (document: vscode.TextDocument, milliseconds: number): void => {
    if (!isContract(document)) return;
    clearTimeout(timers.get(document));
    timers.set(
      document,
      setTimeout(() => void update(document), milliseconds),
    );
  };
  for (const document of vscode.workspace.textDocuments) schedule(document, 0);
  return vscode.Disposable.from(
    { dispose: () => timers.forEach((timer) => clearTimeout(timer)) },
    collection,
    vscode.workspace.onDidOpenTextDocument((document) => schedule(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => schedule(document, PAUSE_MILLISECONDS)),
    analyses.onDidOutdate((document) => schedule(document, PAUSE_MILLISECONDS)),
    vscode.workspace.onDidCloseTextDocument((document) => {
      clearTimeout(timers.get(document));
      timers.delete(document);
      collection.delete(document.uri);
    }),
  );
}

function diagnosticOf({ place, message, severity, code }: Problem): vscode.Diagnostic {
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return Object.assign(new vscode.Diagnostic(rangeOf(place), message, level), { code, source: 'Surety' });
}
