/** What the findings on one obligation come to, in any order, and with forgeries among them. */
import { describe, expect, it } from 'vitest';
import { Undecided } from '../../../../src/dynamics/replay';
import { OutOfScale } from '../../../../src/dynamics/sampling/phi';
import type { Argument } from '../../../../src/obligation/evidence';
import type { Obligation } from '../../../../src/obligation/obligation';
import type { Found, FoundOfExtendability } from '../../../../src/search/core/findings';
import { AuditLog } from '../../../../src/verify/audit-log';
import { OutOfTime } from '../../../../src/verify/clock';
import { decideExtendability, decideGoals } from '../../../../src/verify/decide-obligation';
import type { Progress } from '../../../../src/verify/decision';
import { gain, stage, x, y } from '../../audit/kit';
import { bounded, breachAt, goingOn, proofBy, runAt } from './pieces';

const [right, wrong, empty] = [bounded([2]), bounded([0]), bounded([2], 2)];

function decide({ obligation }: { obligation: Obligation }, findings: Iterable<Found>, isNetwork = false) {
  const reports: Progress[] = [];
  const log = new AuditLog((progress) => reports.push(progress));
  const decision = decideGoals(obligation, findings, log, isNetwork);
  return { ...decision, verdict: decision.answer?.verdict, accepted: log.accepted, reports };
}

function* failing(thrown: unknown, ...first: Found[]): Generator<Found> {
  yield* first;
  throw thrown;
}

describe('the verdict on some goals', () => {
  it.each<[string, typeof right, Found[], string | undefined, number]>([
    ['nothing', right, [], undefined, 0],
    ['a run', right, [runAt(1)], undefined, 0],
    ['a proof', right, [right.proof], 'proved', 0],
    ['a conflict', empty, [empty.conflict], 'vacuous', 0],
    ['a counterexample', wrong, [breachAt(1)], 'violated', 0],
    ['a proof of what is false', wrong, [wrong.proof], undefined, 1],
    ['a proof of other goals', right, [bounded([2]).proof], undefined, 1],
    ['a conflict that is none', right, [right.conflict], undefined, 1],
    ['a counterexample that breaks a premise', right, [breachAt(3)], undefined, 1],
    ['a forged proof, and then a counterexample', wrong, [wrong.proof, breachAt(1)], 'violated', 1],
    ['a proof, and then a forged counterexample', right, [right.proof, breachAt(1)], 'proved', 1],
    ['a proof, and then a conflict', empty, [empty.proof, empty.conflict], 'vacuous', 0],
    ['a conflict, and then a proof', empty, [empty.conflict, empty.proof], 'vacuous', 0],
    ['a whole proof that is offered as a part', right, [{ ...right.proof, kind: 'part of a proof' }], undefined, 0],
  ])('from %s', (_, posed, findings, verdict, refusals) => {
    const decision = decide(posed, findings);
    expect([decision.verdict, decision.refusals.length, decision.interruption]).toEqual([verdict, refusals, undefined]);
  });

  it.each<[string, Found[], boolean, true | undefined]>([
    ['no run', [right.proof], false, undefined],
    ['a run', [right.proof, runAt(1)], true, true],
    ['a run that breaks a premise', [right.proof, runAt(2)], false, undefined],
    ['such a run before it', [runAt(2), right.proof], false, undefined],
  ])('knows of a proof with %s whether it has one', (_, findings, ofAnswer, hasRun) => {
    const decision = decide(right, findings);
    expect([decision.answer, decision.hasRun]).toMatchObject([{ verdict: 'proved', hasRun: ofAnswer }, hasRun]);
  });
  it('knows of a run without a proof', () => {
    const { answer, hasRun } = decide(right, [runAt(1)]);
    expect([answer, hasRun]).toEqual([undefined, true]);
  });
  it('keeps the advice of the search', () => {
    const response = { kind: 'frequency response', gain: gain([y()], 1, [x()]) } as const;
    const [first, second] = ['first', 'second'].map((reason) => ({ kind: 'obstacle', reason }) as const);
    const suspect = { stage: 1, goal: 0, step: 0, trace: runAt(1).run };
    const decision = decide(right, [first, response, { kind: 'suspect', suspect }, second]);
    expect(decision).toMatchObject({ verdict: undefined, responses: [response], obstacle: first, suspect });
  });
});

