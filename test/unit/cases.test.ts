import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/verify/verify';
import { loadFile, solver } from './engine';

const files = ['test/cases', 'examples']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${String(path)}`))
  .filter((path) => path.endsWith('.contract.yaml') && !path.includes('errors'));

describe.each(files)('%s', (path) => {
  const { checks, definitions } = loadFile(path);
  it('has something in it', () => expect(checks.length + definitions.length).toBeGreaterThan(0));
  it.each(checks.map((check) => [check.name, check] as const))('%s', { timeout: 150_000 }, (_, check) => {
    const result = verify(check, { solver, seconds: check.timeout ?? 120 });
    expect(result.verdict, result.summary).toBe(check.expect);
    expect(result.summary).not.toContain('not shown to have');
  });
});
