/**
 * Extendability by construction: if rules compute each step from the past, and premises that held at all earlier steps
 * then hold at this one, every trace that meets the premises extends to an infinite run that does.
 */
import { isApplication } from '../../dynamics/computation';
import { sourceOf } from '../../dynamics/sampling/enclosure';
import { rowsOf, type Formula } from '../../exact/formula';
import { findCycle } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { isAffine, type Piecewise } from '../../exact/piecewise';
import { SIGNALS, stepOf } from '../../exact/term';
import type { Fact, Policy, Rule } from '../../obligation/evidence';
import { isEquation, pending, ruleFormula } from '../../obligation/facts';
import { readsNow } from '../../dynamics/stepper';
import { checkDerivation } from './induction';
import { demand } from '../refusal';
import { checkForm } from '../well-formed';

/** Checks this for traces of `start` steps or more. */
export function checkPolicy({ rules, derivations }: Policy, start: number, premises: readonly Fact[]): void {
  const equations = premises.filter(isEquation);
  checkComputable([...rules, ...equations]);
  const chosen = new Map<Fact, Formula>(rules.map((rule) => [rule, ruleFormula(rule.defines)]));
  const [now, past] = [new Set<Fact>(equations), new Set<Fact>(premises)];
  const usable = (fact: Fact, offset: number): Formula | undefined => {
    if (offset > 0) return undefined;
    if ((offset === 0 ? now : past).has(sourceOf(fact))) return fact.formula;
    return offset === 0 ? chosen.get(fact) : undefined;
  };
  const byClaim = new Map(derivations.map((derivation) => [derivation.claim, derivation]));
  for (const premise of pending(premises, start)) {
    const derivation = byClaim.get(premise);
    demand(derivation, 'its policy leaves out a premise');
    checkDerivation(derivation, start, usable);
  }
}

/** Rules define a next step if no signal has two at once, none reads the future, and they form no cycle. */
function checkComputable(rules: readonly Rule[]): void {
  const bySignal = groupBy(rules, ({ defines }) => [defines.signal]);
  for (const same of bySignal.values()) {
    same.sort((a, b) => a.from - b.from);
    demand(
      same.every((rule, i) => i === 0 || same[i - 1].until < rule.from),
      'its policy sets a signal twice',
    );
  }
  for (const { signal, value } of rules.map(({ defines }) => defines)) {
    demand(Number.isInteger(signal) && signal >= 0 && signal < SIGNALS, 'its policy sets something that is no signal');
    (isApplication(value) ? value.of : [value]).forEach(checkValue);
  }
  const cycle = findCycle(bySignal.keys(), (signal) => bySignal.get(signal)?.flatMap(readsNow) ?? []);
  demand(!cycle, 'its policy is circular');
}

function checkValue(value: Piecewise): void {
  if (isAffine(value)) {
    checkForm(value);
    demand(!value.terms.some((at) => stepOf(at) > 0), 'its policy reads the future');
  } else {
    demand(value.of.length > 0, 'its policy picks from nothing');
    if (value.pick === 'if') {
      demand(value.of.length === 2, 'its policy has a branch without two values');
      for (const { form } of rowsOf(value.when)) checkValue(form);
    }
    value.of.forEach(checkValue);
  }
}
