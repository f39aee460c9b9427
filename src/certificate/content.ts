/** The facts of an obligation by their numbers, and what its digest is taken of. */
import { demand } from '../audit/refusal';
import { keyOf } from '../exact/form';
import { formulaKey } from '../exact/formula';
import type { AnyObligation } from '../obligation/claim';
import type { Fact } from '../obligation/evidence';
import { isEquation } from '../obligation/facts';
import type { Extendability, GainOrLimit } from '../obligation/obligation';
import { integer, list, mapped, type Codec } from './codec';
import { fact, form, rational } from './formula-codecs';

/** All that a verdict on the obligation depends on, with nothing of names, lines or comments. */
export function contentOf(obligation: AnyObligation): unknown {
  const facts = factsIn(obligation);
  const numbers = list(numbered(facts));
  const stages = ('stages' in obligation ? obligation.stages : []).map(
    ({ upstream, premises, goals, guaranteed, loop = [] }) => [
      upstream,
      [premises, goals, guaranteed].map((some) => some.length),
      loop.map((member) => [
        ...[member.goals, member.guaranteed, [...member.early], member.assumed.assumptions].map((some) =>
          numbers.write(some),
        ),
        member.delayed,
      ]),
    ],
  );
  const gainsAndLimits =
    'stages' in obligation
      ? [obligation.gainsAndLimits.goals, obligation.gainsAndLimits.premises].map((some) =>
          some.map(gainOrLimitContent),
        )
      : [];
  const choices = 'choices' in obligation ? [...(obligation.choices ?? [])] : [];
  const flows = [...new Set(facts.flatMap((one) => (isEquation(one) ? (one.defines.flow ?? []) : [])))].map(
    ({ states, seconds, flowing = [] }) => [states, rational.write(seconds), ...flowing.map((one) => form.write(one))],
  );
  const motions = (('motions' in obligation && obligation.motions) || []).map(
    ({ goal, formula, from, until, rates }) => [
      goal,
      formulaKey(formula),
      [from, until].map((time) => time && rational.write(time)),
      [...rates].map(([at, rate]) => [at, keyOf(rate)]),
    ],
  );
  // Each fact is written only when its turn comes, so that a large model is never held as JSON.
  const written = facts.map((one) => ({ toJSON: () => fact.write(one) }));
  return [obligation.signals.length, written, stages, choices, gainsAndLimits, ...flows, ...motions];
}

function gainOrLimitContent(goal: GainOrLimit): unknown {
  if (goal.kind === 'limit' && goal.bound) return [form.write(goal.form), rational.write(goal.bound)];
  return goal.kind === 'limit'
    ? form.write(goal.form)
    : [list(list(form)).write([goal.outputs, goal.inputs]), rational.write(goal.factor)];
}

export function assumedIn(obligation: AnyObligation): Extendability[] {
  return 'stages' in obligation
    ? [...new Set(obligation.stages.flatMap(({ loop = [] }) => loop.map(({ assumed }) => assumed)))]
    : [];
}

export function factsIn(obligation: AnyObligation): Fact[] {
  if (!('stages' in obligation)) return [...obligation.assumptions];
  const own = obligation.stages.flatMap(({ premises, goals, guaranteed }) => [...premises, ...goals, ...guaranteed]);
  return [
    ...own,
    ...assumedIn(obligation).flatMap(factsIn),
    ...obligation.stages.flatMap(({ sufficientConditions = [] }) => sufficientConditions),
  ];
}

/** Writing adds to the items what is not yet among them. */
export function numbered<Item>(items: Item[]): Codec<Item> {
  const numbers = new Map(items.map((item, number) => [item, number]));
  const write = (item: Item): number => {
    const number = numbers.get(item) ?? items.push(item) - 1;
    numbers.set(item, number);
    return number;
  };
  return mapped(
    integer,
    write,
    (number) => (
      demand(number >= 0 && number < items.length, 'it refers to something that is not there'),
      items[number]
    ),
  );
}
