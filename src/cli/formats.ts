import { unknownWordMessage } from '../language/suggest';
import { jsonFormat } from '../report/json';
import type { Format } from '../report/session';
import { textFormat } from '../report/text';
import type { Terminal } from '../report/text-terminal';
import type { Call, Option } from './command';
import { terminal } from './output';

const FORMATS = new Map<string, (terminal: Terminal) => Format>([
  ['text', textFormat],
  ['json', jsonFormat],
]);

export const FORMAT_OPTIONS: Record<string, Option> = {
  format: { type: 'string', value: [...FORMATS.keys()].join('|'), help: 'How to print the results (text by default).' },
  json: { type: 'boolean', help: 'The same as --format json.' },
};

export function chooseFormat({ options }: Call, errors: string[]): Format {
  const [name = 'text', other] = new Set([...(options.has('json') ? ['json'] : []), ...(options.get('format') ?? [])]);
  if (other !== undefined) errors.push(`Choose one format: "${name}" or "${other}".`);
  const format = FORMATS.get(name);
  if (!format) errors.push(unknownWordMessage(name, 'a format of this version of Surety', [...FORMATS.keys()]));
  return (format ?? textFormat)(terminal);
}
