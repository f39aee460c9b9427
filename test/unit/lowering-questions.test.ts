import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { lowerClaim } from '../../src/question/claim';
import { loadFile } from './engine';
import { textOf } from './lowering-text';

const models = loadFile('test/lowering/models.contract.yaml');
const expected: Record<string, string> = parse(readFileSync('test/lowering/questions.yaml', 'utf8'));

describe('the lowering', () => {
  it.each(Object.entries(expected))('of %s', (sentence, text) => {
    const { claim } = models.checkFor(sentence);
    expect(claim && textOf(lowerClaim(claim))).toBe(text);
  });
});
