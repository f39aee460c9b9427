import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { Contract } from '../../../../src/dynamics/transition-system';
import { guaranteesOf, wellFormed } from '../../language/reading';
import { verifyText } from '../../verify/engine';
import { entry, imported, json } from '../pacti-files';

test('compound contracts verify', () => {
  const compound = (name: string, assumptions: string[][], guarantees: string[][]) =>
    entry({ output_vars: ['x'], assumptions, guarantees }, name, 'PolyhedralIoContractCompound');
  const { text } = imported(
    json(
      compound('narrow', [['u <= -1'], ['u >= 1']], [['-3 <= x <= -2'], ['2 <= x <= 3']]),
      compound('wide', [['u <= -2'], ['u >= 2']], [['x <= -1'], ['x >= 1']]),
    ),
  );
  expect(verifyText(text, 'narrow refines wide').verdict).toBe('proved');
  expect(verifyText(text, 'wide refines narrow').verdict).toBe('violated');
});

test('names of any kind give a file that loads, with contracts that a check can name', () => {
  const awkward = 'k abs and or params let inputs null ~ true x1..x3 1 a-b a-1e5 a.b a_b é e\u0301 << is'.split(' ');
  const name = fc.oneof(fc.constantFrom(...awkward, 'a\nb'), fc.string({ unit: 'binary', minLength: 1 }));
  const property = fc.property(fc.uniqueArray(name, { minLength: 1 }), (names) => {
    const guarantees = names.map((one) => ({ constant: 1, coefficients: { [one]: 1 } }));
    const entries = names.map((one) => entry({ input_vars: [], output_vars: names, guarantees }, one));
    const file = wellFormed(imported(json(...entries)).text);
    expect(file.definitions).toHaveLength(names.length);
    for (const { name, model } of file.definitions) {
      expect(new Set(guaranteesOf(model as Contract)).size).toBe(names.length);
      expect(file.checkFor(`${name} refines ${name}`).problems).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('the command keeps renames and errors out of the file that it prints', () => {
  const folder = mkdtempSync(join(tmpdir(), 'surety-pacti-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'c.json');
  const run = (content: string, ...more: string[]) => {
    writeFileSync(path, content);
    return spawnSync(process.execPath, ['dist/cli.js', 'import', path, ...more], { encoding: 'utf8' });
  };
  const good = json(entry({ input_vars: ['k'] }));
  const stderr = 'surety: The signal "k" is now "k_".\n';
  expect(run(good)).toMatchObject({ status: 0, stdout: imported(good).text, stderr });
  expect(run('[\n3]')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('c.json:2:1: ') });
  expect(run(good, 'other.json')).toMatchObject({ status: 2, stdout: '' });
});

describe("Pacti's own compositions", () => {
  const folder = '../shared/data/pacti';
  if (!existsSync(folder)) return test.skip(`are skipped, since ${folder} is absent`);
  const verdicts: Record<string, string> = JSON.parse(readFileSync(`${folder}/verdicts.json`, 'utf8'));

  test.each(Object.entries(verdicts))('%s is %s', (file, verdict) => {
    const { text } = imported(readFileSync(`${folder}/${file}`));
    const [first, second, whole] = wellFormed(text).definitions.map(({ model }) => model as Contract);
    const names = (ports: readonly number[]) => ports.map((port) => whole.signals[port].name);
    const both = {
      inputs: names(whole.inputs),
      outputs: names(whole.outputs),
      parts: { a: first.name, b: second.name },
    };
    const result = verifyText(`${text}networks: ${JSON.stringify({ both })}\n`, `both refines ${whole.name}`);
    expect(result.verdict).toBe(verdict);
    if (verdict === 'violated') expect(result.summary).toContain('rounding');
  });
});
