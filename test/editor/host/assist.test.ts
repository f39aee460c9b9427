import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { FAILS, gainFile, HOLDS } from './gain';
import { click, eventually, find, marks, open, replace, run, type Topic } from './workbench';

function ask<Answer>(
  provider: string,
  document: vscode.TextDocument,
  text: string,
  ...more: unknown[]
): Thenable<Answer> {
  return run<Answer>(`vscode.execute${provider}Provider`, document.uri, find(document, text).start, ...more);
}

async function hoverAt(document: vscode.TextDocument, text: string): Promise<string> {
  const hovers = await ask<vscode.Hover[]>('Hover', document, text);
  return hovers
    .flatMap(({ contents }) => contents.map((part) => (part as vscode.MarkdownString).value))
    .join()
    .replaceAll('\\', '');
}

export default {
  async 'completion works in a file that is not valid YAML'() {
    const document = await open(gainFile(HOLDS).replace('[y <= 2]', '[y <= ga'));
    const { items } = await run<vscode.CompletionList>(
      'vscode.executeCompletionItemProvider',
      document.uri,
      find(document, 'y <= ga').end,
    );
    assert.ok(items.some(({ insertText }) => insertText === 'gain'));
  },

  async "a log's header is offered, and a missing column is marked and mended"() {
    const log = await open('time,Channel 1 (V),y\n0,1,2\n', '.csv');
    const runs = `runs:\n  bench: { contract: bounded, data: ${log.uri.path.split('/').at(-1)} }\n`;
    const document = await open(gainFile(HOLDS) + runs);
    const [mark] = await marks(document, 1);
    assert.match(mark.message, /There is no column "u"/);
    const actions = await run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', document.uri, mark.range);
    const edit = actions.find(({ title }) => title.includes('Channel'))?.edit;
    assert.ok(edit && (await vscode.workspace.applyEdit(edit)));
    await marks(document, 0);
    assert.match(await hoverAt(document, 'Channel 1'), /Column 2 of .*, in V/);
    const { items } = await ask<vscode.CompletionList>('CompletionItem', document, 'Channel 1');
    assert.ok(items.some(({ insertText }) => (insertText as vscode.SnippetString).value === 'Channel 1 (V)'));
  },

  async 'a snippet writes a contract'() {
    const document = await open('');
    await run('editor.action.insertSnippet', { langId: 'surety', name: 'Contract' });
    await eventually(() => assert.match(document.getText(), /^bounded:\n +inputs: \[u\][^]*abs\(y\) <= 2/));
  },

  async "a hover has a param's value and a constraint's last result, and says when that is outdated"() {
    const document = await open(gainFile(HOLDS, FAILS));
    assert.match(await hoverAt(document, 'gain*u'), /gain = 2/);
    await click(document, HOLDS);
    await click(document, FAILS);
    assert.match(await hoverAt(document, '<= 2]'), /Proved.*slack of at least 0[^]*Violated at step 0/);
    await replace(document, 'gain: 2', 'gain: 1.25');
    await eventually(async () => assert.match(await hoverAt(document, '<= 2]'), /Outdated.*Proved/));
  },

  async 'definition, references and rename cross imports, both ways'() {
    const library = await open(gainFile(HOLDS));
    const user = await open(`imports: [${library.uri.path.split('/').at(-1)}]\nchecks:\n  - ${FAILS}\n`);
    const [definition] = await ask<vscode.Location[]>('Definition', user, 'amplifier');
    assert.equal(definition.uri.path, library.uri.path);
    assert.ok(definition.range.isEqual(find(library, 'amplifier')));
    assert.equal((await ask<vscode.Location[]>('Reference', library, 'gain')).length, 3);
    await vscode.workspace.applyEdit(await ask<vscode.WorkspaceEdit>('DocumentRename', library, 'gain', 'K'));
    assert.match(user.getText(), /amplifier\(K = 2.5\)/);
    assert.match(library.getText(), /y = K\*u/);
    await assert.rejects(async () => ask('DocumentRename', library, 'K*u', 'u'), /already a param/);
  },

  async 'the outline lists params, definitions and checks'() {
    const { uri } = await open(gainFile(HOLDS));
    const symbols = await run<vscode.DocumentSymbol[]>('vscode.executeDocumentSymbolProvider', uri);
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['gain', 'amplifier', 'bounded', 'impossible', HOLDS],
    );
  },

  async 'quick fixes mend an error, and then a warning'() {
    const document = await open(gainFile(HOLDS).replace('y <= 2', 'y =< 2').replace('gain: 2', 'gain: 2, spare: 1'));
    for (const code of ['syntax', 'unused-param']) {
      const { range } = await eventually(async () => {
        const [mark] = await marks(document, 1);
        assert.equal(mark.code, code);
        return mark;
      });
      const [{ edit }] = await run<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        range,
        'quickfix',
      );
      assert.ok(edit && (await vscode.workspace.applyEdit(edit)));
    }
    assert.equal(document.getText(), gainFile(HOLDS));
  },
} satisfies Topic;
