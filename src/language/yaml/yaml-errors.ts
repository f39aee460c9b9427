import type { YAMLError } from 'yaml';
import { replace, type Problems } from '../problems/problem';

export const QUOTE_ADVICE =
  'Inside […] or {…}, YAML splits unquoted text at a comma or a square bracket. Put the whole expression in quotes, or on a line of its own after "- ".';

/** Reports YAML's errors, one per line, in terms of what the writer most likely meant. */
export function explainYamlErrors(errors: readonly YAMLError[], problems: Problems): void {
  const { source } = problems;
  const explained = new Set<number>();
  for (const error of errors) {
    const [start, end] = error.pos;
    const { line, column } = source.place({ start, end });
    if (explained.has(line)) continue;
    explained.add(line);
    const text = source.line(line);
    const lineStart = start - column + 1;
    const span = { start, end: Math.min(end, lineStart + text.length) };
    const bars = /^(\s*- +|[^|]*?: +)\|([^|]+)\|/.exec(text);
    if (/^ *\t/.test(text)) {
      const indent = { start: lineStart, end: lineStart + text.length - text.trimStart().length };
      problems.error('tab-indent', 'YAML does not allow a tab for indentation. Indent this line with spaces.', indent);
    } else if (/^\s*```/.test(text)) {
      problems.error('yaml', 'This is a Markdown fence, not YAML. Remove the lines that start with ```.', span);
    } else if (bars) {
      const barred = { start: lineStart + bars[1].length, end: lineStart + bars[0].length };
      const message = `YAML reads a leading "|" as the start of a text block. Write abs(${bars[2]}), or put the line in quotes.`;
      problems.error('leading-bar', message, barred, replace(barred, `abs(${bars[2]})`));
    } else if (/[[{].*[\p{L}\p{N}] *\[/u.test(text) || /^\s*- +\[.*\]\s*[^\s#]/.test(text)) {
      problems.error('unquoted-in-flow', `This is not valid YAML. ${QUOTE_ADVICE}`, span);
    } else {
      const reason = error.message
        .replace(/^Unexpected \S+ token in YAML stream.*/s, 'Unexpected text')
        .replace(/\.$/, '');
      const advice = 'Check the indentation, the brackets and the quotes here.';
      problems.error('yaml', `This is not valid YAML: ${reason}. ${advice}`, span);
    }
  }
}
