/** The simulated run that came nearest to breaking what an `unknown` leaves open. Nothing in it is marked as failing. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { CheckResult } from '../../report/page';
import { sideCurves } from '../../report/plots';
import { allSteps } from '../../report/steps';
import { Icon, Section } from '../controls';
import { Plot } from '../plots/plot';
import { useTimeline } from '../plots/timeline';
import { ZoomTools } from '../plots/zoom-tools';
import { ConstraintLink } from '../source-link';
import { Signals } from './trace-section';

export function WorstRun({ run }: { run: NonNullable<CheckResult['worstRun']> }): JSX.Element {
  const all = useMemo(() => allSteps(run), [run]);
  const sides = useMemo(() => sideCurves(run), [run]);
  const timeline = useTimeline(all, { sampleTime: run.sampleTime });
  return (
    <div class="trace suspect">
      <Section title="The worst run that was found" tools={sides.length > 0 && <ZoomTools timeline={timeline} />}>
        <p class="notice">
          <Icon name="info" />
          <span>
            <strong>This is not a counterexample:</strong> {run.summary} Other runs may be worse.
          </span>
        </p>
        <div class="broken">
          <ConstraintLink citation={run.constraint} />
          {sides.length > 0 && <Plot curves={sides} timeline={timeline} unit={run.unit} height={220} rest={run.step} />}
        </div>
      </Section>
      <Signals witness={run} timeline={timeline} />
    </div>
  );
}
