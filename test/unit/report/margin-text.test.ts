import { expect, it } from 'vitest';
import { marginSentence } from '../../../src/report/margin-text';
import type { Margin } from '../../../src/report/results/margin';

const sentence = (side: 'upper' | 'lower', limit: number, slack: number, bound?: 'lower') =>
  marginSentence({ constraint: { text: '' }, slack, bound, reach: { quantity: 'y', side, limit, scale: 1 } } as Margin);

it('rounds a bound to its safe side, and a true figure to the nearest', () => {
  expect(sentence('upper', 2, 0.99987, 'lower')).toContain('y stays at or below 1.001,');
  expect(sentence('lower', 1, 0.99987, 'lower')).toContain('y stays at or above 1.999,');
  expect(sentence('upper', 2, 0.99987)).toContain('y reaches at most 1 of 2');
});
