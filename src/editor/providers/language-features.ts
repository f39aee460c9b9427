import * as vscode from 'vscode';
import * as assist from '../../assist/assist';
import type { Gathered } from '../../dynamics/gather';
import { decode } from '../../formats/decode';
import type { Analyses } from '../state/analyses';
import { dataHeadsOf } from '../state/data-heads';
import type { ContractFiles } from '../workspace/contract-files';
import { aliasesAmong, LANGUAGE, read } from '../workspace/documents';
import { inLabel, inNotification } from '../literal';
import { locationOf, rangeIn, rangeOf } from '../workspace/places';
import type { Store } from '../state/store';
import { pathOf, sameUri, uriOf } from '../workspace/identity';

const { CompletionItemKind: Item, SymbolKind: Outlined } = vscode;

const ITEM_KINDS: Record<assist.Suggestion['kind'], vscode.CompletionItemKind> = {
  key: Item.Property,
  signal: Item.Variable,
  param: Item.Constant,
  let: Item.Field,
  function: Item.Function,
  definition: Item.Class,
  word: Item.Keyword,
  sentence: Item.Event,
};

const SYMBOL_KINDS: Record<assist.Heading['kind'], vscode.SymbolKind> = {
  system: Outlined.Class,
  contract: Outlined.Interface,
  network: Outlined.Module,
  param: Outlined.Constant,
  signal: Outlined.Variable,
  let: Outlined.Field,
  part: Outlined.Object,
  check: Outlined.Event,
  run: Outlined.Function,
  sweep: Outlined.Array,
};

/** Completion, hover, navigation, rename, the outline and quick fixes. */
export function provideAssistance(files: ContractFiles, analyses: Analyses, store: Store): vscode.Disposable {
  const { languages } = vscode;
  const alone = async (document: vscode.TextDocument): Promise<assist.Project> =>
    assist.projectOf(await analyses.of(document));
  const withImporters = async (document: vscode.TextDocument): Promise<assist.Project> => {
    const others = await importers(document.uri, files, analyses);
    const home = await analyses.afresh(document);
    const all = [home, ...others];
    const paths = [...all.map(({ file }) => file), ...all.flatMap(({ modules }) => [...modules.values()])].map(
      ({ source }) => source.path,
    );
    return assist.projectOf(home, others, await aliasesAmong(paths, document.uri));
  };
  return vscode.Disposable.from(
    languages.registerCompletionItemProvider(LANGUAGE, {
      async provideCompletionItems(document, position) {
        const project = await alone(document);
        const heads = await dataHeadsOf(project, document.uri);
        const { span, suggestions } = assist.complete(project, document.offsetAt(position), heads);
        return suggestions.map((suggestion, order) => itemOf(suggestion, order, rangeIn(document, span)));
      },
    }),
    languages.registerHoverProvider(LANGUAGE, {
      async provideHover(document, position) {
        const project = await alone(document);
        const results = store.entries().flatMap(({ result, outdated }) => (result ? [{ ...result, outdated }] : []));
        const found = assist.hover(
          project,
          document.offsetAt(position),
          results,
          await dataHeadsOf(project, document.uri),
        );
        return (
          found &&
          new vscode.Hover(new vscode.MarkdownString(found.markdown), found.span && rangeIn(document, found.span))
        );
      },
    }),
    languages.registerDefinitionProvider(LANGUAGE, {
      provideDefinition: async (document, position) =>
        assist
          .definitionsAt(await alone(document), document.offsetAt(position))
          .map((place) => locationOf(place, document.uri)),
    }),
    languages.registerReferenceProvider(LANGUAGE, {
      provideReferences: async (document, position, { includeDeclaration }) =>
        assist
          .referencesAt(await withImporters(document), document.offsetAt(position), includeDeclaration)
          .map((place) => locationOf(place, document.uri)),
    }),
    languages.registerRenameProvider(LANGUAGE, {
      prepareRename: async (document, position) =>
        rangeIn(document, accepted(assist.renameTarget(await alone(document), document.offsetAt(position)))),
      async provideRenameEdits(document, position, name) {
        const edit = new vscode.WorkspaceEdit();
        for (const place of accepted(assist.rename(await withImporters(document), document.offsetAt(position), name)))
          edit.replace(locationOf(place, document.uri).uri, rangeOf(place), name);
        return edit;
      },
    }),
    languages.registerDocumentSymbolProvider(LANGUAGE, {
      provideDocumentSymbols: async (document) => assist.outline(await alone(document)).map(symbolOf),
    }),
    languages.registerCodeActionsProvider(
      LANGUAGE,
      { provideCodeActions: async (document, range) => actionsIn(await alone(document), document, range) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}

/** The other contract files that import anything. */
async function importers(home: vscode.Uri, files: ContractFiles, analyses: Analyses): Promise<Gathered[]> {
  const gathered: Gathered[] = [];
  for (const uri of await files.search()) {
    if (sameUri(uri, home) || !sameUri(uriOf(pathOf(uri), home), uri)) continue;
    const content = await read(uri);
    const readable = typeof content === 'string' || !('unreadable' in content);
    if (readable && decode(content).text.includes('imports')) gathered.push(await analyses.afresh({ uri }));
  }
  return gathered;
}

function accepted<Answer extends object>(answer: Answer | assist.Refusal): Answer {
  if ('refusal' in answer) throw new Error(inNotification(answer.refusal));
  return answer;
}

function itemOf(
  { kind, label, detail, snippet }: assist.Suggestion,
  order: number,
  range: vscode.Range,
): vscode.CompletionItem {
  return {
    label: { label, description: inLabel(detail) },
    kind: ITEM_KINDS[kind],
    documentation: detail,
    insertText: snippet === undefined ? label : new vscode.SnippetString(snippet),
    sortText: `${order}`.padStart(6, '0'),
    range,
  };
}

function symbolOf({ kind, name, detail, whole, title, children }: assist.Heading): vscode.DocumentSymbol {
  const symbol = new vscode.DocumentSymbol(
    inLabel(name),
    inLabel(detail),
    SYMBOL_KINDS[kind],
    rangeOf(whole),
    rangeOf(title),
  );
  return Object.assign(symbol, { children: children.map(symbolOf) });
}

async function actionsIn(
  project: assist.Project,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.CodeAction[]> {
  const heads = await dataHeadsOf(project, document.uri);
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  const marks = vscode.languages.getDiagnostics(document.uri);
  return assist.fixesIn(project, span, heads).map(({ title, edits, problem, sure }) => {
    const edit = new vscode.WorkspaceEdit();
    for (const one of edits) edit.replace(document.uri, rangeIn(document, one), one.text);
    const diagnostics = marks.filter(
      ({ code, range }) => code === problem.code && range.isEqual(rangeOf(problem.place)),
    );
    return { title: inLabel(title), kind: vscode.CodeActionKind.QuickFix, edit, diagnostics, isPreferred: sure };
  });
}
