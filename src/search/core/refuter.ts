/** Decides whether a formula contradicts some instances: by one LP, splitting a disjunction only where the LP's point breaks it. */
import { quotient } from '../../numeric/double';
import { constant, negated, plus, shifted, variable, type Form } from '../../exact/form';
import { closure, holds, holdsWhere, isRow, outline, type Formula, type Row } from '../../exact/formula';
import { ONE, ratio, sign, ZERO, type Rational } from '../../exact/rational';
import { later, SIGNALS, term, type Term } from '../../exact/term';
import type { Refutation, Use } from '../../obligation/evidence';
import { usesOf } from '../../obligation/uses';
import { leaf, type Sum } from './leaf';
import type { Multipliers, Point, Program, Query } from '../lp/program';
import type { Context } from './context';
import type { Instance } from './window';

interface Placed<Part extends Formula = Formula> {
  readonly use: Use;
  readonly part: Part;
  /** The formula that it is a part of. */
  readonly whole: Formula;
}

/** What is taken to be true in one case. */
interface Case {
  readonly rows: readonly Placed<Row>[];
  readonly choices: readonly Placed[];
}

/** Without a refutation, the formula seems satisfiable. With a point, it is. */
export interface Answer {
  readonly refutation?: Refutation;
  readonly point?: Point;
}

/** By how much all strict rows hold. No signal has this index. */
const MARGIN = term(SIGNALS - 1, 0);
const TOLERANCE = 1e-9;
const MANY_CASES = 5;

/** How many more disjunctions may be split. Refuters share one, and give up with an empty answer once it is spent. */
export class Allowance {
  constructor(private left = Infinity) {}

  get isSpent(): boolean {
    return this.left < 0;
  }

  spend(): boolean {
    return --this.left >= 0;
  }
}

export class Refuter {
  private readonly base: Case;
  /** The strict rows of the base. The program has their closures. */
  private readonly strict: readonly Placed<Row>[];
  private readonly program: Program;
  /** Set while it looks for the premise whose many cases all fail, which is then `found`. */
  private probe?: { found?: Placed };

  constructor(
    instances: readonly Instance[],
    private readonly context: Context,
    private readonly allowance = new Allowance(),
  ) {
    const base = { rows: [], choices: new Array<Placed>() };
    for (const { fact, offset } of instances) taken({ fact, offset, node: 0 }, fact.formula, base);
    // Cases are split from the earliest step on, since those settle most of the later ones.
    base.choices.sort((a, b) => a.use.offset - b.use.offset);
    this.base = base;
    this.strict = this.base.rows.filter(isStrict);
    this.program = context.solver(this.base.rows.map(rowOf).map(closure), context.clock);
  }

  /** May give up on a formula that seems satisfiable in floats. */
  refute(negatedClaim: Formula): Refutation | undefined {
    return this.start(negatedClaim, false).refutation;
  }

  /** Gives either a refutation or a point, if the allowance lasts. */
  decide(negatedClaim: Formula): Answer {
    return this.start(negatedClaim, true);
  }

  /** A form's maximum where the rows hold, if it has one. The sum is the form less that maximum. */
  worstCase(objective: Form): { value: Rational; sum: Sum } | undefined {
    const outcome = this.program.maximise({ objective, anyBound: true });
    if (outcome.kind !== 'bounded') return undefined;
    return { value: outcome.value, sum: sumOf(this.weighted(outcome.multipliers)) };
  }

  dispose(): void {
    this.program.dispose();
  }

  private start(negatedClaim: Formula, exactly: boolean): Answer {
    const { rows, choices } = taken({ fact: 'negated claim', offset: 0, node: 0 }, negatedClaim);
    const root = { rows, choices: [...choices, ...this.base.choices] };
    // Each step of a denied window has cases of its own, which would double the work unless the premise's window is split first.
    const probe: Refuter['probe'] = (this.probe = choices.length >= MANY_CASES ? {} : undefined);
    const answer = this.solve(root, exactly);
    this.probe = undefined;
    return probe?.found ? this.split(probe.found, root, exactly) : answer;
  }

  private solve(current: Case, exactly: boolean): Answer {
    this.context.clock();
    const own = current.choices.find(isOwn);
    const leads = current.rows.filter((row) => isOwn(row) && row.part.kind !== '=');
    if (own && leads.length === 0) return this.split(own, current, exactly);

    const strict = [...current.rows.filter(isStrict), ...this.strict];
    const loose = current.rows.filter((row) => !isStrict(row));
    const query = queryOf(loose.map(rowOf), strict.map(rowOf));
    const refuted = (multipliers: Multipliers, bounded: boolean): Answer => {
      const rows = this.weighted(multipliers, [...loose, ...strict]);
      if (bounded && strict.length === 1) rows.push([strict[0], ONE]);
      const lone = current.rows.length === 1 ? leads.at(0) : undefined;
      const wasObjective = strict.length === 1 && strict[0] === lone;
      return { refutation: leaf(sumOf((lone && !wasObjective ? this.sharpest(lone) : undefined) ?? rows)) };
    };
    if (!exactly || current.choices.length > 0) {
      const outcome = this.program.maximise(query);
      if (outcome.kind !== 'exceeds') return refuted(outcome.multipliers, outcome.kind === 'bounded');
      const isUnmet = (choice: Placed): boolean => !seemsMet(choice, outcome.near);
      const unmet = current.choices.find((choice) => isOwn(choice) && isUnmet(choice)) ?? current.choices.find(isUnmet);
      if (unmet) return this.split(unmet, current, exactly);
      if (!exactly) return {};
    }
    const outcome = this.program.exceed(query);
    if (outcome.kind !== 'point') return refuted(outcome.multipliers, outcome.kind === 'bounded');
    const { point } = outcome;
    const unmet = current.choices.find(
      ({ use, part }) => !holds(part, (at) => point.get(later(at, use.offset)) ?? ZERO),
    );
    return unmet ? this.split(unmet, current, exactly) : { point };
  }

