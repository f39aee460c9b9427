/** Makes sure that a check's sentence makes sense of the definitions in it. */
import type { Sentence } from '../../../language/checks/sentence';
import type { Use } from '../../../language/model';
import { replace, SourceError } from '../../../language/problems/problem';
import { listed } from '../../../language/problems/suggest';
import type { Claim, Contract, Definition } from '../../transition-system';
import { hasHold } from '../../wiring/placement';
import { refuseEmptyWindows } from '../times';

export function claimOf(sentence: Sentence, subject: Definition, object?: Definition): Claim {
  refuseEmptyWindows(subject);
  if (object && !sentence.atAllTimes) refuseEmptyWindows(object);
  if (sentence.kind === 'extendable') return { kind: 'extendable', subject: contractAt(sentence.subject, subject) };
  if (sentence.kind === 'compatible') {
    if (subject.kind === 'network') return { kind: 'compatible', subject };
    const message = `"${subject.name}" is a ${subject.kind}. Only a network, whose parts have to suit each other, can be compatible.`;
    throw new SourceError('wrong-kind', message, sentence.subject);
  }
  const right = sentence.object ?? sentence.subject;
  const contract = contractAt(right, object ?? subject);
  const verb = subject.kind === 'system' ? 'satisfies' : 'refines';
  if (subject.kind !== 'network' && sentence.kind !== verb) {
    const message = `"${subject.name}" is a ${subject.kind}, so write "${subject.name} ${verb} ${contract.name}".`;
    throw new SourceError('wrong-verb', message, sentence.verb, replace(sentence.verb, verb));
  }
  const provided = new Set(subject.outputs.map((output) => subject.signals[output].name));
  const missing = contract.outputs.map((output) => contract.signals[output].name).filter((name) => !provided.has(name));
  if (missing.length > 0) {
    const message = `"${contract.name}" has the output ${listed(missing)}, which "${subject.name}" does not. Signals match by name: add it to the outputs of "${subject.name}", or rename it.`;
    throw new SourceError('signal-mismatch', message, right);
  }
  const computed = new Set(subject.signals.filter(({ role }) => role === 'output').map(({ name }) => name));
  const clash = contract.inputs.map((input) => contract.signals[input].name).find((name) => computed.has(name));
  if (clash !== undefined) {
    const message = `"${clash}" is an input of "${contract.name}" but an output of ${provided.has(clash) ? '' : 'a part of '}"${subject.name}". Make it the same in both.`;
    throw new SourceError('signal-mismatch', message, right);
  }
  if (!sentence.atAllTimes) return { kind: sentence.kind, subject, contract };
  if (!hasHold(subject)) {
    const message = `"${subject.name}" has no values between its samples. "at all times" is for a continuous system with "sampling: zoh", or a network that has one.`;
    throw new SourceError('wrong-kind', message, sentence.atAllTimes, replace(sentence.atAllTimes, ''));
  }
  const rounded = [...contract.guarantees, ...(contract.betweenSamples ?? [])].find(
    ({ instant }) => instant?.isRounded,
  );
  if (rounded) {
    const message = `"at all times" needs rational times, and ${rounded.citation.text} starts or ends at one that is not. Write its digits.`;
    throw new SourceError('irrational', message, sentence.atAllTimes);
  }
  return { kind: sentence.kind, subject, contract, atAllTimes: true };
}

function contractAt(use: Use, definition: Definition): Contract {
  if (definition.kind === 'contract') return definition;
  throw new SourceError('wrong-kind', `"${definition.name}" is a ${definition.kind}. Name a contract here.`, use);
}
