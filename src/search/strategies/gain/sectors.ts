/** Proves a gain of piecewise dynamics by one storage function for all the slopes that their pieces have. */
import { piecewiseIn } from '../../../dynamics/computation';
import { Matrix as Floats } from 'ml-matrix';
import { stateSpaceOf, type StateSpace } from '../../../dynamics/state-space/state-space';
import { inOrder } from '../../../dynamics/stepper';
import { entries, keyOf, linearPart, variable, type Form } from '../../../exact/form';
import { isAffine, leaves } from '../../../exact/piecewise';
import { fromDouble, ZERO, type Rational } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import { strictlyFeasible, type Pencil } from '../../../numeric/semidefinite';
import { dissipationInequalities, gainRequest } from '../../../obligation/dissipation';
import type { Argument, Fact, Group, Rule, Sector } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import type { Gain } from '../../../obligation/obligation';
import { sectorFormula, type Quadratic } from '../../../obligation/sectors';
import type { Context } from '../../core/context';
import { enclosedFact } from '../../core/nominal';
import { Prover } from '../../core/prover';
import { Allowance } from '../../core/refuter';
import { plainSources } from '../../core/sources';
import type { Clock } from '../../lp/program';
import { factsFor } from './plant';
import { storageProof } from './storage';

const MOST = { states: 12, inequalities: 100, edges: 16, splits: 200 };
/** The storage is looked for below this multiple of the supply's size, and is rounded to so many binary digits. */
const LARGEST = 1e6;
const BITS = 56;

export function sectorProof(gain: Gain, goal: number, all: readonly Fact[], context: Context): Argument[] | undefined {
  for (const { facts, lemmas } of factsFor(gain, all, context)) {
    const piecewise = inOrder(facts.filter(isEquation)).filter(({ defines }) => !isAffine(defines.value));
    const others = facts.filter((fact) => !piecewise.some((one) => one === fact));
    const constraints = others.filter((fact) => !isEquation(fact));
    const found = piecewise.flatMap((equation) => sectorOf(equation, constraints, context) ?? []);
    if (found.length === 0) return undefined;
    const sectors = found.map(({ sector }) => sector);
    const request = gainRequest({ facts: others.map(enclosedFact), sectors }, gain);
    const view = stateSpaceOf(request);
    if (!view || view.states.length > MOST.states) continue;
    const sums: (readonly Quadratic[])[] = [];
    for (const { parts, isCurvature } of dissipationInequalities(view, request, gain, { ...UNIT, sectors })) {
      if (!isCurvature && sums.push(parts) > MOST.inequalities) return undefined;
    }
    const guess = commonStorage(view, sums, toDouble(gain.factor), context.clock);
    const group = [...lemmas, ...found.flatMap((one) => one.group)];
    const proof = guess && storageProof({ view, request, lemmas: group, sectors }, gain, goal, guess, context.clock);
    if (proof) return proof;
  }
  return undefined;
}

/** Only marks the parts that the storage is in. */
const UNIT = { P: [], divisor: 1n, multiplier: ZERO };

/** A continuous function that is 0 at 0 lies between the linear parts of its pieces. Those that the constraints rule out are dropped. */
function sectorOf(
  equation: Rule,
  constraints: readonly Fact[],
  context: Context,
): { sector: Sector; group: Group } | undefined {
  const form = variable(equation.defines.signal);
  const slopes = new Map(
    leaves(piecewiseIn(equation.defines))
      .map(linearPart)
      .map((slope) => [keyOf(slope), slope]),
  );
  const proved = (edges: readonly Form[]): { sector: Sector; group: Group } | undefined => {
    const formula = sectorFormula({ form, edges });
    const fact = { formula, from: Math.max(equation.from, widthOf([{ formula }])), until: equation.until };
    const prover = new Prover([fact], context);
    const reach = { history: widthOf([equation]), ahead: 0, allowance: new Allowance(MOST.splits) };
    const open = prover.descend(plainSources([equation, ...constraints]), reach);
    return open.length === 0 ? { sector: { fact, form, edges }, group: prover.group } : undefined;
  };
  let best = slopes.size <= MOST.edges ? proved([...slopes.values()]) : undefined;
  for (const slope of slopes.values())
    if (best && best.sector.edges.length > 1) best = proved(best.sector.edges.filter((edge) => edge !== slope)) ?? best;
  return best;
}

function commonStorage(
  view: StateSpace,
  sums: readonly (readonly Quadratic[])[],
  bound: number,
  clock: Clock,
): Rational[][] | undefined {
  const n = view.states.length;
  if (n === 0) return [];
  const places = view.states.flatMap((_, i) => view.states.slice(0, i + 1).map((__, j) => [i, j]));
  const units = places.map(([i, j]) => Floats.zeros(n, n).set(i, j, 1).set(j, i, 1));
  const ceiling = Floats.eye(n).mul(LARGEST * Math.max(1, bound ** 2));
  const x = strictlyFeasible(
    [
      { constant: Floats.zeros(n, n), slopes: units },
      { constant: ceiling, slopes: units.map((unit) => unit.clone().neg()) },
      ...sums.flatMap((parts) => pencilOf(parts, units) ?? []),
    ],
    clock,
  );
  if (!x) return undefined;
  const P = units.reduce((sum, unit, i) => sum.add(Floats.mul(unit, x[i])), Floats.zeros(n, n));
  const grain = 2 ** (Math.ceil(Math.log2(P.max())) - BITS);
  return P.to2DArray().map((row) => row.map((entry) => fromDouble(Math.round(entry / grain) * grain)));
}

/** The residuals of the sampling are too small to count here. */
function pencilOf(parts: readonly Quadratic[], units: readonly Floats[]): Pencil | undefined {
  const read = ({ forms }: Quadratic): number[] => forms.flatMap(({ terms }) => terms);
  const counted = parts.filter(({ factor, forms }) => !factor.equals(ZERO) && forms.length > 0);
  const residuals = new Set(parts.filter(({ isResidual }) => isResidual).flatMap(read));
  const columns = [...new Set(counted.flatMap(read))].filter((at) => !residuals.has(at));
  if (columns.length === 0) return undefined;
  const blank = (): Floats => Floats.zeros(columns.length, columns.length);
  const pencil = { constant: blank(), slopes: units.map(blank) };
  for (const { factor, forms, P } of counted) {
    const rows = forms.map((form) => new Map(entries(form)));
    const M = new Floats(rows.map((row) => columns.map((at) => toDouble(row.get(at) ?? ZERO))));
    const weighted = (inner: Floats): Floats => M.transpose().mmul(inner).mul(toDouble(factor));
    if (P) units.forEach((unit, i) => pencil.slopes[i].add(weighted(unit.mmul(M))));
    else pencil.constant.add(weighted(M));
  }
  // Rounding has left them a little short of symmetric.
  const symmetric = (matrix: Floats): Floats => Floats.add(matrix, matrix.transpose()).div(2);
  return { constant: symmetric(pencil.constant), slopes: pencil.slopes.map(symmetric) };
}
