/** Plays a run, step by step. */
import { toDouble } from '../numeric/double';
import { termsOf } from '../exact/formula';
import { asRounded } from '../exact/numerals';
import { numerator, ZERO } from '../exact/rational';
import { term } from '../exact/term';
import { DataError } from '../formats/csv/rows';
import type { FileContent } from '../language/modules/files';
import { fileName } from '../language/modules/paths';
import type { Problem } from '../language/problems/problem';
import { listed } from '../language/problems/suggest';
import { REAL_FUNCTIONS } from '../language/model';
import { isApplication } from '../dynamics/computation';
import type { Computation } from '../dynamics/equation-types';
import type { RunDeclaration, Setup } from '../dynamics/transition-system';
import type { Place } from '../language/problems/source';
import { applies } from '../obligation/facts';
import { OutOfScale } from '../dynamics/sampling/phi';
import { feedOf, Unplayable } from './feed';
import { judge } from './judge';
import { Monitor, slackOf } from './monitor';
import { withCurves } from './run-curves';
import { afterPartialFunctions, planOf } from './run-plan';
import { readoutOf } from './readouts';
import type { RunResult } from './run-result';
import { compile, MOST_BITS, NEGLIGIBLE, Tape } from './tape';
import { Thinner } from './thinning';
import { formsOf, gainOrLimitMonitor } from './gain-and-limit-monitors';

type Played = Omit<RunResult, 'name' | 'place' | 'milliseconds'>;

/** Bits times operations that a run may spend on staying exact, and the fewest bits that it rounds to. */
const EXACT_WORK = 2e10;
const FEWEST_BITS = 256;
/** Points in all plots together, and in one. */
const POINTS = { total: 1_000_000, most: 12_000, fewest: 100 };
const WORK_PER_PAUSE = 20_000;
const OPERATION_WORK = 20;
const DIVERGED = 1e300;
const SLICE_MILLISECONDS = 20;

export interface Playing {
  /** Called between slices, with the share that is done. */
  readonly onProgress?: (share: number) => void;
  readonly signal?: AbortSignal;
}

/** Works in short slices, so that its host stays responsive. Resolves to nothing if it is aborted. */
export async function play(
  { name, place, setup, problems }: RunDeclaration,
  read: (path: string) => Promise<FileContent>,
  { onProgress, signal }: Playing = {},
): Promise<RunResult | undefined> {
  const started = performance.now();
  const ended = (played: Played): RunResult => ({ name, place, ...played, milliseconds: performance.now() - started });
  if (!setup) return ended(failed(problems));
  const playing = steps(setup, setup.data && (await read(setup.data.path)), place);
  try {
    for (let resumed = performance.now(); !signal?.aborted;) {
      const next = playing.next();
      if (next.done) return ended(next.value);
      if (performance.now() - resumed < SLICE_MILLISECONDS) continue;
      onProgress?.(next.value);
      await new Promise((resolve) => setTimeout(resolve));
      resumed = performance.now();
    }
    return undefined;
  } catch (thrown) {
    const cause =
      thrown instanceof OutOfScale
        ? new Unplayable('sampling', `This cannot be played, since ${thrown.message}.`, place)
        : thrown;
    return ended(failed([problemOf(cause, setup)]));
  }
}

