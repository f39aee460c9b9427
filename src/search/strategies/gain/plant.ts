/** The linear system between the inputs and the outputs of a gain. */
import { Matrix as Floats } from 'ml-matrix';
import { entries, variable, type Form } from '../../../exact/form';
import { equalsZero, join } from '../../../exact/formula';
import { toDouble } from '../../../numeric/double';
import { eigenvalues, type Complex } from '../../../numeric/eigenvalues';
import { gainRequest } from '../../../obligation/dissipation';
import type { Fact, Group } from '../../../obligation/evidence';
import { isEquation } from '../../../obligation/facts';
import type { Gain } from '../../../obligation/obligation';
import type { Context } from '../../core/context';
import { influence } from '../../core/influence';
import { enclosedFact } from '../../core/nominal';
import { plainSources } from '../../core/sources';
import { viewsOf, type Viewed } from '../../linear/views';
import { inductive } from '../invariants/houdini';

/** Up to so many signals, those that stay at 0 are looked for. */
const MOST_IDLE = 60;
const MOST_STATES = 600;

export interface Plant extends Viewed {
  /** Proves the facts that are lemmas. */
  readonly lemmas: Group;
  readonly floats: Readonly<Record<'A' | 'B' | 'C' | 'D', Floats>>;
  readonly poles: readonly Complex[];
  readonly isStable: boolean;
}

/** The same system in one basis after another. An unstable state may be hidden from the outputs, or out of the inputs' reach. */
export function* plantsOf(gain: Gain, all: readonly Fact[], context: Context): Generator<Plant, void> {
  for (const { facts, lemmas } of factsFor(gain, all, context)) yield* plantsIn(gain, facts, lemmas, context);
}

/** The facts that bear on a gain, and then the same with lemmas in the place of the equations of signals that stay at 0. */
export function* factsFor(
  gain: Gain,
  all: readonly Fact[],
  context: Context,
): Generator<{ facts: Fact[]; lemmas: Group }> {
  const read = join('all', [...gain.outputs, ...gain.inputs].map(equalsZero));
  const { signals, facts } = influence([{ formula: read, from: 0, until: 0 }], all);
  yield { facts, lemmas: [] };
  if (signals.length > MOST_IDLE) return;
  const guesses = signals.map((signal): Fact => ({ formula: equalsZero(variable(signal)), from: 0, until: Infinity }));
  const lemmas = inductive(guesses, (some) => plainSources(facts, some), { history: 2, ahead: 0 }, context);
  const idle = new Set(lemmas.map(({ claim }) => signals[guesses.indexOf(claim)]));
  const rest = facts.filter((fact) => !(isEquation(fact) && idle.has(fact.defines.signal)));
  if (idle.size > 0) yield { facts: [...rest, ...lemmas.map(({ claim }) => claim)], lemmas };
}

function* plantsIn(gain: Gain, facts: readonly Fact[], lemmas: Group, { clock }: Context): Generator<Plant> {
  for (const viewed of viewsOf(gainRequest({ facts: facts.map(enclosedFact) }, gain), clock)) {
    const { states, next, outputs, unknowns } = viewed.view;
    const [n, m] = [states.length, gain.inputs.length];
    const readings = outputs.slice(0, gain.outputs.length);
    const isLinear = ({ terms, constant }: Form): boolean =>
      constant === 0n && terms.every((at) => at < n + m || 'of' in unknowns[at - n]);
    if (n > MOST_STATES || ![...next, ...readings].every(isLinear)) continue;
    const block = (forms: readonly Form[], left: number, width: number): Floats => {
      const matrix = Floats.zeros(forms.length, width);
      forms.forEach((form, i) =>
        entries(form).forEach(
          ([at, entry]) => at >= left && at < left + width && matrix.set(i, at - left, toDouble(entry)),
        ),
      );
      return matrix;
    };
    const floats = { A: block(next, 0, n), B: block(next, n, m), C: block(readings, 0, n), D: block(readings, n, m) };
    const poles =
      Object.values(floats).every((matrix) => matrix.to1DArray().every(Number.isFinite)) &&
      eigenvalues(floats.A.to2DArray());
    if (poles)
      yield { ...viewed, lemmas, floats, poles, isStable: poles.every((pole) => Math.hypot(...pole) < 1 - 1e-7) };
  }
}
