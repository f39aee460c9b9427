/** Spellings that are valid, and that may well not mean what the writer had in mind. */
import { replace, type Problems } from '../problems/problem';
import { within, type Node } from '../yaml/tree';

const NO_EXPRESSION = ['description', 'name', 'data', 'file', 'import', 'columns'];

export function warnOfDoubtful(node: Node | undefined, problems: Problems, isParam = false): void {
  if (node?.kind === 'list') for (const item of node.items) warnOfDoubtful(item, problems);
  if (node?.kind === 'map') {
    for (const { key, value } of node.entries) {
      if (isParam || !NO_EXPRESSION.includes(key.text))
        warnOfDoubtful(value, problems, isParam || key.text === 'params');
    }
  }
  if (node?.kind !== 'scalar' || node.text.length < 4) return;
  const overPi = /\/\s*(\d[\d.]*) ?(pi|π)(?![\p{L}\d_])/u.exec(node.text);
  if (overPi) {
    const [whole, number, pi] = overPi;
    const message = `This divides by ${number} and then multiplies by ${pi}. To divide by both, write /(${number}*${pi}).`;
    problems.warn('divided-by-number', message, within(node, overPi.index, overPi.index + whole.length));
  }
  const sign = isParam ? node.text.indexOf('+-') : -1;
  if (sign > 0) {
    const span = within(node, sign, sign + 2);
    const message = '"+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±".';
    problems.warn('plus-minus', message, span, replace(span, '+/-'));
  }
}
