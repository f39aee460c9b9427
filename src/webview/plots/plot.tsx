import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { moment, plain } from '../../report/figures';
import { positionAt, type Curve } from '../../report/plots';
import { createChart, showSteps } from './chart';
import type { Mark } from './failure-mark';
import { KEYS_HINT, onPlotKey, showCursor } from './keys';
import { useThemeChanges } from './palette';
import type { Timeline } from './timeline';
import { useChart } from './use-chart';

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
  readonly mark?: Mark;
}

/** Curves over time. The caption gives their values at the cursor, or else at the failing step. */
export function Plot({ curves, timeline, height, unit, remark, quiet, zero, rest = 0, mark }: PlotProps): JSX.Element {
  const [pointed, setPointed] = useState<number>();
  const [keyed, setKeyed] = useState<number>();
  const themeChanges = useThemeChanges();

  const { frame, chart } = useChart(
    (element) => createChart(element, { curves, timeline, height, zero, mark, onPoint: setPointed }),
    [curves, height, themeChanges],
  );

  useLayoutEffect(() => {
    if (chart.current) showSteps(chart.current, timeline);
  }, [curves, height, themeChanges, timeline.view.first, timeline.view.last]);
  useEffect(() => chart.current && showCursor(chart.current, keyed), [keyed, timeline.view.first, timeline.view.last]);

  const position = keyed ?? pointed ?? positionAt(curves[0], timeline.failing ?? rest);
  const step = curves[0].steps?.[position] ?? position;
  const marked =
    timeline.failing === undefined
      ? ''
      : `, with ${Number.isInteger(timeline.failing) ? `step ${timeline.failing}` : moment(timeline.failing, timeline.sampleTime)} marked`;
  const read = curves.filter(({ look, label }) => !look || (label !== curves[0].label && Number.isNaN(Number(label))));
  const names = [...new Set(curves.map(({ label }) => label))].join(' and ');
  const [top, bottom] = ['top', 'bottom'].map(
    (edge) => curves.find(({ look }) => look === edge)?.values[position] ?? null,
  );
  const range = top !== null && bottom !== null && `all runs: ${plain(bottom, 4)} to ${plain(top, 4)}`;
  return (
    <figure class={quiet ? 'plot quiet' : 'plot'}>
      <figcaption aria-live={keyed === undefined ? undefined : 'polite'}>
        {read.length === 0 && <Reading index={0} label={names} unit={unit} />}
        {read.map(({ label, values }, index) => (
          <Reading index={index} label={label} value={values[position] ?? null} unit={unit} />
        ))}
        <span class="remark">
          <span>{remark ?? range}</span>
          <span>at {moment(step, timeline.sampleTime)}</span>
        </span>
      </figcaption>
      <div
        ref={frame}
        role="img"
        aria-label={`Plot of ${names} over time${marked}`}
        aria-description={KEYS_HINT}
        tabIndex={0}
        onKeyDown={(event) =>
          chart.current && setKeyed(onPlotKey(event, chart.current, position, curves[0].values.length - 1, timeline))
        }
        onBlur={() => setKeyed(undefined)}
        onMouseMove={() => setKeyed(undefined)}
      />
    </figure>
  );
}

interface ReadingProps {
  /** Of its curve. */
  readonly index: number;
  readonly label: string;
  /** Null where the curve has none. */
  readonly value?: number | null;
  readonly unit?: string;
}

export function Reading({ index, label, value, unit = '' }: ReadingProps): JSX.Element {
  return (
    <span class="reading">
      <span class={`swatch swatch-${index}`} />
      <code>{label}</code>
      <span class="number">{value === null ? '–' : `${value === undefined ? '' : plain(value)} ${unit}`}</span>
    </span>
  );
}
