/** Spellings that are valid, and that may well not mean what the writer had in mind. */
import { replace, type Problems } from '../problems/problem';
import { within, type Node, type Scalar } from '../yaml/tree';

const NO_EXPRESSION = ['description', 'name', 'data', 'file', 'imports', 'columns'];
/** Keys under which a param gets a value, in an override. */
const USES = ['checks', 'sweeps', 'cascade', 'parts', 'system', 'contract'];

interface Around {
  readonly isParam?: boolean;
  readonly isUse?: boolean;
  /** The params in sight, the innermost last. */
  readonly params?: readonly (Node & { kind: 'map' })[];
}

export function warnOfDoubtful(node: Node | undefined, problems: Problems, around: Around = {}): void {
  if (node?.kind === 'list') for (const item of node.items) warnOfDoubtful(item, problems, around);
  if (node?.kind === 'map') {
    const own = node.entries.find(({ key }) => key.text === 'params')?.value;
    const params = own?.kind === 'map' ? [...(around.params ?? []), own] : around.params;
    for (const { key, value } of node.entries) {
      if (!around.isParam && NO_EXPRESSION.includes(key.text)) continue;
      const isParam = !!around.isParam || key.text === 'params';
      warnOfDoubtful(value, problems, { isParam, isUse: !!around.isUse || USES.includes(key.text), params });
    }
  }
  if (node?.kind !== 'scalar' || node.text.length < 4) return;
  warnOfDivision(node, problems, around);
  warnOfPercentage(node, problems, around);
  const sign = !!around.isParam || (around.isUse && node.text.includes('=')) ? node.text.indexOf('+-') : -1;
  if (sign > 0) {
    const span = within(node, sign, sign + 2);
    const message = '"+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±".';
    problems.warn('plus-minus', message, span, replace(span, '+/-'));
  }
}

function paramNamed(name: string, { params = [] }: Around): Node | undefined {
  return params.flatMap(({ entries }) => entries).findLast(({ key }) => key.text === name)?.value;
}

/** Only a `%` in the tolerance itself is of the number before it. */
function warnOfPercentage(node: Scalar, problems: Problems, around: Around): void {
  for (const { 0: whole, 1: name, index } of node.text.matchAll(
    /(?:±|\+\/-) *([\p{L}_][\p{L}\d_]*)(?= *(?:[,)]|$))/gu,
  )) {
    const value = paramNamed(name, around);
    if (value?.kind !== 'scalar' || !value.text.endsWith('%')) continue;
    const message = `Here ${name} is a plain number, and not ${value.text} of what stands before it. For that, multiply the two.`;
    problems.warn('plain-percentage', message, within(node, index, index + whole.length));
  }
}

function warnOfDivision(node: Scalar, problems: Problems, around: Around): void {
  const found = /\/\s*(\d[\d.]*) ?(pi|π)(?![\p{L}\d_])/u.exec(node.text);
  if (!found || paramNamed('pi', around) || paramNamed('π', around)) return;
  const [whole, number, pi] = found;
  const span = within(node, found.index, found.index + whole.length);
  const meant = `/(${number}*${pi})`;
  const message = `This divides by ${number} and then multiplies by ${pi}. To divide by both, write ${meant}.`;
  problems.warn('divided-by-number', message, span, replace(span, meant));
}
