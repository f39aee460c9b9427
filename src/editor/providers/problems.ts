import * as vscode from 'vscode';
import { columnProblems, dataPathsOf, projectOf } from '../../assist/assist';
import { fileName } from '../../language/modules/paths';
import type { Problem } from '../../language/problems/problem';
import type { Analyses } from '../state/analyses';
import { dataHeadsOf } from '../state/data-heads';
import { watchDisk } from '../workspace/disk';
import { isContract } from '../workspace/documents';
import { rangeOf } from '../workspace/places';

/** A pause in typing. Any sooner, and each half-typed name would flash red. */
const PAUSE_MILLISECONDS = 250;

/** Underlines what is malformed in each open contract file, as the user types. */
export function markProblems(analyses: Analyses): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('surety-problems');
  const timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();
  const dataNames = new WeakMap<vscode.TextDocument, readonly string[]>();
  const update = async (document: vscode.TextDocument): Promise<void> => {
    const gathered = await analyses.of(document);
    const { file } = gathered;
    if (document.isClosed || !isContract(document)) return;
    const own = file.problems.filter(({ place }) => place.file === file.source.path);
    collection.set(document.uri, own.map(diagnosticOf));
    const project = projectOf(gathered);
    const names = dataPathsOf(project).map(fileName);
    dataNames.set(document, names);
    if (names.length === 0) return;
    const inData = columnProblems(project, await dataHeadsOf(project, document.uri)).map(({ problem }) => problem);
    if (inData.length === 0 || (await analyses.of(document)) !== gathered || document.isClosed) return;
    collection.set(document.uri, [...own, ...inData].map(diagnosticOf));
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
    watchDisk(analyses, ({ path }) => {
      for (const document of vscode.workspace.textDocuments)
        if (dataNames.get(document)?.includes(fileName(path))) schedule(document, PAUSE_MILLISECONDS);
    }),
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
