import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { whose } from '../../report/blame';
import type { Bound } from '../../report/page';
import { worstCases, type Column, type WorstCase } from '../../report/proof-view';
import { Abbreviated, Section, useCapped } from '../controls';
import { ConstraintLink } from '../source-link';

const HEADINGS: Record<Column, string> = { base: 'Base case θ', step: 'Induction step θ', refinement: 'Worst case ψ' };

/** The most characters of a fraction that fit beside its decimal. */
const LONGEST_FRACTION = 12;

export function WorstCaseTable({ bounds }: { bounds: readonly Bound[] }): JSX.Element {
  const { columns, rows } = useMemo(() => worstCases(bounds), [bounds]);
  const [shown, more] = useCapped(rows, 20, 'constraints');
  return (
    <Section
      title="What the proof certifies"
      hint="A bound on the smaller side minus the larger side. At 0 or below, the constraint holds. It may have more to spare than this shows."
    >
      <table class="worst-cases">
        <thead>
          <tr>
            <th scope="col">Constraint</th>
            {columns.map((column) => (
              <th scope="col">{HEADINGS[column]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ constraint, parts, cells }) => (
            <tr>
              <th scope="row">
                <ConstraintLink citation={constraint} />
                <span class="owner">{whose(constraint, parts)}</span>
              </th>
              {columns.map((column) => (
                <td data-heading={HEADINGS[column]}>
                  <Cell worst={cells.get(column)} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </Section>
  );
}

function Cell({ worst }: { worst?: WorstCase }): JSX.Element {
  if (!worst) return <span class="muted">none</span>;
  const { fraction, decimal } = worst;
  return (
    <span class="number">
      {decimal && fraction.length > LONGEST_FRACTION ? (
        <Abbreviated brief={decimal} full={fraction} />
      ) : (
        <>
          {fraction} <span class="muted">{decimal}</span>
        </>
      )}
    </span>
  );
}
