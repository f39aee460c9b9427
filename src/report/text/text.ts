/** Results for a person at a terminal, printed as they come. */
import type { VerdictName } from '../../dynamics/transition-system';
import type { CheckResult, Witness } from '../results/result';
import { blame } from '../blame';
import { counted, duration } from '../figures';
import { gainSentence } from '../gain-text';
import { closingWords, passed, wentWell, type FileReport, type Format, type Invocation } from '../formats/invocation';
import { excerpt, location, sourceOf } from './excerpt';
import { citationTable, invariantLines, marginLines, restingLines, worstCaseTable } from './proof-text';
import { indented, render, type Line, type Terminal } from './terminal';
import { traceTable, worstRunLines } from './trace-table';

const BLANK: Line = { text: '' };
const MOST_PROBLEMS = 50;

export function textFormat(terminal: Terminal): Format {
  return {
    file: (file) => render([{ text: file.source.path, style: 'bold' }, BLANK, ...problemLines(file)], terminal),
    check: (result, file) => render(checkLines(result, file, terminal), terminal),
    end: (invocation) => render(closingLines(invocation), terminal),
  };
}

export function problemLines(file: FileReport['file']): Line[] {
  const { problems } = file;
  const shown = problems.slice(0, MOST_PROBLEMS).flatMap(({ severity, code, message, place }): Line[] => {
    const style = severity === 'error' ? 'red' : 'yellow';
    const heading: Line = { text: `${location(place)}: ${severity}: ${message} [${code}]`, style };
    return [heading, ...indented(excerpt(place, sourceOf(place, file), style)), BLANK];
  });
  const hidden = problems.length - MOST_PROBLEMS;
  return hidden > 0 ? [...shown, { text: `--json has ${counted(hidden, 'more problem')}.` }, BLANK] : shown;
}

export function checkLines(result: CheckResult, file: FileReport['file'], { columns }: Terminal): Line[] {
  const { source } = file;
  const { name, sentence, witness, suspect, restsOn, observabilityIndex } = result;
  const verdict: VerdictName = result.verdict;
  const good = passed(result);
  const title = name === sentence || sentence === '' ? name : `${name}: ${sentence}`;
  const expectation = result.expected === 'proved' ? '' : `expects ${result.expected}, `;
  const fault = blame(result);
  const traceLines = (trace: Witness): Line[] => [
    { text: location(trace.constraint.place), style: 'dim' },
    ...excerpt(trace.constraint.place, sourceOf(trace.constraint.place, file), 'red'),
    ...traceTable(trace, columns - 2),
  ];
  return [
    {
      text: `${good ? '✓' : '✗'} ${title || location(result.place)} (${expectation}${duration(result.milliseconds)})`,
      style: good ? 'green' : 'red',
    },
    ...indented([
      { text: result.summary, style: 'bold' },
      ...marginLines(result.margins ?? [], source.path),
      ...(result.gains ?? []).map((gain) => ({ text: `${gain.constraint.text}: ${gainSentence(gain)}` })),
      ...(fault ? [{ text: fault }] : []),
      ...(witness ? traceLines(witness) : []),
      ...citationTable('Too weak to prevent it:', result.tooWeak ?? [], source.path),
      ...(verdict === 'vacuous'
        ? citationTable('These conflict:', restsOn, source.path)
        : [...invariantLines(result.invariant ?? []), ...restingLines(restsOn, source.path)]),
      ...result.notes.map((text) => ({ text })),
      ...worstCaseTable(result.bounds, source.path),
      ...(result.safeSteps ? [{ text: `Proved safe: ${counted(result.safeSteps, 'step')}, from step 0.` }] : []),
      ...(observabilityIndex === undefined ? [] : [{ text: `Observability index: ${observabilityIndex}.` }]),
      ...(suspect ? [{ text: 'This trace is no counterexample unless it can go on for ever:' }] : []),
      ...(suspect ? traceLines(suspect) : []),
      ...(result.worstRun ? worstRunLines(result.worstRun, columns - 2) : []),
    ]),
    BLANK,
  ];
}

function closingLines(invocation: Invocation): Line[] {
  if (invocation.files.length === 0) return [];
  return [{ text: closingWords(invocation), style: wentWell(invocation) ? 'green' : 'red' }];
}
