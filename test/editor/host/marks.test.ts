import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { FAILS, gainFile, HOLDS } from './gain';
import { click, find, marks, open, replace, titles, type Topic } from './workbench';

export default {
  async 'a problem comes and goes with typing'() {
    const document = await open(gainFile(HOLDS));
    await replace(document, 'gain*u', 'gian*u');
    const [problem] = await marks(document, 1);
    assert.equal(document.getText(problem.range), 'gian');
    assert.equal(problem.code, 'unknown-name');
    await replace(document, 'gian', 'gain');
    await marks(document, 0);
  },

  async 'a violation is an error on the broken constraint, linked to its check'() {
    const document = await open(gainFile(FAILS));
    await click(document, FAILS);
    const [mark] = await marks(document, 1);
    assert.equal(mark.severity, vscode.DiagnosticSeverity.Error);
    assert.equal(document.getText(mark.range), 'y <= 2');
    assert.match(mark.message, /step 0.*0\.5/);
    assert.equal(mark.relatedInformation?.[0].location.range.start.line, find(document, FAILS).start.line);
  },

  async 'a violation that the check expects is only a hint'() {
    const document = await open(gainFile('{ check: amplifier(gain = 4) satisfies bounded, expect: violated }'));
    await click(document, 'satisfies');
    const [mark] = await marks(document, 1);
    assert.equal(mark.severity, vscode.DiagnosticSeverity.Hint);
    assert.equal(document.getText(mark.range), 'y <= 2');
  },

  async 'a vacuous check is a warning, linked to the conflict'() {
    const document = await open(gainFile('amplifier satisfies impossible'));
    await click(document, 'satisfies');
    const [mark] = await marks(document, 1);
    assert.equal(mark.severity, vscode.DiagnosticSeverity.Warning);
    const conflict = mark.relatedInformation?.map(({ location }) => document.getText(location.range));
    assert.deepEqual(conflict?.sort(), ['u <= 0', 'u >= 1']);
  },

  async 'an edit outdates a result and takes its mark away, and undoing it brings both back'() {
    const document = await open(gainFile(FAILS));
    await click(document, FAILS);
    await marks(document, 1);
    await replace(document, 'y <= 2', 'y <= 9');
    assert.deepEqual(await titles(document, FAILS), ['Verify satisfaction', 'Outdated (last verdict: violated)']);
    await marks(document, 0);
    await replace(document, 'y <= 9', 'y <= 2');
    assert.deepEqual(await titles(document, FAILS), ['Verify satisfaction', 'Violated at step 0']);
    await marks(document, 1);
  },
} satisfies Topic;
