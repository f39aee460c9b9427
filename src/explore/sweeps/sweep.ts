/** The facade: runs one sweep. */
import type { Gathered } from '../../dynamics/gather';
import type { Axis, SweepDeclaration } from '../../dynamics/sweep-declaration';
import type { ContractFile } from '../../dynamics/transition-system';
import { asExact } from '../../exact/numerals';
import { ratio, type Rational } from '../../exact/rational';
import { errorSummary } from '../../report/results/plain-results';
import { sweepSummary } from '../../report/sweeps/summary';
import type { SweepResult, SweepStatus, SweptAxis } from '../../report/sweeps/sweep-result';
import { contains, sizeOf } from './boxes';
import { Checker, type Threads } from './checker';
import type { Point } from './points';
import { Regions, textsOf } from './regions';
import { Scale } from './scale';
import { Survey } from './survey';

export type { Threads };

export const SWEEP_SECONDS = 120;

export interface SweepOptions extends Threads {
  /** The time limit of a sweep that has no `timeout` of its own. */
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  /** Called with each answer. `current` takes time, so call it only for what is shown. */
  readonly onProgress?: (current: () => SweepResult) => void;
}

/** Resolves to what it has found, also when it is cancelled or its time is up. Its threads have ended by then. */
export async function sweep(
  gathered: Gathered,
  declaration: SweepDeclaration,
  options: SweepOptions,
): Promise<SweepResult> {
  const { plan } = declaration;
  const blank = unstarted(declaration);
  if (!plan) return blank;
  const { signal, onProgress } = options;
  const scales = plan.axes.map(
    (axis) => new Scale(axis, plan.resolution, takesWholeNumbers(axis, declaration, gathered.file)),
  );
  const checker = new Checker(gathered, declaration, options, plan.timeout ?? options.seconds ?? SWEEP_SECONDS);
  const tell = (): void => onProgress?.(current);
  const survey = new Survey(scales, checker, tell);
  const regions = new Regions(scales, checker, survey, tell);
  let status: SweepStatus = 'grid';

  function current(): SweepResult {
    const points = [...survey.points.values()].sort(byPosition).map(({ position, verdict, result }) => {
      return { values: position.map(({ text }) => text), verdict, summary: result.summary, result };
    });
    const proved = regions.merged().map((box) => ({ ranges: textsOf(box), share: sizeOf(box) }));
    const found = { ...blank, status, points, regions: proved, milliseconds: checker.elapsed * 1000 };
    return { ...found, summary: sweepSummary(found, checker.seconds, regions.obstacle) };
  }

  const cancel = (): void => void checker.stop();
  signal?.addEventListener('abort', cancel);
  if (signal?.aborted) cancel();
  try {
    tell();
    await survey.checkGrid();
    status = 'edges';
    await survey.refine();
    await survey.retry(1 / 4);
    status = 'regions';
    tell();
    await regions.prove();
    status = 'edges';
    const proved = regions.merged();
    await survey.retry(1 / 2, (position) => !proved.some((box) => contains(box, position)));
    status = checker.isOutOfTime ? 'out-of-time' : checker.isStopped ? 'cancelled' : 'done';
    return current();
  } finally {
    signal?.removeEventListener('abort', cancel);
    await checker.stop();
  }
}

/** The result of a sweep that has checked nothing yet, or that is malformed. */
export function unstarted({ name, sentence, place, plan, problems }: SweepDeclaration): SweepResult {
  const blank = { name, sentence, place, problems, points: [], regions: [], milliseconds: 0 };
  return plan
    ? { ...blank, status: 'waiting', summary: 'No value has been checked.', axes: plan.axes.map(axisText) }
    : { ...blank, status: 'error', summary: errorSummary(problems, place), axes: [] };
}

function axisText({ param, low, high, present }: Axis): SweptAxis {
  return { param, low: asExact(low), high: asExact(high), present: asExact(present) };
}

/** A delay or a step makes the check malformed at anything but a whole number. */
function takesWholeNumbers({ param, low, high }: Axis, { sentence }: SweepDeclaration, file: ContractFile): boolean {
  if (low.d !== 1n || high.d !== 1n) return false;
  const isWellFormed = (value: Rational): boolean =>
    file.checkFor(sentence, new Map([[param, asExact(value)]])).claim !== undefined;
  const fraction = ratio(37n, 100n);
  return ![low.add(fraction), high.sub(fraction)].some(isWellFormed) && [low, high].some(isWellFormed);
}

function byPosition(a: Point, b: Point): number {
  return a.position.map(({ share }, axis) => share - b.position[axis].share).find((gap) => gap !== 0) ?? 0;
}
