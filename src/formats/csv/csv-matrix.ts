/** A matrix as text: one row to a line, and no header. */
import { ratio } from '../../exact/rational';
import { isValue, NumberReader, type DecimalMark } from './numbers';
import { DataError, rowsOf, sheetOf, SPACES, widthOf, type Row } from './rows';
import { counted } from '../wording';
import { MatrixFileError, limitSize, sparseRow, type Grid } from '../binary';

export function readCsv(content: string | Uint8Array, decimal?: DecimalMark): Grid {
  const sheet = sheetOf(content);
  // NumPy's savetxt writes its header as a comment, and MATLAB's load allows one. "#DIV/0!" is no comment.
  const text = sheet.text.replace(/^[#%]( .*)?$/gm, '');
  const delimiter = sheet.delimiters.find((one) => text.includes(one)) ?? SPACES;
  const lines: Row[] = [];
  for (const row of rowsOf(text, delimiter)) limitSize(lines.push(row), row.cells.length);
  if (lines.length === 0) throw new MatrixFileError('data-empty', 'is empty. Save the matrix with one row to a line.');
  const numbers = new NumberReader(delimiter === ';' ? 'comma' : 'point', decimal);
  const width = widthOf(lines[0]);
  if (lines[0].cells.some((cell) => /^\s*(?!nan|inf)\p{L}/iu.test(cell) && !isValue(cell))) {
    throw new DataError('data-number', 'A matrix has numbers only. Remove the header and any labels.', lines[0].line);
  }
  const rows = lines.map((row) => {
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
  return { width, rows, isVector: rows.length === 1 || width === 1 };
}
