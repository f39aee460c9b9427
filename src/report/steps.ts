/** Which steps of a witness are in view, in the plots and in the table. */
import type { Witness } from './results/result';
import { lengthOf } from './results/traces';

/** Both ends are included. */
export interface Steps {
  readonly first: number;
  readonly last: number;
}

export const PAGE_ROWS = 15;

export function traceLength({ signals }: Witness): number {
  return signals.length > 0 ? lengthOf(signals[0]) : 0;
}

/** Whether it is the worst run of an `unknown`. */
export function isSimulated(witness: Witness): boolean {
  return 'summary' in witness;
}

/** A gain or a limit fails at no one step, and a worst run is not known to fail at all. */
export function failingStep(witness: Witness): number | undefined {
  return witness.whole || isSimulated(witness) ? undefined : witness.step;
}

/** The trace and the failing step, which for a dead end lies beyond it. */
export function allSteps(witness: Witness): Steps {
  return { first: 0, last: Math.max(traceLength(witness) - 1, witness.step) };
}

/** The whole steps between two points of a drag: at least two, if there are two. */
export function dragged(all: Steps, from: number, to: number): Steps {
  const first = Math.max(all.first, Math.round(from));
  return fitted(all, first, Math.min(all.last, Math.round(to)) - first);
}

/** Stretches the view by `factor`, about `focus` if that is in view and about its middle otherwise. */
export function zoomed(all: Steps, view: Steps, factor: number, focus: number): Steps {
  const centre = focus >= view.first && focus <= view.last ? focus : (view.first + view.last) / 2;
  const width = Math.floor((view.last - view.first) * factor);
  return fitted(all, Math.round(centre - width / 2), width);
}

/** Moves the view as little as it takes to have a step in it. */
export function panned(all: Steps, view: Steps, step: number): Steps {
  const shift = Math.min(0, Math.floor(step) - view.first) + Math.max(0, Math.ceil(step) - view.last);
  return shift === 0 ? view : fitted(all, view.first + shift, view.last - view.first);
}

/** The page of the table that starts at `first`, or the nearest full one. */
export function pageFrom(length: number, first: number): Steps {
  const start = Math.max(0, Math.min(first, length - PAGE_ROWS));
  return { first: start, last: Math.min(length, start + PAGE_ROWS) - 1 };
}

/** The page that shows `step`, mostly with the steps that lead up to it. */
export function pageAround(length: number, step: number): Steps {
  return pageFrom(length, step - PAGE_ROWS + 4);
}

function fitted(all: Steps, first: number, width: number): Steps {
  const span = Math.min(Math.max(width, 1), all.last - all.first);
  const start = Math.max(all.first, Math.min(first, all.last - span));
  return { first: start, last: start + span };
}
