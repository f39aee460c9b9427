/** A run's `params`: the values that it gives to uncertain params. */
import { asRounded } from '../../../exact/numerals';
import { max, ratio, type Rational } from '../../../exact/rational';
import type { Uncertain } from '../../../exact/real';
import { readConstant } from '../../../language/expressions/params';
import type { Module } from '../../../language/modules/module';
import { SourceError, type Problems } from '../../../language/problems/problem';
import { unknownWord } from '../../../language/problems/suggest';
import { entriesOf } from '../../../language/yaml/shapes';
import type { Node, Scalar } from '../../../language/yaml/tree';
import { Scope } from '../expressions/scope';

/** An end such as pi is rounded in a run, and a counterexample may lie nearer to the true one. */
const ROUNDING = ratio(1n, 10n ** 35n);

/** By the key of each param that the run names. */
export function statedValues(
  node: Node | undefined,
  params: readonly Uncertain[],
  module: Module,
  problems: Problems,
): Map<string, Rational> {
  const scope = new Scope(module.params, module.source, new Map());
  const values = new Map<string, Rational>();
  for (const { key, value } of entriesOf(node, 'params', problems)) {
    problems.attempt(() => {
      const param = params.find(({ name }) => name === key.text.normalize());
      if (!param) throw notUncertain(key, params, module);
      const stated = scope.evaluate(readConstant(value, [module.params]).value);
      const { low, high } = param.outer;
      const slack = max(low.neg(), high).mul(ROUNDING);
      if (stated.add(slack).compare(low) < 0 || stated.sub(slack).compare(high) > 0) {
        const message = `"${param.name}" lies from ${asRounded(low)} to ${asRounded(high)}. Choose a value in that interval, or widen it.`;
        throw new SourceError('outside-interval', message, value);
      }
      values.set(param.key, stated);
    });
  }
  return values;
}

function notUncertain(key: Scalar, params: readonly Uncertain[], module: Module): SourceError {
  const name = key.text.normalize();
  const known = params.map((param) => param.name);
  const owned = known.filter((one) => one.endsWith(`.${name}`));
  if (owned.length > 0) {
    const message = `"${name}" is a param of one side or part of this run. Write ${owned.join(' or ')}.`;
    return new SourceError('unknown-name', message, key, { start: key.start, end: key.end, text: owned[0] });
  }
  if (known.length > 0 && !module.params.has(name))
    return unknownWord('unknown-name', name, 'an uncertain param of this run', known, key);
  const message = `"${name}" is not an uncertain param of this run. To change a param that has one value, override it, as in "system: NAME(${name} = 1)".`;
  return new SourceError('unknown-name', message, key);
}
