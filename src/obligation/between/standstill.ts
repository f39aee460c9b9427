/**
 * Where n terms flow by dx/dτ = Ax + (what is held), the derivatives of c·x at a sample are c·Aʲ·f, with f the rates there.
 * If the first n are 0, so are all, by Cayley and Hamilton. Then c·x keeps its value until the next sample.
 */
import { keyOf, partOf, type Form } from '../../exact/form';
import { equalsZero, mapForms } from '../../exact/formula';
import type { Fact } from '../evidence';
import type { Motion } from '../obligation';
import { curvesOf, floorOf, rateOf } from './curves';
import { atSample, isFlowing } from './motion';

/** Says that a motion's formula holds at each sample that starts a step of it, and that nothing in it moves from there. */
export function standstillOf(motion: Motion): Fact {
  const derivatives = new Map<string, Form>();
  for (let form of curvesOf(motion)) {
    for (let order = 0; order < motion.rates.size; order++) {
      form = rateOf(motion, partOf(form, isFlowing));
      if (form.terms.length > 0 || form.constant !== 0n) derivatives.set(keyOf(form), atSample(form));
    }
  }
  return {
    formula: { kind: 'all', of: [mapForms(motion.formula, atSample), ...[...derivatives.values()].map(equalsZero)] },
    from: Math.max(0, floorOf(motion.from)),
    until: motion.until ? floorOf(motion.until) : Infinity,
  };
}
