/** What a sweep has found so far. Plain data. Exact numbers are strings, and lists of them follow the order of `axes`. */
import type { VerdictName } from '../../dynamics/transition-system';
import type { Problem } from '../../language/problems/problem';
import type { Place } from '../../language/problems/source';
import type { CheckResult } from '../results/result';

/** The first four are the stages of a sweep that is running. */
export type SweepStatus = 'waiting' | 'grid' | 'edges' | 'regions' | 'done' | 'out-of-time' | 'cancelled' | 'error';

export interface SweepResult {
  readonly name: string;
  readonly sentence: string;
  readonly place: Place;
  readonly status: SweepStatus;
  /** Where the check holds and where it fails, for a person. */
  readonly summary: string;
  readonly axes: readonly SweptAxis[];
  /** In rising order of the first param, and then of the second. */
  readonly points: readonly SweptPoint[];
  /** The largest comes first. They overlap at most at their borders. */
  readonly regions: readonly Region[];
  readonly milliseconds: number;
  /** For `error`: what is malformed. */
  readonly problems: readonly Problem[];
}

export interface SweptAxis {
  readonly param: string;
  readonly low: string;
  readonly high: string;
  /** What the file gives the param. */
  readonly present: string;
}

export interface SweptPoint {
  readonly values: readonly string[];
  readonly verdict: VerdictName;
  /** That of its check. */
  readonly summary: string;
  /** Left out where it is not needed, since traces are large. */
  readonly result?: CheckResult;
}

/** A closed box, for every value of which the check is proved or vacuous. */
export interface Region {
  readonly ranges: readonly (readonly [low: string, high: string])[];
  /** How much of the whole sweep it covers, from 0 to 1. */
  readonly share: number;
}

export function isRunning({ status }: Pick<SweepResult, 'status'>): boolean {
  return ['waiting', 'grid', 'edges', 'regions'].includes(status);
}

export function coverage({ regions }: Pick<SweepResult, 'regions'>): number {
  return regions.reduce((sum, { share }) => sum + share, 0);
}

/** Tells a point from the others of its sweep. */
export function pointKey({ values }: Pick<SweptPoint, 'values'>): string {
  return values.join(' ');
}

export function withoutResults(sweep: SweepResult): SweepResult {
  return { ...sweep, points: sweep.points.map((point) => ({ ...point, result: undefined })) };
}
