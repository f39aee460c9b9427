/** The edit that adds a run or a sweep to a file. It only inserts, so that comments and layout stay. */
import { stringify } from 'yaml';
import { Problems, type Fix } from '../language/problems/problem';
import type { SourceText } from '../language/problems/source';
import { parseYaml } from '../language/yaml/parse-yaml';
import { insertion, isFlow, leadOf, newlineOf } from './edits';

export function addEntry(source: SourceText, section: 'runs' | 'sweeps', name: string, fields: object): Fix {
  const { text } = source;
  const flow = (value: unknown): string => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();
  const entry = `${flow(name)}: ${flow(fields)}`;
  const insert = (at: number, added: string): Fix => insertion(at, added.replaceAll('\n', newlineOf(text)));
  const linesAfter = (end: number, lines: string): Fix => {
    const next = text.indexOf('\n', end - 1);
    return next < 0 ? insert(text.length, `\n${lines}\n`) : insert(next + 1, `${lines}\n`);
  };
  const indentAt = (at: number): string => leadOf(text, at).replace(/[^ ].*/, '');

  const root = parseYaml(new Problems(source));
  if (root?.kind !== 'map') return linesAfter(text.length, `${section}:\n  ${entry}`);
  const margin = indentAt(root.start);
  const present = root.entries.find(({ key }) => key.text === section);
  if (!present && isFlow(text, root)) return insert(root.start + 1, ` ${section}: { ${entry} },`);
  if (!present)
    return linesAfter(/^\.\.\.\s/m.test(text) ? root.end : text.length, `\n${margin}${section}:\n${margin}  ${entry}`);
  const { key, value } = present;
  const { start, end } = value;
  if (value.kind === 'map') {
    if (isFlow(text, value)) return insert(start + 1, ` ${entry}${value.entries.length > 0 ? ',' : ' '}`);
    return linesAfter(end, `${indentAt(start)}${entry}`);
  }
  // What is left is a way to write nothing: no value, `~` or `[]`.
  return end > start && start >= key.end
    ? { start, end, text: `{ ${entry} }` }
    : linesAfter(key.end, `${margin}  ${entry}`);
}
