/** A sweep in the editor, and the sweeps of an HTML report. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SweepReportData, SweepState } from '../../report/sweeps/page';
import type { SweptPoint } from '../../report/sweeps/sweep-result';
import { HostContext, type Send } from '../host';
import { ProblemList } from '../sections/evidence-section';
import { SweepView } from './sweep-view';

export function SweepPage(props: { state: SweepState; fetched?: SweptPoint; send: Send }): JSX.Element {
  const { state, fetched, send } = props;
  const { name, place } = state.result;
  const host = useMemo(() => ({ send, file: place.file }), [send, place.file]);
  return (
    <HostContext.Provider value={host}>
      <main class={state.outdated ? 'outdated' : undefined}>
        <SweepView key={`${place.file} ${name}`} state={state} fetched={fetched} />
      </main>
    </HostContext.Provider>
  );
}

export function SweepReportPage({ data }: { data: SweepReportData }): JSX.Element {
  return (
    <main class="sweep-report">
      {data.errors.map((error) => (
        <p class="notice">{error}</p>
      ))}
      {data.swept.map(({ name, path, problems, sweeps }) => (
        <HostContext.Provider value={{ file: path }}>
          {problems.length > 0 && (
            <article>
              <p class="muted">{name}</p>
              <ProblemList problems={problems} />
            </article>
          )}
          {sweeps.map((result) => (
            <article>
              <p class="muted">{name}</p>
              <SweepView state={{ result, outdated: false }} />
            </article>
          ))}
        </HostContext.Provider>
      ))}
      <p class="sweep-credit muted">Verified by Surety {data.version}</p>
    </main>
  );
}
