import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { column, seconds, type Figure } from '../../report/figures';
import type { Witness } from '../../report/page';
import { failingStep, isSimulated, PAGE_ROWS, pageAround, pageFrom, traceLength, type Steps } from '../../report/steps';
import { Abbreviated, Icon, Section, Tool, useCapped } from '../controls';

export function ValueTable({ witness, chosen }: { witness: Witness; chosen: Witness['signals'] }): JSX.Element {
  const { sampleTime } = witness;
  const failing = failingStep(witness);
  const length = traceLength(witness);
  const [page, setPage] = useState(() => pageAround(length, isSimulated(witness) ? witness.step : (failing ?? 0)));
  const [signals, more] = useCapped(chosen, 24, 'columns');
  const steps = Array.from({ length: page.last - page.first + 1 }, (_, row) => page.first + row);
  const columns = signals.map(({ values, rounded }) =>
    column(
      steps.map((step) => ({ step, text: values[step] })),
      rounded,
    ),
  );
  return (
    <Section
      title={isSimulated(witness) ? 'Simulated values' : 'Exact values'}
      hint={
        !isSimulated(witness) &&
        signals.some(({ rounded }) => rounded) &&
        'Columns marked “rounded” are not exact: their fractions are too long to keep.'
      }
      tools={length > PAGE_ROWS && <Pager length={length} failing={failing} page={page} setPage={setPage} />}
    >
      <div class="scroller" role="group" aria-label="Values of every signal at each step" tabIndex={0}>
        <table class="values">
          <thead>
            <tr>
              <th scope="col">Step</th>
              {sampleTime !== undefined && <th scope="col">Time</th>}
              {signals.map(({ name, unit, rounded }) => (
                <th scope="col">
                  <code>{name}</code>{' '}
                  <span class="muted">{[unit, rounded && 'rounded'].filter(Boolean).join(', ')}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {steps.map((step, row) => (
              <tr key={step} class={step === failing ? 'failing' : undefined}>
                <th scope="row" aria-label={step === failing ? `${step}, the failing step` : undefined}>
                  {step === failing && <Icon name="close" />}
                  {step}
                </th>
                {sampleTime !== undefined && <td class="muted">{seconds(step, sampleTime)}</td>}
                {signals.map(({ involved }, at) => (
                  <td class={involved ? 'involved' : undefined}>
                    <Value {...columns[at][row]} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </Section>
  );
}

function Value({ brief, full }: Figure): JSX.Element {
  return full ? <Abbreviated brief={brief} full={full} /> : <>{brief}</>;
}

interface PagerProps {
  readonly length: number;
  readonly failing?: number;
  readonly page: Steps;
  readonly setPage: (page: Steps) => void;
}

function Pager({ length, failing, page, setPage }: PagerProps): JSX.Element {
  const from = (first: number) => () => setPage(pageFrom(length, first));
  return (
    <>
      <label class="muted">
        from step{' '}
        <input
          type="number"
          min={0}
          max={length - 1}
          value={page.first}
          onChange={({ currentTarget }) => setPage(pageFrom(length, Math.trunc(currentTarget.valueAsNumber) || 0))}
        />
      </label>
      <Tool
        icon="chevron-left"
        label="Earlier steps"
        disabled={page.first === 0}
        onClick={from(page.first - PAGE_ROWS)}
      />
      <Tool
        icon="chevron-right"
        label="Later steps"
        disabled={page.last === length - 1}
        onClick={from(page.last + 1)}
      />
      {failing !== undefined && (
        <Tool
          icon="debug-stackframe"
          label="Go to the failing step"
          onClick={() => setPage(pageAround(length, failing))}
        />
      )}
    </>
  );
}
