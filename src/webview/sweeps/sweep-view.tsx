/** One sweep, as the editor and a report show it: in words, as a picture, and then the result of a chosen point. */
import type { JSX } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { counted, duration, figure } from '../../report/figures';
import { VERDICT_ICONS, type VerdictName } from '../../report/page';
import { activityOf, sweepLook, type SweepState } from '../../report/sweeps/page';
import { percent, valuesText } from '../../report/sweeps/summary';
import { isRunning, pointKey, type SweepResult, type SweptPoint } from '../../report/sweeps/sweep-result';
import { Icon, Section, useCapped } from '../controls';
import { HostContext } from '../host';
import { Evidence, ProblemList } from '../sections/evidence-section';
import { Headline } from '../sections/verdict-header';
import { SourceLink } from '../source-link';
import { Chart } from './chart';
import { Shape, Swatch } from './shapes';

const MOST_REGIONS = 4;

/** `fetched` is the point that was last asked of the editor, with its result. A report has them all. */
export function SweepView({ state, fetched }: { state: SweepState; fetched?: SweptPoint }): JSX.Element {
  const { send } = useContext(HostContext);
  const { result } = state;
  const [opened, setOpened] = useState<string>();
  const point = result.points.find((one) => pointKey(one) === opened);
  // A point that ran out of time may get another verdict later.
  useEffect(() => point && send?.({ kind: 'open', values: point.values }), [opened, point?.summary]);
  const whole = fetched && pointKey(fetched) === opened && fetched.summary === point?.summary ? fetched : point;
  return (
    <>
      <Header state={state} />
      {result.problems.length > 0 && <ProblemList problems={result.problems} />}
      {result.axes.length > 0 && (
        <figure class="sweep">
          <Chart result={result} opened={opened} onOpen={(chosen) => setOpened(pointKey(chosen))} />
          <Legend result={result} />
        </figure>
      )}
      {point && whole && <PointResult key={opened} point={whole} state={state} />}
      {result.axes.length > 1 && result.regions.length > 0 && <RegionTable result={result} />}
    </>
  );
}

function Header({ state: { result, outdated } }: { state: SweepState }): JSX.Element {
  const { send } = useContext(HostContext);
  const running = isRunning(result);
  const { verdict, icon } = sweepLook(result);
  // A summary that grew and shrank would move the picture under the pointer.
  const words = running ? `Sweeping ${result.axes.map(({ param }) => param).join(' and ')}…` : result.summary;
  const [, headline = words, rest] = /^(.*?\.) (?=\p{Lu})(.*)$/su.exec(words) ?? [];
  return (
    <header class={outdated ? undefined : `verdict-${verdict}`}>
      <div class={running ? 'verdict running' : 'verdict'}>
        <Icon name={running ? 'loading' : icon} />
        <h1>{headline}</h1>
      </div>
      {rest && <p class="sweep-rest">{rest}</p>}
      <div class="check">
        <SourceLink place={result.place}>
          <span class="constraint-name">{result.name}: </span>
          <code>{result.sentence}</code>
        </SourceLink>
      </div>
      <div class="facts">
        {result.status !== 'error' && (
          <span>
            <Icon name="watch" />
            {running
              ? activityOf(result)
              : `${counted(result.points.length, 'point')} in ${duration(result.milliseconds)}`}
          </span>
        )}
        {send && (
          <button
            class={outdated && !running ? 'action primary' : 'action'}
            onClick={() => send({ kind: running ? 'cancel' : 'verify' })}
          >
            {running ? 'Cancel' : 'Sweep again'}
          </button>
        )}
      </div>
      <div role="status">
        <span class="sweep-spoken">{words}</span>
        {outdated && (
          <p class="notice">
            <Icon name="history" />
            <span>
              <strong>This sweep is outdated.</strong> It, or something that it uses, has changed since it ran.
            </span>
          </p>
        )}
      </div>
    </header>
  );
}

function Legend({ result: { points, regions } }: { result: SweepResult }): JSX.Element {
  const verdicts = (Object.keys(VERDICT_ICONS) as VerdictName[]).filter((verdict) =>
    points.some((point) => point.verdict === verdict),
  );
  return (
    <figcaption class="sweep-legend">
      {regions.length > 0 && (
        <span>
          <Swatch>
            <path class="sweep-region" d="M-7 -5h14v10h-14z" />
          </Swatch>
          Proved for every value
        </span>
      )}
      {verdicts.map((verdict) => (
        <span>
          <Swatch>
            <Shape verdict={verdict} x={0} y={0} radius={4} />
          </Swatch>
          {verdict[0].toUpperCase() + verdict.slice(1)} at this point
        </span>
      ))}
      {points.length > 0 && <span class="muted">Click a point for its result.</span>}
    </figcaption>
  );
}

function PointResult({ point, state }: { point: SweptPoint; state: SweepState }): JSX.Element {
  const { send } = useContext(HostContext);
  const { values, verdict, summary, result } = point;
  const { axes } = state.result;
  const head = useRef<HTMLElement>(null);
  useEffect(() => head.current?.scrollIntoView({ block: 'nearest' }), []);
  const evidence = useMemo(() => result && <Evidence key={result.milliseconds} result={result} />, [result]);
  const adopt = send && values.some((value, axis) => value !== axes[axis].present) && (
    <button class="action" title="Write them into the file's params" onClick={() => send({ kind: 'adopt', values })}>
      {axes.length > 1 ? 'Use these values' : 'Use this value'}
    </button>
  );
  return (
    <div class={state.outdated ? 'sweep-point' : `sweep-point verdict-${verdict}`}>
      <Section title={`At ${valuesText(axes, values)}`} tools={adopt}>
        <header ref={head}>
          <div class="verdict" aria-live="polite">
            <Icon name={VERDICT_ICONS[verdict]} />
            <Headline summary={summary} text={result?.witness?.constraint.text} />
          </div>
        </header>
      </Section>
      {evidence}
    </div>
  );
}

function RegionTable({ result: { axes, regions } }: { result: SweepResult }): JSX.Element {
  const [shown, more] = useCapped(regions, MOST_REGIONS, 'regions');
  return (
    <Section title="Proved regions" hint="In each, the check holds for every pair of values, the ends included.">
      <table class="sweep-regions">
        <thead>
          <tr>
            {axes.map(({ param }) => (
              <th scope="col">{param}</th>
            ))}
            <th scope="col">Share of the map</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ ranges, share }) => (
            <tr>
              {ranges.map((range) => (
                <td>{range.map((end) => figure(end).brief).join(' to ')}</td>
              ))}
              <td>{percent(share)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </Section>
  );
}
