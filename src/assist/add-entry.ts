/** The edits that add runs, sweeps, definitions and checks to a file. They only insert, so that comments and layout stay. */
import { parse, stringify } from 'yaml';
import { fieldOf } from '../language/names/written';
import { Problems, type Fix } from '../language/problems/problem';
import type { SourceText } from '../language/problems/source';
import { parseYaml } from '../language/yaml/parse-yaml';
import { insertion, isFlow, leadOf, newlineOf } from './edits';

/** An entry of a map or an item of a list: on one line, for `{…}` and `[…]`, and as lines of a block. */
interface Spelled {
  readonly inFlow: string;
  readonly lines: readonly string[];
  readonly isItem?: true;
}

const flow = (value: unknown): string => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

export function addEntry(source: SourceText, section: 'runs' | 'sweeps', name: string, fields: object): Fix {
  const inFlow = `${flow(name)}: ${flow(fields)}`;
  return addTo(source, section, { inFlow, lines: [inFlow] });
}

/** Each definition is the lines of a block, and each check a sentence. Edits at one offset are to be made in this order. */
export function addDefinitions(
  source: SourceText,
  added: Readonly<Record<'params' | 'contracts' | 'networks' | 'checks', readonly string[]>>,
): Fix[] {
  const root = parseYaml(new Problems(source));
  const definitions = (['params', 'contracts', 'networks'] as const).flatMap((section): [string, Spelled][] => {
    const lines = added[section];
    if (lines.length === 0) return [];
    return [[section, { lines, inFlow: JSON.stringify(parse(lines.join('\n'), { schema: 'failsafe' })).slice(1, -1) }]];
  });
  const checks = added.checks.map((sentence): [string, Spelled] => {
    const text = flow([sentence]).slice(1, -1).trim();
    if (fieldOf(root, 'checks')?.kind !== 'map')
      return ['checks', { inFlow: text, lines: [`- ${text}`], isItem: true }];
    return ['checks', { inFlow: `${text}: ${text}`, lines: [`${text}: ${text}`] }];
  });
  const isNew = (section: string): number => Number(!fieldOf(root, section));
  return [...definitions, ...checks]
    .sort(([a], [b]) => isNew(a) - isNew(b))
    .map(([section, spelled]) => addTo(source, section, spelled));
}

function addTo(source: SourceText, section: string, { inFlow, lines, isItem }: Spelled): Fix {
  const { text } = source;
  const insert = (at: number, added: string): Fix => insertion(at, added.replaceAll('\n', newlineOf(text)));
  const linesAfter = (end: number, added: string): Fix => {
    const next = text.indexOf('\n', end - 1);
    return next < 0 ? insert(text.length, `\n${added}\n`) : insert(next + 1, `${added}\n`);
  };
  const indentAt = (at: number): string => leadOf(text, at).replace(/[^ ].*/, '');
  const indented = (indent: string): string => lines.map((line) => indent + line).join('\n');
  const alone = isItem ? `[${inFlow}]` : `{ ${inFlow} }`;

  const root = parseYaml(new Problems(source));
  if (root?.kind !== 'map') return linesAfter(text.length, `${section}:\n${indented('  ')}`);
  const margin = indentAt(root.start);
  const present = root.entries.find(({ key }) => key.text === section);
  if (!present && isFlow(text, root)) return insert(root.start + 1, ` ${section}: ${alone},`);
  if (!present)
    return linesAfter(
      /^\.\.\.\s/m.test(text) ? root.end : text.length,
      `\n${margin}${section}:\n${indented(`${margin}  `)}`,
    );
  const { key, value } = present;
  const { start, end } = value;
  const members = value.kind === 'map' ? value.entries : value.kind === 'list' && isItem ? value.items : undefined;
  if (members && isFlow(text, value)) return insert(start + 1, ` ${inFlow}${members.length > 0 ? ',' : ' '}`);
  if (members) return linesAfter(end, indented(indentAt(start)));
  if (isItem && value.kind === 'scalar' && value.text)
    return { start, end, text: `[${JSON.stringify(value.text)}, ${inFlow}]` };
  // What is left is a way to write nothing: no value, `~` or `[]`.
  return end > start && start >= key.end ? { start, end, text: alone } : linesAfter(key.end, indented(`${margin}  `));
}
