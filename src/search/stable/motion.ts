/** Says what each signal is at a step, in terms of the steps before and of some bounded forms: the drivers. */
import { Factors } from '../../exact/factors';
import {
  combine,
  constant,
  constantOf,
  directionOf,
  linearPart,
  negated,
  renamed,
  shifted,
  type Form,
} from '../../exact/form';
import { gcd } from '../../exact/integer';
import { ONE, ratio, type Rational } from '../../exact/rational';
import { stepOf } from '../../exact/term';
import type { Fact, Use } from '../../question/evidence';
import { breakpoints, isEquation, widthOf } from '../../question/facts';
import { sureRows } from '../influence';
import type { Sum } from '../leaf';
import { withRefuter } from '../refuter';
import type { Tools } from '../tools';
import { unroll } from '../window';
import { rangeOf, type Range } from './range';

/** Where several constraints could say what a signal is, which goes first: an equality, a plain bound, or one on a rate. */
export const PREFERENCES = ['equalities', 'levels', 'rates'] as const;
type Preference = (typeof PREFERENCES)[number];

/** A row that is zero, or a driver. */
type Law = { readonly form: Form; readonly use: Use } | Range;

/** form = past(k−1) + Σ weight·driver + the sum of equalities. */
export interface Step {
  readonly past: Form;
  readonly drivers: ReadonlyMap<Range, Rational>;
  readonly sum: Sum;
}

export class Motion {
  private readonly laws: Law[] = [];
  private factors: Factors;
  private readonly one: Range | undefined;
  /** Whether some constraint was left over, so that the drivers may not be free to take all of their ranges. */
  readonly isLinked: boolean;

  constructor(
    premises: readonly Fact[],
    preference: Preference,
    private readonly tools: Tools,
  ) {
    const lasting = premises.filter(({ until }) => until === Infinity);
    const loose = lasting.filter((fact) => !isEquation(fact));
    for (const { use, row } of lasting.filter(isEquation).flatMap(sureRows)) {
      if (row.kind === '=') this.laws.push({ form: row.form, use });
    }
    this.factors = this.factorised();
    const now = (breakpoints(loose).at(-1) ?? 0) + widthOf(loose);
    const bounded = (form: Form): Range | undefined => {
      const instances = unroll(
        loose.map((fact) => ({ fact })),
        now,
        { from: -lagOf(form), until: 0 },
      );
      return withRefuter(instances, tools, (refuter) => rangeOf(form, refuter, { from: 0, until: Infinity }));
    };
    this.one = bounded(constant(ONE));
    const candidates = candidatesIn(loose, preference);
    const leftOver = candidates.filter(({ form, use }) => {
      const law = this.factors.express(nowIn(form)).residual.size > 0 && (use ? { form, use } : bounded(form));
      if (law) this.laws.push(law);
      if (law) this.factors = this.factorised();
      return !law;
    });
    this.isLinked = leftOver.length > 0;
  }

  /** The same for two motions with the same laws. */
  get key(): string {
    return this.laws
      .filter((law) => !('use' in law))
      .map(({ form }) => directionOf(form))
      .sort()
      .join(' ');
  }

  /** Missing if something unbounded has a share in the form. */
  step(form: Form): Step | undefined {
    const { weights, residual } = this.factors.express(nowIn(form));
    if (residual.size > 0 || !this.one) return undefined;
    const laws = [...weights].map(([index, weight]) => [this.laws[index], weight] as const);
    const rest = combine([[ONE, form], ...laws.map(([law, weight]) => [weight.neg(), law.form] as const)]);
    const drivers = new Map(laws.flatMap(([law, weight]) => ('use' in law ? [] : [[law, weight] as const])));
    if (rest.constant !== 0n) drivers.set(this.one, constantOf(rest));
    const sum = laws.flatMap(([law, weight]) =>
      'use' in law ? [[law.use, weight.div(ratio(law.form.denominator))] as const] : [],
    );
    return { past: shifted(linearPart(rest), 1), drivers, sum };
  }

  private factorised(): Factors {
    return new Factors(
      this.laws.map(({ form }) => nowIn(form)),
      this.tools.clock,
    );
  }
}

/** The equalities, and each direction in which an inequality bounds the signals. */
function candidatesIn(facts: readonly Fact[], preference: Preference): { form: Form; use?: Use }[] {
  const rows = facts.flatMap(sureRows).filter(({ row }) => nowIn(row.form).terms.length > 0);
  const equalities = rows.flatMap(({ use, row }) => (row.kind === '=' ? [{ form: row.form, use }] : []));
  const forms = rows.flatMap(({ row }) => (row.kind === '=' ? [] : [primitive(row.form)]));
  const directions = [...new Map(forms.map((form) => [directionOf(form), { form }])).values()];
  const order = preference === 'rates' ? -1 : 1;
  directions.sort((a, b) => order * (lagOf(a.form) - lagOf(b.form)) || a.form.terms.length - b.form.terms.length);
  return preference === 'levels' ? [...directions, ...equalities] : [...equalities, ...directions];
}

/** The linear part, scaled to the smallest integers with the last one positive. */
export function primitive(form: Form): Form {
  const common = form.coefficients.reduce(gcd, 0n);
  const scaled = {
    terms: form.terms,
    coefficients: form.coefficients.map((entry) => entry / common),
    constant: 0n,
    denominator: 1n,
  };
  return (scaled.coefficients.at(-1) ?? 0n) < 0n ? negated(scaled) : scaled;
}

export function lagOf({ terms }: Form): number {
  return terms.length === 0 ? 0 : Math.max(0, -stepOf(terms[0]));
}

function nowIn(form: Form): Form {
  return renamed(linearPart(form), (at) => (stepOf(at) === 0 ? at : undefined));
}
