/** Results as one HTML file, which holds the results page and may load nothing. */
import { sha256 } from '@noble/hashes/sha2';
import { version } from '../../../package.json';
import { escaped } from './json';
import { inMarkup, PLAIN } from './markup';
import type { ReportData } from '../page';
import { forPage } from '../results/traces';
import { pathWithin } from './report-paths';
import { closingWords, wentWell, type Format, type Invocation } from './invocation';
import type { SweepReportData } from '../sweeps/page';
import { textFormat } from '../text/text';

/** The texts of dist/report.js and dist/report.css. */
export interface Assets {
  readonly script: string;
  readonly style: string;
}

export function htmlFormat(root: string, assets: Assets): Format {
  return {
    hasPictures: true,
    end: (invocation) => htmlDocument(dataOf(invocation, root), plainText(invocation), assets),
  };
}

export function htmlDocument(data: ReportData | SweepReportData, plain: string, { script, style }: Assets): string {
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Surety report</title>
<style>${style}</style>
</head>
<body>
<pre id="plain">${inMarkup(plain)}</pre>
<script id="data" type="application/json">${escaped(JSON.stringify(data)).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function dataOf(invocation: Invocation, root: string): ReportData {
  return {
    // A refused certificate must not stand under "All as expected".
    headline: invocation.errors.at(0) ?? closingWords(invocation),
    wentWell: wentWell(invocation),
    version,
    errors: invocation.errors.slice(1),
    files: invocation.files.map(({ file: { source, problems }, results }) => ({
      name: pathWithin(root, source.path),
      path: source.path,
      problems,
      results: results.map(forPage),
    })),
  };
}

/** What a reader sees where scripts may not run, as among the artifacts of some CI servers. */
function plainText(invocation: Invocation): string {
  const format = textFormat(PLAIN);
  const files = invocation.files.flatMap(({ file, results }) => [
    format.file?.(file),
    ...results.map((result) => format.check?.(result, file)),
  ]);
  return [...files, format.end(invocation), invocation.errors.join('\n')].join('');
}

function hashOf(text: string): string {
  return `'sha256-${btoa(String.fromCharCode(...sha256(text)))}'`;
}
