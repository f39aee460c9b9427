/** `npm run fuzz -- algebra` runs many more seeds. */
import { describe, expect, test } from 'vitest';
import { compareAlgebra, objectionsTo } from '../../../fuzz/algebra/compare';
import { generate } from '../../../fuzz/algebra/tasks';
import { solver } from '../../verify/engine';
import { hasZ3 } from '../../verify/z3';
import { found } from './deriving';

describe.skipIf(!hasZ3)('z3', () => {
  test('confirms each result for seeded contracts', () => {
    const outcomes = Array.from({ length: 13 }, (_, seed) => compareAlgebra(seed, solver, 120));
    expect(outcomes.flatMap(({ objections }, seed) => objections.map((one) => `${seed}: ${one}`))).toEqual([]);
    const printed = outcomes.filter(({ outcome }) => outcome === 'found');
    expect(new Set(printed.map(({ generated }) => generated.shape)).size).toBe(6);
  });

  test('objects to a result that is unsound, weak, redundant or missing', () => {
    const generated = generate(12);
    const { text } = found(generated.text, 'compose', ['n']);
    const objections = (line: string) => objectionsTo(generated, text.replace('- y <= -0.5', line)).join();
    expect(objections('- y <= -0.6')).toContain('the guarantees follow');
    expect(objections('- y <= -0.4')).toContain('its guarantees are the best');
    expect(objections('- y <= -0.5\n      - y <= 0')).toContain('is not redundant');
    expect(objectionsTo(generated, undefined).join()).toContain('just if one exists');
  });
});
