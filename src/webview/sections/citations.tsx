import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { inParts } from '../../report/blame';
import type { Citation } from '../../report/page';
import { citationGroups, type CitationGroup } from '../../report/proof-view';
import { useCapped } from '../controls';
import { ConstraintLink } from '../source-link';

const TITLES: Record<Citation['role'], string> = {
  assumption: 'Assumptions',
  guarantee: 'Guarantees',
  equation: 'Equations',
  initial: 'Initial conditions',
  bound: 'Disturbance bounds',
  let: 'Named expressions',
};

export function Citations({ citations }: { citations: readonly Citation[] }): JSX.Element {
  const groups = useMemo(() => citationGroups(citations), [citations]);
  const [shown, more] = useCapped(groups, 12, 'groups');
  return (
    <>
      {shown.map((group) => (
        <Group group={group} />
      ))}
      {more}
    </>
  );
}

function Group({ group: { role, owner, parts, citations } }: { group: CitationGroup }): JSX.Element {
  const [shown, more] = useCapped(citations, 8, 'lines');
  return (
    <>
      <h3>
        {TITLES[role]} of <strong>{owner}</strong>
        {inParts(owner, parts)}
      </h3>
      <ul class="lines">
        {shown.map((citation) => (
          <li>
            <ConstraintLink citation={citation} />
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
