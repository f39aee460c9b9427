/**
 * The contract of a missing part. It assumes all that the whole's assumptions and the known part's guarantees say of its
 * inputs. It guarantees just enough for the known part's assumptions and the whole's guarantees, whatever it cannot see.
 */
import { signalsNow } from '../../dynamics/wiring/feedthrough';
import { termsOf } from '../../exact/formula';
import { listed, unknownWordMessage } from '../../language/problems/suggest';
import type { Tick } from './arithmetic/effort';
import { atStep, BadTask, cited, envelopeLines, joinedByName, plainOrThorough, Refusal, Unmet } from './draft';
import type { Draft } from './draft';
import { dividedGains } from './gains';
import { hidden } from './time/hide';
import type { Line } from './time/lines';
import { unrealisable } from './time/realisable';
import { conflictOf, MANY, reduced } from './time/reduce';
import { required, type Premise } from './time/require';

type Ports = Pick<Draft, 'inputs' | 'outputs' | 'noFeedthrough'>;

/** The best comes first. In a loop its proof is circular, and may fail where that of the second does not. */
export function* quotients(operands: readonly Draft[], also: readonly string[], tick: Tick): Generator<Draft> {
  const [whole, part] = joinedByName(operands);
  const ports = portsOf(whole, part, also);
  yield plainOrThorough((isThorough) => divided(whole, part, ports, part.guarantees, isThorough, tick));
  if (!isLoop(part, ports)) return;
  const draft = plainOrThorough((isThorough) => divided(whole, part, ports, [], isThorough, tick));
  const note = 'It assumes nothing of what the known part guarantees, since that argument would be circular.';
  yield { ...draft, notes: [...draft.notes, note] };
}

function isLoop(part: Draft, { inputs, outputs }: Omit<Ports, 'noFeedthrough'>): boolean {
  return part.outputs.some((at) => inputs.includes(at)) && part.inputs.some((at) => outputs.includes(at));
}

function portsOf(whole: Draft, part: Draft, also: readonly string[]): Ports {
  const nameOf = (signal: number): string => whole.signals[signal].name;
  const lacks = (draft: Draft) => (signal: number) => ![...draft.inputs, ...draft.outputs].includes(signal);
  const clash = part.outputs.find((output) => whole.inputs.includes(output));
  if (clash !== undefined)
    throw new Refusal(
      `"${nameOf(clash)}" is an input of the whole but an output of the part, so it would have two sources.`,
    );
  const readable = [...whole.inputs, ...part.outputs];
  const named = also.map((name) => {
    const signal = readable.find((one) => nameOf(one) === name.normalize());
    if (signal !== undefined) return signal;
    throw new BadTask(unknownWordMessage(name, 'an input of the whole or an output of the part', readable.map(nameOf)));
  });
  const inputs = [...new Set([...whole.inputs.filter(lacks(part)), ...part.outputs.filter(lacks(whole)), ...named])];
  const outputs = [...whole.outputs.filter((one) => !part.outputs.includes(one)), ...part.inputs.filter(lacks(whole))];
  // A loop needs a delay, and so does each path from an input to an output of a whole that has no feedthrough.
  const passes = (signal: number): boolean => whole.inputs.includes(signal) || !part.noFeedthrough;
  const isSeen = (signal: number): boolean => whole.outputs.includes(signal) || !part.noFeedthrough;
  const noFeedthrough =
    (isLoop(part, { inputs, outputs }) && !part.noFeedthrough) ||
    (whole.noFeedthrough && inputs.some(passes) && outputs.some(isSeen));
  return { inputs, outputs, noFeedthrough };
}

function divided(
  whole: Draft,
  part: Draft,
  ports: Ports,
  trusted: readonly Line[],
  isThorough: boolean,
  tick: Tick,
): Draft {
  const { signals } = whole;
  const { inputs, outputs } = ports;
  const envelopes = envelopeLines(signals);
  const isUnread = (signal: number): boolean => !inputs.includes(signal) && !signals[signal].envelope;
  const isHidden = (signal: number): boolean => isUnread(signal) && !outputs.includes(signal);
  const assumptions = reduced(
    hidden([...whole.assumptions, ...trusted], isUnread, envelopes, tick),
    envelopes,
    MANY,
    tick,
  );
  const given = [...assumptions, ...envelopes];
  const earlier = [...part.assumptions, ...whole.guarantees];
  const inTime = (line: Line): Premise => ({
    ...line,
    upTo: part.noFeedthrough && !signalsNow(termsOf(line.formula)).some((at) => part.inputs.includes(at)) ? 0 : -1,
  });
  const unmet = ({ citation }: Line, how: string): Unmet =>
    new Unmet(`No missing part can make sure of ${citation ? cited(citation) : 'the guarantees'}${how}.${advice}`);
  const unseen = [...whole.inputs, ...part.outputs].filter(isUnread).map((signal) => `"${signals[signal].name}"`);
  const advice = unseen.length > 0 ? ` It does not read ${listed(unseen)}: it may need more inputs.` : '';

  const needed: Line[] = [];
  for (const goal of earlier) {
    const isOwn = part.assumptions.includes(goal);
    const known = !isOwn ? part.guarantees : isLoop(part, ports) ? trusted.map(inTime) : [];
    const premises = [...whole.assumptions, ...known];
    for (const line of required(goal, { premises, earlier, isHidden, given, isThorough }, tick)) {
      const step = conflictOf(line, [...needed, ...given], tick);
      if (step !== undefined) throw unmet(line, atStep(step, line));
      needed.push(line);
    }
  }
  const guarantees = reduced(needed, given, MANY, tick);
  const lost = unrealisable({ signals, assumptions, guarantees, ...ports }, tick);
  if (lost) throw unmet(lost, ' for all the inputs that it may get');
  return {
    ...ports,
    signals,
    assumptions,
    guarantees,
    gainsAndLimits: dividedGains(whole.gainsAndLimits, part.gainsAndLimits, isHidden),
    sampleTime: whole.sampleTime ?? part.sampleTime,
    notes: [],
  };
}
