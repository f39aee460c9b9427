import { describe, expect, it } from 'vitest';
import { checkRobust } from '../../../src/audit/proofs/robust-response';
import { hull } from '../../../src/exact/range';
import { ratio } from '../../../src/exact/rational';
import { posed, posedIn, resting } from './small-checks';

/** The audit, with each argument assumed to stay within plus or minus a size. */
function audit(pose: ReturnType<typeof posed>, ...sizes: bigint[]) {
  const { facts, goals } = pose();
  const ranges = sizes.map((size) => hull(ratio(-size), ratio(size)));
  return () => checkRobust({ kind: 'robust', facts, claims: goals, ranges }, (some) => [...some]);
}

describe('a line with a residual', () => {
  it('is not taken for a state that never changes, where its slope is 1', () => {
    const walk = posed({ system: resting('y(k+1) = if u > 0 then y + 1 else y - 1'), guarantee: 'y <= 3' });
    expect(audit(walk, 4n, 4n)).toThrow('leaves a bound');
  });

  it.each([
    ['y = 0.5*y^2', 2],
    ['y = 0.25*y^4', 1.58],
  ])('does not bound its own argument, where its slope is 0: %s holds near %d too', (guarantee) => {
    const text = `contracts: { a: { outputs: [y], guarantee: [${guarantee}] }, b: { outputs: [y], guarantee: [y <= 1] } }`;
    expect(audit(posedIn(text, 'a refines b'), 1n)).toThrow('no linear model');
  });

  it('serves where its slope is 0 and something else bounds its argument', () =>
    expect(audit(posed({ system: resting('y = u^2'), guarantee: 'y <= 4.1' }), 2n)()).toHaveLength(1));
});
