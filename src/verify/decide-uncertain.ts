/**
 * A claim with uncertain params holds if it does on boxes that cover all their values, and is vacuous if it is on each of
 * them. It is violated if it is at one point. Boxes come only from cutting another in two, so that those which are open
 * or closed always cover the whole.
 */
import { demand } from '../audit/refusal';
import type { Claim, Uncertainty } from '../dynamics/transition-system';
import type { Rational } from '../exact/rational';
import type { Uncertain } from '../exact/real';
import { lowerClaim, loweredInBox, type Lowered } from '../obligation/claim';
import { ParamBox } from '../rigorous/param-box';
import { decideClaim, type EvidenceSource } from './decide-claim';
import type { BoxTree, ClaimDecision } from './decision';

type Source = (lowered: Lowered) => EvidenceSource;

export class UncertainClaim {
  readonly whole: ParamBox;
  readonly lowered: Lowered;
  private readonly open: Set<ParamBox>;
  private readonly cuts = new Map<ParamBox, { param: number; at: Rational; halves: readonly ParamBox[] }>();
  private readonly closed = new Map<ParamBox, ClaimDecision>();
  private violation?: ClaimDecision;
  private sample?: ClaimDecision;
  /** The latest box that could not be closed. */
  private stuck?: ClaimDecision;

  constructor(
    private readonly claim: Claim,
    private readonly uncertain: Uncertainty,
  ) {
    this.whole = new ParamBox(uncertain.params);
    this.lowered = lowerClaim(claim);
    this.open = new Set([this.whole]);
  }

  get count(): number {
    return this.closed.size;
  }

  cut(box: ParamBox, param: number, at: Rational): ParamBox[] {
    demand(Number.isInteger(param) && param >= 0 && param < box.box.length, 'it cuts something that is no param');
    const { low, high } = box.box[param];
    demand(low.compare(at) <= 0 && at.compare(high) <= 0 && this.open.delete(box), 'it cuts outside its box');
    const halves = box.halves(param, at);
    for (const half of halves) this.open.add(half);
    this.cuts.set(box, { param, at, halves });
    return halves;
  }

  /** Closes the box if the evidence proves the claim there, and `isEnough`. */
  onBox(box: ParamBox, source: Source, isEnough: (decided: ClaimDecision) => boolean = () => true): ClaimDecision {
    const lowered = loweredInBox(this.lowered, box);
    const decided = decideClaim(this.claim, lowered, source(lowered));
    const verdict = decided.decision.answer?.verdict;
    if ((verdict === 'proved' || verdict === 'vacuous') && isEnough(decided) && this.open.delete(box))
      this.closed.set(box, decided);
    else if (!decided.decision.answer) this.stuck = decided;
    return decided;
  }

  /** Missing if the file has an error at those values. */
  atPoint(values: readonly Rational[], source: Source): ClaimDecision | undefined {
    const { params } = this.uncertain;
    const isInside = ({ inner }: Uncertain, i: number): boolean =>
      inner.low.compare(values[i]) <= 0 && values[i].compare(inner.high) <= 0;
    demand(values.length === params.length && params.every(isInside), 'its params lie outside their intervals');
    const claim = this.uncertain.at(values);
    if (!claim) return undefined;
    const lowered = lowerClaim(claim);
    const decided = decideClaim(claim, lowered, source(lowered));
    const { answer } = decided.decision;
    if (answer?.verdict === 'violated') this.violation ??= { ...decided, point: { claim, values } };
    if ('hasRun' in decided.decision && decided.decision.hasRun)
      this.sample ??= { ...decided, point: { claim, values } };
    return decided;
  }

  /** A proof is shown by that of one of its boxes. */
  decision(): ClaimDecision {
    if (this.violation) return this.violation;
    const none = { goals: () => [], extendability: () => [] };
    if (this.open.size > 0) {
      const stuck = this.stuck ?? decideClaim(this.claim, this.lowered, none);
      return {
        ...stuck,
        decision: {
          ...stuck.decision,
          answer: undefined,
          provedGuarantees: undefined,
          safeSteps: 0,
          metStages: undefined,
        },
        openBoxes: [...this.open],
      };
    }
    const all = [...this.closed.values()];
    const shown = all.find(({ decision }) => decision.answer?.verdict === 'proved') ?? all[0];
    const treeOf = (box: ParamBox): BoxTree => {
      const cut = this.cuts.get(box);
      return cut ? { ...cut, halves: cut.halves.map(treeOf) } : (this.closed.get(box) as ClaimDecision);
    };
    const { decision } = shown;
    const answer =
      decision.answer?.kind === 'proof'
        ? { ...decision.answer, hasRun: !!this.sample || decision.answer.hasRun }
        : decision.answer;
    return {
      ...shown,
      decision: { ...decision, answer } as ClaimDecision['decision'],
      boxes: { whole: this.lowered, tree: treeOf(this.whole), count: all.length, sample: this.sample },
    };
  }
}
