/** A draft as the lines of a contract file. */
import { join } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { asRounded } from '../../../exact/numerals';
import type { Draft } from '../draft';
import { pairsOf, spanOf, type Line } from '../time/lines';
import { exactText, FormulaWriter } from './formulas';
import { block, comment, flowList, flowMap, scalar } from './yaml-text';

/** A line with more digits than this in a row gets a rounded copy, as a comment. */
const LONG_NUMBER = /\d{13}/;

export function portsText({ signals, inputs, outputs }: Pick<Draft, 'signals' | 'inputs' | 'outputs'>): string[] {
  return Object.entries({ inputs, outputs }).flatMap(([key, ports]) => {
    const named = ports.map((port) => ({ name: scalar(signals[port].name, true), unit: signals[port].unit }));
    const texts = named.map(({ name, unit }) => (unit === undefined ? name : `${name}: ${scalar(unit, true)}`));
    if (ports.length === 0) return [];
    return `${key}: ${named.every(({ unit }) => unit !== undefined) ? flowMap(texts) : flowList(texts)}`;
  });
}

export function contractText(draft: Draft, name: string, description: string): string[] {
  const { signals, outputs, quoted, sampleTime } = draft;
  const exact = new FormulaWriter(signals, outputs);
  const rounded = new FormulaWriter(signals, outputs, asRounded);
  const item = (write: (writer: FormulaWriter) => string, keys: readonly string[]): string[] => {
    const text = write(exact);
    const line = `- ${keys.length > 0 ? flowMap([`holds: ${scalar(text, true)}`, ...keys]) : scalar(text)}`;
    return LONG_NUMBER.test(text) ? [comment(`About: ${write(rounded)}`), line] : [line];
  };
  const items = (lines: readonly Line[]): string[] =>
    [...groupBy(lines, (line) => [keysOf(line).join()]).values()]
      .flatMap((alike) => pairsOf(alike, ({ formula }) => formula))
      .flatMap((pair) => {
        const formulas = pair.map(({ formula }) => formula);
        return item((writer) => writer.line(join('all', formulas)), keysOf(pair[0]));
      });
  const listed = (texts: readonly string[] = []): string[] => texts.map((text) => `- ${text}`);
  return block(scalar(name), [
    `description: ${scalar(description)}`,
    ...draft.notes.map(comment),
    ...block('params', quoted?.params ?? []),
    ...portsText(draft),
    ...(sampleTime ? [`sample_time: ${exactText(sampleTime)}`] : []),
    ...(draft.noFeedthrough ? ['feedthrough: false'] : []),
    ...block('let', quoted?.let ?? []),
    ...block('assume', [...listed(quoted?.assume), ...items(draft.assumptions)]),
    ...block('guarantee', [
      ...listed(quoted?.guarantee),
      ...items(draft.guarantees),
      ...draft.gainsAndLimits.flatMap((one) => item((writer) => writer.gainOrLimit(one), nameKey(one))),
    ]),
  ]);
}

function nameKey({ citation }: Pick<Line, 'citation'>): string[] {
  return citation?.name === undefined ? [] : [`name: ${scalar(citation.name, true)}`];
}

/** A line is written with its earliest term at k, and is named by its latest. */
function keysOf(line: Line): string[] {
  const [from, until] = [line.from - spanOf(line), line.until - spanOf(line)];
  return [...nameKey(line), ...(from > 0 ? [`from: ${from}`] : []), ...(until < Infinity ? [`until: ${until}`] : [])];
}
