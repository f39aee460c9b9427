/** Results as one HTML file, which holds the results page and may load nothing. */
import { sha256 } from '@noble/hashes/sha2';
import { version } from '../../package.json';
import { escaped } from './json';
import { inMarkup, PLAIN } from './markup';
import type { ReportData } from './page';
import { pathWithin } from './paths';
import { closingWords, wentWell, type Format, type Session } from './session';
import { textFormat } from './text';

/** `script` and `style` are the texts of dist/report.js and dist/report.css. */
export function htmlFormat(root: string, { script, style }: { script: string; style: string }): Format {
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return {
    end: (session) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Surety report</title>
<style>${style}</style>
</head>
<body>
<pre id="plain">${inMarkup(plainText(session))}</pre>
<script id="data" type="application/json">${escaped(JSON.stringify(dataOf(session, root))).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`,
  };
}

function dataOf(session: Session, root: string): ReportData {
  return {
    // A refused certificate must not stand under "All as expected".
    headline: session.errors.at(0) ?? closingWords(session),
    wentWell: wentWell(session),
    version,
    errors: session.errors.slice(1),
    files: session.files.map(({ file: { source, problems }, results }) => ({
      name: pathWithin(root, source.path),
      path: source.path,
      problems,
      results: results.map((result) => ({ ...result, evidence: undefined })),
    })),
  };
}

/** What a reader sees where scripts may not run, as among the artifacts of some CI servers. */
function plainText(session: Session): string {
  const format = textFormat(PLAIN);
  const files = session.files.flatMap(({ file, results }) => [
    format.file?.(file),
    ...results.map((result) => format.check?.(result, file)),
  ]);
  return [...files, format.end(session), session.errors.join('\n')].join('');
}

function hashOf(text: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(text)))}'`;
}
