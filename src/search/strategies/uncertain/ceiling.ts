/** Bounds the peak of some forms over all values of the uncertain params, by cutting the box whose bound is highest. */
import type { Uncertain } from '../../../exact/real';
import { toDouble } from '../../../numeric/double';
import type { Obligation } from '../../../obligation/obligation';
import { premisesOf } from '../../../obligation/stages';
import type { Output } from '../../../obligation/terms/assumed-ranges';
import { inBox } from '../../../obligation/terms/in-box';
import type { Responses } from '../../../obligation/terms/robust-response';
import { ParamBox } from '../../../rigorous/param-box';
import type { Clock } from '../../lp/program';
import { boundsOf } from '../terms/robust-bounds';
import { centreOf } from './branch-and-bound';

interface Leaf {
  readonly box: ParamBox;
  readonly bound: number;
  readonly responses?: Responses;
  readonly isBent: boolean;
}

const WIDTH = 1 / 16;
/** No cut helps where a line follows a term badly. So many boxes get the chance to come below what is known. */
const BENT_TRIES = 3;

/** Ever lower bounds, on the runs that meet the premises of the last stage. There are none where those make no linear model. */
export function* ceilingsOver(
  params: readonly Uncertain[],
  obligation: Obligation,
  outputs: readonly Output[],
  ceiling: number,
  clock: Clock,
): Generator<number, void> {
  const leafOf = (box: ParamBox, known: number): Leaf => {
    clock();
    const premises = premisesOf(inBox(obligation, box), obligation.stages.length - 1);
    const { responses, recipe } = boundsOf(outputs, premises, 'peaks', clock) ?? {};
    const bound = Math.max(...(responses?.peaks.slice(0, outputs.length).map((peak) => peak.bound) ?? [Infinity]));
    return { box, responses, isBent: !!recipe?.ranges, bound: bound < known ? bound : known };
  };
  const whole = new ParamBox(params);
  const leaves = [leafOf(whole, Infinity)];
  for (;;) {
    const { box, bound, responses, isBent } = leaves.sort((a, b) => a.bound - b.bound || 0).pop() as Leaf;
    yield bound;
    if (!responses || (isBent && leaves.length + 1 >= BENT_TRIES && bound > ceiling)) return;
    // Where the responses do not settle, their sensitivities mean little, so the width counts too.
    const scores = box.box.map(({ low, high }, i) => {
      const share = toDouble(high.sub(low).div(whole.box[i].high.sub(whole.box[i].low)));
      return ((responses.sensitivities.at(i) ?? 0) || 0) + share * WIDTH;
    });
    const param = scores.indexOf(Math.max(...scores));
    leaves.push(...box.halves(param, centreOf(box)[param]).map((half) => leafOf(half, bound)));
  }
}
