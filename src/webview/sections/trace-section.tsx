/** A run that breaks a constraint: the constraint, the signals and their exact values. */
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { figure, moment, plain } from '../../report/figures';
import type { Witness } from '../../report/page';
import { peakMark, sideCurves, signalCurve } from '../../report/plots';
import { allSteps, failingStep, traceLength } from '../../report/steps';
import { Abbreviated, Icon, Section, useCapped } from '../controls';
import { Plot } from '../plots/plot';
import { ConstraintLink } from '../source-link';
import { useTimeline, type Timeline } from '../plots/timeline';
import { ValueTable } from './value-table';
import { ZoomTools } from '../plots/zoom-tools';

const MOST_PLOTS = 24;

/** `confirmed` is false for a trace that is not known to have a future, and so proves nothing. */
export function Trace({ witness, confirmed }: { witness: Witness; confirmed: boolean }): JSX.Element {
  const { constraint, step, share, sampleTime } = witness;
  const all = useMemo(() => allSteps(witness), [witness]);
  const sides = useMemo(() => sideCurves(witness), [witness]);
  const failing = share === undefined ? failingStep(witness) : step + share;
  const hold = share === undefined ? undefined : 1;
  const timeline = useTimeline(all, { failing, hold, sampleTime });
  const length = traceLength(witness);
  const noun = constraint.role === 'assumption' || constraint.role === 'guarantee' ? constraint.role : 'constraint';
  return (
    <div class={confirmed ? 'trace' : 'trace suspect'}>
      <Section
        title={confirmed ? `The broken ${noun} of ${constraint.part ?? constraint.owner}` : 'A suspect trace'}
        tools={sides.length > 0 && <ZoomTools timeline={timeline} />}
      >
        {!confirmed && (
          <p class="notice">
            <Icon name="info" />
            <span>
              <strong>This is not a counterexample.</strong> It breaks the constraint, but it is not known to go on for
              ever within the premises.
            </span>
          </p>
        )}
        <div class="broken">
          <ConstraintLink citation={constraint} />
          <Miss witness={witness} />
          {sides.length > 0 && (
            <Plot
              curves={sides}
              timeline={timeline}
              unit={witness.unit}
              height={240}
              rest={step}
              mark={peakMark(witness)}
            />
          )}
        </div>
      </Section>
      {length > 0 && <Signals witness={witness} timeline={timeline} />}
    </div>
  );
}

function Miss({ witness }: { witness: Witness }): JSX.Element {
  const { step, share = 0, sampleTime, excess, unit, whole, peak } = witness;
  const { brief, full } = figure(excess);
  const length = traceLength(witness);
  const amount = (
    <strong>
      {full ? <Abbreviated brief={brief} full={full} /> : brief}
      {unit && whole !== 'gain' && ` ${unit}`}
    </strong>
  );
  if (whole === 'gain') {
    return (
      <p class="miss">
        The sum of squares on the left ends up {amount} above that on the right. The plot has the norms so far.
      </p>
    );
  }
  if (whole === 'limit')
    return <p class="miss">In the long run it is off by {amount} or more, always or time and again.</p>;
  return (
    <p class="miss">
      Misses by {amount} at {moment(step + share, sampleTime)}
      {peak && (
        <>
          , and by <strong>{`${plain(peak.excess, 4)} ${unit ?? ''}`.trim()}</strong> at {moment(peak.step, sampleTime)}
          {peak.isGrowing ? ', where it is still growing' : ', its worst'}
        </>
      )}
      .{' '}
      {length === 0
        ? 'The trace has no steps to show.'
        : step >= length && `The trace ends at step ${length - 1}, and cannot be continued that far.`}
    </p>
  );
}

interface SignalsProps {
  readonly witness: Witness;
  readonly timeline: Timeline;
}

export function Signals({ witness, timeline }: SignalsProps): JSX.Element {
  const [filter, setFilter] = useState('');
  const signals = witness.signals.filter(({ name }) => name.includes(filter.trim()));
  const [shown, more] = useCapped(signals, MOST_PLOTS, 'signals');
  const tools = (
    <>
      {witness.signals.length > MOST_PLOTS && (
        <input
          type="search"
          placeholder="Filter signals"
          aria-label="Filter signals"
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
      )}
      <ZoomTools timeline={timeline} />
    </>
  );
  return (
    <>
      <Section
        title="Signals"
        hint={
          timeline.all.last > 1 &&
          'Drag across a plot to zoom them all, and double-click to reset. The arrow keys, + and − work too.'
        }
        tools={tools}
      >
        <div class="multiples">
          {shown.map((signal) => (
            <SignalPlot key={signal.name} signal={signal} timeline={timeline} />
          ))}
        </div>
        {signals.length === 0 && <p class="muted">No signal has that in its name.</p>}
        {more}
      </Section>
      <ValueTable witness={witness} chosen={signals} />
    </>
  );
}

function SignalPlot({ signal, timeline }: { signal: Witness['signals'][number]; timeline: Timeline }): JSX.Element {
  const curves = useMemo(() => [signalCurve(signal)], [signal]);
  const remark = signal.involved ? `${signal.role}, in the constraint` : signal.role;
  return (
    <Plot
      curves={curves}
      timeline={timeline}
      unit={signal.unit}
      height={124}
      remark={remark}
      quiet={!signal.involved}
    />
  );
}
