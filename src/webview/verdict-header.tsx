import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { counted, duration } from '../report/figures';
import type { PageState, VerdictName } from '../report/page';
import { Icon } from './controls';
import { HostContext } from './host';
import { SourceLink } from './source-link';

const ICONS: Record<VerdictName, string> = {
  proved: 'pass-filled',
  violated: 'error',
  vacuous: 'circle-slash',
  unknown: 'question',
  error: 'warning',
};

export function VerdictHeader({ state }: { state: PageState }): JSX.Element {
  const { send } = useContext(HostContext);
  const { result, running } = state;
  const verdict: VerdictName = result.verdict;
  const asExpected = verdict === result.expected;
  return (
    <header>
      <div class="verdict" aria-live="polite">
        <Icon name={ICONS[verdict]} />
        <h1>{result.summary}</h1>
      </div>
      <div class="check">
        <SourceLink place={result.place}>
          {result.name !== result.sentence && <span class="constraint-name">{result.name}: </span>}
          <code>{result.sentence}</code>
        </SourceLink>
      </div>
      <div class="facts">
        <span>
          <Icon name={asExpected ? 'check' : 'close'} />
          {asExpected ? 'As the check expects' : `The check expects “${result.expected}”`}
        </span>
        <span>
          <Icon name="watch" />
          {duration(result.milliseconds)}
        </span>
        <button
          class={state.outdated && !running ? 'action primary' : 'action'}
          onClick={() => send({ kind: running ? 'cancel' : 'verify' })}
        >
          {running ? 'Cancel' : 'Verify again'}
        </button>
      </div>
      <div role="status">
        <Status {...state} />
      </div>
    </header>
  );
}

function Status({ outdated, running }: PageState): JSX.Element | null {
  if (running) {
    return (
      <p class="notice running">
        <Icon name="loading" />
        <span>
          <strong>Verifying</strong>
          {running.activity && `: ${running.activity}`}.{' '}
          {running.safeSteps > 0 && `Safe for ${counted(running.safeSteps, 'step')} so far. `}
          The result shown is {outdated ? 'outdated' : 'the previous one'}.
        </span>
      </p>
    );
  }
  if (!outdated) return null;
  return (
    <p class="notice">
      <Icon name="history" />
      <span>
        <strong>This result is outdated.</strong> The check, or something that it uses, has changed since it ran.
      </span>
    </p>
  );
}
