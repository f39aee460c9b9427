import type { Declaration } from '../language/modules/module';
import type { Named } from '../language/names/occurrences';
import { paramValue } from './param-value';
import type { Span } from '../language/problems/source';
import { listed } from '../language/problems/suggest';
import { fieldOf, portsOf, signalsOf } from '../language/names/written';
import { cursorAt } from './cursor';
import { aboutColumnAt, type DataHeads } from './data-columns';
import { sampledSomehow } from './sampled-somehow';
import { continuousDynamicsOf, dynamicsOf } from './system-hover';
import { lastResultsAt, type LastResult } from './last-results';
import { asMarkdown, type Block } from './markdown';
import type { Project } from './project';
import { FUNCTIONS, INPUT_FUNCTIONS, keysAt, MODEL_FUNCTIONS, WINDOWS } from './vocabulary';

export interface Hover {
  readonly markdown: string;
  /** Set on a name. */
  readonly span?: Span;
}

export function hover(
  project: Project,
  offset: number,
  results: readonly LastResult[],
  heads: DataHeads = new Map(),
): Hover | undefined {
  const occurrence = project.occurrenceAt(offset);
  const column = aboutColumnAt(project, offset, heads);
  if (column.length > 0) return { markdown: asMarkdown(column) };
  const blocks = [
    ...(occurrence ? aboutName(project, occurrence.named) : aboutWord(project.home.source.text, offset)),
    ...lastResultsAt(project, offset, results),
  ];
  return blocks.length > 0 ? { markdown: asMarkdown(blocks), span: occurrence } : undefined;
}

function aboutWord(text: string, offset: number): Block[] {
  const before = /[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - 20), offset))?.[0] ?? '';
  const called = /^\w+(?=\s*\()/.exec(text.slice(offset - before.length, offset + 20))?.[0];
  const opened = /^\w+(?=\s*\[)/.exec(text.slice(offset - before.length, offset + 20))?.[0];
  const window = Object.entries(WINDOWS).find(([name]) => name === opened);
  if (window && cursorAt(text, offset)) return [{ code: `${window[0]}[a, b](F)` }, window[1]];
  const cursor = called === undefined ? undefined : cursorAt(text, offset);
  const own = cursor?.path[0] === 'runs' ? INPUT_FUNCTIONS : MODEL_FUNCTIONS;
  const known = Object.entries<readonly [string, string]>({ ...own, ...FUNCTIONS }).find(([name]) => name === called);
  if (!known || !cursor) return aboutKey(text, offset);
  const [name, [args, detail]] = known;
  return [{ code: `${name}(${args})` }, detail];
}

function aboutKey(text: string, offset: number): Block[] {
  const rest = /^\w*(?=:)/.exec(text.slice(offset, offset + 20))?.[0];
  const cursor = rest === undefined ? undefined : cursorAt(text, offset + rest.length);
  if (!cursor || cursor.slot === 'value') return [];
  return Object.entries(keysAt(cursor.path)).flatMap(([key, { description }]) =>
    key === cursor.typed ? [description] : [],
  );
}

function aboutName(project: Project, named: Named): Block[] {
  const { kind, name, owner } = named;
  if (kind === 'param' || !owner) return aboutParam(named);
  if (kind === 'definition') return aboutDefinition(project, owner);
  if (kind === 'let') {
    const body = fieldOf(fieldOf(owner.value, 'let'), name);
    return [{ code: `let ${name} = ${body?.kind === 'scalar' ? body.text : '…'}` }];
  }
  const listings = signalsOf(owner).filter((signal) => signal.name === name);
  const unit = listings.find((signal) => signal.unit)?.unit;
  const roles = listings.map(({ role }) => role).join(' and ') || 'signal';
  return [`${name}: ${roles} of ${owner.name}${unit ? `, in ${unit}` : ''}`];
}

function aboutParam({ name, module, owner }: Named): Block[] {
  const node = (owner ?? module).params.get(name)?.value;
  const written = node?.kind === 'scalar' ? node.text : '…';
  const value = paramValue(name, module, owner);
  const exact = value && value.exact !== written ? ` = ${value.exact}` : '';
  const rounded = value && value.exact.includes('/') ? ` ≈ ${value.rounded}` : '';
  const home = owner ? `A param of ${owner.name}.` : 'A param of the file.';
  return [{ code: `${name} = ${written}${exact}${rounded}` }, value ? home : `${home} Its value has an error.`];
}

function aboutDefinition(project: Project, declaration: Declaration): Block[] {
  const { kind, name, value, module } = declaration;
  const [inputs, outputs] = (['input', 'output'] as const).map(
    (side) => listed(portsOf(declaration, side, project.imports)) || 'nothing',
  );
  const description = fieldOf(value, 'description');
  const declared = kind === 'system' ? project.fileOf(module).definitions.find((one) => one.name === name) : undefined;
  const untimed = declared?.untimed && (declared.untimed.unsampled() ?? sampledSomehow(declared));
  return [
    `${name}: a ${kind} from ${inputs} to ${outputs}`,
    ...(description?.kind === 'scalar' ? [description.text] : []),
    ...(declared?.model?.kind === 'system' ? dynamicsOf(declared.model) : []),
    ...(untimed?.kind === 'system' ? continuousDynamicsOf(untimed) : []),
  ];
}
