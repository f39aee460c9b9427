/** Curves over time in uPlot, and the looks that all charts share. */
import uPlot from 'uplot';
import { moment, plain, seconds } from '../../report/figures';
import { HOLD, magnitude, staircase, valueRange, type Curve } from '../../report/plots';
import { dragged } from '../../report/steps';
import { drawFailureBand, drawFailurePoints, drawMark, drawZeroLine, type Mark } from './failure-mark';
import { faint, readPalette, type Palette } from './palette';
import type { Timeline } from './timeline';

interface Chart {
  readonly curves: readonly Curve[];
  readonly timeline: Timeline;
  readonly height: number;
  /** Whether 0 is drawn, and always in view. */
  readonly zero?: boolean;
  readonly mark?: Mark;
  readonly onPoint: (position: number | undefined) => void;
}

const DOT_SPACE = 9;
/** Ticks fall on whole steps only. */
const STEP_TICKS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();

export function createChart(element: HTMLElement, { curves, timeline, height, zero, mark, onPoint }: Chart): uPlot {
  const palette = readPalette(element);
  const scale = magnitude(curves);
  const last = curves[0].values.length - 1;
  const { failing } = timeline;
  const labelled = curves.length > 1 && failing !== undefined;
  const [top, bottom] = ['top', 'bottom'].map((edge) => curves.findIndex(({ look }) => look === edge) + 1);
  const options: uPlot.Options = {
    width: element.clientWidth,
    height,
    // The last tick's label overhangs the frame by half its width.
    padding: [labelled ? 22 : 8, Math.max(14, 4 * `${timeline.all.last}`.length), 0, 0],
    legend: { show: false },
    scales: {
      x: { time: false, range: (_, low, high) => [low, high] },
      y: { range: (_, low, high) => (zero ? valueRange(Math.min(low, 0), Math.max(high, 0)) : valueRange(low, high)) },
    },
    axes: [stepAxis(palette, timeline), valueAxis(palette, scale)],
    series: [
      {},
      ...curves.map(({ look }, index) => ({
        ...series(palette, index, last, curves[0].flows),
        ...(look && styleOf(look, palette)),
      })),
    ],
    bands: top > 0 ? [{ series: [top, bottom], fill: faint(palette.curves[0], 16) }] : [],
    cursor: {
      y: false,
      points: { size: (_, index) => (curves[index - 1].look ? 0 : 6), width: 0 },
      dataIdx: (_chart, _series, nearest) => Math.min(nearest, last),
      drag: { x: true, y: false, setScale: false, dist: 4 },
      // Only the pointer is shared. A zoom reaches the other plots through the timeline.
      sync: { key: timeline.id, filters: { pub: (type) => type === 'mousemove' || type === 'mouseleave' } },
      bind: {
        dblclick: () => () => {
          timeline.setView(timeline.all);
          return null;
        },
      },
    },
    hooks: {
      drawAxes: [
        (chart) => zero && drawZeroLine(chart, palette),
        (chart) => failing !== undefined && drawFailureBand(chart, failing, palette),
      ],
      draw: [
        (chart) =>
          failing !== undefined &&
          drawFailurePoints(chart, failing, palette, labelled ? failureLabel(failing, timeline) : undefined),
        (chart) => mark && drawMark(chart, { ...mark, value: mark.value / scale }, palette),
      ],
      setCursor: [(chart) => onPoint(chart.cursor.idxs?.[0] ?? undefined)],
      setSelect: [(chart) => zoomToSelection(chart, timeline)],
    },
  };
  return new uPlot(options, staircase(curves, scale, timeline.hold), element);
}

/** The margin keeps the first and last sample clear of the frame, and gives a single step some width. */
export function showSteps(chart: uPlot, { view: { first, last }, hold = HOLD }: Timeline): void {
  const margin = Math.max(0.15, (last - first) * 0.02);
  chart.setScale('x', { min: first - margin, max: last + Math.max(margin, hold) });
}

function zoomToSelection(chart: uPlot, { all, setView }: Timeline): void {
  const { left, width } = chart.select;
  if (width === 0) return;
  setView(dragged(all, chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x')));
  chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
}

function failureLabel(step: number, { sampleTime }: Timeline): string {
  return `fails at ${Number.isInteger(step) ? `step ${step}` : moment(step, sampleTime)}`;
}

/** A sample is held until the next one unless it flows, and is a dot wherever there is room for dots. */
function series(palette: Palette, index: number, last: number, flows = false): uPlot.Series {
  const [colour, dashed] = [palette.curves[index], index > 0];
  return {
    stroke: colour,
    width: palette.width,
    pxAlign: !flows,
    dash: dashes(dashed),
    paths: flows ? uPlot.paths.linear?.() : uPlot.paths.stepped?.({ align: 1 }),
    points: {
      size: 6,
      fill: colour,
      show: false,
      filter: (chart) => samplesInView(chart, last),
    },
  };
}

/** What lies beyond a limit is shaded. */
function styleOf(look: NonNullable<Curve['look']>, { curves: [run, limit], width }: Palette): uPlot.Series {
  const points = { show: false };
  if (look === 'aim') return { points, stroke: limit, dash: [2 * devicePixelRatio, 3 * devicePixelRatio] };
  if (look !== 'upper' && look !== 'lower')
    return { points, stroke: faint(run, look === 'sample' ? 25 * width : 35 * width), width: width - 0.5, dash: [] };
  const fillTo = ({ scales: { y } }: uPlot): number => (look === 'upper' ? y.max : y.min) ?? 0;
  return { points, stroke: limit, dash: dashes(true), fill: faint(limit, 11), fillTo };
}

function samplesInView(chart: uPlot, last: number): number[] | null {
  const [from, to] = chart.series[0].idxs ?? [0, last];
  const steps = chart.data[0];
  if ((steps[to] - steps[from]) * DOT_SPACE * devicePixelRatio > chart.bbox.width) return null;
  const positions = Array.from({ length: Math.min(to, last) - from + 1 }, (_, offset) => from + offset);
  return positions.filter((position) => Number.isInteger(steps[position]));
}

export function dashes(dashed: boolean): number[] {
  return dashed ? [5 * devicePixelRatio, 3 * devicePixelRatio] : [];
}

export function axisStyle(palette: Palette): uPlot.Axis {
  return {
    stroke: palette.text,
    font: `11px ${palette.font}`,
    gap: 5,
    ticks: { show: false },
    grid: { stroke: palette.grid, width: 1 },
  };
}

/** For values that were divided by `scale`. */
export function valueAxis(palette: Palette, scale: number): uPlot.Axis {
  return {
    ...axisStyle(palette),
    space: 24,
    size: (_, labels: string[] | null) => Math.max(44, ...(labels ?? []).map((label) => 10 + 6.5 * label.length)),
    values: (_, values) => values.map((value) => plain(value * scale, 12)),
  };
}

function stepAxis(palette: Palette, { sampleTime }: Timeline): uPlot.Axis {
  return {
    ...axisStyle(palette),
    size: 22,
    space: 56,
    incrs: STEP_TICKS,
    values: (_, steps) => steps.map((step) => (step < 0 ? null : sampleTime ? seconds(step, sampleTime) : `${step}`)),
  };
}
