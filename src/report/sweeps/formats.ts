/** Sweeps as JSON, and as the data of an HTML report. */
import { version } from '../../../package.json';
import type { FileReport } from '../formats/invocation';
import { problemJson } from '../formats/json';
import type { SweepJson, SweepReport } from '../formats/json-types';
import { pathWithin } from '../formats/report-paths';
import type { SweepReportData } from './page';
import type { SweepResult } from './sweep-result';

export interface SweptFile {
  readonly file: FileReport['file'];
  readonly sweeps: readonly SweepResult[];
}

export function sweptJson({ file: { source, problems }, sweeps }: SweptFile): SweepReport {
  return {
    path: source.path,
    problems: problems.map((problem) => problemJson(problem, source.path)),
    sweeps: sweeps.map((sweep) => sweepJson(sweep, source.path)),
  };
}

function sweepJson(sweep: SweepResult, home: string): SweepJson {
  const { name, sentence, place, status, summary, axes, points, regions, milliseconds, problems } = sweep;
  const byParam = <Value>(values: readonly Value[]): Record<string, Value> =>
    Object.fromEntries(values.map((value, axis) => [axes[axis].param, value]));
  return {
    name,
    sentence,
    line: place.line,
    summary,
    complete: status === 'done',
    milliseconds: Math.round(milliseconds),
    points: points.map(({ values, verdict }) => ({ params: byParam(values), verdict })),
    regions: regions.map(({ ranges }) => ({ params: byParam(ranges), verdict: 'proved' })),
    problems: problems.length > 0 ? problems.map((problem) => problemJson(problem, home)) : undefined,
  };
}

export function sweepReportData(files: readonly SweptFile[], errors: readonly string[], root: string): SweepReportData {
  return {
    version,
    errors,
    swept: files.map(({ file: { source, problems }, sweeps }) => {
      return { name: pathWithin(root, source.path), path: source.path, problems, sweeps };
    }),
  };
}