  private weighted(multipliers: Multipliers, extra: readonly Placed<Row>[] = []): [Placed<Row>, Rational][] {
    const { rows } = this.base;
    return [...multipliers].map(([index, factor]) => [rows[index] ?? extra[index - rows.length], factor]);
  }

  /** The refutation of a row that tells by how much it fails, if it does so by more than a tie. */
  private sharpest(row: Placed<Row>): [Placed<Row>, Rational][] | undefined {
    const outcome = this.program.maximise({ objective: negated(rowOf(row).form) });
    if (outcome.kind !== 'bounded' || sign(outcome.value) >= 0) return undefined;
    return [...this.weighted(outcome.multipliers), [row, ONE]];
  }

  private split(choice: Placed, current: Case, exactly: boolean): Answer {
    if (!this.allowance.spend()) return {};
    const { use, whole } = choice;
    const nodes = outline(whole);
    const cases: Refutation[] = [];
    for (const node of nodes[use.node].children) {
      const more = taken({ ...use, node }, whole);
      const rows = [...current.rows, ...more.rows];
      const choices = [...more.choices, ...current.choices.filter((other) => other !== choice)];
      const answer = this.solve({ rows, choices }, exactly);
      if (!answer.refutation) return answer;
      const inCase = (one: Use): boolean =>
        one.fact === use.fact && one.offset === use.offset && nodes[one.node].guard === node;
      // A refutation that does not use its case serves for all of them.
      if (!usesOf(answer.refutation).some(inCase)) return answer;
      cases.push(answer.refutation);
    }
    if (this.probe && cases.length >= MANY_CASES && this.base.choices.includes(choice)) {
      this.probe.found = choice;
      return {};
    }
    return { refutation: { split: use, cases } };
  }
}

/** Makes a refuter for the length of one call. */
export function withRefuter<Result>(
  instances: readonly Instance[],
  context: Context,
  work: (refuter: Refuter) => Result,
  allowance?: Allowance,
): Result {
  const refuter = new Refuter(instances, context, allowance);
  try {
    return work(refuter);
  } finally {
    refuter.dispose();
  }
}

/** Adds what follows at once from a subformula. */
function taken(
  use: Use,
  whole: Formula,
  into: { rows: Placed<Row>[]; choices: Placed[] } = { rows: [], choices: [] },
): Case {
  const { formula: part, children } = outline(whole)[use.node];
  if (isRow(part)) into.rows.push({ use, part, whole });
  else if (part.kind === 'any') into.choices.push({ use, part, whole });
  else for (const node of children) taken({ ...use, node }, whole, into);
  return into;
}

function isOwn({ use }: Placed): boolean {
  return use.fact === 'negated claim';
}

function isStrict({ part }: Placed<Row>): boolean {
  return part.kind === '<';
}

function sumOf(rows: readonly (readonly [Placed<Row>, Rational])[]): Sum {
  return rows.map(([{ use, part }, factor]) => [use, factor.div(ratio(part.form.denominator))]);
}

function rowOf({ use, part }: Placed<Row>): Row {
  return { kind: part.kind, form: shifted(part.form, use.offset) };
}

/** The strict rows can all hold if and only if the objective can be above 0. */
function queryOf(loose: readonly Row[], strict: readonly Row[]): Query {
  if (strict.length === 0) return { objective: constant(ONE), extra: loose };
  if (strict.length === 1) return { objective: negated(strict[0].form), extra: loose };
  const margin = variable(MARGIN);
  const narrowed = strict.map(({ form }): Row => ({ kind: '<=', form: plus(form, margin) }));
  return { objective: margin, extra: [...loose, ...narrowed] };
}

function seemsMet({ use, part }: Placed, near: ReadonlyMap<Term, number>): boolean {
  return holdsWhere(part, ({ kind, form }) => {
    const { value, size } = estimate(form, (at) => near.get(later(at, use.offset)) ?? 0);
    if (kind === '<') return value < -TOLERANCE * size;
    return (kind === '=' ? Math.abs(value) : value) <= TOLERANCE * size;
  });
}

function estimate(form: Form, valueOf: (term: Term) => number): { value: number; size: number } {
  let value = quotient(form.constant, form.denominator);
  let size = Math.abs(value);
  form.terms.forEach((at, i) => {
    const share = quotient(form.coefficients[i], form.denominator) * valueOf(at);
    value += share;
    size += Math.abs(share);
  });
  return { value, size };
}
