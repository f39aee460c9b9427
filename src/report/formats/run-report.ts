/** Runs as text and as JSON. */
import type { RunResult, Slack } from '../../simulate/run-result';
import { counted, figure } from '../figures';
import { constraintJson, problemJson } from './json';
import type { RunJson, RunReport } from './json-types';
import type { FileReport } from './invocation';
import { problemLines } from '../text/text';
import { lineName } from '../text/excerpt';
import { aligned, clipped, indented, render, type Line, type Terminal } from '../text/terminal';

export interface PlayedFile {
  /** Its problems include those that playing found. */
  readonly file: FileReport['file'];
  readonly runs: readonly RunResult[];
}

const MOST_ROWS = 40;
const WIDEST = 60;

export function playedJson({ file: { source, problems }, runs }: PlayedFile): RunReport {
  return {
    path: source.path,
    problems: problems.map((problem) => problemJson(problem, source.path)),
    runs: runs.map((run) => runJson(run, source.path)),
  };
}

function runJson({ name, place, outcome, summary, notes, steps, ...run }: RunResult, home: string): RunJson {
  return {
    name,
    line: place.line,
    outcome,
    summary,
    notes,
    steps,
    milliseconds: Math.round(run.milliseconds * 1000) / 1000,
    constraints: run.constraints.map(({ constraint, least, brokenAt, excused, whole, norms }) => ({
      role: constraint.role,
      ...constraintJson(constraint, home),
      slack: least?.slack ?? null,
      step: least?.step ?? null,
      rounded: least?.rounded,
      brokenAt: brokenAt ?? null,
      excused,
      whole,
      norms,
    })),
    problems: run.problems.length > 0 ? run.problems.map((problem) => problemJson(problem, home)) : undefined,
  };
}

export function runsText({ file, runs }: PlayedFile, terminal: Terminal): string {
  const { path } = file.source;
  const blocks = runs.flatMap(({ name, outcome, summary, notes, constraints }): Line[] => [
    { text: `${outcome === 'kept' ? '✓' : '✗'} ${name}`, style: outcome === 'kept' ? 'green' : 'red' },
    ...indented([{ text: summary }, ...slackLines(constraints, path), ...notes.map((text) => ({ text }))]),
    { text: '' },
  ]);
  return render([{ text: path, style: 'bold' }, { text: '' }, ...problemLines(file), ...blocks], terminal);
}

function slackLines(slacks: readonly Slack[], home: string): Line[] {
  if (slacks.length === 0) return [];
  const rows = slacks
    .slice(0, MOST_ROWS)
    .map(({ constraint: { role, place, text, part, name }, least, brokenAt }) => [
      lineName(place, home),
      role,
      clipped([part, name, text].filter(Boolean).join(': '), WIDEST),
      least ? figure(least.slack).brief : '–',
      `${least?.step ?? '–'}`,
      `${brokenAt ?? '–'}`,
    ]);
  const [head, ...body] = aligned([['', '', '', 'least slack', 'at step', 'first breach'], ...rows], 3);
  const hidden = slacks.length - MOST_ROWS;
  return [
    { text: head, style: 'dim' },
    ...body.map((text) => ({ text })),
    ...(hidden > 0 ? [{ text: `--json has ${counted(hidden, 'more constraint')}.` }] : []),
  ];
}
