import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { duration, figure, progressSentence } from '../../report/figures';
import { isPlayable, VERDICT_ICONS, type PageState, type VerdictName } from '../../report/page';
import { leadingMargin } from '../../report/picture-view';
import { Abbreviated, Icon } from '../controls';
import { HostContext, type Send } from '../host';
import { SourceLink } from '../source-link';
import { MarginLine } from './margins-section';

export function VerdictHeader({ state }: { state: PageState }): JSX.Element {
  const { send } = useContext(HostContext);
  const { result } = state;
  const verdict: VerdictName = result.verdict;
  const margin = leadingMargin(result);
  const opening = result.witness
    ? margin?.bound
      ? ''
      : 'At its worst, '
    : result.margins?.[1] && 'Nearest to its limit: ';
  const asExpected = verdict === result.expected;
  return (
    <header>
      <div class="verdict" aria-live="polite">
        <Icon name={VERDICT_ICONS[verdict]} />
        <Headline summary={result.summary} text={result.witness?.constraint.text} />
      </div>
      {result.witness?.params && <Params params={result.witness.params} />}
      {margin && <MarginLine margin={margin} opening={opening} />}
      <div class="check">
        <SourceLink place={result.place}>
          {result.name !== result.sentence && <span class="constraint-name">{result.name}: </span>}
          <code>{result.sentence}</code>
        </SourceLink>
      </div>
      <div class="facts">
        {result.expected !== 'proved' && (
          <span>
            <Icon name={asExpected ? 'check' : 'close'} />
            {asExpected ? 'As the check expects' : `The check expects “${result.expected}”`}
          </span>
        )}
        {verdict !== 'error' && (
          <span>
            <Icon name="watch" />
            {duration(result.milliseconds)}
          </span>
        )}
        {send && <Actions state={state} send={send} />}
      </div>
      <div role="status">
        <Status {...state} />
      </div>
    </header>
  );
}

/** The values of the uncertain params at which a check fails. */
function Params({ params }: { params: Readonly<Record<string, string>> }): JSX.Element {
  return (
    <ul class="params" aria-label="The params of this counterexample">
      {Object.entries(params).map(([name, exact]) => {
        const { brief, full } = figure(exact);
        return (
          <li>
            <code>{name}</code> = {full ? <Abbreviated brief={brief} full={full} /> : <strong>{brief}</strong>}
          </li>
        );
      })}
    </ul>
  );
}

function Actions({ state, send }: { state: PageState; send: Send }): JSX.Element {
  const { result, running } = state;
  return (
    <div class="actions">
      {isPlayable(result) && !state.outdated && !running && (
        <button
          class="action"
          title="Add this counterexample to the file's runs"
          onClick={() => send({ kind: 'save' })}
        >
          Save as run
        </button>
      )}
      {(result.verdict === 'proved' || result.verdict === 'violated') && !running && (
        <button
          class="action"
          title="Find for which values of a param this holds"
          onClick={() => send({ kind: 'sweep' })}
        >
          Sweep a param…
        </button>
      )}
      {!running && (
        <button
          class="action"
          title="Save a report, a certificate, the counterexample or an SMT script"
          onClick={() => send({ kind: 'export' })}
        >
          Export…
        </button>
      )}
      <button
        class={state.outdated && !running ? 'action primary' : 'action'}
        onClick={() => send({ kind: running ? 'cancel' : 'verify' })}
      >
        {running ? 'Cancel' : 'Verify again'}
      </button>
    </div>
  );
}

/** The summary, with the broken constraint set apart from the words around it. */
export function Headline({ summary, text }: { summary: string; text?: string }): JSX.Element {
  const start = text ? summary.indexOf(text) : -1;
  if (!text || start < 0) return <h1>{summary}</h1>;
  // A line may break on either side of the block, so the brackets after a name go inside it.
  const bracket = summary.startsWith(`(${text})`, start - 1) ? 1 : 0;
  const [from, to] = [start - bracket, start + text.length + bracket];
  return (
    <h1>
      {summary.slice(0, from)}
      <code>{summary.slice(from, to)}</code>
      {summary.slice(to)}
    </h1>
  );
}

function Status({ outdated, running }: PageState): JSX.Element | null {
  if (running) {
    return (
      <p class="notice running">
        <Icon name="loading" />
        <span>
          {progressSentence(running)} The result shown is {outdated ? 'outdated' : 'the previous one'}.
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
