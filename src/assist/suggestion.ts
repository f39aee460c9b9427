import type { Declaration } from '../language/modules/module';
import type { Node } from '../language/yaml/tree';
import { entriesIn, fieldOf, signalsOf } from '../language/names/written';
import { writtenText } from './param-value';

export interface Suggestion {
  readonly kind: 'key' | 'signal' | 'param' | 'let' | 'function' | 'definition' | 'word' | 'sentence';
  readonly label: string;
  readonly detail: string;
  /** What to type in place of the label, as a snippet. */
  readonly snippet?: string;
}

export function signals(owner: Declaration, roles?: readonly string[]): Suggestion[] {
  const fitting = signalsOf(owner).filter(({ role }) => roles?.includes(role) ?? true);
  return distinct(
    fitting.map(({ name, role, unit }) => ({ kind: 'signal', label: name, detail: unit ? `${role}, ${unit}` : role })),
  );
}

export function lets({ value }: Declaration): Suggestion[] {
  return entriesIn(fieldOf(value, 'let')).map((entry) => valued('let', entry.key.text, entry.value));
}

export function valued(kind: 'param' | 'let', label: string, value: Node): Suggestion {
  return {
    kind,
    label,
    detail:
      value.kind === 'scalar'
        ? `${kind} = ${value.text}`
        : value.kind === 'list'
          ? `${kind} in ${writtenText(value)}`
          : kind,
  };
}

export function word(label: string, detail = ''): Suggestion {
  return { kind: 'word', label, detail };
}

/** The first of each name: an inner one hides an outer one. */
export function distinct(suggestions: readonly Suggestion[]): Suggestion[] {
  const seen = new Set<string>();
  return suggestions.filter(({ label }) => !seen.has(label) && seen.add(label));
}
