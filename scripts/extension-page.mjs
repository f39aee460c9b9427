// VS Code shows an extension's README away from its files, where no relative address leads anywhere.
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { root } from './root.mjs';

const RELATIVE = /(!?)\[([^\]]*)\]\((?!https?:|#)([^)#]+)[^)]*\)/g;

/** The README with its pictures inside it, and with the path of each page of the manual in the place of its link. */
export function extensionPage() {
  return readFileSync(join(root, 'README.md'), 'utf8').replace(RELATIVE, (_, isPicture, text, path) =>
    isPicture
      ? `![${text}](data:image/${extname(path).slice(1)};base64,${readFileSync(join(root, path), 'base64')})`
      : `${text} (\`${path}\`)`,
  );
}
