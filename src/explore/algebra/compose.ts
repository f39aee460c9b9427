/**
 * The composed contract of the paper, for any network. It assumes the inputs for which the parts' guarantees meet all the
 * parts' assumptions, and guarantees that some values of the inner wires meet all the guarantees.
 */
import type { GainOrLimit } from '../../dynamics/constraints';
import type { Definition } from '../../dynamics/transition-system';
import { dependences } from '../../dynamics/wiring/feedthrough';
import { partsOf } from '../../dynamics/wiring/placement';
import { reachable } from '../../exact/graph';
import type { Member, Stage } from '../../obligation/obligation';
import { gainsAndLimitsOf, stagesOf } from '../../obligation/parts';
import { factsOf } from '../../obligation/stages';
import type { Tick } from './arithmetic/effort';
import { cited, envelopeLines, firstConflict, plainOrThorough, Refusal, Unmet, type Draft } from './draft';
import { composedGains } from './gains';
import { Hider } from './time/hide';
import { linesOf, signalsIn, type Line } from './time/lines';
import { MANY, reduced, SOME } from './time/reduce';
import { Requirer, type Premise, type Setting } from './time/require';

/**
 * A part's assumptions may rest only on the parts upstream. Any other part adds nothing to that unless its guarantees restrict
 * its own inputs, so it is quicker not to tell them apart. With `isStrict` it does.
 */
export function compose(subject: Definition, tick: Tick, isStrict = false): Draft {
  return plainOrThorough((isThorough) => composed(subject, new Requirer(isThorough, tick), isStrict, tick));
}

/** It goes downstream, and eliminates each wire after its last reader. So it only ever holds what is known of a few wires. */
function composed(subject: Definition, requirer: Requirer, isStrict: boolean, tick: Tick): Draft {
  const { signals, inputs, outputs, sampleTime } = subject;
  const parts = partsOf(subject);
  const stages = stagesOf(parts);
  const envelopes = envelopeLines(signals);
  const isInner = (signal: number): boolean => !inputs.includes(signal) && !signals[signal].envelope;
  const isHidden = (signal: number): boolean => isInner(signal) && !outputs.includes(signal);
  const reads = stages.map((stage) => new Set([...factsOf(stage), ...stage.goals].flatMap(signalsIn)));
  const lastReaders = new Map(reads.flatMap((read, index) => [...read].map((signal) => [signal, index])));
  const hider = new Hider(tick);
  const upstreamOf = (index: number, given: readonly Line[]): readonly Line[] => {
    // The environment counts as stage 0.
    const sources = (at: number): number[] => stages[at].upstream.flatMap((source) => (source > 0 ? source - 1 : []));
    const facts = [...reachable(sources(index), sources)].flatMap((at) => factsOf(stages[at]).flatMap(linesOf));
    return hider.hide(facts, (signal) => isInner(signal) && !reads[index].has(signal), given);
  };

  let assumed: readonly Line[] = [];
  let known: readonly Line[] = [];
  stages.forEach((stage, index) => {
    const upstream = isStrict ? upstreamOf(index, [...assumed, ...envelopes]) : known;
    const premises = [...upstream, ...stage.premises.flatMap(linesOf)];
    const needed = assumedFor(
      stage,
      { premises, isHidden: isInner, given: [...assumed, ...envelopes] },
      requirer,
      tick,
    );
    assumed = reduced([...assumed, ...needed], envelopes, SOME, tick);
    const given = [...assumed, ...envelopes];
    const added = factsOf(stage).flatMap(linesOf);
    const conflict = firstConflict(added, [...known, ...given], tick);
    if (conflict) throw new Refusal(`No run can meet ${conflict}: other constraints contradict it.`);
    const isDone = (signal: number): boolean => isHidden(signal) && (lastReaders.get(signal) ?? 0) <= index;
    known = hider.hide([...known, ...added], isDone, given);
  });

  const assumptions = reduced(assumed, envelopes, MANY, tick);
  const { kept, lost } = composedGains(gainsAndLimitsOf(parts), isHidden);
  const feeding = reachable(outputs, dependences(parts));
  const leftOut = ({ citation }: GainOrLimit): string =>
    `It leaves out ${cited(citation)}, from which an inner wire cannot be eliminated.`;
  return {
    signals,
    inputs,
    outputs,
    sampleTime,
    assumptions,
    guarantees: reduced(known, [...assumptions, ...envelopes], MANY, tick),
    gainsAndLimits: kept,
    noFeedthrough: inputs.length > 0 && outputs.length > 0 && !inputs.some((input) => feeding.has(input)),
    notes: [...hider.notes, ...lost.map(leftOut)],
  };
}

/** What the network's inputs have to do, so that the assumptions of a stage are met. */
function assumedFor(stage: Stage, setting: Omit<Setting, 'earlier'>, requirer: Requirer, tick: Tick): Line[] {
  const earlier = stage.goals.flatMap(linesOf);
  const assumed: Line[] = [];
  for (const [goals, more] of turnsOf(stage)) {
    for (const goal of goals) {
      const given = [...assumed, ...setting.given];
      const needed = requirer.require(goal, { ...setting, premises: [...setting.premises, ...more], earlier, given });
      const conflict = firstConflict(needed, [...given, ...setting.premises], tick);
      const reason = `No input that meets the other assumptions makes sure of ${conflict}. What feeds it promises too little.`;
      if (conflict) throw new Unmet(goal.citation, reason);
      assumed.push(...needed);
    }
  }
  return assumed;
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
