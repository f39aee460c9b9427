import { describe, expect, it } from 'vitest';
import { withCountedClock } from '../../fuzz/rationed';
import { verifyCase, verifyText } from '../verify/engine';

const bounds = (result: ReturnType<typeof verifyCase>) =>
  result.bounds.map(({ role, constraint, value }) => [role, constraint.place.line, value]);

const wire = (contract: string) => `
systems:
  wire: { inputs: [u], outputs: [y], equations: [y = u] }
contracts:
  c:
    inputs: [u]
    outputs: [y]
${contract.replace(/^/gm, '    ')}`;

describe("the paper's figures", () => {
  it('gives θ(0,0) = 0 and θ(2,1) = -1/5', () => {
    const result = verifyCase('core/headway', 'paper');
    expect(bounds(result)).toEqual([
      ['base', 26, '0'],
      ['step', 26, '-1/5'],
    ]);
    expect(result.observabilityIndex).toBe(1);
    expect(result.restsOn.map(({ place }) => place.line).sort()).toEqual([11, 13, 14, 16, 23]);
  });

  it('gives ψ for the repaired refinement', () => {
    expect(bounds(verifyCase('core/headway', 'refinement'))).toEqual([
      ['assumption', 44, '0'],
      ['assumption', 45, '-3/100'],
      ['assumption', 46, '0'],
      ['guarantee', 48, '0'],
      ['guarantee', 49, '0'],
    ]);
  });
});

describe('the observability index', () => {
  it.each([
    ['three_steps_of_history', 3],
    ['unobservable', 1],
  ])('of %s', (name, index) => expect(verifyCase('core/timing', name).observabilityIndex).toBe(index));
});

describe('a counterexample', () => {
  it('has the step, the excess, the unit and every signal', () => {
    const { summary, witness } = verifyCase('core/headway', 'creeps_forward');
    expect(summary).toBe('Violated at step 1: p2 - p1 >= h*v1 misses by 0.2 m.');
    expect(witness).toMatchObject({ step: 1, excess: '1/5', sampleTime: 0.1 });
    expect(witness?.signals.map(({ name, values }) => [name, values.length]).sort()).toEqual(
      ['p1', 'p2', 'v1', 'v2'].map((name) => [name, 2]),
    );
  });

  it.each([
    ['fails_at_step_0', 0],
    ['fails_at_step_3', 3],
    ['fails_at_step_13', 13],
    ['at_the_window_edge', 20],
  ])('is the earliest in %s', (name, step) => expect(verifyCase('core/timing', name).witness?.step).toBe(step));

  it.each([
    ['alternates', 'assume: [u(k+1) = -u, abs(u) <= 5]'],
    ['has a period of three', 'assume: [u(k+2) + u(k+1) + u = 0, abs(u) <= 5]'],
    ['decays', 'assume: [u(k+1) = 0.5u, u <= 5]'],
    ['accelerates', 'assume: [u(k+2) - 2u(k+1) + u >= 1]'],
    ['must change course late', 'assume: [{ holds: u >= 1, until: 300 }, { holds: u <= -1, from: 301 }]'],
    ['must ramp down in time', 'assume: [abs(u(k+1) - u) <= 0.1, { holds: u <= -3, from: 90 }]'],
  ])('is found for an input that %s', (_, assume) => {
    expect(verifyText(wire(`${assume}\nguarantee: [y <= 2]`), 'wire satisfies c').verdict).toBe('violated');
  });
});

describe('vacuity', () => {
  it.each([
    ['far from the start', 'assume: [u <= 1, { holds: u >= 2, from: 1000000 }]'],
    ['after many steps', 'assume: [u(k+1) <= u - 0.01, 0 <= u <= 1]'],
  ])('is found %s, and goes before a proof', (_, assume) => {
    const result = verifyText(wire(`${assume}\nguarantee: [y <= 1]`), 'wire satisfies c');
    expect(result.verdict).toBe('vacuous');
    expect(result.restsOn.length).toBeGreaterThan(1);
  });

  const halves = (first: string) => `
contracts:
  left: { inputs: [u], outputs: [y], assume: [${first}], guarantee: [y <= 0, y >= 1] }
  right: { inputs: [u], outputs: [y], assume: [u <= 1], guarantee: [y <= -5] }`;
  it('is found in the second half of a refinement', () =>
    expect(verifyText(halves('u <= 1'), 'left refines right').verdict).toBe('vacuous'));
  it('goes after a violation of the first half', () =>
    expect(verifyText(halves('u <= 0'), 'left refines right').verdict).toBe('violated'));
});

describe('extendability', () => {
  it.each([
    ['proved', 'abs(u(k+1) - u) <= 1, abs(u) <= 3'],
    ['proved', 'u(k+1) = 2u, u >= 1'],
    ['proved', '{ holds: u >= 1, until: 5 }, { holds: u <= 0, from: 6 }'],
    ['violated', 'u(k+1) = 2u, u <= 1'],
    ['violated', 'u >= 1, u <= 0'],
    ['violated', 'u(k+1) = u, { holds: u >= 2, from: 40 }'],
  ])('is %s for %s', (verdict, assume) => {
    expect(verifyText(wire(`assume: [${assume}]`), 'c is extendable').verdict).toBe(verdict);
  });
});

describe('unknown', () => {
  it('says why, and how far it got', () => {
    const text = `
systems:
  turn:
    states: [x, y]
    outputs: [y]
    equations: ['x(k+1) = min(0.6x - 0.8y, 2)', y(k+1) = 0.8x + 0.6y]
    initial: [x = 1, y = 0]
contracts:
  c: { outputs: [y], guarantee: [y <= 1] }`;
    const result = withCountedClock(() => verifyText(text, 'turn satisfies c', 1000));
    expect(result).toMatchObject({ verdict: 'unknown', summary: expect.stringContaining('time limit') });
    expect(result.summary).toContain('known to be safe');
  });
});

describe('a violation from a start that was left open', () => {
  const notes = (initial: string) =>
    verifyText(
      `systems: { lag: { inputs: [u], outputs: [y], equations: y(k+1) = 0.5y + u${initial} } }
contracts: { low: { inputs: [u], outputs: [y], assume: u <= 0, guarantee: y <= 1 } }`,
      'lag satisfies low',
    ).notes.join(' ');
  it('says so', () => expect(notes('')).toContain('Nothing says where y starts'));
  it('says so where a start of 0 breaks the guarantee at once', () => {
    const text = `systems: { room: { outputs: [T], equations: T(k+1) = 0.5T + 10 } }
contracts: { warm: { outputs: [T], guarantee: T >= 18 } }`;
    expect(verifyText(text, 'room satisfies warm').notes.join(' ')).toContain('Nothing says where T starts');
  });
  it('is told from a start that was allowed', () => expect(notes(', initial: y <= 2')).not.toContain('Nothing says'));
});
