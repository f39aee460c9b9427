/** The robust response of some forms. Where an equation is not linear, it looks for ranges of its arguments that hold themselves. */
import { formsIn, ruleFormula } from '../../../dynamics/computation';
import { minus, variable, type Form } from '../../../exact/form';
import { equalsZero, join } from '../../../exact/formula';
import type { ExactRange } from '../../../exact/range';
import { isAffine } from '../../../exact/piecewise';
import { stepOf, term } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import type { Fact, Robust } from '../../../obligation/evidence';
import { isEquation, signalsOf, widthOf } from '../../../obligation/facts';
import { argumentsOf, isBent, linearised, type Output } from '../../../obligation/terms/assumed-ranges';
import { isTerm } from '../../../obligation/terms/in-box';
import { robustModelOf } from '../../../obligation/terms/robust-model';
import { responsesOf, type Responses } from '../../../obligation/terms/robust-response';
import type { Ends } from '../../../rigorous/ends';
import { influence } from '../../core/influence';
import { nominalFact } from '../../core/nominal';
import type { Clock } from '../../lp/program';
import { shortDecimal } from '../../lp/simple-numbers';
import { formValue } from '../falsification/doubles';
import { Simulator, steadyScripts } from '../falsification/simulator';

/** The first outputs of `responses` are those that were asked for. A bound is infinite unless the ranges hold. */
export interface Bounded {
  readonly recipe: Omit<Robust, 'kind' | 'claims'>;
  readonly responses: Responses;
}

const MOST = { arguments: 12, rounds: 10, facts: 400 };
const SIMULATED = 300;
/** How much wider than what it must hold a range is made, as a share of its width. */
const ROOM = 1 / 800;

/** What bears on some forms, without the signals that say where in their box the params lie. */
export function coneOf(forms: readonly Form[], premises: readonly Fact[]): Fact[] {
  const bare = new Map(premises.map((fact): [Fact, Fact] => [withoutPositions(fact), fact]));
  const reading = { formula: join('all', forms.map(equalsZero)), from: 0, until: 0 };
  return influence([reading], [...bare.keys()]).facts.map((fact) => bare.get(fact) as Fact);
}

function withoutPositions(fact: Fact): Fact {
  if (!isTerm(fact) || fact.defines.value.name !== 'scale') return fact;
  const defines = { ...fact.defines, value: { ...fact.defines.value, of: formsIn(fact.defines.value).slice(0, 1) } };
  return { ...fact, defines, formula: ruleFormula(defines) } as Fact;
}

/** Missing if the facts make no linear model. */
export function boundsOf(
  outputs: readonly Output[],
  premises: readonly Fact[],
  purpose: 'claims' | 'peaks',
  clock: Clock,
): Bounded | undefined {
  const facts = coneOf(
    outputs.map(({ form }) => form),
    premises,
  );
  const worst = (one?: Bounded): number => (one ? worstOf(one.responses.peaks.slice(0, outputs.length)) : Infinity);
  const first = boundsFrom(outputs, facts, purpose, clock);
  // A slow input may do less harm by its range alone, since its increments are then not added to that.
  const plain = facts.filter((fact) => isEquation(fact) || fact.formula.kind === '=' || widthOf([fact]) === 0);
  if (plain.length === facts.length || (purpose === 'claims' && worst(first) < 0)) return first;
  const second = boundsFrom(outputs, plain, purpose, clock);
  return !first || worst(second) < worst(first) ? second : first;
}

