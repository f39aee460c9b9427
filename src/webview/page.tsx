import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { PageState } from '../report/page';
import { Icon } from './controls';
import { Evidence } from './evidence';
import { HostContext, type Send } from './host';
import { VerdictHeader } from './verdict-header';

export function Page({ state, send }: { state?: PageState; send: Send }): JSX.Element {
  const result = state?.result;
  const host = useMemo(() => ({ send, file: result?.place.file ?? '' }), [send, result]);
  // The key gives each new result its own zoom, page and expanded lists.
  const evidence = useMemo(
    () => result && <Evidence key={`${result.name} ${result.milliseconds}`} result={result} />,
    [result],
  );
  if (!state) {
    return (
      <main class="empty">
        <Icon name="beaker" />
        <p>No result yet. Click “Verify” above a check in a contract file.</p>
      </main>
    );
  }
  return (
    <HostContext.Provider value={host}>
      <main class={`verdict-${state.result.verdict}${state.outdated ? ' outdated' : ''}`}>
        <VerdictHeader state={state} />
        {evidence}
      </main>
    </HostContext.Provider>
  );
}
