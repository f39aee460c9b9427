/** Runs dist/cli.js, as `npm test` has just built it. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { openCertificate, recheck } from '../../../src/certificate/recheck';
import { stored } from '../audit/recorded';
import { loadFile } from '../verify/engine';
import { hasZ3, z3 } from '../verify/z3';

const KEPT = 'test/certificates';
const folder = mkdtempSync(join(tmpdir(), 'surety-certificates-'));
afterAll(() => rmSync(folder, { recursive: true }));
beforeEach(() => cpSync(KEPT, folder, { recursive: true }));

function surety(args: string[], cli = resolve('dist/cli.js')) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, all: stdout + stderr };
}

const edit = (name: string, change: (text: string) => string) =>
  writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
const audit = () => surety(['audit', 'version-1.json']);

/** Changes the certificate as a forger would, who mends the seal too. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
function forge(change: (checks: any[]) => void, name = 'version-1.json') {
  edit(name, (text) => {
    const certificate = JSON.parse(text);
    change(certificate.files[0].checks);
    return JSON.stringify({
      ...certificate,
      seal: createHash('sha256').update(JSON.stringify(certificate.files)).digest('hex'),
    });
  });
}

describe('surety audit', { timeout: 120_000 }, () => {
  it('accepts a certificate of version 1, with no worker and no solver beside it', () => {
    mkdirSync(join(folder, 'alone'));
    copyFileSync('dist/cli.js', join(folder, 'alone/cli.js'));
    const { status, stdout } = surety(['audit', 'version-1.json', '--json'], join(folder, 'alone/cli.js'));
    expect(status).toBe(0);
    expect(JSON.parse(stdout).files[0].checks).toHaveLength(loadFile(`${KEPT}/version-1.contract.yaml`).checks.length);
    expect(readFileSync('dist/cli.js', 'utf8')).not.toContain('highs.wasm');
  });

  it('accepts a new one in another folder, after comments and layout have changed', () => {
    mkdirSync(join(folder, 'out'));
    expect(
      surety(['check', 'version-1.contract.yaml', '--only', 'induction', '--certificate', 'out/c.json']).status,
    ).toBe(0);
    edit('version-1.contract.yaml', (text) => `# A remark.\n\n${text}`);
    edit('out/c.json', (text) => JSON.stringify(JSON.parse(text), undefined, 2));
    expect(surety(['audit', 'out/c.json']).status).toBe(0);
  });

  it.each<[string, () => void, number, string]>([
    [
      'a changed model',
      () => edit('version-1.contract.yaml', (text) => text.replace('0.5y + 0.5u', '0.5y + 0.4u')),
      1,
      'the model has changed',
    ],
    [
      'a changed continuous model',
      () => edit('version-1.contract.yaml', (text) => text.replace('[[-20]]', '[[-20.000000000000001]]')),
      1,
      'the model has changed',
    ],
    [
      'a new check',
      () => edit('version-1.contract.yaml', (text) => `${text}  more: lag satisfies bounded\n`),
      1,
      'leaves this check out',
    ],
    [
      'a check that is gone',
      () => edit('version-1.contract.yaml', (text) => text.replace(/ {2}induction:.*\n/, '')),
      1,
      'no longer has the check',
    ],
    [
      'any edit',
      () => edit('version-1.json', (text) => text.replace('"sentence":"', '"sentence":" ')),
      1,
      'changed after it was written',
    ],
    ['half a file', () => edit('version-1.json', (text) => text.slice(0, 2000)), 2, 'cut short'],
    [
      'a later version',
      () => edit('version-1.json', (text) => text.replace('"version":1', '"version":3')),
      2,
      'Upgrade',
    ],
    ['a missing contract file', () => rmSync(join(folder, 'version-1.contract.yaml')), 2, 'no such file'],
    ['a check left out', () => forge((checks) => checks.pop()), 1, 'leaves this check out'],
    ['evidence left out', () => forge((checks) => (checks[0].entry.questions[0][1].evidence = [])), 1, 'does not show'],
    ['another verdict', () => forge((checks) => (checks[1].verdict = 'proved')), 1, 'does not show'],
    [
      "another check's evidence",
      () => forge((checks) => (checks[1].entry = { ...checks[0].entry, model: checks[1].entry.model })),
      1,
      'refused',
    ],
    [
      'a changed multiplier',
      () =>
        forge(
          (checks) =>
            (checks[0].entry.questions[0][1].evidence[0].proof.stages[2][0][0].segments[0].refutation.cases[0].rows[0][3] +=
              '1'),
        ),
      1,
      'do not cancel',
    ],
  ])('refuses %s', (_, spoil, status, words) => {
    spoil();
    const result = audit();
    expect(result.all.replace(/\s+/g, ' ')).toContain(words);
    expect(result.status).toBe(status);
  });
});

describe('a certificate of version 1 about a continuous model', () => {
  const NAME = 'version-1-continuous';
  const OTHER_MATRICES = 'not those that its release computed';
  const flipped = (value: number, bit: number) => {
    const double = Float64Array.of(value);
    new BigUint64Array(double.buffer)[0] ^= 1n << BigInt(bit);
    return double[0];
  };

  it('is accepted, and says that it covers the rounded matrices alone', () => {
    const { status, all } = surety(['audit', `${NAME}.json`]);
    expect(all.replace(/\s+/g, ' ')).toContain('covers only the rounded matrices');
    expect(status).toBe(0);
  });

  it('is no evidence about the time between samples', () => {
    const { file, model } = stored(NAME);
    const checks = file.checks.filter(({ name }) => name === 'sampled_ellipsoid');
    const stronger = { ...model.checkFor('spring satisfies ceiling at all times'), name: 'sampled_ellipsoid' };
    const { results } = recheck({ ...file, whole: false, checks }, [stronger]);
    expect(results[0].summary).toContain('say nothing of the time between samples');
  });

  it('is refused with status 1 if the last bit of an entry is changed', () => {
    forge((checks) => {
      const [row] = checks.find(({ name }) => name === 'sampled_storage').entry.sampled[0].matrix;
      row[0] = flipped(row[0], 0);
    }, `${NAME}.json`);
    const { status, all } = surety(['audit', `${NAME}.json`]);
    expect(all.replace(/\s+/g, ' ')).toContain(OTHER_MATRICES);
    expect(status).toBe(1);
  });

  it('is refused whichever entry and bit that is', () => {
    const { file, model } = stored(NAME);
    const small = file.checks.filter(({ name }) => name !== 'sampled_banded');
    const summaries = small.flatMap(({ entry, ...check }) =>
      (entry?.sampled ?? []).flatMap(({ key, matrix }) =>
        matrix.flatMap((row, i) =>
          row.flatMap((value, j) =>
            [0, 1, 26, 51, 52, ...(value === 0 ? [] : [63])].map((bit) => {
              const sampled = [{ key, matrix: matrix.with(i, row.with(j, flipped(value, bit))) }];
              const checks = [{ ...check, entry: entry && { ...entry, sampled } }];
              return recheck({ ...file, whole: false, checks }, model.checks).results[0].summary;
            }),
          ),
        ),
      ),
    );
    expect(summaries.length).toBeGreaterThan(150);
    expect(summaries.filter((summary) => !summary.includes(OTHER_MATRICES))).toEqual([]);
  });

  it.each(['a1-integrator', 'a3-unstable-made-stable'])('is refused with the edited matrices of %s', (name) => {
    const { status, all } = surety(['audit', resolve(`test/cases/sampling/edited/${name}.cert.json`)]);
    expect(all.replace(/\s+/g, ' ')).toContain(OTHER_MATRICES);
    expect(status).toBe(1);
  });
});

it('a certificate of version 2 is accepted, and refused once its continuous model has changed', () => {
  expect(surety(['audit', 'version-2.json']).status).toBe(0);
  edit('version-2.contract.yaml', (text) => text.replace('[1, 2, 4]', '[1, 2, 4.00000000000000000001]'));
  expect(surety(['audit', 'version-2.json'])).toMatchObject({ status: 1, all: expect.stringContaining('changed') });
});

it('a certificate of a false claim is never taken for a proof, however it is changed', { timeout: 300_000 }, () => {
  const { checks } = loadFile(`${KEPT}/version-1.contract.yaml`);
  const text = readFileSync(`${KEPT}/version-1.json`, 'utf8');
  const [proof, violation] = JSON.parse(text).files[0].checks;
  const forged = JSON.stringify({
    ...violation,
    verdict: 'proved',
    entry: { ...proof.entry, model: violation.entry.model },
  });
  const start = forged.indexOf('"questions"');
  const numbers = [...forged.matchAll(/-?\d+/g)].filter(({ index }) => index > start);
  const edits = fc.array(
    fc.tuple(fc.constantFrom(...numbers), fc.constantFrom('0', '1', '-1', '2', '7', '-3', '1e400', 'null')),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.property(edits, (changes) => {
    const changed = [...new Map(changes)]
      .sort(([a], [b]) => b.index - a.index)
      .reduce((all, [at, value]) => all.slice(0, at.index) + value + all.slice(at.index + at[0].length), forged);
    const opened = openCertificate(
      `{"format":"surety certificate","version":1,"files":[{"path":"","whole":false,"checks":[${changed}]}]}`,
    );
    expect('flaw' in opened || recheck(opened.files[0], checks).isRefused).toBe(true);
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

describe('surety smt', { timeout: 120_000 }, () => {
  const smt = (name: string) => surety(['smt', 'version-1.contract.yaml', '--only', name]);

  it.skipIf(!hasZ3)('prints obligations that z3 confirms, and that need their premises', () => {
    const { status, stdout } = smt('lemmas');
    expect(status).toBe(0);
    expect(stdout).toContain('lemma');
    expect(new Set(z3(stdout))).toEqual(new Set(['unsat']));
    expect(z3(stdout.replace(/^.* ; lemma.*$/gm, ''))).toContain('sat');
  });
  it.skipIf(spawnSync('cvc5', ['--version']).status !== 0)('prints a script that cvc5 reads with no option', () => {
    const { stdout: script } = smt('lemmas');
    writeFileSync(join(folder, 'lemmas.smt2'), script);
    const { stdout } = spawnSync('cvc5', ['lemmas.smt2'], { cwd: folder, encoding: 'utf8' });
    expect(stdout.trim().split('\n')).toEqual(script.match(/^\(check-sat\)$/gm)?.map(() => 'unsat'));
  });
  it('says what has no practical form', () => expect(smt('response').all).toContain('no practical SMT form'));
  it('prints nothing for a violation', () => expect(smt('violation')).toMatchObject({ status: 1, stdout: '' }));
  it('asks which check', () =>
    expect(surety(['smt', 'version-1.contract.yaml'])).toMatchObject({
      status: 2,
      all: expect.stringContaining('--only'),
    }));
});
