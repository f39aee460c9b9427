/** A check is proved only if all its obligations are. Each is given evidence here that is true, forged or left out. */
import { describe, expect, it } from 'vitest';
import type { Claim } from '../../../../src/dynamics/transition-system';
import type { AnyObligation, Lowered } from '../../../../src/obligation/claim';
import type { Found, FoundOfExtendability } from '../../../../src/search/core/findings';
import { OutOfTime } from '../../../../src/verify/clock';
import { decideClaim } from '../../../../src/verify/decide-claim';
import type { GoalDecision } from '../../../../src/verify/decision';
import { verifyText } from '../engine';
import { bounded, breachAt, goingOn } from './pieces';

type Posed = ReturnType<typeof bounded>;
type Given = [AnyObligation, Iterable<Found | FoundOfExtendability>];

const withEvidence = (posed: Posed, evidence: (posed: Posed) => Iterable<Found>): Given => [
  posed.obligation,
  evidence(posed),
];
const GOALS = {
  proved: () => withEvidence(bounded([2]), ({ proof }) => [proof]),
  vacuous: () => withEvidence(bounded([2], 2), ({ conflict }) => [conflict]),
  violated: () => withEvidence(bounded([0]), () => [breachAt(1)]),
  forged: () => withEvidence(bounded([0]), ({ proof }) => [proof]),
  open: () => withEvidence(bounded([2]), () => []),
  late: () =>
    withEvidence(bounded([2]), function* () {
      yield { kind: 'activity', activity: 'searching' };
      throw new OutOfTime(7);
    }),
};
const [open, shut] = [goingOn(0), goingOn(2)];
const CAUSALITY = {
  proved: [open.extendability, [open.policy]],
  'proved at last': [open.extendability, [open.deadEnd, open.policy]],
  violated: [shut.extendability, [shut.deadEnd]],
  forged: [shut.extendability, [shut.policy]],
  open: [open.extendability, []],
} satisfies Record<string, Given>;

type Fate = keyof typeof GOALS;
interface Fates {
  main: Fate;
  domains?: Fate;
  between?: Fate;
  twins?: Fate;
  causality?: keyof typeof CAUSALITY;
  doubt?: string;
  mayConflictLate?: boolean;
}

function decide(fates: Fates, kind = 'system') {
  const given = new Map<unknown, Given[1]>();
  const posed = (one?: Given) => one && (given.set(...one), one[0]);
  const [obligation, domains, between, twins] = [fates.main, fates.domains, fates.between, fates.twins].map((fate) =>
    posed(fate && GOALS[fate]()),
  );
  const [causality, { doubt, mayConflictLate }] = [posed(fates.causality && CAUSALITY[fates.causality]), fates];
  const selfComposition = (twins ?? causality ?? doubt) && { obligation: twins, causality, doubt };
  const lowered = { kind: 'goals', obligation, domains, between, selfComposition, mayConflictLate } as Lowered;
  const findings = (asked: AnyObligation) => given.get(asked) as never[];
  const activities: string[] = [];
  const { decision, logs } = decideClaim(
    { subject: { kind } } as Claim,
    lowered,
    { goals: findings, extendability: findings },
    ({ activity }) => activities.push(activity),
  );
  const { answer, ...rest } = decision as GoalDecision;
  return { ...rest, verdict: answer?.verdict, isOfTwins: rest.obligation === twins, activities, logs };
}

const named = <Row extends unknown[]>(rows: [Fates, ...Row][]) =>
  rows.map((row): [string, Fates, ...Row] => [JSON.stringify(row[0]), ...row]);

