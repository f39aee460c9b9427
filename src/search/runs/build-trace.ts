/** Turns chosen values into a trace: exact if its numbers stay short, and otherwise with digits enough. */
import { imageUnder } from '../../dynamics/applying';
import { isApplication } from '../../dynamics/computation';
import { hull, isPoint } from '../../exact/range';
import { evaluate } from '../../exact/form';
import { holds } from '../../exact/formula';
import { hasBranch } from '../../exact/piecewise';
import { bitLength, lcm, magnitude } from '../../exact/integer';
import { max, min, numerator, ZERO, type Rational } from '../../exact/rational';
import { later, SIGNALS, signalOf, stepOf, term, type Term } from '../../exact/term';
import type { EndlessRun, Rule, Trace } from '../../obligation/evidence';
import { equationsOf, signalsOf } from '../../obligation/facts';
import { linearSystemOf } from '../../obligation/linear/linear-replay';
import { isContinuous, originalOf } from '../core/nominal';
import { basesFor } from '../linear/bases';
import type { Obligation } from '../../obligation/obligation';
import { advance, type Arithmetic } from '../../dynamics/stepper';
import { replay, unlessUndecided } from '../../dynamics/replay';
import type { Clock, Point } from '../lp/program';

/** The most binary digits that an exact trace may take, in one denominator and in all. */
const EXACT_BITS = { each: 6000, all: 3_000_000 };
const FIRST_DIGITS = 40n;
/** A tie in the condition of a branch stays open however many digits there are. */
const TIED_DIGITS = 320n;
/** A linear trace is replayed in doubles if its steps times the terms of its equations are more than this. */
const MOST_INTEGER_WORK = 1000;
/** With more than this, even a blurred replay in doubles has the better chance. */
const HOPELESS_INTEGER_WORK = 1e8;

/** `integers` asks for a replay that can settle a close call, however long it takes. */
export type Precision = 'integers';

/** The scale also suits the values of `more`. */
export function traceOf(
  searched: Obligation,
  point: Point,
  length: number,
  clock: Clock,
  more: Rational[] = [],
  precision?: Precision,
): Omit<EndlessRun, 'future'> {
  const obligation = originalOf(searched);
  const equations = equationsOf(obligation);
  const given = givenTrace(point, length, more);
  const terms = equations.reduce((sum, equation) => sum + signalsOf(equation).length, 0);
  const canBeExact = length === 1 || (!equations.some(isContinuous) && terms * length < EXACT_BITS.all);
  const exact = canBeExact ? exactScale(equations, point, given, clock) : undefined;
  if (exact !== undefined) return rescaled(given, exact / given.scale);
  const system = !precision && terms * length > MOST_INTEGER_WORK && linearSystemOf(equations);
  const found = system && basesFor(system.blocks, system.view, length, clock);
  if (found && (found.blur * length < 1e-4 || terms * length > HOPELESS_INTEGER_WORK))
    return { ...rescaled(given, 10n ** FIRST_DIGITS), bases: found.bases };
  for (let digits = FIRST_DIGITS; ; digits *= 2n) {
    const trace = rescaled(given, 10n ** digits);
    const replayed = unlessUndecided(() => replay(trace, obligation.signals.length, equations, clock));
    if (!replayed && digits >= TIED_DIGITS) return trace;
    if (!replayed) continue;
    const isSharp = (step: number): boolean =>
      equations.every(({ defines }) => {
        const { centre, radius } = replayed.at(term(defines.signal, step));
        return radius * 10n ** (FIRST_DIGITS - 10n) <= magnitude(centre) + trace.scale;
      });
    if (Array.from({ length }).every((_, step) => isSharp(step))) return trace;
    if (
      digits >= TIED_DIGITS &&
      equations.some(({ defines }) => isApplication(defines.value) || hasBranch(defines.value))
    )
      return trace;
  }
}

export function givenTrace(point: Point, length: number, more: Rational[] = []): Trace {
  const within = [...point].filter(([at]) => stepOf(at) >= 0 && stepOf(at) < length && signalOf(at) < SIGNALS - 1);
  const scale = [...within.map(([, value]) => value), ...more].reduce((all, { d }) => lcm(all, d), 1n);
  return { length, scale, given: new Map(within.map(([at, value]) => [at, scaled(value, scale)])) };
}

export function scaled(value: Rational, scale: bigint): bigint {
  return numerator(value) * (scale / value.d);
}

function rescaled({ length, scale, given }: Trace, factor: bigint): Trace {
  return { length, scale: scale * factor, given: new Map([...given].map(([at, value]) => [at, value * factor])) };
}

/** A scale on which no equation rounds, unless that would take too many digits. */
function exactScale(equations: readonly Rule[], point: Point, trace: Trace, clock: Clock): bigint | undefined {
  const values = new Map<Term, Rational>(point);
  let { scale } = trace;
  let isIrrational = false as boolean;
  const rationals: Arithmetic<Rational> = {
    affine: (form, step) => {
      const value = evaluate(form, (at) => values.get(later(at, step)) ?? ZERO);
      scale = lcm(scale, value.d);
      return value;
    },
    extreme: (isMax, of) => of.reduce(isMax ? max : min),
    branch: (when, then, otherwise, step) =>
      holds(when, (at) => values.get(later(at, step)) ?? ZERO) ? then : otherwise,
    apply: (application, of) => {
      const image = imageUnder(
        application,
        of.map((value) => hull(value)),
        0,
      );
      isIrrational ||= !image || !isPoint(image);
      scale = lcm(scale, image?.low.d ?? 1n);
      return image?.low ?? ZERO;
    },
  };
  for (let step = 0; step < trace.length; step++) {
    clock();
    advance(rationals, equations, step, (signal, value) => values.set(term(signal, step), value));
    const bits = bitLength(scale / trace.scale);
    if (
      isIrrational ||
      bits > EXACT_BITS.each ||
      (bits > 200 && bits * equations.length * trace.length > EXACT_BITS.all)
    )
      return undefined;
  }
  return scale;
}
