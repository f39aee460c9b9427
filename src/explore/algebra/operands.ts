/** Finds the definitions that a task names. */
import type { Gathered } from '../../dynamics/gather';
import type { Definition } from '../../dynamics/transition-system';
import type { Rational } from '../../exact/rational';
import { BadTask } from './draft';

export interface Operand {
  /** As it was given, with any new values for params. */
  readonly text: string;
  readonly definition: Definition;
}

export function nameIn(text: string): string {
  return text.trim().split(/[\s(]/)[0].normalize();
}

/** A contract without a sample time takes that of the other operand, as it would in a check. */
export function operandsOf(texts: readonly string[], { file }: Pick<Gathered, 'file'>): Operand[] {
  const declared = [...file.definitions, ...file.imported()];
  const resolved = (text: string, seconds?: Rational): Definition | string => {
    const { kind, model, untimed } = declared.find(({ name }) => name === nameIn(text)) ?? {};
    const isPlain = text.trim().normalize() === nameIn(text);
    const known = isPlain && (model ?? (seconds && untimed?.sampledAt(seconds)));
    if (known) return known;
    if (kind === 'system' && !isPlain) return `To give the system "${nameIn(text)}" other params, put it in a network.`;
    const { claim, problems } = file.checkFor(`${text} is ${kind === 'network' ? 'compatible' : 'extendable'}`);
    return claim?.subject ?? problems.map(({ message }) => message).join(' ');
  };
  const alone = texts.map((text) => resolved(text));
  const seconds = alone.map((one) => (typeof one === 'string' ? undefined : one.sampleTime)).find(Boolean);
  return texts.map((text, i) => {
    const definition = typeof alone[i] === 'string' ? resolved(text, seconds) : alone[i];
    if (typeof definition === 'string') throw new BadTask(definition);
    return { text: text.trim(), definition };
  });
}
