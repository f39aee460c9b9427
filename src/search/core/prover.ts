/** Covers the steps of some claims with segments. This is k-induction when the claims are among their own sources. */
import { denial, termsOf } from '../../exact/formula';
import { later } from '../../exact/term';
import type { Fact, Group, Segment } from '../../obligation/evidence';
import { applies, breakpoints, widthOf } from '../../obligation/facts';
import { segmentOf } from './leaf';
import type { Point } from '../lp/program';
import { withRefuter, type Allowance, type Refuter } from './refuter';
import type { Context } from './context';
import { unroll, withoutDangling, type Source } from './window';

/** What each claim may use. Neighbours that get the same array share an LP. */
export type Sources = (claim: Fact) => readonly Source[];

/** How many steps an LP looks back beyond the claim's own, and ahead. */
export interface Reach {
  readonly history: number;
  readonly ahead: number;
  readonly allowance?: Allowance;
}

/** Steps from 0 on that meet the sources, and break a claim at `step`. */
export interface Failure<Claim> {
  readonly claim: Claim;
  readonly step: number;
  readonly point: Point;
}

export class Prover<Claim extends Fact> {
  private readonly segments: Map<Claim, Segment[]>;
  private readonly width: number;

  /** Steps before `start` need no proof. */
  constructor(
    private readonly claims: readonly Claim[],
    private readonly context: Context,
    private readonly start = 0,
  ) {
    this.segments = new Map(claims.map((claim) => [claim, []]));
    this.width = widthOf(claims);
  }

  get group(): Group {
    return [...this.segments].map(([claim, segments]) => ({ claim, segments }));
  }

  /** Takes a segment that was proved elsewhere. */
  add(claim: Claim, segment: Segment): void {
    this.segments.get(claim)?.push(segment);
  }

  /** The first step at which some claim is still open, or Infinity. */
  get firstOpen(): number {
    return this.claims.reduce((first, claim) => Math.min(first, this.firstOpenOf(claim)), Infinity);
  }

  /**
   * Works down from the latest open step: the induction step first, then what that leaves. Gives the claims that it
   * could not prove at one step, and stops at the first of them unless `thorough`.
   */
  descend(sources: Sources, { history, ahead, allowance }: Reach, thorough = false): Claim[] {
    const back = this.width + history;
    for (;;) {
      const latest = this.claims.reduce((last, claim) => Math.max(last, this.lastOpenOf(claim)), -Infinity);
      if (latest === -Infinity) return [];
      const open = this.claims.filter((claim) => this.lastOpenOf(claim) === latest);
      const failed: Claim[] = [];
      for (const [usable, batch] of batches(open, sources)) {
        const now = latest < Infinity ? latest : settled([...usable.map(({ fact }) => fact), ...batch]) + back;
        this.withWindow(usable, batch, now, { from: -back, until: ahead, allowance }, (refuter) => {
          for (const claim of batch) {
            const refutation = refuter.refute(denial(claim.formula));
            if (refutation) this.segments.get(claim)?.push(segmentOf(claim, refutation));
            else if (failed.push(claim) && !thorough) return;
          }
        });
        if (failed.length > 0 && !thorough) break;
      }
      if (failed.length > 0) return failed;
    }
  }

  /**
   * Works up from step 0 with all of the history, which is how the base cases are proved and failures are found.
   * A readable point takes long to make, so a caller that would drop it can do without.
   */
  *ascend(sources: Sources, { history, ahead, allowance }: Reach, withPoints = true): Generator<Failure<Claim>> {
    for (let step = this.firstOpen; step <= this.width + history; step++) {
      const open = this.claims.filter((claim) => this.isOpen(claim, step));
      for (const [usable, batch] of batches(open, sources)) {
        while (batch.length > 0) {
          const failure = this.withWindow(usable, batch, step, { from: -step, until: ahead, allowance }, (refuter) =>
            this.firstFailure(refuter, batch, step, withPoints),
          );
          if (allowance?.isSpent) return;
          if (failure) yield failure;
        }
      }
    }
  }

  /** Takes claims off the batch until one fails. */
  private firstFailure(refuter: Refuter, batch: Claim[], step: number, withPoint: boolean): Failure<Claim> | undefined {
    for (let claim = batch.shift(); claim; claim = batch.shift()) {
      const denied = denial(claim.formula);
      const { refutation, point = [] } = withPoint ? refuter.decide(denied) : { refutation: refuter.refute(denied) };
      if (!refutation)
        return { claim, step, point: new Map([...point].map(([at, value]) => [later(at, step), value])) };
      this.segments.get(claim)?.push(segmentOf(claim, refutation));
    }
    return undefined;
  }

  private withWindow<Result>(
    usable: readonly Source[],
    batch: readonly Claim[],
    now: number,
    span: { from: number; until: number; allowance?: Allowance },
    work: (refuter: Refuter) => Result,
  ): Result {
    const read = batch.flatMap(({ formula }) => termsOf(formula));
    return withRefuter(withoutDangling(unroll(usable, now, span), read), this.context, work, span.allowance);
  }

  private isOpen(claim: Claim, step: number): boolean {
    return step >= this.start && applies(claim, step) && !this.covering(claim, step);
  }

  private covering(claim: Claim, step: number): Segment | undefined {
    return this.segments.get(claim)?.findLast((segment) => applies(segment, step));
  }

  private firstOpenOf(claim: Claim): number {
    let step = Math.max(claim.from, this.start);
    for (let done; step < Infinity && (done = this.covering(claim, step));) step = done.until + 1;
    return step <= claim.until ? step : Infinity;
  }

  private lastOpenOf(claim: Claim): number {
    let step = claim.until;
    for (let done; (done = this.covering(claim, step));) step = done.from - 1;
    return step >= Math.max(claim.from, this.start) ? step : -Infinity;
  }
}

/** Lazy: it asks for sources only as it is read, since the first failure often makes the rest needless. */
function* batches<Claim extends Fact>(
  claims: readonly Claim[],
  sources: Sources,
): Generator<[readonly Source[], Claim[]]> {
  for (let start = 0, end = 1; start < claims.length; start = end++) {
    const usable = sources(claims[start]);
    while (end < claims.length && sources(claims[end]) === usable) end++;
    yield [usable, claims.slice(start, end)];
  }
}

/** A step from which on no fact starts or ceases to apply. */
function settled(facts: readonly Fact[]): number {
  return breakpoints(facts).at(-1) ?? 0;
}
