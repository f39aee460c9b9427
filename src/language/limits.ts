import { Mistake } from './problem';
import type { Span } from './source';

/** Far above real use. They are there so that a slip of the finger gets an answer instead of a hang. */
export const LIMITS = {
  fileBytes: { most: 8_000_000, of: 'bytes in a contract file' },
  nesting: { most: 100, of: 'levels of nesting' },
  nodes: { most: 2_000_000, of: 'YAML values, once aliases are expanded' },
  bits: { most: 8192, of: 'binary digits in a number' },
  shift: { most: 1000, of: 'steps in a time shift' },
  step: { most: 1_000_000_000, of: 'for a step' },
  signals: { most: 100_000, of: 'signals' },
  parts: { most: 20_000, of: 'parts in a network, with those of the networks in it' },
  files: { most: 1000, of: 'files that import each other' },
  range: { most: 10_000, of: 'names in a range' },
  matrix: { most: 1_000_000, of: 'entries in a matrix' },
  sampled: { most: 500, of: 'states and inputs in a continuous system' },
  cases: { most: 4096, of: 'affine pieces in one expression' },
} as const;

export function limit(name: keyof typeof LIMITS, amount: number, span: Span): void {
  const { most, of } = LIMITS[name];
  if (amount > most) {
    throw new Mistake('too-large', `This is too large: the limit is ${most.toLocaleString('en')} ${of}.`, span);
  }
}