describe('part of a proof', () => {
  const posed = bounded([0, 2, 3]);
  const part = (...stages: Argument[][]): Found => ({ ...proofBy(...stages), kind: 'part of a proof' });
  const [forged, second, third] = posed.steps;
  const apart: Found = { kind: 'one goal', arguments: [third] };
  // With a stage between, the last stage is not also the second.
  const longer = { obligation: { ...posed.obligation, stages: posed.obligation.stages.toSpliced(1, 0, stage({})) } };

  it.each<[string, Found[], number[] | undefined]>([
    ['its last stage', [part([], [], [second])], [1]],
    ['a goal that is proved by itself', [part([], [], []), apart], [2]],
    ['both', [apart, part([], [], [second])], [1, 2]],
    ['a goal by itself, with no stages before it', [apart], undefined],
    ['an empty last stage', [part([], [], [])], undefined],
    ['a forged step', [part([], [], [second, forged])], undefined],
    ['a check that is violated', [part([], [], [second]), breachAt(1, 2)], undefined],
  ])('shows the guarantees that hold by %s', (_, findings, shown) => {
    const { provedGuarantees, metStages, interruption } = decide(longer, findings);
    expect([provedGuarantees, metStages, interruption]).toEqual([
      shown?.map((i) => posed.goals[i]),
      undefined,
      undefined,
    ]);
  });

  it.each<[string, typeof right, Found[], boolean[]]>([
    ['nothing', right, [], []],
    ['a proof', right, [right.proof], [true, true]],
    ['its first stage', right, [part([], [])], [true, false]],
    ['its first stage and a counterexample', wrong, [part([], []), breachAt(1)], [true, false]],
    ['a forged step', wrong, [part([], wrong.steps)], []],
  ])('shows the stages of a network that are met by %s', (_, network, findings, met) =>
    expect(decide(network, findings, true).metStages).toEqual(met),
  );
  it('is not audited once there is a whole one', () =>
    expect(decide(right, [part([], wrong.steps), right.proof], true).refusals).toEqual([]));
});

describe('the verdict on extendability', () => {
  const [open, shut] = [goingOn(0), goingOn(2)];
  it.each<[string, typeof open, FoundOfExtendability[], string | undefined, number]>([
    ['nothing', open, [], undefined, 0],
    ['a policy', open, [open.policy], 'proved', 0],
    ['a dead end', shut, [shut.deadEnd], 'violated', 0],
    ['a forged dead end, and then a policy', open, [open.deadEnd, open.policy], 'proved', 1],
    ['a forged policy, and then a dead end', shut, [shut.policy, shut.deadEnd], 'violated', 1],
  ])('from %s', (_, { extendability }, findings, verdict, flaws) => {
    const { answer, refusals } = decideExtendability(extendability, findings, new AuditLog());
    expect([answer?.verdict, refusals.length]).toEqual([verdict, flaws]);
  });
});

describe('the log of an audit', () => {
  const progress = (safeSteps: number): Found => ({ kind: 'progress', activity: 'induction', safeSteps });
  const obstacle: Found = { kind: 'obstacle', reason: 'none' };

  it('keeps the last piece of each kind that passed', () =>
    expect(decide(right, [runAt(0), runAt(1), obstacle, right.proof, runAt(2)]).accepted).toEqual([
      runAt(1),
      right.proof,
    ]));
  it('reports each activity, with the most steps that are known to be safe', () => {
    const { reports, safeSteps } = decide(right, [runAt(1), obstacle, ...[2e6, 3, Infinity].map(progress)]);
    expect(safeSteps).toBe(2e6);
    expect(reports).toEqual([
      { activity: 'auditing the run', safeSteps: 0 },
      ...new Array<Progress>(3).fill({ activity: 'induction', safeSteps: 2e6 }),
    ]);
  });
  it.each([
    [new OutOfTime(7), { seconds: 7 }],
    [new OutOfScale('too fast'), { outOfScale: 'too fast' }],
    [new TypeError('a fault'), { error: 'a fault' }],
  ])('records %s, and keeps a proof that came before', (thrown, expected) => {
    expect(decide(right, failing(thrown))).toMatchObject({ verdict: undefined, interruption: expected });
    expect(decide(right, failing(thrown, right.proof))).toMatchObject({ verdict: 'proved', interruption: expected });
  });
  it('passes on what is thrown and is no error', () =>
    expect(() => decide(right, failing({ message: 'stop' }))).toThrow('stop'));
  it('takes what rounding leaves open for a flaw, and no other error', () => {
    const log = new AuditLog();
    const attempt = (thrown: Error) => log.attempt(() => [...failing(thrown)]);
    expect(attempt(new Undecided('too near'))).toBeUndefined();
    expect(() => attempt(new TypeError('a fault'))).toThrow('a fault');
    expect(log.ending().refusals).toEqual(['too near']);
  });
});
