import type { Declaration } from '../language/modules/module';
import type { Place, Span } from '../language/problems/source';
import type { Entry } from '../language/yaml/tree';
import { entriesIn, fieldOf, signalsOf } from '../language/names/written';
import type { Project } from './project';

export interface Heading {
  readonly kind: Declaration['kind'] | 'param' | 'signal' | 'let' | 'part' | 'check' | 'run' | 'sweep';
  readonly name: string;
  readonly detail: string;
  readonly whole: Place;
  readonly title: Place;
  readonly children: readonly Heading[];
}

export function outline(project: Project): Heading[] {
  const { source, params, declarations, fields } = project.home;
  const heading = (kind: Heading['kind'], name: string, detail: string, title: Span, end = title.end): Heading => ({
    kind,
    name,
    detail,
    // A block ends after its last line break, and an alias has the span of its anchor, which may lie before the key.
    whole: source.place({ start: title.start, end: title.end + source.text.slice(title.end, end).trimEnd().length }),
    title: source.place(title),
    children: [],
  });
  const entries = (kind: Heading['kind'], list: Iterable<Entry>): Heading[] =>
    [...list].map(({ key, value }) =>
      heading(kind, key.text, value.kind === 'scalar' ? value.text : '', key, value.end),
    );
  const definition = (declaration: Declaration): Heading => {
    const { kind, name, key, value } = declaration;
    const own = heading(kind, name, kind, key, value.end);
    const lists = new Map(
      signalsOf(declaration)
        .filter(({ role }) => fieldOf(value, `${role}s`))
        .map((signal) => [signal.span.start, signal]),
    );
    const children = [
      ...entries('param', declaration.params.values()),
      ...[...lists.values()].map(({ name, role, unit, span }) => {
        const written = source.text.slice(span.start, span.end);
        return heading('signal', written.includes('..') ? written : name, unit ? `${role}, ${unit}` : role, span);
      }),
      ...entries('let', entriesIn(fieldOf(value, 'let'))),
      ...entries('part', entriesIn(fieldOf(value, 'parts'))),
    ];
    return {
      ...own,
      children: inOrder(children).filter(({ whole }) => whole.start >= key.start && whole.end <= own.whole.end),
    };
  };
  return inOrder([
    ...entries('param', params.values()),
    ...[...declarations.values()].map(definition),
    ...project
      .fileOf(project.home)
      .checks.map(({ name, sentence, place }) => heading('check', name, name === sentence ? '' : sentence, place)),
    ...entries('run', entriesIn(fields.runs?.value)),
    ...entries('sweep', entriesIn(fields.sweeps?.value)),
  ]);
}

function inOrder(headings: Heading[]): Heading[] {
  return headings.filter(({ name }) => name.trim() !== '').sort((a, b) => a.whole.start - b.whole.start);
}
