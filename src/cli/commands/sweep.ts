import { SWEEP_SECONDS } from '../../explore/sweeps/sweep';
import { unknownWordMessage } from '../../language/problems/suggest';
import { findFiles } from '../../library/disk-files';
import { sweepFiles } from '../../library/sweep-files';
import { htmlDocument } from '../../report/formats/html';
import { errorsInFiles } from '../../report/formats/invocation';
import { jsonText } from '../../report/formats/json';
import { PLAIN } from '../../report/formats/markup';
import { sweepReportData, sweptJson, type SweptFile } from '../../report/sweeps/formats';
import { activityOf } from '../../report/sweeps/page';
import type { SweepResult } from '../../report/sweeps/sweep-result';
import { sweepText, sweptFileText } from '../../report/sweeps/text';
import { EXIT, type Command } from '../command';
import { formatName, FORMAT_OPTIONS, reportAssets } from '../formats';
import { complain, print, showProgress, terminal } from '../output';
import { CHECK_OPTIONS, readSettings } from '../settings';

const FORMATS = ['text', 'json', 'html'];
const MILLISECONDS_BETWEEN_REPORTS = 200;

export const sweep: Command = {
  operands: 'FILE…',
  help: 'Run the sweeps of contract files: find for which values of one or two params a check holds.',
  options: {
    only: { type: 'string', value: 'NAME', help: 'Run only the sweep with this name. May be repeated.' },
    timeout: {
      ...CHECK_OPTIONS.timeout,
      help: `The time limit of each sweep that has none of its own (${SWEEP_SECONDS} by default).`,
    },
    jobs: CHECK_OPTIONS.jobs,
    ...FORMAT_OPTIONS,
    format: { ...FORMAT_OPTIONS.format, help: `One of ${FORMATS.join(', ')} (text by default).` },
  },

  async run(call, usageErrors) {
    const errors = [...usageErrors];
    const format = formatName(call, errors);
    if (!FORMATS.includes(format)) errors.push(unknownWordMessage(format, 'a format of a sweep', FORMATS));
    const { only, jobs, seconds } = readSettings(call, errors);
    if (call.operands.length === 0) errors.push('Name a contract file, as in "surety sweep drive.contract.yaml".');
    const found = await findFiles(errors.length > 0 ? [] : call.operands);
    const settings = { only, jobs, seconds: call.options.has('timeout') ? seconds : undefined };
    const swept = await sweepFiles(found.paths, settings, {
      file: (file) => print(format === 'text' ? sweptFileText(file, terminal) : ''),
      sweep: (result) => print(format === 'text' ? sweepText(result, terminal) : ''),
      progress: process.stderr.isTTY ? showingProgress() : undefined,
    });
    errors.push(...found.errors, ...swept.errors);
    if (format === 'json') print(jsonText(swept.files.map(sweptJson), errors));
    if (format === 'html') print(html(swept.files, errors));
    errors.forEach(complain);
    return errors.length + errorsInFiles(swept) > 0 ? EXIT.error : EXIT.expected;
  },
};

function showingProgress(): (current: () => SweepResult) => void {
  let shown = -Infinity;
  return (current) => {
    if (performance.now() - shown < MILLISECONDS_BETWEEN_REPORTS) return;
    shown = performance.now();
    const result = current();
    showProgress(`${result.name}: ${activityOf(result)}`);
  };
}

function html(files: readonly SweptFile[], errors: readonly string[]): string {
  const texts = files.flatMap(({ file, sweeps }) => [
    sweptFileText(file, PLAIN),
    ...sweeps.map((one) => sweepText(one, PLAIN)),
  ]);
  return htmlDocument(
    sweepReportData(files, errors, process.cwd()),
    texts.join('') + errors.join('\n'),
    reportAssets(),
  );
}
