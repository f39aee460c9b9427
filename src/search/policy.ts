/** Proves that premises can always go on, by guessing rules for the next step. */
import { outline } from '../exact/formula';
import type { Fact, Policy, Rule } from '../question/evidence';
import { isEquation } from '../question/facts';
import { Prover } from './prover';
import { guessRules, type Preference } from './rules';
import type { Tools } from './tools';
import { NOW, PAST, UP_TO_NOW, type Source } from './window';

/** `claims` are the premises that are pending at step `start`. */
export function findPolicy(
  claims: readonly Fact[],
  premises: readonly Fact[],
  { start, history }: { start: number; history: number },
  tools: Tools,
): Policy | undefined {
  const hasCases = claims.some(({ formula }) => outline(formula).some((node) => node.formula.kind === 'any'));
  const preferences: Preference[] = hasCases ? ['zero', 'hold'] : ['edge'];
  for (const preference of preferences) {
    const rules = guessRules(premises, start, preference, tools);
    const sources = policySources(premises, rules);
    const prover = new Prover(claims, tools, start);
    if (prover.descend(() => sources, { history, ahead: 0 }).length === 0) return { rules, derivations: prover.group };
  }
  return undefined;
}

export function policySources(premises: readonly Fact[], rules: readonly Rule[]): Source[] {
  return [
    ...premises.map((fact) => ({ fact, offsets: isEquation(fact) ? UP_TO_NOW : PAST })),
    ...rules.map((fact) => ({ fact, offsets: NOW })),
  ];
}
