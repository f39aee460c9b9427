/** Spells the model that a text is read as, before anything is lowered, and the problems that a text gets. */

import type {
  Condition,
  ContractModel,
  Item,
  NormExpression,
  ParamValue,
  Time,
  WrittenGain,
  WrittenLimit,
} from '../../../src/language/model';
import { readDefinition } from '../../../src/language/modules/definition';
import { readModule, type Module } from '../../../src/language/modules/module';
import { Budget } from '../../../src/language/problems/budget';
import { Problems, type Problem } from '../../../src/language/problems/problem';
import type { Span } from '../../../src/language/problems/source';
import { read } from './reading';

export const moduleOf = (text: string): Module => readModule('test.contract.yaml', () => text);

/** The file's first definition, which is a contract. */
export function writtenContract(text: string, budget = new Budget()) {
  const module = moduleOf(text);
  const [declaration] = module.declarations.values();
  return readDefinition(declaration, new Problems(module.source), module.read, budget) as ContractModel;
}

type Written = ParamValue | NormExpression | Condition | WrittenGain | WrittenLimit;

/** Every operation has its brackets. A param is marked "#", a `let` "$" and the time "@". What is invalid is its error's code. */
export function spell(node: Written): string {
  const list = (parts: readonly Written[]) => parts.map(spell).join(', ');
  switch (node.kind) {
    case 'invalid':
      return `<${(node.error() as Error & { code: string }).code}>`;
    case 'number':
      return node.text;
    case 'pi':
      return 'π';
    case 'signal':
    case 'let':
    case 'param':
    case 'time': {
      const step = node.at ? `[${node.at.absolute ? 'step ' : ''}${spell(node.at.step)}]` : '';
      return { signal: '', let: '$', param: '#', time: '@' }[node.kind] + node.name.name + step;
    }
    case 'sum':
    case 'product': {
      const signs = node.inverted.map((is, i) =>
        is || i > 0 ? { sum: '+-', product: '*/' }[node.kind][Number(is)] : '',
      );
      return `(${node.operands.map((operand, i) => signs[i] + spell(operand)).join('')})`;
    }
    case 'power':
      return `(${spell(node.base)}^${spell(node.exponent)})`;
    case 'call':
    case 'function':
      return `${node.name}(${list(node.args)})`;
    case 'table':
      return `table(${spell(node.argument)}; ${list(node.xs)}; ${list(node.ys)})`;
    case 'if':
      return `if(${list([node.condition, ...node.branches])})`;
    case 'interval':
    case 'tolerance':
    case 'and':
    case 'or':
      return node.kind === 'and' && node.operands.length === 1
        ? list(node.operands)
        : `${node.kind}(${list(node.operands)})`;
    case 'not':
      return `not(${spell(node.operand)})`;
    case 'member':
      return `${spell(node.value)} in {${list(node.options)}}`;
    case 'comparison':
      return `${spell(node.left.value)} ${node.relation} ${spell(node.right.value)}`;
    case 'window':
      return `${node.name}[${spellTime(node.from)}, ${spellTime(node.until)}](${spell(node.operand)})`;
    case 'norm':
      return `norm(${list(node.args)})`;
    case 'factor':
      return `factor(${spell(node.value)})`;
    case 'gain':
      return `${spell(node.smaller)} <= ${spell(node.larger)}`;
    case 'limit':
      return `lim(${spell(node.argument.value)}) ${node.isBound ? '<=' : '='} ${spell(node.target.value)}`;
  }
}

export const spellTime = ({ value, inSeconds }: Time) => `${spell(value)} ${inSeconds ? 'seconds' : 'steps'}`;

export const clausesOf = ({ holds }: Item) => ('bound' in holds ? [] : holds.flat());

export function spellItem(item: Item) {
  const { name, from, until } = item;
  const edges = (from ? ` from ${spellTime(from)}` : '') + (until ? ` until ${spellTime(until)}` : '');
  return (name ? `${name}: ` : '') + clausesOf(item).map(spell).join('; ') + edges;
}

/** As in `syntax at ‹=<›: "=<" is not known here. Write "<=". ‹=<› → ‹<=›`, which ends with the fix. */
export function spellProblem({ severity, code, place, message, fix }: Problem, text: string) {
  const quoted = ({ start, end }: Span) => `‹${text.slice(start, end)}›`;
  const mend = fix ? ` ${quoted(fix)} → ‹${fix.text}›` : '';
  return `${severity === 'warning' ? 'warning ' : ''}${code} at ${quoted(place)}: ${message}${mend}`;
}

/** One problem to a line. */
export const problemsOf = (text: string) =>
  read(text)
    .problems.map((problem) => spellProblem(problem, text))
    .join('\n');

/** A contract with the inputs u and u1 to u3, the outputs y and y1 to y3, and the param a. */
export const contractWith = (keys: string) =>
  `params: { a: 2 }\ncontracts:\n  c:\n    inputs: [u, u1..u3]\n    outputs: [y, y1..y3]\n    ${keys}\n`;

export const guaranteeing = (item: string) => contractWith(`let: { e: y - u }\n    guarantee:\n      - ${item}`);
