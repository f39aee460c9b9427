/** Help with a run's `columns`, from the header of its data. */
import { requestsOf } from '../dynamics/column-requests';
import { labelsOf, likelyColumn, match, MissingColumn, quotedIfNeeded, type Request } from '../formats/csv/columns';
import { findHeader, type Header } from '../formats/csv/header';
import type { Column } from '../formats/csv/headings';
import { DataError, sheetOf } from '../formats/csv/rows';
import { Table } from '../formats/csv/table';
import { fileName, resolvePath } from '../language/modules/paths';
import { entriesIn, fieldOf } from '../language/names/written';
import { replace, type Fix, type Problem } from '../language/problems/problem';
import type { Node } from '../language/yaml/tree';
import type { Cursor } from './cursor';
import { insertion, isFlow, leadOf, newlineOf } from './edits';
import type { Block } from './markdown';
import { covers, type Project } from './project';
import type { Suggestion } from './suggestion';

/** The start of each data file that could be read, by path. */
export type DataHeads = ReadonlyMap<string, string | Uint8Array>;

/** A signal without a column, with the changes that would give it one. */
export interface ColumnProblem {
  readonly problem: Problem;
  readonly choices: readonly (readonly [title: string, ...edits: Fix[]])[];
}

interface LoggedRun {
  readonly name: string;
  readonly node: Node;
  readonly data: Node;
  readonly path: string;
}

const MOST_CHOICES = 8;
const MOST_GUESSES = 50;
const MOST_SUGGESTIONS = 2000;
const VALUES_SHOWN = 4;

export function dataPathsOf(project: Project): string[] {
  return [...new Set(loggedRuns(project).map(({ path }) => path))];
}

function loggedRuns({ home }: Project): LoggedRun[] {
  return entriesIn(home.fields.runs?.value).flatMap(({ key, value: node }) => {
    const data = fieldOf(node, 'data');
    if (data?.kind !== 'scalar' || data.text === '') return [];
    return [{ name: key.text, node, data, path: resolvePath(home.source.path, data.text) }];
  });
}

/** Playing the run reports what else is wrong with its data. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof DataError) return undefined;
    throw thrown;
  }
}

function requestsIn(project: Project, { name }: LoggedRun): Request[] {
  const setup = project.fileOf(project.home).runs.find((run) => run.name === name)?.setup;
  return setup ? requestsOf(setup) : [];
}

function headerOf(head: string | Uint8Array | undefined, requests: readonly Request[]): Header | undefined {
  return head === undefined ? undefined : unlessUnreadable(() => findHeader(sheetOf(head), requests));
}

/** The headers that can stand at the cursor, which is at a value of `columns`. The likeliest comes first. */
export function headingsAt(project: Project, { path, closers }: Cursor, heads: DataHeads): Suggestion[] {
  const run = loggedRuns(project).find(({ name }) => name === path[1]);
  const columns = (run && headerOf(heads.get(run.path), []))?.columns.slice(0, MOST_SUGGESTIONS) ?? [];
  const likely = likelyColumn({ signal: path[3], isNeeded: true }, columns);
  const labelOf = labelsOf(columns);
  const hasHeadings = columns.some(({ heading }) => heading !== '');
  return [...new Set([...(likely ? [likely] : []), ...columns])]
    .filter(({ heading }) => heading !== '' || !hasHeadings)
    .map((column) => {
      const label = labelOf(column);
      const typed = closers.startsWith('"')
        ? JSON.stringify(label).slice(1, -1)
        : closers.startsWith("'")
          ? label.replaceAll("'", "''")
          : quotedIfNeeded(label);
      const detail = `column ${column.index + 1} of ${fileName(run?.path ?? '')}`;
      return { kind: 'signal', label, detail, snippet: typed.replace(/[$}\\]/g, '\\$&') };
    });
}

