import { describe, expect, test } from 'vitest';
import { duration, figure, moment } from '../../../src/report/figures';
import { citationGroups, worstCases } from '../../../src/report/proof-view';
import { citation } from './fixtures';

describe('figures', () => {
  test.each([
    ['1/5', '0.2'],
    ['-1/3', '-1/3'],
    ['1/1048576', '1/1048576'],
    ['30', '30'],
  ])('%s is exactly %s', (exact, brief) => {
    expect(figure(exact)).toEqual({ brief });
  });

  test('a long number is marked as rounded, never reads as zero, and keeps its full value', () => {
    const full = `1/3${'0'.repeat(400)}`;
    expect(figure(full)).toEqual({ brief: '≈ 3.33333e-401', full });
  });

  test('times have no floating-point noise', () => {
    expect([moment(3, 0.1), moment(3)]).toEqual(['step 3 (0.3 s)', 'step 3']);
    expect([moment(1, 50e-6), moment(2.5, 50e-6), moment(3, 2e-7)]).toEqual([
      'step 1 (0.05 ms)',
      '0.125 ms',
      'step 3 (0.6 µs)',
    ]);
    expect([3.14, 999.7, 30_012].map(duration)).toEqual(['3.1 ms', '1 s', '30 s']);
  });
});

describe('worst cases', () => {
  test('put the base case and the step of a constraint in one row', () => {
    const { columns, rows } = worstCases([
      { role: 'step', constraint: citation('guarantee', 4), value: '-0.2' },
      { role: 'base', constraint: citation('guarantee', 4), value: '0' },
    ]);
    expect(columns).toEqual(['base', 'step']);
    expect(rows.map(({ cells }) => Object.fromEntries(cells))).toEqual([
      {
        base: { fraction: '0' },
        step: { fraction: '-1/5', decimal: '= -0.2' },
      },
    ]);
  });

  test('give a refinement one column, with the worst bound of each constraint', () => {
    const { columns, rows } = worstCases([
      { role: 'assumption', constraint: citation('assumption', 2), value: '-1/3' },
      { role: 'assumption', constraint: citation('assumption', 2), value: '-2' },
      { role: 'guarantee', constraint: citation('guarantee', 4), value: '-1' },
    ]);
    expect(columns).toEqual(['refinement']);
    expect(rows.map(({ cells }) => cells.get('refinement')?.fraction)).toEqual(['-1/3', '-1']);
  });
});

test('citations are grouped by owner and role, each once, in the order of the text', () => {
  const groups = citationGroups([
    citation('assumption', 9),
    citation('equation', 3, 'follower'),
    citation('assumption', 12, 'other'),
    citation('equation', 2, 'follower'),
    citation('assumption', 9),
  ]);
  expect(groups.map(({ role, owner, citations }) => [role, owner, citations.map(({ place }) => place.line)])).toEqual([
    ['equation', 'follower', [2, 3]],
    ['assumption', 'headway', [9]],
    ['assumption', 'other', [12]],
  ]);
});
