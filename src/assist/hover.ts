import type { Declaration } from '../language/modules/module';
import type { Named } from '../language/names/occurrences';
import { paramValue, rangeText, writtenText } from './param-value';
import type { Span } from '../language/problems/source';
import { listed } from '../language/problems/suggest';
import { entriesIn, fieldOf, portsOf, signalsOf } from '../language/names/written';
import { cursorAt } from './cursor';
import { aboutColumnAt, type DataHeads } from './data-columns';
import { sampledSomehow } from './sampled-somehow';
import { continuousDynamicsOf, dynamicsOf, middleOfParams } from './system-hover';
import { lastResultsAt, type LastResult } from './last-results';
import { asMarkdown, type Block } from './markdown';
import { covers, type Project } from './project';
import { FUNCTIONS, keysAt, MODEL_FUNCTIONS, PI, WINDOWS } from './vocabulary';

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
  const stated = aboutRunParam(project, offset);
  if (stated) return { markdown: asMarkdown([stated]) };
  const blocks = [
    ...(occurrence ? aboutName(project, occurrence.named) : aboutWord(project.home.source.text, offset)),
    ...lastResultsAt(project, offset, results),
  ];
  return blocks.length > 0 ? { markdown: asMarkdown(blocks), span: occurrence } : undefined;
}

function aboutRunParam(project: Project, offset: number): Block | undefined {
  for (const run of entriesIn(project.home.fields.runs?.value)) {
    const key = entriesIn(fieldOf(run.value, 'params')).find((entry) => covers(entry.key, offset))?.key;
    const runs = key ? project.fileOf(project.home).runs : [];
    const param = runs.find(({ name }) => name === run.key.text)?.params?.find(({ name }) => name === key?.text);
    if (param) return `${param.name}: an uncertain param, ${rangeText(param.outer)}. This run gives it one value.`;
  }
  return undefined;
}

function aboutWord(text: string, offset: number): Block[] {
  const before = /[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - 20), offset))?.[0] ?? '';
  const called = /^\w+(?=\s*\()/.exec(text.slice(offset - before.length, offset + 20))?.[0];
  const opened = /^\w+(?=\s*\[)/.exec(text.slice(offset - before.length, offset + 20))?.[0];
  const window = Object.entries(WINDOWS).find(([name]) => name === opened);
  if (window && cursorAt(text, offset)) return [{ code: `${window[0]}[a, b](F)` }, window[1]];
  const isPi = /^(pi|π)(?![\p{L}\p{N}_:])/u.test(text.slice(offset - before.replace(/^\d+/, '').length, offset + 20));
  if (isPi && cursorAt(text, offset)) return [{ code: 'pi ≈ 3.14159265358979' }, PI];
  const cursor = called === undefined ? undefined : cursorAt(text, offset);
  const isDelay =
    cursor?.path[2] === 'transfer' && /^exp\s*\([^)]*\bs\b/.test(text.slice(offset - before.length, offset + 80));
  const all = isDelay ? MODEL_FUNCTIONS : { ...MODEL_FUNCTIONS, ...FUNCTIONS };
  const known = Object.entries<readonly [string, string]>(all).find(([name]) => name === called);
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
  const written = writtenText(node);
  const value = paramValue(name, module, owner);
  const exact = value?.exact !== undefined && value.exact !== written ? ` = ${value.exact}` : '';
  const rounded = value && !value.range && value.exact?.includes('/') !== false ? ` ≈ ${value.rounded}` : '';
  const home = owner ? `A param of ${owner.name}.` : 'A param of the file.';
  const code = `${name} ${node?.kind === 'list' ? 'in' : '='} ${written}${exact}${rounded}`;
  return [{ code }, value ? home : `${home} Its value has an error.`, ...(value?.range ? [value.range] : [])];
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
    ...(declared ? middleOfParams(declared.uncertain) : []),
    ...(declared?.model?.kind === 'system' ? dynamicsOf(declared.model) : []),
    ...(untimed?.kind === 'system' ? continuousDynamicsOf(untimed) : []),
  ];
}
