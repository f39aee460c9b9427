/** A run's `data`, with the keys that say how to read it. */
import type { DecimalMark } from '../../formats/csv/numbers';
import { rangeAt } from '../expressions/ranges';
import type { Names } from '../expressions/resolve';
import { resolvePath } from '../modules/paths';
import { replace, SourceError, type Problems } from '../problems/problem';
import { limit } from '../problems/size-limits';
import type { Place } from '../problems/source';
import { MOST_SUGGESTIONS } from '../problems/suggest';
import { decimalMark } from '../systems/matrix-file';
import type { Key } from '../yaml/keys';
import { entriesOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Entry } from '../yaml/tree';

export interface DataFile {
  readonly path: string;
  readonly place: Place;
  readonly decimal?: DecimalMark;
  /** The header that `columns` gives a signal. */
  readonly columns: ReadonlyMap<string, { readonly heading: string; readonly place: Place }>;
}

export function readDataFile(fields: Fields<Key<'run'>>, names: Names, problems: Problems): DataFile | undefined {
  const { source } = problems;
  const data = fields.data?.value;
  if (!data) {
    const message = '"columns" names the headers of a file. Add "data" with its path.';
    if (fields.columns) problems.error('missing-key', message, fields.columns.key);
    return undefined;
  }
  const inputs = fields.inputs?.value.kind === 'map' ? fields.inputs.value.entries : [];
  const given = new Set(inputs.flatMap(({ key }) => rangeAt(key) ?? key.text.normalize()));
  const entries = entriesOf(fields.columns?.value, 'columns', problems);
  limit('columns', entries.length, fields.columns?.key ?? data);
  const enough = problems.failures + MOST_SUGGESTIONS;
  const columns = entries.flatMap((entry) =>
    problems.failures < enough ? (problems.attempt(() => [readColumn(entry, names, given, problems)]) ?? []) : [],
  );
  return {
    path: resolvePath(source.path, scalarOf(data, 'the path of a CSV file').text),
    place: source.place(data),
    decimal: fields.decimal && decimalMark(fields.decimal.value),
    columns: new Map(columns),
  };
}

function readColumn(
  { key, value }: Entry,
  names: Names,
  given: ReadonlySet<string>,
  { source }: Problems,
): [string, { heading: string; place: Place }] {
  const header = scalarOf(value, 'a header, in quotes if it has a square bracket,');
  const kindOf = (text: string): ReturnType<Names> =>
    names({ ...key, kind: 'name', name: text.normalize(), from: 0, to: text.length });
  const signal = key.text.normalize();
  const kind = kindOf(signal);
  if (kind !== 'signal') {
    if (kindOf(header.text) === 'signal') {
      const swapped = `${header.text}: ${source.text.slice(key.start, key.end)}`;
      const fix = replace({ start: key.start, end: value.end }, swapped);
      throw new SourceError('unknown-name', `The signal comes first, and then its header: ${swapped}.`, key, fix);
    }
    if (typeof kind === 'object') throw kind.error();
    throw new SourceError('wrong-kind', `"${signal}" is not a signal, so no column can give it.`, key);
  }
  if (given.has(signal)) {
    throw new SourceError('duplicate-name', `"inputs" gives "${signal}" already. Remove it there or here.`, key);
  }
  return [signal, { heading: header.text, place: source.place(value) }];
}
