/** A lag whose gain g lies between 1 and 2. Its output comes as near to g as it likes, and its ℓ2 gain is g. */
import { describe, expect, it } from 'vitest';
import { auditProof } from '../../../src/audit/proofs/proof';
import { parseEntry, type Entry, type StoredBoxes } from '../../../src/certificate/certificate';
import { decisionBy } from '../../../src/certificate/recheck';
import type { Claim } from '../../../src/dynamics/transition-system';
import { NOTHING } from '../../../src/exact/form';
import type { Argument, Fact } from '../../../src/obligation/evidence';
import { isEquation, signalsOf } from '../../../src/obligation/facts';
import { lower } from '../../../src/obligation/lower';
import { inBox } from '../../../src/obligation/terms/in-box';
import { ParamBox } from '../../../src/rigorous/param-box';
import { runCheck } from '../../../src/worker/run-check';
import { loadText, solver } from '../verify/engine';
import { any, eq, fact, q, x } from './kit';

const file = loadText(`
params: { g: [1, 2], b: 2 }
systems:
  lag: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.5*y + 0.5*g*u'], initial: zero }
  leaky: { inputs: [u], outputs: [y], equations: ['y(k+1) = y + 0.25*g*(u - y) - b*y'], initial: zero }
contracts:
  bounded: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= b }
  gain: { inputs: [u], outputs: [y], guarantee: norm2(y) <= b*norm2(u) }
  ends: { inputs: [u], outputs: [y], assume: u = 1, guarantee: lim(abs(y)) <= b }
  tracks: { inputs: [u], outputs: [y], assume: u = 1, guarantee: lim(y - u) = 0 }
`);
const claimOf = (sentence: string) => file.checkFor(sentence).claim as Claim & { kind: 'satisfies' };

/** `argued` gets the goals, and the premises but for those that place the params in their box. */
function audit(sentence: string, argued: (facts: Fact[], goals: readonly Fact[]) => Argument[]) {
  const claim = claimOf(sentence);
  const asked = inBox(lower(claim), new ParamBox(claim.uncertain?.params));
  const facts = asked.stages
    .flatMap(({ premises }) => premises)
    .filter((one) => !signalsOf(one).every((signal) => asked.signals[signal].isPosition));
  const goals = asked.stages.flatMap((one) => one.goals);
  return auditProof(asked, { stages: [[], [], argued(facts, goals)], policies: new Map() }).verdict;
}

const copied = (facts: Fact[]) => facts.map((one) => ({ ...one }));

describe('the audit of a robust response', () => {
  const robust = (facts: Fact[], claims: readonly Fact[]): Argument[] => [{ kind: 'robust', facts, claims }];
  const [above, below] = ['lag satisfies bounded(b = 2.01)', 'lag satisfies bounded(b = 1.999999)'];

  it('accepts a bound just above the truth', () => expect(audit(above, robust)).toBe('proved'));
  it('refuses one just below', () => expect(() => audit(below, robust)).toThrow('leaves a bound'));
  it.each<[string, Parameters<typeof audit>[1], string]>([
    ['facts that are not established', (facts, goals) => robust(copied(facts), goals), 'not known'],
    ['no bounds on the input', (facts, goals) => robust(facts.filter(isEquation), goals), 'no linear model'],
    ['an equality', (facts) => robust(facts, [fact(eq(x(), 0))]), 'no linear model'],
    ['a claim with cases', (facts, [goal]) => robust(facts, [fact(any(goal.formula, goal.formula))]), 'has cases'],
    ['a claim from before the start', (facts, [goal]) => robust(facts, [{ ...goal, from: -1 }]), 'about no steps'],
  ])('refuses it with %s', (_, argued, flaw) => expect(() => audit(above, argued)).toThrow(flaw));

  it('does not take a lemma for the equation that it says it is', () => {
    const argued = (facts: Fact[], goals: readonly Fact[]) => {
      const dressed = {
        formula: { kind: 'all', of: [] },
        from: 0,
        until: Infinity,
        defines: { signal: 0, value: NOTHING },
      } as const;
      return [...robust(facts, [dressed]), ...robust([...facts, dressed], goals)];
    };
    expect(audit(above, argued)).toBe('proved');
    expect(() => audit(below, argued)).toThrow('leaves a bound');
  });
});

