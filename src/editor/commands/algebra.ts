/** Compose, quotient and merge, as commands and as actions on a definition's name. Each inserts its result. */
import * as vscode from 'vscode';
import { addDefinitions } from '../../assist/add-entry';
import type { ContractFile, Declared, Definition } from '../../dynamics/transition-system';
import { freshName, type Additions, type Operation, type Task } from '../../explore/algebra/task';
import { deriveInWorker } from '../../worker/deriving';
import type { Spawn } from '../../worker/protocol';
import { inLabel, inNotification, tell } from '../literal';
import type { Analyses } from '../state/analyses';
import { timeLimit } from '../state/runner';
import { documentAt, isContract, LANGUAGE } from '../workspace/documents';
import { rangeIn, reveal } from '../workspace/places';
import { fileInView } from './commands';

interface Action {
  /** For each operand, the kinds of definition that it may be, and the question that asks for it. */
  readonly operands: readonly (readonly [kinds: readonly Declared['kind'][], question: string])[];
  title(first: string): string;
  name(operands: readonly string[]): string;
}

const ACTIONS: Record<Operation, Action> = {
  compose: {
    operands: [[['network'], 'Compose which network?']],
    title: (network) => `Compose "${network}" into one contract`,
    name: ([network]) => `${network}_composed`,
  },
  quotient: {
    operands: [
      [['contract'], 'Which contract is the whole to meet?'],
      [['contract', 'network', 'system'], 'Which part is already there?'],
    ],
    title: (whole) => `Find the missing part of "${whole}"…`,
    name: ([whole]) => `${whole}_missing_part`,
  },
  merge: {
    operands: [
      [['contract'], 'Merge which contract?'],
      [['contract'], 'Merge it with which contract?'],
    ],
    title: (first) => `Merge "${first}" with another contract…`,
    name: (both) => both.join('_and_'),
  },
};

const OPERATIONS = Object.keys(ACTIONS) as Operation[];

export function registerAlgebra(analyses: Analyses, spawn: Spawn): vscode.Disposable {
  /** Asks for the operands that are not given. */
  async function derive(operation: Operation, uri = fileInView(), ...given: string[]): Promise<void> {
    const document = uri && (await documentAt(uri));
    if (!document || !isContract(document)) return tell('Open a *.contract.yaml file first.');
    const task = await taskOf((await analyses.of(document)).file, operation, given);
    if (!task) return;
    const gathered = await analyses.afresh(document);
    const title = inNotification(`Working out and proving "${task.name}"`);
    const derived = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (_, token) => {
        const stop = new AbortController();
        token.onCancellationRequested(() => stop.abort());
        return deriveInWorker(spawn, gathered, task, { seconds: timeLimit(document.uri), signal: stop.signal });
      },
    );
    if (!derived) return;
    if (derived.kind !== 'found') return warn(derived.kind === 'none' ? derived.reason : derived.errors[0]);
    if (document.getText() !== gathered.file.source.text) return warn('The file was edited meanwhile. Try again.');
    await insert(document, gathered.file, derived.additions);
    const added = (await analyses.of(document)).file.definitions.find(({ name }) => name === task.name);
    if (added) await reveal(new vscode.Location(document.uri, rangeIn(document, added.place)));
    if (derived.notes.length > 0) warn(derived.notes.join(' '));
  }

  const provideCodeActions = async (
    document: vscode.TextDocument,
    range: vscode.Range,
  ): Promise<vscode.CodeAction[]> =>
    isContract(document) ? actionsAt(document, (await analyses.of(document)).file, range.start) : [];

  return vscode.Disposable.from(
    ...OPERATIONS.map((operation) =>
      vscode.commands.registerCommand(`surety.${operation}`, (uri?: vscode.Uri, ...given: string[]) =>
        derive(operation, uri, ...given),
      ),
    ),
    vscode.languages.registerCodeActionsProvider(
      LANGUAGE,
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.Refactor] },
    ),
  );
}

function actionsAt(document: vscode.TextDocument, file: ContractFile, at: vscode.Position): vscode.CodeAction[] {
  const declared = file.definitions.find(({ place }) => rangeIn(document, place).contains(at));
  if (!declared) return [];
  return OPERATIONS.filter((operation) => ACTIONS[operation].operands[0][0].includes(declared.kind)).map(
    (operation) => {
      const title = inLabel(ACTIONS[operation].title(declared.name));
      const command = { title, command: `surety.${operation}`, arguments: [document.uri, declared.name] };
      return { title, kind: vscode.CodeActionKind.Refactor, command };
    },
  );
}

async function taskOf(file: ContractFile, operation: Operation, given: readonly string[]): Promise<Task | undefined> {
  const usable = [...file.definitions, ...file.imported()];
  const operands = [...given];
  for (const [kinds, placeHolder] of ACTIONS[operation].operands.slice(given.length)) {
    const items = usable
      .filter(({ kind, name }) => kinds.includes(kind) && !operands.includes(name))
      .map(({ kind, name }) => ({ name, label: inLabel(name), description: kind }));
    if (items.length === 0) return void tell(`That needs ${operands.length > 0 ? 'another' : 'a'} ${kinds[0]}.`);
    const chosen = items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, { placeHolder });
    if (!chosen) return undefined;
    operands.push(chosen.name);
  }
  const [whole, part] = operands.map((operand) => usable.find(({ name }) => name === operand)?.model);
  const inputs = operation === 'quotient' && whole && part ? await furtherInputs(whole, part) : [];
  const name = freshName(ACTIONS[operation].name(operands), new Set(usable.map((one) => one.name)));
  return inputs && { operation, operands, name, inputs };
}

/** A missing part reads the signals that both have only if it is told to. */
async function furtherInputs(whole: Definition, part: Definition): Promise<string[] | undefined> {
  const shared = (['inputs', 'outputs'] as const).flatMap((side) =>
    whole[side]
      .map((port) => whole.signals[port].name)
      .filter((name) => part[side].some((port) => part.signals[port].name === name)),
  );
  const placeHolder = 'May the missing part read any of these too? Press Enter for none.';
  return shared.length > 0 ? vscode.window.showQuickPick(shared, { placeHolder, canPickMany: true }) : [];
}

/** As one edit, which one undo takes back. */
async function insert(document: vscode.TextDocument, { source }: ContractFile, additions: Additions): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  for (const fix of addDefinitions(source, additions)) edit.replace(document.uri, rangeIn(document, fix), fix.text);
  if (!(await vscode.workspace.applyEdit(edit))) warn('The file could not be edited.');
}

function warn(message: string): void {
  void vscode.window.showWarningMessage(inNotification(message));
}
