import type { WrittenCheck } from '../../../language/checks/checks';
import type { Constant } from '../../../language/model';
import type { Module } from '../../../language/modules/module';
import { Problems, SourceError } from '../../../language/problems/problem';
import { asRounded } from '../../../exact/numerals';
import type { Rational } from '../../../exact/rational';
import type { Uncertain } from '../../../exact/real';
import type { Check, Claim } from '../../transition-system';
import { Scope } from '../expressions/scope';
import type { Library } from '../library';
import { claimOf } from './claim-of';

export function lowerCheck(check: WrittenCheck, module: Module, library: Library, warnings: Problems): Check {
  const { name, text, span, sentence, expect, timeout } = check;
  const problems = new Problems(module.source);
  problems.add(check.problems);
  const scope = library.scopeOf(module);
  const uses = sentence ? [sentence.subject, ...(sentence.object ? [sentence.object] : [])] : [];
  const [subject, object] = library.sides(uses, module, scope, problems, warnings);
  const complete = sentence && subject && (object ?? !sentence.object);
  const claim = complete ? problems.attempt(() => claimOf(sentence, subject, object)) : undefined;
  const params = scope.constants.params(module.source.path);
  const at = (values: readonly Rational[]): Claim | undefined => {
    const value = ({ key }: Uncertain): Rational => values[params.findIndex((param) => param.key === key)];
    const fixed = lowerCheck(check, module, library.under({ value }), new Problems(module.source)).claim;
    return fixed && { ...fixed, uncertain: undefined };
  };
  return {
    name,
    sentence: text,
    kind: sentence?.kind,
    place: module.source.place(span),
    uses: uses.map((use) => use.name),
    params: [...module.params].flatMap(([param, declared]) => (scope.reads.has(declared) ? [param] : [])),
    expect,
    timeout:
      timeout && problems.attempt(() => timeLimitAt(timeout, new Scope(module.params, module.source, new Map()))),
    claim:
      problems.failures > 0 ? undefined : claim && params.length > 0 ? { ...claim, uncertain: { params, at } } : claim,
    problems: problems.errors,
  };
}

export function timeLimitAt(timeout: Constant, scope: Scope): number {
  const seconds = Number(asRounded(scope.evaluate(timeout.value), 17));
  if (!(seconds > 0)) throw new SourceError('timeout', 'A time limit is a number of seconds above 0.', timeout);
  return seconds;
}
