/** What stands under the verdict. A result fills only the fields of its verdict, and the rest show nothing. */
import type { JSX } from 'preact';
import { blame } from '../../report/blame';
import { counted } from '../../report/figures';
import type { CheckResult, Problem, VerdictName } from '../../report/page';
import { cardsOf } from '../../report/picture-view';
import { Citations } from './citations';
import { Icon, Section, useCapped } from '../controls';
import { Diagram } from '../diagram/diagram';
import { Gains } from './gains';
import { Margins } from './margins-section';
import { ConstraintLink, SourceLink } from '../source-link';
import { Trace } from './trace-section';
import { WorstCaseTable } from './worst-case-table';
import { WorstRun } from './worst-run-section';

const NOTES_TITLES: Record<VerdictName, string> = {
  proved: 'How it was proved',
  violated: 'Notes',
  vacuous: 'What this means',
  unknown: 'Why, and what to try',
  error: 'Notes',
};

export function Evidence({ result }: { result: CheckResult }): JSX.Element {
  const { verdict, restsOn, witness, suspect, problems, network } = result;
  const cards = cardsOf(result);
  const margins = (
    <Margins
      cards={cards}
      title={verdict === 'proved' && result.margins?.length ? 'How much is to spare' : 'The guarantees over time'}
    />
  );
  // The response to a step, within all its limits, says more than the one that is broken.
  const marginsLead = !witness || cards.some(({ lines, picture }) => picture && lines.length > 1);
  const wiring = (
    <>
      {network && <Diagram network={network} conflict={verdict === 'vacuous'} />}
      <Blame result={result} />
    </>
  );
  // Among contracts, the news is which part fails which. Among systems, it is what the signals do.
  const wiringLeads = verdict === 'vacuous' || network?.parts.some(({ kind }) => kind === 'contract');
  return (
    <>
      {problems.length > 0 && <ProblemList problems={problems} />}
      {wiringLeads && wiring}
      {marginsLead && margins}
      {verdict === 'vacuous' && restsOn.length > 0 && (
        <Section title="Lines that conflict" hint="No endless run meets all of these together.">
          <Citations citations={restsOn} />
        </Section>
      )}
      <Gains gains={result.gains ?? []} />
      {witness && <Trace witness={witness} confirmed />}
      {!marginsLead && margins}
      {!wiringLeads && wiring}
      <Notes result={result} />
      {suspect && <Trace witness={suspect} confirmed={false} />}
      {result.worstRun && <WorstRun run={result.worstRun} />}
      {verdict !== 'vacuous' && restsOn.length > 0 && (
        <Section title="Lines that the proof rests on">
          <Citations citations={restsOn} />
        </Section>
      )}
      <Details result={result} />
    </>
  );
}

/** They are all that there is to show of a proof that has no margins. */
function Details({ result }: { result: CheckResult }): JSX.Element | null {
  const { bounds, invariant = [], observabilityIndex, kind, verdict } = result;
  if (bounds.length + invariant.length === 0 && observabilityIndex === undefined) return null;
  return (
    <details open={kind !== 'satisfies'}>
      <summary>{verdict === 'proved' ? 'Details of the proof' : 'Details'}</summary>
      {bounds.length > 0 && <WorstCaseTable bounds={bounds} />}
      <Invariant bounds={invariant} />
      {observabilityIndex !== undefined && (
        <p>
          Observability index: <strong>{observabilityIndex}</strong>
        </p>
      )}
    </details>
  );
}

function Blame({ result }: { result: CheckResult }): JSX.Element | null {
  const { witness, tooWeak = [] } = result;
  const sentence = blame(result);
  if (!sentence || !witness) return null;
  return (
    <Section title="Whose failure it is">
      <p class="lead">{sentence}</p>
      <div class="lines">
        <ConstraintLink citation={witness.constraint} />
      </div>
      {tooWeak.length > 0 && <p class="lead">These all hold in the counterexample, and are too weak to prevent it.</p>}
      <Citations citations={tooWeak} />
    </Section>
  );
}

function Invariant({ bounds }: { bounds: readonly string[] }): JSX.Element | null {
  const [shown, more] = useCapped(bounds, 12, 'bounds');
  if (bounds.length === 0) return null;
  return (
    <Section
      title="The invariant that was found"
      hint="These were proved along the way. Long numbers are rounded here."
    >
      <ul class="notes">
        {shown.map((bound) => (
          <li>
            <code>{bound}</code>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}

function Notes({ result }: { result: CheckResult }): JSX.Element | null {
  const { notes, safeSteps } = result;
  const verdict: VerdictName = result.verdict;
  const facts: [string, string][] = [];
  if (safeSteps !== undefined) {
    facts.push(['Proved safe', safeSteps > 0 ? `${counted(safeSteps, 'step')}, from step 0` : 'no steps']);
  }
  if (notes.length + facts.length === 0) return null;
  return (
    <Section title={NOTES_TITLES[verdict]}>
      <ul class="notes">
        {notes.map((note) => (
          <li>{note}</li>
        ))}
        {facts.map(([term, value]) => (
          <li>
            {term}: <strong>{value}</strong>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function ProblemList({ problems }: { problems: readonly Problem[] }): JSX.Element {
  const [shown, more] = useCapped(problems, 20, 'problems');
  return (
    <Section title="Problems">
      <ul class="lines">
        {shown.map(({ severity, message, code, place }) => (
          <li>
            <SourceLink place={place}>
              <span class="problem">
                <Icon name={severity} />
                <span>
                  {message} <span class="muted">{code}</span>
                </span>
              </span>
            </SourceLink>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}
