import type { Strategy } from '../task';
import { conflict } from '../vacuity';
import { decideGain } from './gain';
import { decideLimit } from './limit';

const CONFLICT_SPAN = 16;

/** The strategy for one whole-signal goal, by its position. */
export function wholeStrategy(goal: number): Strategy {
  return function* (task) {
    const whole = task.question.wholes.goals[goal];
    const proof = yield* whole.kind === 'gain' ? decideGain(task, whole, goal) : decideLimit(task, whole, goal);
    const falsehood = proof ? undefined : conflict(task.premises, CONFLICT_SPAN, task.tools);
    return falsehood ? { arguments: [falsehood] } : proof;
  };
}
