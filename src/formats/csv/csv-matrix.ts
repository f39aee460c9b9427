/** A matrix as text: one row to a line, and no header. */
import { ratio } from '../../exact/rational';
import { isValue, NumberReader, type DecimalMark } from './numbers';
import { DataError, rowsOf, sheetOf, SPACES, widthOf, withDecimalCommas, type Row } from './rows';
import { MATRIX_LIMITS, type SparseRow } from '../sparse-matrix';
import { counted } from '../wording';
import { MatrixFileError, limitSize, sparseRow, type StoredMatrix } from '../binary';

export function readCsv(content: string | Uint8Array, decimal?: DecimalMark): StoredMatrix {
  const sheet = sheetOf(content);
  // NumPy's savetxt writes its header as a comment, and MATLAB's load allows one. "#DIV/0!" is no comment.
  const text = sheet.text.replace(/^[#%]( .*)?$/gm, '');
  const { delimiters } = decimal === 'comma' ? withDecimalCommas({ ...sheet, text }) : sheet;
  const delimiter = delimiters.find((one) => text.includes(one)) ?? SPACES;
  const lines = rowsOf(text, delimiter);
  const [first, second] = [lines.next().value, lines.next().value];
  if (!first) throw new MatrixFileError('data-empty', 'is empty. Save the matrix with one row to a line.');
  const width = widthOf(first);
  const height = filledLines(text);
  limitSize(height, width);
  if (first.cells.some((cell) => /^\s*(?!nan|inf)\p{L}/iu.test(cell) && !isValue(cell))) {
    throw new DataError('data-number', 'A matrix has numbers only. Remove the header and any labels.', first.line);
  }
  const rows = (): SparseRow[] =>
    numbersIn(rowsOf(text, delimiter), width, new NumberReader(delimiter === ';' ? 'comma' : 'point', decimal));
  return { height, width, isVector: !second || width === 1, rows };
}

/** Lines are counted much faster than they are parted into cells. It stops once they are too many. */
function filledLines(text: string): number {
  const entry = /[\p{L}\d]/gu;
  let count = 0;
  for (; count <= MATRIX_LIMITS.side.most && entry.test(text); count++) {
    entry.lastIndex = text.indexOf('\n', entry.lastIndex) + 1 || text.length;
  }
  return count;
}

function numbersIn(lines: Iterable<Row>, width: number, numbers: NumberReader): SparseRow[] {
  const rows = Array.from(lines, (row) => {
    if (widthOf(row) !== width) {
      const message = `This row has ${counted(widthOf(row), 'entry', 'entries')}, but the first has ${width}. Make them equally long.`;
      throw new DataError('matrix-size', message, row.line);
    }
    return sparseRow(width, (j) => {
      const { top, bottom } = numbers.read(row.cells[j], row.line, `Entry ${j + 1}`);
      return ratio(top, bottom);
    });
  });
  numbers.finish();
  return rows;
}