function* steps(setup: Setup, content: FileContent | undefined, place: Place): Generator<number, Played> {
  const { signals, readouts, tolerance, data } = setup;
  if (typeof content === 'object' && 'unreadable' in content) {
    const message = `"${fileName(data?.path ?? '')}" cannot be read: ${content.unreadable}.`;
    throw new Unplayable('unreadable', message, data?.place ?? place);
  }
  const plan = planOf(setup);
  const { length, rows, sources, start, finish } = feedOf(setup, plan, content, place);
  const rules = plan.equations.map((equation) => compile(equation.defines.value, signals.length));
  const slacks = plan.watched.map((one) => compile(slackOf(one), signals.length));
  const drawn = readouts.map(({ value }) => readoutOf(value, signals.length, plan.termStarts));
  const summed = plan.gainsAndLimits.flatMap(formsOf).map((form) => compile(form, signals.length));
  const depth = [...rules, ...slacks, ...summed, ...drawn].reduce((most, one) => Math.max(most, one.depth), 0);
  const work = [...rules, ...slacks, ...summed].reduce((sum, { reach }) => sum + reach.length + 1, signals.length + 1);
  const bits = EXACT_WORK / length / (work + signals.length * depth);
  // Sampled matrices and smooth functions are rounded already, so more digits would be no nearer the truth.
  const isRounded = plan.equations.some(({ defines: { residual, value } }) => residual ?? isSmooth(value));
  const budget = isRounded || bits < 8 * FEWEST_BITS ? FEWEST_BITS : Math.min(bits, MOST_BITS);
  const tape = new Tape(signals.length, depth, budget);

  const room = POINTS.total / (signals.length + slacks.length + drawn.length);
  const points = Math.min(Math.max(room, POINTS.fewest), POINTS.most);
  const stretch = length <= points ? 1 : Math.ceil((4 * length) / points);
  const curves = [...signals, ...drawn].map(() => new Thinner(stretch));
  const monitors = plan.watched.map(
    (one, i) => new Monitor(one, slacks[i], tape, one.citation.isDomain ? ZERO : tolerance, new Thinner(stretch)),
  );
  const domains = monitors.filter(({ constraint }) => constraint.citation.isDomain);
  const others = monitors.filter(({ constraint }) => !constraint.citation.isDomain);
  const gainsAndLimits = plan.gainsAndLimits.map((claim) =>
    gainOrLimitMonitor(claim, { tape, signals: signals.length, tolerance, curve: new Thinner(stretch) }),
  );
  const operations = setup.inputs.reduce((sum, input) => sum + input.operations.length, 0);
  const pause = Math.ceil(WORK_PER_PAUSE / (work + OPERATION_WORK * operations));

  let step = 0;
  let broken = false;
  let stop: string | undefined;
  for (const row of rows) {
    tape.moveTo(step);
    for (const [signal, source] of sources) {
      const { top, bottom } = source(row, step);
      tape.give(signal, top, bottom);
    }
    for (let signal = 0; step < plan.horizon && signal < signals.length; signal++) {
      const value = start.get(term(signal, step));
      if (value) tape.give(signal, numerator(value), value.d);
    }
    plan.equations.forEach((equation, i) => applies(equation, step) && tape.compute(equation.defines.signal, rules[i]));
    for (const monitor of domains) monitor.watch(step);
    const isUndefined = domains.some(({ brokenAt }) => brokenAt === step);
    const doubtful = isUndefined ? afterPartialFunctions(plan, step) : undefined;
    for (let signal = 0; signal < signals.length; signal++) {
      const value = doubtful?.has(signal) ? NaN : tape.signal(signal);
      curves[signal].add(step, value);
      if (Math.abs(value) > DIVERGED && !plan.given.includes(signal))
        stop = `${signals[signal].name} passes ${DIVERGED}`;
    }
    drawn.forEach(
      ({ lead, depth, read }, i) =>
        step >= depth && !isUndefined && curves[signals.length + i].add(step - lead, read(tape)),
    );
    for (const monitor of others)
      if (!doubtful || !termsOf(monitor.constraint.formula).some((at) => doubtful.has(at))) monitor.watch(step);
    for (const monitor of monitors) {
      if (monitor.lostAt !== undefined) stop = 'the system has blown its rounding up too far to tell what holds';
      if (monitor.brokenAt === step) monitor.curve.keepNear();
    }
    if (tape.isAstray) stop = 'rounding hides which way a condition goes';
    if (isUndefined) stop = 'a value is undefined';
    for (const monitor of gainsAndLimits) monitor.watch(step);
    if (!broken && monitors.some(({ brokenAt }) => brokenAt === step)) {
      broken = true;
      for (const curve of [...curves, ...monitors.map((monitor) => monitor.curve)]) curve.keepNear();
    }
    step++;
    if (stop) break;
    if (step % pause === 0) yield step / length;
  }
  const notes = finish();

  const stopped = stop && `The run stops at step ${step - 1}, where ${stop}.`;
  if (stopped && !broken) throw new Unplayable('diverges', `${stopped} Use fewer steps, or a stable system.`, place);
  const verdict = judge(
    [...monitors, ...gainsAndLimits].map((monitor) => monitor.result()),
    step,
  );
  const remarks = [
    stopped,
    ...paramNotes(setup),
    tape.roundedFrom !== undefined &&
      !isRounded &&
      `Exact values grew too long at step ${tape.roundedFrom}. From there on they are rounded to 75 decimals or more, and a miss of less than ${NEGLIGIBLE} may go unseen.`,
    stretch > 1 && `The plots keep the extremes of every ${stretch} steps, and each step near a first breach.`,
  ];
  const series = [...signals, ...readouts].map(({ name, role, unit }, i) => {
    return { name, role, unit, points: curves[i].points() };
  });
  return {
    ...verdict,
    notes: [...verdict.notes, ...notes, ...remarks.filter((remark) => typeof remark === 'string')],
    steps: step,
    sampleTime: setup.sampleTime && toDouble(setup.sampleTime),
    series: withCurves(series, setup, step).filter((_, i) => !signals.at(i)?.isTerm),
    problems: [],
  };
}

function isSmooth(value: Computation): boolean {
  return isApplication(value) && REAL_FUNCTIONS.some((name) => name === value.name);
}

function paramNotes({ params = [] }: Setup): string[] {
  const [stated, middle] = [true, false].map((wanted) =>
    params.flatMap(({ name, value, isStated }) => (isStated === wanted ? `${name} = ${asRounded(value, 10)}` : [])),
  );
  return [
    ...(stated.length > 0 ? [`This run has ${listed(stated)}.`] : []),
    ...(middle.length > 0
      ? [
          `This run takes the middle of each interval${stated.length > 0 ? ' that is left' : ''}: ${listed(middle)}. It says nothing of other values, which a run's "params" can choose.`,
        ]
      : []),
  ];
}

function problemOf(thrown: unknown, { data }: Setup): Problem {
  if (thrown instanceof Unplayable) {
    return { severity: 'error', code: thrown.code, message: thrown.message, place: thrown.place };
  }
  if (!(thrown instanceof DataError) || !data) throw thrown;
  const { code, line } = thrown;
  const place = { file: data.path, start: 0, end: 0, line, column: 1, endLine: line, endColumn: 1 };
  return { severity: 'error', code, message: `Line ${line} of ${fileName(data.path)}: ${thrown.message}`, place };
}

function failed(problems: readonly Problem[]): Played {
  const summary = 'Error: this run cannot be played.';
  return { outcome: 'error', summary, notes: [], steps: 0, constraints: [], series: [], problems };
}
