/** A plot by keyboard: the arrows move its cursor, and with a time axis, + and − zoom. */
import type uPlot from 'uplot';
import { panned, zoomed } from '../../report/steps';
import type { Timeline } from './timeline';

export const KEYS_HINT = 'The arrow keys move along it, in long strides with Shift. + and − zoom, and Escape resets.';

/** How many long strides cross a plot. */
const STRIDES = 10;

/** `position` is that of the point which the caption reads. Gives the one that it is to read now. */
export function onPlotKey(
  event: KeyboardEvent,
  chart: uPlot,
  position: number,
  last: number,
  timeline?: Timeline,
): number {
  if (event.ctrlKey || event.metaKey || event.altKey) return position;
  const [from, to] = chart.series[0].idxs ?? [0, last];
  const stride = event.shiftKey ? Math.ceil((to - from) / STRIDES) : 1;
  const target = { ArrowLeft: position - stride, ArrowRight: position + stride, Home: 0, End: last }[event.key];
  const factor = timeline && { '+': 1 / 3, '=': 1 / 3, '-': 3, Escape: Infinity }[event.key];
  if (target === undefined && !factor) return position;
  event.preventDefault();
  const next = Math.max(0, Math.min(last, target ?? position));
  const step = chart.data[0][next];
  if (timeline) {
    const { all, view, setView } = timeline;
    setView(factor === Infinity ? all : factor ? zoomed(all, view, factor, step) : panned(all, view, step));
  }
  return next;
}

/** Draws the cursor at a point, as the pointer would, and leaves the caption alone. */
export function showCursor(chart: uPlot, position: number | undefined): void {
  const left = position === undefined ? -10 : chart.valToPos(chart.data[0][position], 'x');
  chart.setCursor({ left, top: position === undefined ? -10 : 1 }, false);
}
