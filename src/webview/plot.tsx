import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { moment, plain } from '../report/figures';
import { positionAt, type Curve } from '../report/plots';
import { createChart, showSteps } from './chart';
import { useThemeChanges } from './palette';
import type { Timeline } from './timeline';

interface PlotProps {
  readonly curves: readonly Curve[];
  readonly timeline: Timeline;
  readonly height: number;
  readonly unit?: string;
  readonly remark?: string;
  /** Drawn in a neutral colour. */
  readonly quiet?: boolean;
  /** Whether 0 is drawn. */
  readonly zero?: boolean;
  /** The step of the caption where nothing fails. */
  readonly rest?: number;
}

/** Curves over time. The caption gives their values at the cursor, or else at the failing step. */
export function Plot({ curves, timeline, height, unit, remark, quiet, zero, rest = 0 }: PlotProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>();
  const [pointed, setPointed] = useState<number>();
  const themeChanges = useThemeChanges();

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return undefined;
    const created = createChart(element, { curves, timeline, height, zero, onPoint: setPointed });
    const observer = new ResizeObserver(() => {
      if (element.clientWidth !== created.width) created.setSize({ width: element.clientWidth, height });
    });
    observer.observe(element);
    chart.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [curves, height, themeChanges]);

  useLayoutEffect(() => {
    if (chart.current) showSteps(chart.current, timeline.view);
  }, [curves, height, themeChanges, timeline.view]);

  const position = pointed ?? positionAt(curves[0], timeline.failing ?? rest);
  const step = curves[0].steps?.[position] ?? position;
  const marked = timeline.failing === undefined ? '' : `, with step ${timeline.failing} marked`;
  const names = curves.map(({ label }) => label).join(' and ');
  return (
    <figure class={quiet ? 'plot quiet' : 'plot'}>
      <figcaption>
        {curves.map(({ label, values }, index) => (
          <span class="reading">
            <span class={`swatch swatch-${index}`} />
            <code>{label}</code>
            <span class="number">{reading(values[position] ?? null, unit)}</span>
          </span>
        ))}
        <span class="remark">
          <span>{remark}</span>
          <span>at {moment(step, timeline.sampleTime)}</span>
        </span>
      </figcaption>
      <div ref={frame} role="img" aria-label={`Plot of ${names} over time${marked}`} />
    </figure>
  );
}

function reading(value: number | null, unit = ''): string {
  return value === null ? '–' : `${plain(value)} ${unit}`;
}
