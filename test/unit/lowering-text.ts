/** All that a verdict may depend on in a lowered check, as lines that a person can check against the file. */
import { constantOf, entries, type Form } from '../../src/exact/form';
import { isRow, type Formula } from '../../src/exact/formula';
import { asFraction } from '../../src/exact/numerals';
import { pieces } from '../../src/exact/piecewise';
import { signalOf, stepOf } from '../../src/exact/term';
import type { Asked, Lowered } from '../../src/question/claim';
import type { Constraint, Whole } from '../../src/question/question';

function linesOf(question: Asked): string[] {
  const name = (signal: number) => question.signals[signal].name.replace(' (second run)', '′');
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
  const facts = (heading: string, some: Iterable<Constraint> = []) =>
    [...some].map(
      ({ from, until, defines, ...fact }) =>
        `${heading} ${formula(fact.formula)} @${from}..${until === Infinity ? '' : until}${defines ? `, sets ${name(defines.signal)} to ${pieces(defines.value).map(form)}` : ''}`,
    );
  const whole = (one: Whole) =>
    one.kind === 'limit'
      ? `lim(${form(one.form)})`
      : `|${one.outputs.map(form)}| <= ${asFraction(one.factor)}|${one.inputs.map(form)}|`;
  const signals = `signals ${question.signals.map((_, signal) => name(signal)).join(' ')}`;
  if (!('stages' in question)) {
    const choices = question.choices ? [`chooses ${[...question.choices].map(name).join(' ')}`] : [];
    return [signals, ...choices, ...facts('assumes', question.assumptions)];
  }
  return [
    signals,
    ...question.stages.flatMap(({ upstream, premises, goals, earned, standIns, loop }, index) => [
      `stage ${index} after [${upstream}]${loop ? ', a loop' : ''}`,
      ...facts('  premise', premises),
      ...facts('  goal', goals),
      ...facts('  earned', earned),
      ...facts('  stand-in', standIns),
      ...(loop ?? []).flatMap((member) => [
        `  member with goals [${member.goals.map((one) => goals.indexOf(one))}], earned [${member.earned.map((one) => earned.indexOf(one))}], delayed [${member.delayed.map(name)}]`,
        ...facts('    early', member.early),
        ...linesOf(member.assumed).map((line) => `    ${line}`),
      ]),
    ]),
    ...question.wholes.premises.map((one) => `premise ${whole(one)}`),
    ...question.wholes.goals.map((one) => `goal ${whole(one)}`),
  ];
}

/** Of a check with a promise, only the promise. */
export function textOf(lowered: Lowered): string {
  const promise = lowered.kind === 'goals' ? lowered.promise : undefined;
  const lines = promise
    ? [
        `doubt: ${promise.doubt ?? 'none'}`,
        ...(promise.question ? linesOf(promise.question) : []),
        ...(promise.causality ? linesOf(promise.causality).map((line) => `causality: ${line}`) : []),
      ]
    : linesOf(lowered.question);
  return `${lines.join('\n')}\n`;
}
