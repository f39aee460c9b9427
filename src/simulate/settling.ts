/** How long a run has to be to show its slowest mode. */
import { isApplication } from '../dynamics/computation';
import type { Computation } from '../dynamics/equation-types';
import { NOTHING } from '../exact/form';
import { MOST_SIGNALS, polesOf, realise } from '../assist/realisation';
import { OutOfScale } from '../dynamics/sampling/phi';
import type { Setup } from '../dynamics/transition-system';
import { leaves, type Piecewise } from '../exact/piecewise';
import type { Complex } from '../numeric/eigenvalues';
import { planOf } from './run-plan';

/** The time constants of a decay and of a growth that are shown, and the turns of an oscillation that lasts. */
const SHOWN = { decay: 6, growth: 3, turns: 5 };
const FEWEST_STEPS = 20;
/** Rounding moves a repeated pole by about this much. */
const NEAR = 1e-7;
const MOST_FLOWING = 150;
const UNIT_SLOPE = ['sin', 'tan', 'atan', 'tanh', 'exp', 'round'];

/** Missing if the poles cannot be had, or are all integrators. Of a piecewise equation, the piece with the most terms counts. */
export function stepsToSettle(setup: Setup): number | undefined {
  const poles = polesIn(setup);
  const lengths = (poles ?? []).flatMap((pole) => stepsOf(pole) ?? []);
  if (!poles || (poles.length > 0 && lengths.length === 0)) return undefined;
  const growing = poles.filter((pole) => Math.hypot(...pole) > 1 + NEAR).flatMap((pole) => stepsOf(pole) ?? []);
  const slowest = growing.length > 0 ? Math.min(...growing) : Math.max(0, ...lengths);
  // Each step of a delay is a pole.
  return roundedUp(Math.max(FEWEST_STEPS, slowest + poles.length));
}

function polesIn(setup: Setup): Complex[] | undefined {
  const { signals, parts } = setup;
  const isLarge = parts.some(
    ({ definition }) => definition.kind === 'system' && (definition.flow?.states.length ?? 0) > MOST_FLOWING,
  );
  if (isLarge || signals.length > MOST_SIGNALS) return undefined;
  try {
    const equations = planOf(setup).equations.map(({ from, until, defines }) => {
      const widest = leaves(linearised(defines.value)).reduce((best, form) =>
        form.terms.length > best.terms.length ? form : best,
      );
      return {
        formula: { kind: 'all' as const, of: [] },
        from,
        until,
        defines: { signal: defines.signal, value: widest },
      };
    });
    const form = realise({ equations, signals, outputs: [] });
    const poles = form && polesOf(form);
    return Array.isArray(poles) ? poles : undefined;
  } catch (thrown) {
    if (thrown instanceof OutOfScale) return undefined;
    throw thrown;
  }
}

/** A function with a slope of 1 at rest counts as its argument, and any other term as 0. */
function linearised(value: Computation): Piecewise {
  if (!isApplication(value)) return value;
  return UNIT_SLOPE.some((name) => name === value.name) ? value.of[0] : NOTHING;
}

function stepsOf([real, imaginary]: Complex): number | undefined {
  const [rate, angle] = [Math.log(Math.hypot(real, imaginary)), Math.atan2(imaginary, real)];
  if (Math.abs(rate) > NEAR) return rate < 0 ? SHOWN.decay / -rate : SHOWN.growth / rate;
  return angle > NEAR ? (SHOWN.turns * 2 * Math.PI) / angle : undefined;
}

/** To one leading digit. */
function roundedUp(steps: number): number {
  const unit = 10 ** Math.floor(Math.log10(steps));
  return Math.ceil(steps / unit) * unit;
}
