/** The true gain behind each bound on one, with its frequency response. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { frequencyText, gainSentence } from '../../report/gain-text';
import type { GainResult } from '../../report/page';
import { Section, useCapped } from '../controls';
import { createGainChart } from '../plots/gain-chart';
import { onPlotKey, showCursor } from '../plots/keys';
import { useThemeChanges } from '../plots/palette';
import { Reading } from '../plots/plot';
import { ConstraintLink } from '../source-link';
import { useChart } from '../plots/use-chart';

export function Gains({ gains }: { gains: readonly GainResult[] }): JSX.Element | null {
  const [shown, more] = useCapped(gains, 8, 'gains');
  if (gains.length === 0) return null;
  return (
    <Section title="Frequency response" hint="Worked out in floating point. The verdict does not rest on it.">
      <div class="gains">
        {shown.map((result) => (
          <div class="broken">
            <ConstraintLink citation={result.constraint} />
            <p class="miss">{gainSentence(result)}</p>
            {result.magnitudes.length > 1 && <Response result={result} />}
          </div>
        ))}
      </div>
      {more}
    </Section>
  );
}

/** The caption gives the gain at the cursor, or else at the peak. */
function Response({ result }: { result: GainResult }): JSX.Element {
  const { gain, bound, peak, frequencies, magnitudes } = result;
  const [pointed, setPointed] = useState<number>();
  const { frame, chart } = useChart(
    (element) => createGainChart(element, result, setPointed),
    [result, useThemeChanges()],
  );
  const onKey = (event: KeyboardEvent): void => {
    if (!chart.current) return;
    const position = onPlotKey(
      event,
      chart.current,
      pointed ??
        Math.max(
          0,
          frequencies.findIndex((one) => one >= peak),
        ),
      magnitudes.length - 1,
    );
    showCursor(chart.current, position);
    setPointed(position);
  };
  return (
    <figure class="plot">
      <figcaption>
        <Reading index={0} label="gain" value={pointed === undefined ? gain : magnitudes[pointed]} />
        <Reading index={1} label="bound" value={bound} />
        <span class="remark">
          <span />
          <span>at {frequencyText(result, pointed === undefined ? peak : frequencies[pointed])}</span>
        </span>
      </figcaption>
      <div
        ref={frame}
        role="img"
        aria-label="Plot of the gain over frequency and of its bound, with the peak marked"
        tabIndex={0}
        onKeyDown={onKey}
      />
    </figure>
  );
}
