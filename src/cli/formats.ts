import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unknownWordMessage } from '../language/problems/suggest';
import type { Listener } from '../library/verify-files';
import { htmlFormat, type Assets } from '../report/formats/html';
import { jsonFormat } from '../report/formats/json';
import { junitFormat } from '../report/formats/junit';
import { sarifFormat } from '../report/formats/sarif';
import type { Format } from '../report/formats/invocation';
import { textFormat } from '../report/text/text';
import type { Terminal } from '../report/text/terminal';
import type { Call, Option } from './command';
import { print, terminal } from './output';

const built = (name: string): string => readFileSync(join(__dirname, name), 'utf8');

export function reportAssets(): Assets {
  return { script: built('report.js'), style: built('report.css') };
}

const FORMATS = new Map<string, (terminal: Terminal) => Format>([
  ['text', textFormat],
  ['json', jsonFormat],
  ['sarif', () => sarifFormat(process.cwd())],
  ['junit', () => junitFormat(process.cwd())],
  ['html', () => htmlFormat(process.cwd(), reportAssets())],
]);

export const FORMAT_OPTIONS: Record<string, Option> = {
  format: { type: 'string', value: 'FORMAT', help: `One of ${[...FORMATS.keys()].join(', ')} (text by default).` },
  json: { type: 'boolean', help: 'The same as --format json.' },
};

/** Prints each result as it comes. Where only some checks are chosen, it passes over a file with nothing to show. */
export function printing(format: Format, isPartial = false): Listener {
  return {
    file: (file, chosen) => {
      if (!isPartial || chosen.length + file.problems.length > 0) print(format.file?.(file));
    },
    check: (result, file) => print(format.check?.(result, file)),
  };
}

export function formatName({ options }: Call, errors: string[]): string {
  const [name = 'text', other] = new Set([...(options.has('json') ? ['json'] : []), ...(options.get('format') ?? [])]);
  if (other !== undefined) errors.push(`Choose one format: "${name}" or "${other}".`);
  return name;
}

export function chooseFormat(call: Call, errors: string[]): Format {
  const name = formatName(call, errors);
  const format = FORMATS.get(name);
  if (!format) errors.push(unknownWordMessage(name, 'a format of this version of Surety', [...FORMATS.keys()]));
  return (format ?? textFormat)(terminal);
}
