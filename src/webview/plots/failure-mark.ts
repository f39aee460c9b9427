/** The mark of the failing step, in the two layers that lie under and over the curves. */
import type uPlot from 'uplot';
import type { Palette } from './palette';

export function drawFailureBand(chart: uPlot, step: number, palette: Palette): void {
  atStep(chart, step, palette, (context, x, pixel) => {
    const { top, height } = chart.bbox;
    context.globalAlpha = 0.16;
    context.fillRect(x - 7 * pixel, top, 14 * pixel, height);
    context.globalAlpha = 0.45;
    context.fillRect(x, top, pixel, height);
  });
}

/** The line under which a slack is a breach. */
export function drawZeroLine(chart: uPlot, palette: Palette): void {
  const { ctx: context, bbox: frame } = chart;
  context.save();
  context.fillStyle = palette.text;
  context.fillRect(frame.left, Math.round(chart.valToPos(0, 'y', true)), frame.width, devicePixelRatio);
  context.restore();
}

/** Rings each curve's value at the step. */
export function drawFailurePoints(chart: uPlot, step: number, palette: Palette, label?: string): void {
  atStep(chart, step, palette, (context, x) => {
    const position = chart.valToIdx(step);
    const sampled = chart.data[0][position] === step;
    for (const values of chart.data.slice(1)) {
      const value = values[position];
      if (sampled && typeof value === 'number') drawRing(context, x, chart.valToPos(value, 'y', true));
    }
    if (label) drawLabel(chart, label, x, palette);
  });
}

/** A point that is worth a label, such as a peak. */
export interface Mark {
  readonly step: number;
  readonly value: number;
  readonly label: string;
}

/** A diamond, which no colour is needed to tell from the ring of a failure. The label goes on the roomier side. */
export function drawMark(chart: uPlot, { step, value, label }: Mark, palette: Palette): void {
  atStep(chart, step, palette, (context, x, pixel) => {
    const { left, top, width, height } = chart.bbox;
    const [y, radius] = [chart.valToPos(value, 'y', true), 5 * pixel];
    context.setLineDash([]);
    context.lineJoin = 'round';
    context.lineWidth = 3 * pixel;
    context.strokeStyle = palette.paper;
    context.fillStyle = palette.ink;
    context.beginPath();
    for (const [dx, dy] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ])
      context.lineTo(x + dx * radius, y + dy * radius);
    context.closePath();
    context.stroke();
    context.fill();
    const isLeft = x > left + 0.7 * width;
    context.font = `600 ${11 * pixel}px ${palette.font}`;
    context.textAlign = isLeft ? 'right' : 'left';
    context.textBaseline = 'middle';
    const place = [x + (isLeft ? -8 : 8) * pixel, y + (y < top + height / 2 ? -9 : 10) * pixel] as const;
    context.strokeText(label, ...place);
    context.fillText(label, ...place);
  });
}

export function drawRing(context: CanvasRenderingContext2D, x: number, y: number): void {
  context.setLineDash([]);
  context.lineWidth = 1.5 * devicePixelRatio;
  context.beginPath();
  context.arc(x, y, 5.5 * devicePixelRatio, 0, 2 * Math.PI);
  context.stroke();
}

/** Above the frame, as near to `x` as the canvas allows. */
export function drawLabel({ ctx: context, bbox: frame }: uPlot, label: string, x: number, palette: Palette): void {
  const pixel = devicePixelRatio;
  context.font = `600 ${11 * pixel}px ${palette.font}`;
  context.textAlign = 'center';
  context.textBaseline = 'bottom';
  const half = context.measureText(label).width / 2;
  const centre = Math.max(half, Math.min(x, context.canvas.width - half - 8 * pixel));
  context.fillText(label, centre, frame.top - 4 * pixel);
}

/** Draws in the colour of failure, if the step is in view. `x` and `pixel` are in the canvas's own pixels. */
function atStep(
  chart: uPlot,
  step: number,
  palette: Palette,
  draw: (context: CanvasRenderingContext2D, x: number, pixel: number) => void,
): void {
  const { ctx: context, bbox: frame } = chart;
  const x = Math.round(chart.valToPos(step, 'x', true));
  if (!(x >= frame.left && x <= frame.left + frame.width)) return;
  context.save();
  context.strokeStyle = context.fillStyle = palette.failure;
  draw(context, x, devicePixelRatio);
  context.restore();
}
