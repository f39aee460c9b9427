/**
 * The contract of a missing part. It assumes all that the whole's assumptions and the known part's guarantees say of its
 * inputs. It guarantees just enough for the known part's assumptions and the whole's guarantees, whatever it cannot see.
 */
import { signalsNow } from '../../dynamics/wiring/feedthrough';
import { termsOf } from '../../exact/formula';
import { listed, unknownWordMessage } from '../../language/problems/suggest';
import type { Tick } from './arithmetic/effort';
import { firstConflict, BadTask, cited, envelopeLines, joinedByName, plainOrThorough, Refusal, Unmet } from './draft';
import type { Draft } from './draft';
import { dividedGains } from './gains';
import { Hider } from './time/hide';
import { signalsIn, widest, type Line } from './time/lines';
import { unrealisable } from './time/realisable';
import { MANY, reduced } from './time/reduce';
import { Requirer, type Premise } from './time/require';

type Ports = Pick<Draft, 'inputs' | 'outputs' | 'noFeedthrough'>;

/** One way to divide. */
interface Plan extends Ports {
  /** What the missing part assumes, besides the whole's assumptions. */
  readonly trusted: readonly Line[];
  /** In a loop: so many steps pass before it sees what its outputs did. */
  readonly lag: number;
}

const LONGEST_LAG = 4;

/** The best comes first. In a loop the proof is circular, and may succeed only if the missing part assumes less. */
export function* quotients(operands: readonly Draft[], also: readonly string[], tick: Tick): Generator<Draft> {
  const [whole, part] = joinedByName(operands);
  const ports = portsOf(whole, part, also);
  const divide = (trusted: readonly Line[], lag: number): Draft =>
    plainOrThorough((isThorough) => divided(whole, part, { ...ports, trusted, lag }, isThorough, tick));
  if (!isLoop(part, ports)) {
    yield divide(part.outputs.some((output) => ports.inputs.includes(output)) ? part.guarantees : [], 0);
    return;
  }
  const withLeastLag = (trusted: readonly Line[], lag = 1): Draft => {
    try {
      return divide(trusted, lag);
    } catch (thrown) {
      if (!(thrown instanceof Unmet) || lag >= Math.min(widest(part.guarantees), LONGEST_LAG)) throw thrown;
      return withLeastLag(trusted, lag + 1);
    }
  };
  yield withLeastLag([...part.guarantees, ...whole.guarantees.filter((line) => isIndirect(line, ports))]);
  for (const trusted of [part.guarantees, []]) {
    const draft = withLeastLag(trusted);
    yield {
      ...draft,
      notes: [...draft.notes, 'It assumes less than it might, since the loop could not be proved with more.'],
    };
  }
}

/** Whether the missing part can meet a line only through the known part. */
function isIndirect(line: Line, { outputs }: Ports): boolean {
  return !signalsIn(line).some((signal) => outputs.includes(signal));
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

function divided(whole: Draft, part: Draft, plan: Plan, isThorough: (goal: Line) => boolean, tick: Tick): Draft {
  const { signals } = whole;
  const { trusted, lag, ...ports } = plan;
  const { inputs, outputs } = ports;
  const envelopes = envelopeLines(signals);
  const isUnread = (signal: number): boolean => !inputs.includes(signal) && !signals[signal].envelope;
  const isHidden = (signal: number): boolean => isUnread(signal) && !outputs.includes(signal);
  const [hider, requirer] = [new Hider(tick), new Requirer(isThorough, tick)];
  const assumptions = reduced(
    hider.hide([...whole.assumptions, ...trusted], isUnread, envelopes),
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
  const unmet = ({ citation }: Line, what: string): Unmet =>
    new Unmet(citation, `No missing part can make sure of ${what}.${advice}`);
  const unseen = [...whole.inputs, ...part.outputs].filter(isUnread).map((signal) => `"${signals[signal].name}"`);
  const advice = [
    unseen.length > 0 ? ` It does not read ${listed(unseen)}: it may need more inputs.` : '',
    lag > 0 && !part.noFeedthrough ? ' It has to delay the loop, since the known part lacks "feedthrough: false".' : '',
  ].join('');

  // In a loop, what the known part does with the missing part's outputs is no excuse for a goal that does not depend on it.
  const isTelling = (line: Line): boolean => signalsIn(line).some(isHidden);
  const knownFor = (goal: Line): readonly Premise[] => {
    if (part.assumptions.includes(goal)) return lag > 0 ? part.guarantees.map(inTime).filter(isTelling) : [];
    return lag === 0 || isIndirect(goal, ports) ? part.guarantees : part.guarantees.filter(isTelling);
  };

  const needed: Line[] = [];
  for (const goal of earlier) {
    const premises = [...whole.assumptions, ...knownFor(goal)];
    const late = lag > 0 && isIndirect(goal, ports) ? { signals: inputs, steps: lag } : undefined;
    const lines = requirer.require(goal, { premises, earlier, isHidden, late, given });
    const conflict = firstConflict(lines, [...needed, ...given], tick);
    if (conflict) throw unmet(goal, conflict);
    needed.push(...lines);
  }
  const guarantees = reduced(needed, given, MANY, tick);
  const lost = unrealisable({ signals, assumptions, guarantees, ...ports }, tick);
  if (lost) throw unmet(lost, `${cited(lost.citation)} for all the inputs that it may get`);
  return {
    ...ports,
    signals,
    assumptions,
    guarantees,
    gainsAndLimits: dividedGains(whole.gainsAndLimits, part.gainsAndLimits, isHidden),
    sampleTime: whole.sampleTime ?? part.sampleTime,
    notes: [...part.notes, ...hider.notes],
  };
}
