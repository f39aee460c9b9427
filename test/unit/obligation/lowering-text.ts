/** All that a verdict may depend on in a lowered check, as lines that a person can check against the file. */
import { isApplication, ruleFormula } from '../../../src/dynamics/computation';
import type { Computation } from '../../../src/dynamics/equation-types';
import { constantOf, entries, type Form } from '../../../src/exact/form';
import { formulaKey, isRow, type Formula } from '../../../src/exact/formula';
import { asFraction } from '../../../src/exact/numerals';
import { pieces } from '../../../src/exact/piecewise';
import { realText } from '../../../src/exact/real-text';
import { signalOf, stepOf } from '../../../src/exact/term';
import type { AnyObligation, Lowered } from '../../../src/obligation/claim';
import type { Constraint, GainOrLimit } from '../../../src/obligation/obligation';

export function linesOf(obligation: AnyObligation): string[] {
  const name = (signal: number) =>
    obligation.signals[signal].name.replace(' (second run)', '′').replace('between samples ', '');
  const form = (one: Form) =>
    [
      ...entries(one).map(
        ([at, factor]) => `${asFraction(factor)}·${name(signalOf(at))}${stepOf(at) ? `[${stepOf(at)}]` : ''}`,
      ),
      ...(one.constant === 0n ? [] : [asFraction(constantOf(one))]),
    ]
      .join(' + ')
      .replaceAll('+ -', '- ')
      .replace(/(?<![\d/])1·/g, '') || '0';
  const formula = (one: Formula): string =>
    isRow(one) ? `${form(one.form)} ${one.kind} 0` : `${one.kind}(${one.of.map(formula).join(', ')})`;
  const computed = (value: Computation) =>
    isApplication(value)
      ? `${value.name === 'scale' ? `${realText(value.factor)} times ` : value.name}(${value.of.map(form)})`
      : pieces(value).map(form);
  const facts = (heading: string, some: Iterable<Constraint> = []) =>
    [...some].map(
      ({ from, until, defines, ...fact }) =>
        `${heading} ${defines && isApplication(defines.value) && formulaKey(fact.formula) === formulaKey(ruleFormula(defines)) ? 'term' : formula(fact.formula)} @${from}..${until === Infinity ? '' : until}${defines ? `, sets ${name(defines.signal)} to ${computed(defines.value)}` : ''}`,
    );
  const gainOrLimit = (one: GainOrLimit) =>
    one.kind === 'limit'
      ? `lim(${form(one.form)})`
      : `|${one.outputs.map(form)}| <= ${asFraction(one.factor)}|${one.inputs.map(form)}|`;
  const signals = `signals ${obligation.signals.map((_, signal) => name(signal)).join(' ')}`;
  if (!('stages' in obligation)) {
    const choices = obligation.choices ? [`chooses ${[...obligation.choices].map(name).join(' ')}`] : [];
    return [signals, ...choices, ...facts('assumes', obligation.assumptions)];
  }
  return [
    signals,
    ...obligation.stages.flatMap(({ upstream, premises, goals, guaranteed, sufficientConditions, loop }, index) => [
      `stage ${index} after [${upstream}]${loop ? ', a loop' : ''}`,
      ...facts('  premise', premises),
      ...facts('  goal', goals),
      ...facts('  guaranteed', guaranteed),
      ...facts('  sufficient', sufficientConditions),
      ...(loop ?? []).flatMap((member) => [
        `  member with goals [${member.goals.map((one) => goals.indexOf(one))}], guaranteed [${member.guaranteed.map((one) => guaranteed.indexOf(one))}], delayed [${member.delayed.map(name)}]`,
        ...facts('    early', member.early),
        ...linesOf(member.assumed).map((line) => `    ${line}`),
      ]),
    ]),
    ...obligation.gainsAndLimits.premises.map((one) => `premise ${gainOrLimit(one)}`),
    ...obligation.gainsAndLimits.goals.map((one) => `goal ${gainOrLimit(one)}`),
  ];
}

/** Of a check with `feedthrough: false` on the right, only the self-composition. */
export function textOf(lowered: Lowered): string {
  const selfComposition = lowered.kind === 'goals' ? lowered.selfComposition : undefined;
  const lines = selfComposition
    ? [
        `doubt: ${selfComposition.doubt ?? 'none'}`,
        ...(selfComposition.obligation ? linesOf(selfComposition.obligation) : []),
        ...(selfComposition.causality ? linesOf(selfComposition.causality).map((line) => `causality: ${line}`) : []),
      ]
    : linesOf(lowered.obligation);
  return `${lines.join('\n')}\n`;
}
