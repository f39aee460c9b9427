import type uPlot from 'uplot';
import type { Palette } from './palette';

/** Marks the failing step with a rule, and each curve's value there with a ring. */
export function drawFailure(chart: uPlot, step: number, palette: Palette, labelled: boolean): void {
  const { ctx: context, bbox: frame } = chart;
  const x = Math.round(chart.valToPos(step, 'x', true));
  if (!(x >= frame.left && x <= frame.left + frame.width)) return;
  const pixel = devicePixelRatio;
  context.save();
  context.strokeStyle = context.fillStyle = palette.failure;

  context.globalAlpha = 0.12;
  context.fillRect(x - 7 * pixel, frame.top, 14 * pixel, frame.height);
  context.globalAlpha = 0.7;
  context.fillRect(x, frame.top, pixel, frame.height);
  context.globalAlpha = 1;

  context.setLineDash([]);
  context.lineWidth = 1.5 * pixel;
  for (const values of chart.data.slice(1)) {
    const value = values[step];
    if (typeof value !== 'number') continue;
    context.beginPath();
    context.arc(x, chart.valToPos(value, 'y', true), 5 * pixel, 0, 2 * Math.PI);
    context.stroke();
  }

  if (labelled) {
    const label = `fails at step ${step}`;
    context.font = `600 ${11 * pixel}px ${palette.font}`;
    context.textAlign = 'center';
    context.textBaseline = 'bottom';
    const half = context.measureText(label).width / 2;
    context.fillText(label, Math.max(half, Math.min(x, context.canvas.width - half - pixel)), frame.top - 4 * pixel);
  }
  context.restore();
}