/** On a header under `columns`: where it is, and its first values. */
export function aboutColumnAt(project: Project, offset: number, heads: DataHeads): Block[] {
  return loggedRuns(project).flatMap((run) => {
    const entry = entriesIn(fieldOf(run.node, 'columns')).find(({ value }) => covers(value, offset));
    const head = heads.get(run.path);
    if (!entry || head === undefined) return [];
    const about = (): Block[] => {
      const table = new Table(
        head,
        requestsIn(project, run).map((one) => ({ ...one, isNeeded: false })),
      );
      const column = table.bySignal.get(entry.key.text.normalize());
      if (!column) return [];
      const values: string[] = [];
      for (const { cells } of table.rows()) if (values.push(cells[column.index]?.trim() ?? '') === VALUES_SHOWN) break;
      const unit = column.unit ? `, in ${column.unit}` : '';
      return [`Column ${column.index + 1} of ${fileName(run.path)}${unit}. It starts with ${values.join('; ')}.`];
    };
    return unlessUnreadable(about) ?? [];
  });
}

/** Warnings, since the data may yet be replaced. A run has one for its first missing signal, and one for each wrong entry. */
export function columnProblems(project: Project, heads: DataHeads): ColumnProblem[] {
  const { source } = project.home;
  return loggedRuns(project).flatMap((run) => {
    const requests = heads.has(run.path) ? requestsIn(project, run) : [];
    const header = requests.length > 0 ? headerOf(heads.get(run.path), requests) : undefined;
    const matched = header && unlessUnreadable(() => match(header.columns, requests, header.line));
    if (!header || !matched) return [];
    const { columns, line } = header;
    const missing = matched.missing.slice(0, MOST_GUESSES);
    const labelOf = labelsOf(columns);
    const guesses = new Map<Request, Column>();
    for (const request of missing) {
      const taken = [...guesses.values()];
      const likely = likelyColumn(
        request,
        matched.spare.filter((column) => !taken.includes(column)),
      );
      if (likely) guesses.set(request, likely);
    }
    const entryOf = ([{ signal }, column]: readonly [Request, Column]): string =>
      `${signal}: ${quotedIfNeeded(labelOf(column))}`;
    const unstated = missing.filter(({ heading }) => heading === undefined);
    const guessed = [...guesses].filter(([request]) => unstated.includes(request)).map(entryOf);
    return missing
      .filter((request) => request.heading !== undefined || request === unstated[0])
      .map((request): ColumnProblem => {
        const stated = entriesIn(fieldOf(run.node, 'columns')).find(
          ({ key }) => key.text.normalize() === request.signal,
        );
        const { code, message } = new MissingColumn(request, columns, matched, line);
        const candidates = [...new Set([guesses.get(request), ...matched.spare])].filter((one) => one !== undefined);
        const each = candidates
          .slice(0, MOST_CHOICES)
          .map((column): ColumnProblem['choices'][number] => [
            `Read ${request.signal} from "${labelOf(column)}"`,
            stated
              ? replace(stated.value, quotedIfNeeded(labelOf(column)))
              : addition(source.text, run, [entryOf([request, column])]),
          ]);
        const all: ColumnProblem['choices'] =
          !stated && guessed.length > 1
            ? [[`Add to "columns": ${guessed.join(', ')}`, addition(source.text, run, guessed)]]
            : [];
        return {
          problem: { severity: 'warning', code, message, place: source.place(stated?.value ?? run.data) },
          choices: [...all, ...each],
        };
      });
  });
}

/** Adds entries to a run's `columns`, and that key after `data` if it is missing. */
function addition(text: string, { node, data }: LoggedRun, entries: readonly string[]): Fix {
  const after = (map: Node, value: Node, items: readonly string[]): Fix => {
    if (isFlow(text, map)) return insertion(value.end, items.map((item) => `, ${item}`).join(''));
    const lead = newlineOf(text) + ' '.repeat(leadOf(text, entriesIn(map)[0].key.start).length);
    return insertion(value.end + text.slice(value.end).search(/\r?\n|$/), items.map((item) => lead + item).join(''));
  };
  const columns = fieldOf(node, 'columns');
  const whole = `{ ${entries.join(', ')} }`;
  if (!columns) return after(node, data, [`columns: ${whole}`]);
  const last = entriesIn(columns).at(-1);
  return last
    ? after(columns, last.value, entries)
    : replace(columns, text[columns.start - 1] === ':' ? ` ${whole}` : whole);
}