function boundsFrom(
  outputs: readonly Output[],
  facts: readonly Fact[],
  purpose: 'claims' | 'peaks',
  clock: Clock,
): Bounded | undefined {
  const horizon = Math.max(...outputs.map(({ until }) => until));
  if (horizon === Infinity && facts.some(isRamp)) return undefined;
  const attempt = (recipe: Bounded['recipe'], aim: typeof purpose): Responses | undefined => {
    const line = linearised(facts, recipe, horizon);
    const all = line && [...outputs, ...line.outputs];
    const model =
      all &&
      robustModelOf(
        line.facts,
        all.map(({ form }) => form),
      );
    return model && responsesOf(model, all, aim, clock);
  };
  const forms = facts.filter(isBent).flatMap(argumentsOf);
  if (forms.length === 0) {
    const responses = attempt({ facts }, purpose);
    return responses && { recipe: { facts }, responses };
  }
  if (forms.length > MOST.arguments || facts.length > MOST.facts) return undefined;
  const start = simulatedEnds(forms, facts);
  const isCurved = facts.some((fact) => isTerm(fact) && isBent(fact));
  let best: Bounded | undefined;
  for (const fitsSlopes of isCurved ? [true, false] : [false]) {
    for (let [round, ends, growth] = [0, start, Infinity]; round < MOST.rounds; round++) {
      const ranges = ends.map((one) => widened(one, ROOM * 1.5 ** round));
      const recipe = { facts, ranges, fitsSlopes };
      const responses = attempt(recipe, 'peaks');
      if (!responses) break;
      const [asked, own] = [responses.peaks.slice(0, outputs.length), responses.peaks.slice(outputs.length)];
      if (own.every(({ bound }) => bound < 0)) {
        if (!best || worstOf(asked) < worstOf(best.responses.peaks.slice(0, outputs.length)))
          best = { recipe, responses };
        if (purpose === 'claims' && worstOf(asked) < 0) return best;
      } else
        best ??= { recipe, responses: { ...responses, peaks: asked.map((peak) => ({ ...peak, bound: Infinity })) } };
      // The ranges only grow, so a claim that fails on these is lost.
      if (purpose === 'claims' && asked.every(({ estimate }) => estimate > 0)) break;
      const next = ranges.map(({ low, high }, i) => ({
        low: toDouble(low) - own[2 * i + 1].bound,
        high: toDouble(high) + own[2 * i].bound,
      }));
      const hasSettled = own.every(
        ({ bound }, i) => bound < 0 && -bound < 4 * ROOM * 1.5 ** round * (next[i >> 1].high - next[i >> 1].low) + 1e-9,
      );
      // Ranges that grow faster and faster never hold, and each round of them takes longer.
      const grown = Math.max(...own.map(({ bound }, i) => bound / (start[i >> 1].high - start[i >> 1].low || 1)));
      if (hasSettled || !(grown < 1e30) || (round > 1 && grown > Math.max(growth, 0))) break;
      [ends, growth] = [next, grown];
    }
  }
  return best;
}

/** `k` has no bound, and its response never settles. */
function isRamp(fact: Fact): boolean {
  if (!isEquation(fact) || fact.until < Infinity || fact.defines.flow || !isAffine(fact.defines.value)) return false;
  const { terms, constant } = minus(fact.defines.value, variable(term(fact.defines.signal, -1)));
  return terms.length === 0 && constant !== 0n;
}

function worstOf(peaks: Responses['peaks']): number {
  return Math.max(...peaks.map(({ bound }) => bound));
}

function widened({ low, high }: Ends, share: number): ExactRange {
  const room = share * (high - low) + 1e-9 * Math.max(-low, high) + 1e-12;
  return { low: shortDecimal(low - room, room / 8), high: shortDecimal(high + room, room / 8) };
}

/** On the two runs whose free signals stay at their least and at their greatest. */
function simulatedEnds(forms: readonly Form[], cited: readonly Fact[]): Ends[] {
  const facts = cited.map(withoutPositions).map(nominalFact);
  const signals = [...new Set(facts.flatMap(signalsOf))];
  const width = Math.max(...signals) + 1;
  const simulator = new Simulator(signals, facts, width);
  const runs = steadyScripts(simulator, SIMULATED).map((script) => {
    const values = new Float64Array(script.moves.length);
    return { values, length: simulator.play(script, values) };
  });
  return forms.map((form) => {
    const [value, from] = [formValue(form, width), -stepOf(form.terms[0])];
    const seen = runs.flatMap(({ values, length }) =>
      Array.from({ length: length - from }, (_, step) => value(values, (from + step) * width)),
    );
    return seen.length > 0 ? { low: Math.min(...seen), high: Math.max(...seen) } : { low: 0, high: 0 };
  });
}
