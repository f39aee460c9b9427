/**
 * Interval arithmetic forgets that two equations read the same input, or the same param. If the step is affine in it,
 * then whatever is convex and holds after a step from each end of its range holds after all.
 */
import { hasZero, hull } from '../../exact/range';
import { ParamBox } from '../../rigorous/param-box';
import type { Fact, Shared } from '../evidence';
import { isTerm } from '../terms/in-box';
import { boxStep, planOf, type BoxStep, type Cut, type Store } from './box-step';
import { affineIn } from './degrees';

const atBothEnds: Cut = ({ low, high }, take) => {
  take({ low, high: low });
  take({ low: high, high });
};

/** The box that all the scalings among some facts are about. */
export function paramBoxOf(facts: readonly Fact[]): ParamBox | undefined {
  const boxes = facts.filter(isTerm).flatMap(({ defines: { value } }) => (value.name === 'scale' ? [value.box] : []));
  return new Set(boxes).size === 1 ? boxes[0] : undefined;
}

export function withParamAt(facts: readonly Fact[], param: number, end: 'low' | 'high'): Fact[] {
  const { params, box: ranges } = paramBoxOf(facts) as ParamBox;
  const box = new ParamBox(params, ranges.with(param, hull(ranges[param][end])));
  return facts.map((fact) =>
    isTerm(fact) && fact.defines.value.name === 'scale'
      ? { ...fact, defines: { ...fact.defines, value: { ...fact.defines.value, box } } }
      : fact,
  );
}

/** What is shared but not affine keeps its range. */
export function cornerStep(
  facts: readonly Fact[],
  claims: readonly Fact[],
  step: number,
  { signals, params }: Shared,
  store: Store,
): BoxStep {
  const [plan, whole] = [planOf(facts, claims, step), paramBoxOf(facts)];
  const isAffine = (index: number): boolean =>
    !!whole?.params[index] &&
    !!(
      affineIn([whole.params[index], 1], plan) ??
      (!hasZero(whole.box[index]) && affineIn([whole.params[index], -1], plan))
    );
  const cutOf = (signal: number): Cut | undefined =>
    signals.includes(signal) && affineIn(signal, plan) ? atBothEnds : undefined;
  const steps = params
    .filter(isAffine)
    .reduce(
      (all, param) => all.flatMap((one) => [withParamAt(one, param, 'low'), withParamAt(one, param, 'high')]),
      [facts],
    )
    .map((corner) => boxStep(planOf(corner, claims, step), cutOf, store));
  return (box) => steps.every((follow) => follow(box));
}
