import type { WrittenCheck } from '../../../language/checks/checks';
import type { Constant } from '../../../language/model';
import type { Module } from '../../../language/modules/module';
import { Problems, SourceError } from '../../../language/problems/problem';
import { asRounded } from '../../../exact/numerals';
import type { Check } from '../../transition-system';
import { Scope } from '../expressions/scope';
import type { Library } from '../library';
import { claimOf } from './claim-of';

export function lowerCheck(check: WrittenCheck, module: Module, library: Library, warnings: Problems): Check {
  const { name, text, span, sentence, expect, timeout } = check;
  const problems = new Problems(module.source);
  problems.add(check.problems);
  const scope = new Scope(module.params, module.source, new Map());
  const uses = sentence ? [sentence.subject, ...(sentence.object ? [sentence.object] : [])] : [];
  const [subject, object] = library.sides(uses, module, scope, problems, warnings);
  const complete = sentence && subject && (object ?? !sentence.object);
  const claim = complete ? problems.attempt(() => claimOf(sentence, subject, object)) : undefined;
  return {
    name,
    sentence: text,
    kind: sentence?.kind,
    place: module.source.place(span),
    uses: uses.map((use) => use.name),
    params: [...module.params].flatMap(([param, declared]) => (scope.reads.has(declared) ? [param] : [])),
    expect,
    timeout: timeout && problems.attempt(() => timeLimitAt(timeout, scope)),
    claim: problems.failures === 0 ? claim : undefined,
    problems: problems.errors,
  };
}

export function timeLimitAt(timeout: Constant, scope: Scope): number {
  const seconds = Number(asRounded(scope.evaluate(timeout.value), 17));
  if (!(seconds > 0)) throw new SourceError('timeout', 'A time limit is a number of seconds above 0.', timeout);
  return seconds;
}
