/** A paragraph of plain text, or lines in a fixed-width font. */
export type Block = string | { readonly code: string };

/** Names, units and descriptions are a user's text, so nothing in a block may turn into a link, markup or HTML. */
export function asMarkdown(blocks: readonly Block[]): string {
  return blocks.map((block) => (typeof block === 'string' ? escaped(block) : fenced(block.code))).join('\n\n');
}

/** Markdown allows a backslash before any ASCII punctuation. That also keeps bare addresses from becoming links. */
function escaped(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${code}\n${fence}`;
}