describe('the audit of a robust gain or limit', () => {
  const whole = (facts: Fact[], goal = 0): Argument[] => [{ kind: 'robust whole', facts, goal }];

  describe.each([
    ['lag satisfies gain(b = 2.01)', 'lag satisfies gain(b = 1.999999)'],
    ['lag satisfies ends(b = 2.01)', 'lag satisfies ends(b = 1.999999)'],
    ['leaky(b = 0) satisfies tracks', 'leaky(b = 1e-30) satisfies tracks'],
  ])('%s', (right, wrong) => {
    it('is accepted', () => expect(audit(right, (facts) => whole(facts))).toBe('proved'));
    it(`is refused for ${wrong}`, () => expect(() => audit(wrong, (facts) => whole(facts))).toThrow('leaves a bound'));
    it('is refused with facts that are not established', () =>
      expect(() => audit(right, (facts) => whole(copied(facts)))).toThrow('not known'));
    it('is refused for a goal that is not there', () =>
      expect(() => audit(right, (facts) => whole(facts, 1))).toThrow('names no gain or limit'));
  });

  it('refuses a limit at an equilibrium that is not stable for all params', () =>
    expect(() => audit('leaky(g in [1, 8.001], b = 0) satisfies tracks', (facts) => whole(facts))).toThrow(
      'leaves a bound',
    ));
});

describe('a certificate with uncertain params', () => {
  const certified = (sentence: string) => {
    const { evidence } = runCheck(file.checkFor(sentence), { solver, seconds: 60, certify: true });
    const entry = parseEntry(evidence as string);
    const verdict = (change: Partial<Entry>, other = sentence) =>
      decisionBy({ ...entry, ...change }, claimOf(other)).decision.answer?.verdict;
    return { entry, verdict };
  };

  describe('that is proved', () => {
    const { entry, verdict } = certified('lag satisfies bounded(b = 2.01)');
    const whole = entry.boxes as StoredBoxes;
    const cut = (halves: StoredBoxes[], at = q(3, 2), param = 0) => ({ boxes: { param, at, halves } });
    const empty = {
      obligations: new Map(
        [...(whole as Entry).obligations.keys()].map((name) => [name, { lemmas: [], evidence: [] }]),
      ),
    };

    it('holds as it is, and cut in two', () =>
      expect([verdict({}), verdict(cut([whole, whole]))]).toEqual(['proved', 'proved']));
    it('shows nothing without boxes', () => expect(verdict({ boxes: undefined })).toBeUndefined());
    it.each([0, 1])('shows nothing without evidence for half %i', (half) =>
      expect(verdict(cut([whole, whole].with(half, empty)))).toBeUndefined(),
    );
    it.each([
      ['a half left out', cut([whole]), 'other than two'],
      ['a cut below its box', cut([whole, whole], q(1, 2)), 'outside its box'],
      ['a cut above its half', cut([cut([whole, whole], q(7, 4)).boxes, whole]), 'outside its box'],
      ['a cut of no param', cut([whole, whole], q(3, 2), 1), 'no param'],
    ])('is refused with %s', (_, change, flaw) => expect(() => verdict(change)).toThrow(flaw));
    it('is refused for a wider interval', () =>
      expect(() => verdict({}, 'lag(g in [1, 3]) satisfies bounded(b = 2.01)')).toThrow('has changed'));
  });

  describe('that is violated', () => {
    const { verdict } = certified('lag satisfies bounded(b = 1.9)');

    it('holds as it is', () => expect(verdict({})).toBe('violated'));
    it.each([
      ['above the interval', [q(3)], 'outside their intervals'],
      ['below the interval', [q(0)], 'outside their intervals'],
      ['with too few values', [], 'outside their intervals'],
      ['with too many values', [q(2), q(2)], 'outside their intervals'],
      ['elsewhere', [q(1)], 'has changed'],
    ])('is refused at a point %s', (_, point, flaw) => expect(() => verdict({ point })).toThrow(flaw));
    it('is refused where the interval does not have its point', () =>
      expect(() => verdict({}, 'lag(g in [1, 1.5]) satisfies bounded(b = 1.9)')).toThrow('outside their intervals'));
  });
});
