/** What stands under the verdict. A result fills only the fields of its verdict, and the rest show nothing. */
import type { JSX } from 'preact';
import { blame } from '../../report/blame';
import { counted } from '../../report/figures';
import type { CheckResult, Problem, VerdictName } from '../../report/page';
import { Citations } from './citations';
import { Icon, Section, useCapped } from '../controls';
import { Diagram } from '../diagram/diagram';
import { Gains } from './gains';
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
  const { verdict, bounds, restsOn, witness, suspect, problems, network } = result;
  return (
    <>
      {problems.length > 0 && <ProblemList problems={problems} />}
      {network && <Diagram network={network} conflict={verdict === 'vacuous'} />}
      <Blame result={result} />
      {bounds.length > 0 && <WorstCaseTable bounds={bounds} />}
      {verdict === 'vacuous' && restsOn.length > 0 && (
        <Section title="Lines that conflict" hint="No endless run meets all of these together.">
          <Citations citations={restsOn} />
        </Section>
      )}
      <Gains gains={result.gains ?? []} />
      {witness && <Trace witness={witness} confirmed />}
      <Notes result={result} />
      <Invariant bounds={result.invariant ?? []} />
      {suspect && <Trace witness={suspect} confirmed={false} />}
      {result.worstRun && <WorstRun run={result.worstRun} />}
      {verdict !== 'vacuous' && restsOn.length > 0 && (
        <Section title="Lines that the proof rests on">
          <Citations citations={restsOn} />
        </Section>
      )}
    </>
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
  const { notes, safeSteps, observabilityIndex } = result;
  const verdict: VerdictName = result.verdict;
  const facts: [string, string][] = [];
  if (safeSteps !== undefined) {
    facts.push(['Proved safe', safeSteps > 0 ? `${counted(safeSteps, 'step')}, from step 0` : 'no steps']);
  }
  if (observabilityIndex !== undefined) facts.push(['Observability index', `${observabilityIndex}`]);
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