describe('the verdict on a check', () => {
  const [DOMAIN, BETWEEN] = ['a run may leave a domain', 'it holds at the samples'];
  it.each(
    named<[verdict?: string, obstacle?: string]>([
      [{ main: 'proved' }, 'proved'],
      [{ main: 'proved', domains: 'proved', between: 'proved' }, 'proved'],
      [{ main: 'proved', domains: 'vacuous', between: 'vacuous' }, 'proved'],
      [{ main: 'proved', domains: 'open', between: 'proved' }, undefined, DOMAIN],
      [{ main: 'proved', domains: 'violated' }, undefined, DOMAIN],
      [{ main: 'proved', domains: 'forged' }, undefined, DOMAIN],
      [{ main: 'proved', domains: 'proved', between: 'open' }, undefined, BETWEEN],
      [{ main: 'proved', between: 'violated' }, undefined, BETWEEN],
      [{ main: 'proved', between: 'forged' }, undefined, BETWEEN],
      [{ main: 'vacuous', domains: 'proved', between: 'open' }, 'vacuous'],
      [{ main: 'vacuous', domains: 'open' }, undefined, DOMAIN],
      [{ main: 'vacuous', mayConflictLate: true }, undefined, DOMAIN],
      [{ main: 'vacuous', domains: 'vacuous', mayConflictLate: true }, undefined, DOMAIN],
      [{ main: 'vacuous', domains: 'proved', mayConflictLate: true }, 'vacuous'],
      [{ main: 'proved', mayConflictLate: true }, 'proved'],
      [{ main: 'violated', domains: 'open', between: 'open' }, 'violated'],
      [{ main: 'open', domains: 'proved', between: 'proved' }],
      [{ main: 'forged', domains: 'open' }],
    ]),
  )('with %s', (_, fates, verdict, reason) => {
    const decision = decide(fates);
    expect([decision.verdict, decision.obstacle?.reason.split(',')[0], decision.feedthrough]).toEqual([
      verdict,
      reason,
      undefined,
    ]);
  });

  it.each(
    named<[verdict?: string, feedthrough?: string]>([
      [{ main: 'proved', twins: 'proved' }, 'proved', 'absent'],
      [{ main: 'proved', twins: 'proved', causality: 'proved' }, 'proved', 'absent'],
      [{ main: 'proved', causality: 'proved at last' }, 'proved', 'absent'],
      [{ main: 'proved', twins: 'violated' }, 'violated', 'present'],
      [{ main: 'proved', twins: 'open' }, undefined, 'unsettled'],
      [{ main: 'proved', twins: 'forged' }, undefined, 'unsettled'],
      [{ main: 'proved', twins: 'proved', causality: 'open' }, undefined, 'not causal'],
      [{ main: 'proved', twins: 'proved', causality: 'forged' }, undefined, 'not causal'],
      [{ main: 'proved', twins: 'violated', causality: 'violated' }, undefined, 'not causal'],
      [{ main: 'proved', causality: 'open' }, undefined, 'not causal'],
      [{ main: 'proved', twins: 'proved', doubt: 'it is a contract' }, undefined, 'doubted'],
      [{ main: 'proved', twins: 'proved', between: 'open' }],
      [{ main: 'open', twins: 'proved' }],
      [{ main: 'violated', twins: 'open' }, 'violated'],
      [{ main: 'vacuous', twins: 'proved' }, 'vacuous'],
      [{ main: 'vacuous', doubt: 'it is a contract' }, 'vacuous'],
      [{ main: 'vacuous', twins: 'open' }, undefined, 'unsettled'],
      [{ main: 'vacuous', twins: 'violated', causality: 'proved' }, 'violated', 'present'],
      // To leave out the policy must not turn that violation into a conflict.
      [{ main: 'vacuous', twins: 'violated', causality: 'open' }, undefined, 'not causal'],
      [{ main: 'vacuous', twins: 'open', causality: 'open' }, undefined, 'not causal'],
      [{ main: 'vacuous', twins: 'vacuous', causality: 'violated' }, 'vacuous'],
      [{ main: 'vacuous', causality: 'open' }, 'vacuous'],
    ]),
  )('that promises no feedthrough, with %s', (_, fates, verdict, feedthrough) => {
    const decision = decide(fates);
    expect([decision.verdict, decision.feedthrough]).toEqual([verdict, feedthrough]);
    expect(decision.isOfTwins).toBe(feedthrough === 'present');
  });

  it('says that the time ran out on a further obligation', () =>
    expect(decide({ main: 'proved', between: 'late' }).interruption).toEqual({ seconds: 7 }));
  it('reports the progress of its own goals alone', () =>
    expect(decide({ main: 'proved', between: 'late' }).activities).toEqual(['auditing the proof']));
  it.each<[Fates, (string | undefined)[]]>([
    [{ main: 'proved', twins: 'vacuous', causality: 'proved' }, ['policy', 'proof', 'proof']],
    [{ main: 'proved', twins: 'proved', causality: 'open' }, [undefined, 'proof']],
  ])('has a log of each obligation that it needed to try', (fates, kinds) => {
    const logs = [...decide(fates).logs.values()];
    expect(logs.map(({ accepted }) => accepted.at(0)?.kind)).toEqual(kinds);
  });
  it('has stages only for the goals of a network', () =>
    expect(
      [
        decide({ main: 'proved' }, 'network'),
        decide({ main: 'proved' }),
        decide({ main: 'proved', twins: 'violated' }, 'network'),
      ].map(({ metStages }) => metStages),
    ).toEqual([[true, true], undefined, undefined]));
});

describe('a search, where the premises conflict and the bounds have no policy', () => {
  const text = `
systems:
  tied: { inputs: [u], outputs: [y], bounds: abs(y) <= 5, equations: y = u }
  stuck: { inputs: [u], outputs: [y], disturbances: [e], bounds: [e <= 0, e >= 1], equations: y = u + e }
contracts:
  prompt: { inputs: [u], outputs: [y], feedthrough: false, assume: [u <= 0, u >= 1] }
`;
  it('does not pass a system with feedthrough for vacuous', () =>
    expect(verifyText(text, 'tied satisfies prompt').verdict).toBe('unknown'));
  it('still finds a system with no run vacuous', () =>
    expect(verifyText(text, 'stuck satisfies prompt').verdict).toBe('vacuous'));
});
