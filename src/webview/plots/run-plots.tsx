import type { JSX } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { figure, moment } from '../../report/figures';
import type { RunResult, Series, Slack } from '../../report/page';
import { through } from '../../report/plots';
import { Abbreviated, Section, useCapped } from '../controls';
import { Plot } from './plot';
import { ConstraintLink } from '../source-link';
import type { Timeline } from './timeline';
import { ZoomTools } from './zoom-tools';

const ROLES: Record<Slack['constraint']['role'], string> = {
  guarantee: 'Guarantee',
  assumption: 'Assumption',
  initial: 'Start',
  bound: 'Bound',
  equation: 'Equation',
  let: 'Equation',
};

/** A breach goes before the plots that the run asks for, and else those come first. */
export function RunPlots({ result: { steps, sampleTime, constraints, series } }: { result: RunResult }): JSX.Element {
  const all = useMemo(() => ({ first: 0, last: steps - 1 }), [steps]);
  const [view, setView] = useState(all);
  const [first] = constraints;
  const timeline: Timeline = {
    id: useId(),
    all,
    view,
    setView,
    failing: first?.whole ? undefined : first?.brokenAt,
    sampleTime,
  };
  const [shown, more] = useCapped(constraints, 8, 'constraints');
  const slacks = constraints.length > 0 && (
    <Section
      title="Slack of each constraint"
      hint="What it has to spare at each step. Below 0, it is broken."
      tools={<ZoomTools timeline={timeline} />}
    >
      <div class="slacks">
        {shown.map((slack) => (
          <SlackCard slack={slack} timeline={timeline} />
        ))}
      </div>
      {more}
    </Section>
  );
  const group = (title: string, test: (role: Series['role']) => boolean): JSX.Element => (
    <div class={first?.constraint.role === 'guarantee' ? undefined : 'suspect'}>
      <Group title={title} series={series.filter(({ role }) => test(role))} timeline={timeline} />
    </div>
  );
  return (
    <>
      {first?.brokenAt !== undefined && slacks}
      {group('Plots', (role) => role === 'plot')}
      {first?.brokenAt === undefined && slacks}
      {group('Signals', (role) => role !== 'plot' && role !== 'let')}
      {group('Values of “let”', (role) => role === 'let')}
    </>
  );
}

function SlackCard({ slack, timeline }: { slack: Slack; timeline: Timeline }): JSX.Element {
  const { constraint, least, brokenAt, excused, whole, points } = slack;
  const curves = useMemo(
    () => [{ label: whole === 'limit' ? 'offset from the limit' : whole ? 'slack so far' : 'slack', ...points }],
    [points],
  );
  const { brief, full } = figure(least?.slack ?? '');
  const at = (step: number): string => moment(step, timeline.sampleTime);
  return (
    <div class={constraint.role === 'guarantee' && !excused ? 'broken' : 'broken suspect'}>
      <ConstraintLink citation={constraint} />
      <p class="miss">
        {ROLES[constraint.role]} of {constraint.part ?? constraint.owner}.{' '}
        {brokenAt !== undefined && (
          <>
            <strong>{whole ? 'Broken' : `First broken at ${at(brokenAt)}`}</strong>
            {excused ? ', when nothing was promised any more. ' : '. '}
          </>
        )}
        {least ? (
          <>
            {whole ? 'Slack' : 'Least slack'} {least.rounded && !full && '≈ '}
            <b>{full ? <Abbreviated brief={brief} full={full} /> : brief}</b>{' '}
            {whole ? 'over the whole run' : `at ${at(least.step)}`}.
          </>
        ) : whole ? (
          'No finite run can show or break a limit.'
        ) : (
          'It applies at no step of the run.'
        )}
      </p>
      {points.steps.length > 1 && (
        <Plot
          curves={curves}
          timeline={{ ...timeline, failing: whole ? undefined : brokenAt }}
          height={124}
          rest={least?.step}
          zero
        />
      )}
    </div>
  );
}

function Group({
  title,
  series,
  timeline,
}: {
  title: string;
  series: Series[];
  timeline: Timeline;
}): JSX.Element | null {
  const [shown, more] = useCapped(series, 12, 'plots');
  if (series.length === 0) return null;
  return (
    <Section title={title} tools={<ZoomTools timeline={timeline} />}>
      <div class="multiples">
        {shown.map((one) => one.points.steps.length > 0 && <SeriesPlot series={one} timeline={timeline} />)}
      </div>
      {more}
    </Section>
  );
}

function SeriesPlot({ series, timeline }: { series: Series; timeline: Timeline }): JSX.Element {
  const { name, role, unit, points, between } = series;
  const curves = useMemo(() => [through({ label: name, ...points }, between)], [series]);
  const remark = role === 'plot' || role === 'let' ? undefined : role;
  return <Plot curves={curves} timeline={timeline} unit={unit} height={role === 'plot' ? 160 : 124} remark={remark} />;
}
