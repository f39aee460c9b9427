import { expect, it } from 'vitest';
import { coversMotion } from '../../../src/audit/proofs/between-samples';
import { mapForms, rowsOf } from '../../../src/exact/formula';
import { ONE } from '../../../src/exact/rational';
import { atSample } from '../../../src/obligation/between/motion';
import { standstillOf } from '../../../src/obligation/between/standstill';
import { obligationOfCase } from '../verify/evidence';

const [motion] = obligationOfCase('between/equalities', 'thrown satisfies level at all times').motions ?? [];
const cover = { scales: new Map(), growth: ONE, bases: [], pieces: [] };
const still = standstillOf(motion);

it('a standstill asks for the value, the speed and the acceleration of a thrown body', () => {
  expect(rowsOf(still.formula)).toHaveLength(3);
  expect(coversMotion(motion, cover, [still])).toBe(true);
});

it.each([
  ['the equality at the samples alone', { ...still, formula: mapForms(motion.formula, atSample) }],
  ['a standstill that starts late', { ...still, from: 1 }],
])('a cover with no pieces is refused with %s', (_, claim) =>
  expect(() => coversMotion(motion, cover, [claim])).toThrow(),
);
