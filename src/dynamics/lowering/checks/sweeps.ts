import { ONE, ratio, type Rational } from '../../../exact/rational';
import type { WrittenRange, WrittenSweep } from '../../../language/checks/sweeps';
import type { Constant } from '../../../language/model';
import type { Module } from '../../../language/modules/module';
import { Problems, SourceError } from '../../../language/problems/problem';
import type { Axis, SweepDeclaration } from '../../sweep-declaration';
import { Scope } from '../expressions/scope';
import type { Library } from '../library';
import { lowerCheck, timeLimitAt } from './checks';

/** For one param, and for two. */
const RESOLUTIONS = [ratio(1n, 1000n), ratio(3n, 100n)];
const FINEST = ratio(1n, 10n ** 12n);

export function lowerSweep(
  sweep: WrittenSweep,
  module: Module,
  library: Library,
  warnings: Problems,
): SweepDeclaration {
  const { key, ranges, resolution: share, timeout: limit } = sweep;
  const problems = new Problems(module.source);
  problems.add(sweep.problems);
  const check = sweep.check && lowerCheck(sweep.check, module, library, warnings);
  problems.add(check?.problems ?? []);
  const scope = new Scope(module.params, module.source, new Map());
  const axes = ranges.flatMap((range) => problems.attempt(() => axisOf(range, scope)) ?? []);
  const resolution = (share && problems.attempt(() => resolutionAt(share, scope))) ?? RESOLUTIONS[axes.length - 1];
  const timeout = limit && problems.attempt(() => timeLimitAt(limit, scope));
  for (const { param, key: at } of check?.claim ? ranges : []) {
    if (check?.params.includes(param)) continue;
    const message = `This changes nothing: the check does not use the file's "${param}", or has a value of its own for it.`;
    warnings.warn('unused-param', message, at);
  }
  return {
    name: key.text,
    place: module.source.place(key),
    sentence: check?.sentence ?? '',
    plan: problems.failures === 0 ? { axes, resolution, timeout } : undefined,
    problems: problems.errors,
  };
}

function axisOf(range: WrittenRange, scope: Scope): Axis {
  const { param, key, span } = range;
  const [low, high] = [range.low, range.high].map(({ value }) => scope.evaluate(value));
  if (low.compare(high) >= 0) {
    const advice = low.equals(high) ? 'These two are the same.' : 'Swap these two.';
    throw new SourceError('empty-range', `A range goes from its low end to its high end. ${advice}`, span);
  }
  return { param, low, high, present: scope.value({ ...key, name: param }) };
}

function resolutionAt(share: Constant, scope: Scope): Rational {
  const value = scope.evaluate(share.value);
  if (value.compare(FINEST) >= 0 && value.compare(ONE) < 0) return value;
  const message = 'A resolution is a share of the range, such as 1%. It is at least 1e-12, and below 100%.';
  throw new SourceError('resolution', message, share);
}
