import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PageState } from '../../report/page';
import { Evidence } from '../sections/evidence-section';
import { HostContext, type Send } from '../host';
import { VerdictHeader } from '../sections/verdict-header';

export function Page({ state, send }: { state: PageState; send: Send }): JSX.Element {
  const { result } = state;
  const host = useMemo(() => ({ send, file: result.place.file }), [send, result]);
  // The key gives each new result its own zoom, page and expanded lists.
  const evidence = useMemo(
    () => <Evidence key={`${result.name} ${result.milliseconds} ${result.summary}`} result={result} />,
    [result],
  );
  return (
    <HostContext.Provider value={host}>
      <main class={`verdict-${result.verdict}${state.outdated ? ' outdated' : ''}`}>
        <VerdictHeader state={state} />
        {evidence}
      </main>
    </HostContext.Provider>
  );
}
