/** Whether a component could keep a contract at all, when it has to answer each input without knowing the next. */
import type { Signal } from '../../../dynamics/constraints';
import { constant, substituted } from '../../../exact/form';
import { denial, join, mapForms, type Formula } from '../../../exact/formula';
import { power, ratio } from '../../../exact/rational';
import { signalOf, stepOf, type Term } from '../../../exact/term';
import { rationed, type Tick } from '../arithmetic/effort';
import { projected } from '../arithmetic/project';
import { Premises } from '../arithmetic/satisfy';
import { simplified } from '../arithmetic/simplify';
import { instanceOf, widest, spanOf, type Line } from './lines';

export interface Game {
  readonly signals: readonly Signal[];
  readonly outputs: readonly number[];
  readonly assumptions: readonly Line[];
  readonly guarantees: readonly Line[];
  /** Set if it has to choose its outputs before it sees the inputs of that step. */
  readonly noFeedthrough: boolean;
}

const TICKS_TO_PLAY = 300_000;
const LATEST_START = 1000;

/**
 * A guarantee that some assumed inputs make it impossible to keep, if one is found. The environment and the component take
 * turns over the steps that one line spans, where each guarantee starts and after each assumption ends.
 */
export function unrealisable(game: Game, tick: Tick): Line | undefined {
  const { assumptions, guarantees } = game;
  const span = widest([...assumptions, ...guarantees]);
  const changes = [
    ...guarantees.map(({ from }) => Math.max(from, span)),
    ...assumptions.map(({ until }) => until + 1 + span),
  ];
  const ends = new Set(changes.filter((end) => end <= LATEST_START));
  const isLost = (kept: readonly Line[]): boolean =>
    [...ends].some((end) =>
      rationed(TICKS_TO_PLAY, tick, (counted) => loses({ ...game, guarantees: kept }, end - span, end, counted)),
    );
  return isLost(guarantees) ? guarantees.find((_, i) => isLost(guarantees.slice(0, i + 1))) : undefined;
}

function loses(game: Game, start: number, end: number, tick: Tick): boolean {
  const { signals, outputs, assumptions, guarantees, noFeedthrough } = game;
  const known = (at: Term): ReturnType<typeof constant> | undefined => {
    const { envelope } = signals[signalOf(at)];
    const step = BigInt(end + stepOf(at));
    return envelope && constant(envelope.base ? power(envelope.base, step) : ratio(step));
  };
  const due = (lines: readonly Line[], step: number): Formula[] =>
    lines
      .filter((line) => line.from <= step && step <= line.until && step - spanOf(line) >= start)
      .map((line) => mapForms(instanceOf(line, step - end).formula, (form) => substituted(form, known)));
  let winning: Formula[] = [];
  for (let step = end; step >= start; step--) {
    const isOf = (isOutput: boolean) => (at: Term) =>
      stepOf(at) === step - end && outputs.includes(signalOf(at)) === isOutput;
    const answer = (goal: Formula[]): Formula[] => projected(goal, isOf(true), tick);
    const challenge = (goal: Formula[]): Formula[] =>
      goal.map((one) => denial(join('all', projected([...due(assumptions, step), denial(one)], isOf(false), tick))));
    const goal = [...due(guarantees, step), ...winning];
    const won = noFeedthrough ? answer(challenge(goal)) : challenge(answer(goal));
    winning = won.flatMap((one) => simplified(one, new Premises([], tick)));
  }
  return !new Premises(winning, tick).meeting([]);
}
