/** A matrix that is written as `{file: plant.mat, name: A}`. */
import { DECIMAL_MARKS, type DecimalMark } from '../../formats/csv/numbers';
import { DataError } from '../../formats/csv/rows';
import type { Reader } from '../modules/files';
import { KEYS } from '../yaml/keys';
import { fileName, resolvePath } from '../modules/paths';
import { SourceError, DependencyError, type Problems } from '../problems/problem';
import { Recent } from './recent';
import { fieldsOf, scalarOf } from '../yaml/shapes';
import { unknownWord } from '../problems/suggest';
import type { Node } from '../yaml/tree';
import { MatrixFileError, type StoredMatrix } from '../../formats/binary';
import { readMatrixIn } from '../../formats/matrix-formats';
import type { SparseMatrix } from '../../formats/sparse-matrix';

type Content = string | Uint8Array;
type Grid = SparseMatrix & Pick<StoredMatrix, 'isVector'>;

const recent = new Recent<{ content: Content; grid: Grid }>(64);

/** `admit` may refuse the number of rows, or the length of a vector, before the entries are read. */
export function readMatrixFile(node: Node, read: Reader, problems: Problems, admit?: (rows: number) => void): Grid {
  const failures = problems.failures;
  const fields = fieldsOf(node, KEYS.matrixFile, 'a matrix from a file', problems);
  if (problems.failures > failures) throw new DependencyError([]);
  if (!fields.file)
    throw new SourceError('missing-key', 'Say where the matrix is: { file: plant.mat, name: A }.', node);
  const file = scalarOf(fields.file.value, 'the path of a .mat, .npy, .npz or .csv file');
  const name = fields.name && scalarOf(fields.name.value, 'the name of a variable');
  const decimal = fields.decimal && decimalMark(fields.decimal.value);
  const path = resolvePath(problems.source.path, file.text);
  const content = read(path);
  if (typeof content !== 'string' && 'unreadable' in content) {
    const message = `"${file.text}" cannot be read: ${content.unreadable}. It was looked for at ${path}.`;
    throw new SourceError('missing-data', message, file);
  }
  const key = JSON.stringify([path, name?.text, decimal]);
  const known = recent.get(key);
  try {
    if (known && isSame(known.content, content)) return recent.keep(key, { content, grid: known.grid }).grid;
    const { height, width, isVector, rows } = readMatrixIn(path, content, name?.text, decimal);
    admit?.(isVector ? height * width : height);
    return recent.keep(key, { content, grid: { width, isVector, rows: rows() } }).grid;
  } catch (thrown) {
    if (thrown instanceof DataError) {
      throw new SourceError(thrown.code, `Line ${thrown.line} of ${fileName(path)}: ${thrown.message}`, file);
    }
    if (!(thrown instanceof MatrixFileError)) throw thrown;
    const span = ['data-name', 'data-type', 'data-number'].includes(thrown.code) ? (name ?? file) : file;
    throw new SourceError(thrown.code, `${fileName(path)} ${thrown.message}`, span);
  }
}

export function decimalMark(node: Node): DecimalMark {
  const { text } = scalarOf(node, '"point" or "comma"');
  const mark = DECIMAL_MARKS.find((known) => known === text);
  if (!mark) throw unknownWord('wrong-shape', text, 'a decimal mark', DECIMAL_MARKS, node);
  return mark;
}

function isSame(one: Content, other: Content): boolean {
  if (one === other) return true;
  if (one.length !== other.length) return false;
  for (let i = 0; i < one.length; i++) if (one[i] !== other[i]) return false;
  return true;
}
