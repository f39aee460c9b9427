import { readConstant } from '../expressions/params';
import type { Constant } from '../model';
import type { Module } from '../modules/module';
import { Problems, SourceError, type Problem } from '../problems/problem';
import type { Span } from '../problems/source';
import { unknownWord } from '../problems/suggest';
import { KEYS } from '../yaml/keys';
import { entriesOf, fieldsOf } from '../yaml/shapes';
import type { Entry, Node, Scalar } from '../yaml/tree';
import { readCheck, type WrittenCheck } from './checks';

export interface WrittenRange {
  readonly param: string;
  readonly key: Scalar;
  readonly span: Span;
  readonly low: Constant;
  readonly high: Constant;
}

export interface WrittenSweep {
  readonly key: Scalar;
  readonly check?: WrittenCheck;
  readonly ranges: readonly WrittenRange[];
  readonly resolution?: Constant;
  readonly timeout?: Constant;
  readonly problems: readonly Problem[];
}

const EXAMPLE = 'gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }';

/** `checks` are the file's, since a sweep may call one by its name. */
export function readSweeps(module: Module, checks: readonly WrittenCheck[], errors: Problems): WrittenSweep[] {
  const entries = entriesOf(module.fields.sweeps?.value, 'sweeps', errors);
  const unnamed = entries.find(({ key, value }) => key.text === 'check' && value.kind === 'scalar');
  if (!unnamed) return entries.map((entry) => readSweep(entry, module, checks));
  errors.error('wrong-shape', `A sweep needs a name, as in ${EXAMPLE}.`, unnamed.key);
  return [];
}

function readSweep({ key, value }: Entry, module: Module, checks: readonly WrittenCheck[]): WrittenSweep {
  const problems = new Problems(module.source);
  problems.add(module.errorsAround(key));
  const { check, vary, resolution, timeout } = fieldsOf(value, KEYS.sweep, 'a sweep', problems);
  if (problems.failures === 0 && !(check && vary))
    problems.error('missing-key', `This sweep lacks "${check ? 'vary' : 'check'}". Write it as ${EXAMPLE}.`, key);
  return {
    key,
    check: check && problems.attempt(() => checkAt(check.value, module, checks)),
    ranges: vary ? readRanges(vary, module, problems) : [],
    resolution: resolution && readConstant(resolution.value, [module.params]),
    timeout: timeout && readConstant(timeout.value, [module.params]),
    problems: problems.all,
  };
}

function checkAt(node: Node, module: Module, checks: readonly WrittenCheck[]): WrittenCheck {
  if (node.kind !== 'scalar')
    throw new SourceError('wrong-shape', 'Expected one sentence here, such as "plant satisfies spec".', node);
  const named = checks.filter(({ name, text }) => name !== text);
  const called = named.find(({ name }) => name === node.text);
  if (called) return { ...called, timeout: undefined };
  if (named.length === 0 || !/^\S+$/.test(node.text)) return readCheck(node, module);
  const names = named.map(({ name }) => name);
  throw unknownWord('unknown-name', node.text, 'a sentence, or the name of a check', names, node);
}

function readRanges({ key, value }: Entry, module: Module, problems: Problems): WrittenRange[] {
  const { failures } = problems;
  const entries = entriesOf(value, 'params with their ranges', problems);
  if (entries.length > 2) {
    const message = `A sweep varies one or two params, but this has ${entries.length}. Make several sweeps of it.`;
    problems.error('too-many-params', message, entries[2].key);
  } else if (entries.length === 0 && problems.failures === failures) {
    problems.error('missing-key', 'Name one or two params to vary, as in vary: { Kp: [1, 10] }.', key);
  }
  return entries.flatMap((entry) => problems.attempt(() => readRange(entry, module)) ?? []);
}

function readRange({ key, value }: Entry, module: Module): WrittenRange {
  const param = key.text.normalize();
  if (!module.params.has(param)) throw unknownParam(param, key, module);
  if (value.kind !== 'list' || value.items.length !== 2) {
    const message = `Give the two ends of the range, as in ${param}: [1, 10]. The sweep chooses the values between them.`;
    throw new SourceError('wrong-shape', message, value);
  }
  const [low, high] = value.items.map((end) => readConstant(end, [module.params]));
  return { param, key, span: value, low, high };
}

function unknownParam(param: string, span: Span, { params, declarations }: Module): SourceError {
  const owner = [...declarations.values()].find((declaration) => declaration.params.has(param));
  if (!owner) return unknownWord('unknown-name', param, 'a param of this file', [...params.keys()], span);
  const message = `"${param}" is a param of "${owner.name}" alone. A sweep varies the file's: move it to the file's "params".`;
  return new SourceError('unknown-name', message, span);
}
