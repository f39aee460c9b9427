import { MAGNITUDE, type Constant, type Params, type ParamValue, type Quantity } from '../model';
import { invalid, orInvalid, refused, type Invalid } from '../problems/invalid';
import { replace, SourceError, type Problems } from '../problems/problem';
import { isUnit, nearest, powerOf, unknownName } from '../problems/suggest';
import { entriesOf } from '../yaml/shapes';
import { within, type Entry, type Node, type Scalar } from '../yaml/tree';
import { TIME_UNITS, type Expression } from './expression';
import { parseExpression } from './parser';
import { isPi, readQuantity, resolve, textIn, type Names, type Setting } from './resolve';
import { isName, KEYWORDS } from './tokens';

/** The params that an expression can see: its definition's, and then its file's. */
export type ParamScope = readonly ReadonlyMap<string, Entry>[];

export function checkedName(key: Pick<Scalar, 'text' | 'start' | 'end'>): string {
  const name = key.text.normalize();
  if (name === 'k')
    throw new SourceError('reserved-name', '"k" is the time step. Choose another name, such as "K".', key);
  if (KEYWORDS.includes(name))
    throw new SourceError('reserved-name', `"${name}" is a keyword. Choose another name.`, key);
  if (!isName(name)) {
    throw new SourceError(
      'bad-name',
      `"${name}" is not a name. Use letters, digits and "_", and start with a letter.`,
      key,
    );
  }
  return name;
}

export function readParams(node: Node | undefined, problems: Problems, outer: ParamScope = []): Params {
  const entries = new Map<string, Entry>();
  for (const entry of entriesOf(node, 'params', problems)) {
    problems.attempt(() => entries.set(checkedName(entry.key), entry));
  }
  const scope = [entries, ...outer];
  return new Map(
    [...entries].map(([name, entry]) => [name, { ...entry, quantity: readParamValue(entry.value, scope) }]),
  );
}

function readParamValue(node: Node, scope: ParamScope): ParamValue {
  const { start, end } = node;
  const message = 'A param is a number, or an interval with two ends, as in [1000, 1800].';
  const ends = node.kind === 'scalar' && /^(-?[\d.]*\d)(?: *\.{2,3} *| to )(-?\d[\d.]*)$/.exec(node.text);
  if (ends)
    return invalid(node, () => new SourceError('syntax', message, node, replace(node, `[${ends[1]}, ${ends[2]}]`)));
  if (node.kind === 'map') return refused('wrong-shape', message, node);
  if (node.kind === 'list') {
    if (node.items.length !== 2) return refused('syntax', message, node);
    return { kind: 'interval', operands: node.items.map((item) => readConstant(item, scope).value), start, end };
  }
  if (!/±|\+\/[-−]/.test(node.text)) return readConstant(node, scope).value;
  const names = paramsIn(scope);
  return (
    refusedUnit(node, scope) ??
    orInvalid(node, () => resolveParamValue(parseExpression(node, names), { names, textOf: textIn(node) }))
  );
}

export function resolveParamValue(expression: Expression, setting: Setting): ParamValue {
  if (expression.kind !== 'interval' && expression.kind !== 'tolerance') return resolve(expression, setting);
  const { kind, start, end } = expression;
  const [first, second] = expression.operands;
  const special = kind === 'tolerance' ? shareOfMagnitude : undefined;
  return { kind, operands: [resolve(first, setting), resolve(second, { ...setting, special })], start, end };
}

function shareOfMagnitude(part: Expression, setting: Setting): Quantity | undefined {
  if (part.kind !== 'product') return undefined;
  const [share, hundred] = part.operands;
  // The parser writes % as a division by a 100 that is one character long.
  if (hundred.kind !== 'number' || hundred.to - hundred.from >= hundred.text.length) return undefined;
  const magnitude: Quantity = { ...hundred, kind: 'param', name: { ...hundred, kind: 'name', name: MAGNITUDE } };
  return { ...part, operands: [resolve(share, setting), hundred, magnitude], inverted: [false, true, false] };
}

export function paramNames(scope: ParamScope): string[] {
  return scope.flatMap((params) => [...params.keys()]);
}

export function isParam(name: string, scope: ParamScope): boolean {
  return scope.some((params) => params.has(name));
}

/** The names of an expression that may have only numbers and params. */
export function paramsIn(scope: ParamScope): Names {
  return (name) =>
    isParam(name.name, scope)
      ? 'param'
      : invalid(name, () => unknownName(name.name, 'a param', paramNames(scope), name));
}

export function readConstant(node: Node, scope: ParamScope): Constant {
  const value =
    refusedPrefix(node, scope) ?? refusedUnit(node, scope) ?? readQuantity(node, 'a number', paramsIn(scope));
  return { value, start: node.start, end: node.end };
}

/** `100u` or `4k7`, as on a circuit diagram. */
function refusedPrefix(node: Node, scope: ParamScope): Invalid | undefined {
  const found = node.kind === 'scalar' && /^(\d+(\.\d+)?)([pnuµμkMG])(\d*)$/.exec(node.text);
  if (!found) return undefined;
  const [, number, decimals, prefix, after] = found;
  if ((decimals && after) || isParam(prefix + after, scope)) return undefined;
  const plain = `${number}${after && `.${after}`}e${powerOf(prefix)}`;
  const message = `"${prefix}${after}" is not a param. If it is a prefix, write ${plain}.`;
  return invalid(node, () => new SourceError('unknown-name', message, node, replace(node, plain)));
}

/** `10 ms` or `9.8 m/s^2`, where that is no product of params. */
function refusedUnit(node: Node, scope: ParamScope): Invalid | undefined {
  if (node.kind !== 'scalar') return undefined;
  const [, number, unit = ''] =
    /^((?:.*(?:±|\+\/-) *)?-?[\d.]+(?:e-?\d+)?) +([\p{L}°][\p{L}\d/*^°]*)$/u.exec(node.text) ?? [];
  const seconds = TIME_UNITS.get(unit);
  if (!unit || unit.split(/[/*^]+/).every((name) => /^\d/.test(name) || isPi(name) || isParam(name.normalize(), scope)))
    return undefined;
  return invalid(node, () => {
    const span = within(node, node.text.length - unit.length, node.text.length);
    if (!seconds && /^[\p{L}\d]+$/u.test(unit) && (isUnit(unit) || nearest(unit, paramNames(scope))))
      return unknownName(unit, 'a param', paramNames(scope), { ...span, isAfterNumber: true });
    const plain =
      seconds && Number.isFinite(Number(number)) && `${Number((Number(number) * Number(seconds)).toPrecision(15))}`;
    const advice = plain
      ? `A value has no unit: write the seconds, ${plain}. Where a param stands for a time, the unit follows its name, as in "from: tau s".`
      : 'If it is a unit, leave it out: nothing is converted.';
    const fix = plain ? replace(node, plain) : undefined;
    return new SourceError('unknown-name', `"${unit}" is not a param. ${advice}`, span, fix);
  });
}
