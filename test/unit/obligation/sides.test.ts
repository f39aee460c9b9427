/** How far a box reaches beyond a side of a polytope, in doubles. */
import { expect, it } from 'vitest';
import { fromDouble, max } from '../../../src/exact/rational';
import type { Side } from '../../../src/obligation/evidence';
import { highest } from '../../../src/obligation/paving/polytope';
import { pinsIn, seeded } from '../pins';

it.each([1, 1e-170, 1e-320, 1e150])('it is never less than in exact arithmetic, at a scale of %d', (scale) => {
  const random = seeded(20_240);
  for (let round = 0; round < 100; round++) {
    const box = [0, 1, 2].map(() => scale * random()).map((low) => ({ low, high: low + scale * random() ** 4 }));
    // Both sides go through a corner, so that little but the rounding is left.
    const [side, other] = [scale, round % 2 ? scale : 0].map((size): Side => {
      const weights = box.map(() => size * random());
      return { weights, limit: box.reduce((sum, { low }, i) => sum + weights[i] * low, 0) };
    });
    const exact = box.reduce(
      (sum, { low, high }, i) => {
        const weight = fromDouble(side.weights[i]).sub(fromDouble(other.weights[i]));
        return sum.add(max(weight.mul(fromDouble(low)), weight.mul(fromDouble(high))));
      },
      fromDouble(other.limit).sub(fromDouble(side.limit)),
    );
    expect(fromDouble(highest(side, other, box)).compare(exact)).toBeGreaterThan(0);
  }
});

pinsIn('sides')('it is all rounding where a corner lies on the side', () => [
  highest({ weights: [3, -1], limit: 5 }, { weights: [1, 0], limit: 2 }, [
    { low: 0, high: 2 },
    { low: 1, high: 4 },
  ]),
]);
