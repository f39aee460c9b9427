/**
 * The composed contract of the paper, for any network. It assumes the inputs for which the parts' guarantees meet all the
 * parts' assumptions, and guarantees that some values of the inner wires meet all the guarantees.
 */
import type { Definition } from '../../dynamics/transition-system';
import { dependences } from '../../dynamics/wiring/feedthrough';
import { partsOf } from '../../dynamics/wiring/placement';
import { reachable } from '../../exact/graph';
import type { Member, Stage } from '../../obligation/obligation';
import { gainsAndLimitsOf, stagesOf } from '../../obligation/parts';
import type { Tick } from './arithmetic/effort';
import { atStep, cited, envelopeLines, plainOrThorough, Refusal, Unmet, type Draft } from './draft';
import { composedGains } from './gains';
import { hidden } from './time/hide';
import { linesOf, signalsIn, type Line } from './time/lines';
import { conflictOf, MANY, reduced, SOME } from './time/reduce';
import { required, type Premise } from './time/require';

export function compose(subject: Definition, tick: Tick): Draft {
  return plainOrThorough((isThorough) => composed(subject, isThorough, tick));
}

/** It goes downstream, and eliminates each wire after its last reader. So it only ever holds what is known of a few wires. */
function composed(subject: Definition, isThorough: boolean, tick: Tick): Draft {
  const { signals, inputs, outputs, sampleTime } = subject;
  const parts = partsOf(subject);
  const stages = stagesOf(parts);
  const envelopes = envelopeLines(signals);
  const isInner = (signal: number): boolean => !inputs.includes(signal) && !signals[signal].envelope;
  const isHidden = (signal: number): boolean => isInner(signal) && !outputs.includes(signal);
  const lastStages = new Map(
    stages.flatMap(({ premises, goals, guaranteed }, index) =>
      [...premises, ...goals, ...guaranteed].flatMap(signalsIn).map((signal) => [signal, index]),
    ),
  );
  let assumed: readonly Line[] = [];
  let known: readonly Line[] = [];
  stages.forEach((stage, index) => {
    const before = [...known, ...stage.premises.flatMap(linesOf)];
    const earlier = stage.goals.flatMap(linesOf);
    for (const [goals, more] of turnsOf(stage)) {
      for (const goal of goals) {
        const given = [...assumed, ...envelopes];
        const setting = { premises: [...before, ...more], earlier, isHidden: isInner, given, isThorough };
        const needed = required(goal, setting, tick);
        for (const line of needed) {
          const step = conflictOf(line, [...needed.filter((one) => one !== line), ...given, ...before], tick);
          if (step !== undefined && goal.citation)
            throw new Unmet(
              `No input that meets the other assumptions makes sure of ${cited(goal.citation)}${atStep(step, line)}. What feeds it promises too little.`,
            );
        }
        assumed = [...assumed, ...needed];
      }
    }
    assumed = reduced(assumed, envelopes, SOME, tick);
    const given = [...assumed, ...envelopes];
    const all = [...before, ...stage.guaranteed.flatMap(linesOf)];
    for (const line of all.slice(known.length)) {
      const step = conflictOf(line, [...all.filter((one) => one !== line), ...given], tick);
      if (step !== undefined && line.citation)
        throw new Refusal(
          `No run can meet ${cited(line.citation)}${atStep(step, line)}: other constraints contradict it.`,
        );
    }
    known = hidden(all, (signal) => isHidden(signal) && (lastStages.get(signal) ?? 0) <= index, given, tick);
  });
  const assumptions = reduced(assumed, envelopes, MANY, tick);
  const { kept, lost } = composedGains(gainsAndLimitsOf(parts), isHidden);
  const feeding = reachable(outputs, dependences(parts));
  return {
    signals,
    inputs,
    outputs,
    sampleTime,
    assumptions,
    guarantees: reduced(known, [...assumptions, ...envelopes], MANY, tick),
    gainsAndLimits: kept,
    noFeedthrough: inputs.length > 0 && outputs.length > 0 && !inputs.some((input) => feeding.has(input)),
    notes: lost.map(
      ({ citation }) => `It leaves out ${cited(citation)}, from which an inner wire cannot be eliminated.`,
    ),
  };
}

/**
 * A stage's assumptions, with what else they may rest on. In a loop those are the guarantees of the parts that come before
 * within a step, those that need no input of that step, and all guarantees of the steps before.
 */
function turnsOf({ goals, loop }: Stage): [goals: Line[], premises: Premise[]][] {
  if (!loop) return [[goals.flatMap(linesOf), []]];
  const premisesOf = ({ guaranteed, early }: Member, isBefore: boolean): Premise[] =>
    guaranteed.flatMap((one) => linesOf(one).map((line) => ({ ...line, upTo: isBefore || early.has(one) ? 0 : -1 })));
  return loop.map((member, turn) => [
    member.goals.flatMap(linesOf),
    loop.flatMap((other, index) => premisesOf(other, index < turn)),
  ]);
}
