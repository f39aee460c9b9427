/** Turns the free values of a simulation, or of a run of a model much like this one, into a run of the true model. */
import { imageUnder } from '../../../dynamics/applying';
import { advance, inOrder, readsNow, type Arithmetic } from '../../../dynamics/stepper';
import { evaluate } from '../../../exact/form';
import { holds, rowsOf, termsOf } from '../../../exact/formula';
import { bitLength } from '../../../exact/integer';
import { hull, isPoint, middleOf } from '../../../exact/range';
import { ceiling, max, min, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import { later, term, type Term } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import type { EndlessRun, Fact } from '../../../obligation/evidence';
import { applies, breakpoints, equationsOf, isEquation, pending, signalsNow, widthOf } from '../../../obligation/facts';
import type { Obligation } from '../../../obligation/obligation';
import { nominalFact } from '../../core/nominal';
import type { Clock } from '../../lp/program';
import { shortDecimal } from '../../lp/simple-numbers';
import { scaled, traceOf } from '../../runs/build-trace';

/** What a free signal should be as near to as it may. Where it has no wish, it stays as it was. */
export type Wishes = (signal: number, step: number) => Rational | undefined;

const BITS = 200;
const LONGEST_WAIT = 20_000;
/** How far a value keeps from a limit that is strict, or is only known to many digits. */
const CLEARANCE = 1e-12;

/** After its last step, each free signal is held, or drifts as it must. Missing where no value meets the premises. */
export function steppedRun(
  obligation: Obligation,
  premises: readonly Fact[],
  wishes: Wishes,
  wanted: number,
  clock: Clock,
): EndlessRun | undefined {
  const left = pending(premises, wanted);
  const length = Math.max(
    wanted,
    (breakpoints(left).findLast((step) => step < LONGEST_WAIT) ?? 0) + 1,
    widthOf(left) + 1,
  );
  const equations = inOrder(equationsOf(obligation).map(nominalFact));
  const constraints = premises.filter((fact) => !isEquation(fact));
  const [values, point, blurred] = [new Map<Term, Rational>(), new Map<Term, Rational>(), new Set<Term>()];
  const valueAt =
    (step: number) =>
    (at: Term): Rational =>
      values.get(later(at, step)) ?? ZERO;
  let isBlurred = false;
  const rationals: Arithmetic<Rational> = {
    affine: (form, step) => {
      isBlurred ||= form.terms.some((at) => blurred.has(later(at, step)));
      return evaluate(form, valueAt(step));
    },
    extreme: (isMax, of) => of.reduce(isMax ? max : min),
    branch: (when, then, otherwise, step) => (holds(when, valueAt(step)) ? then : otherwise),
    apply: (application, of) => {
      const image =
        imageUnder(
          application,
          of.map((value) => hull(value)),
          BITS,
        ) ?? hull(ZERO);
      isBlurred ||= !isPoint(image);
      return middleOf(image);
    },
  };
  for (let step = 0; step <= length; step++) {
    clock();
    let [rules, open] = [equations, constraints].map((facts) => facts.filter((fact) => applies(fact, step))) as [
      typeof equations,
      Fact[],
    ];
    const isKnown = (signal: number): boolean => values.has(term(signal, step));
    const computed = new Set(rules.map(({ defines }) => defines.signal));
    const compute = (): void => {
      rules = rules.filter((rule) => {
        if (!readsNow(rule).every(isKnown)) return true;
        isBlurred = false;
        advance(rationals, [rule], step, (signal, value) => {
          const isLong = bitLength(value.d) > 2 * BITS;
          if (isBlurred || isLong) blurred.add(term(signal, step));
          values.set(
            term(signal, step),
            isLong ? ratio(ceiling(value.mul(ratio(1n << BigInt(BITS)))), 1n << BigInt(BITS)) : value,
          );
        });
        return false;
      });
    };
    compute();
    for (const signal of [...obligation.signals.keys()].filter((one) => !computed.has(one))) {
      const at = term(signal, step);
      const wish = (step < length ? wishes(signal, step) : undefined) ?? values.get(later(at, -1)) ?? ZERO;
      values.set(at, ZERO);
      const ready = open.filter(
        ({ formula }) => signalsNow(termsOf(formula)).every(isKnown) && termsOf(formula).includes(signal),
      );
      open = open.filter((fact) => !ready.includes(fact));
      const limits = ready
        .flatMap(({ formula }) => rowsOf(formula))
        .flatMap(({ kind, form }) => {
          if (!form.terms.includes(signal)) return [];
          const root = evaluate(form, valueAt(step)).mul(
            ratio(-form.denominator, form.coefficients[form.terms.indexOf(signal)]),
          );
          const [near, isExact] = [toDouble(root), !form.terms.some((read) => blurred.has(later(read, step)))];
          const room = CLEARANCE * (Math.abs(near) || 1);
          const beside = [-room, room].map((by) => shortDecimal(near + by, room / 2));
          return isExact ? [root, ...(kind === '<' ? beside : [])] : beside;
        });
      const fits = (value: Rational): boolean => (
        values.set(at, value),
        ready.every(({ formula }) => holds(formula, valueAt(step)))
      );
      const nearest = fits(wish)
        ? wish
        : limits.sort((a, b) => a.sub(wish).abs().compare(b.sub(wish).abs())).find(fits);
      if (!nearest) return undefined;
      point.set(at, nearest);
      compute();
    }
  }
  const drifts = [...obligation.signals.keys()].flatMap((signal): [number, Rational][] => {
    const [last, next] = [length - 1, length].map((step) => valueAt(step)(signal));
    const { envelope } = obligation.signals[signal];
    const isDriven = point.has(term(signal, length)) || (envelope && !envelope.base);
    return isDriven && sign(next.sub(last)) !== 0 ? [[signal, next.sub(last)]] : [];
  });
  const trace = traceOf(
    obligation,
    point,
    length,
    clock,
    drifts.map(([, drift]) => drift),
    'integers',
  );
  return {
    ...trace,
    future: { period: 1, drift: new Map(drifts.map(([signal, drift]) => [signal, scaled(drift, trace.scale)])) },
  };
}
