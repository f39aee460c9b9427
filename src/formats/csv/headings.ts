/** What a cell of a header says: a name, and perhaps a unit. */
import { isBlank, SPACES, type Row } from './rows';
import { isValue } from './numbers';

export interface Column {
  readonly index: number;
  /** As the file has it, with single spaces. Empty if it has none. */
  readonly heading: string;
  /** The heading without its unit, or the mark of a comment. */
  readonly name: string;
  readonly unit?: string;
}

const WITH_UNIT = /^(.+?)(?:( ?)(?:\(([^()]*(?:\([^()]*\)[^()]*)*)\)|\[([^[\]]*)\])| \/ (.+))$/;
const LONGEST_WITH_UNIT = 200;
/** As in `xyz[0]`, `x(1,2)` and `y(k+1)`. */
const INDEX = /^([\d,:]+|k[-+]\d+)$/;
/** SPICE names a voltage or a current by its node or part: `V(in)`, `Ic(Q1)`. */
const PROBE = /^(v|i[a-z]?)$/i;
const UNIT_OF_PROBE = /^([kmuµμn]?[VA](rms|pp|dc|ac)|[km]ph|kmh|kts?|pu|.* .*)$/;
const BRACKETED = /^(?:\[(.*)\]|\((\D.*)\))$/;
const COMMON_UNIT =
  /^([kMmuµμn]?(s|V|A|m|N|Nm|W|Pa|Hz|g|rad|bar)|[Ss]ec(onds?)?|V[Oo][Ll][Tt]s?|volts?|[Aa]mp(ere)?s?|Sequence|deg\w*|rpm|%|°.?|-|\S+\/\S+)$/;
const SYMBOLS: readonly (readonly [RegExp, string])[] = [
  [/^sec(onds?|s)?$/i, 's'],
  [/^volts?$/i, 'V'],
  [/^amp(ere)?s?$/i, 'A'],
];

export function tidied(cell: string): string {
  return cell.normalize().replace(/\s+/g, ' ').trim();
}

export function columnsOf({ cells }: Row, delimiter: string): Column[] {
  return (delimiter === SPACES ? rejoined(cells) : cells).map(columnOf);
}

/** Between spaces, the mark of a comment is no column, and a unit stays with its name. */
function rejoined(words: readonly string[]): string[] {
  const cells: string[] = [];
  for (const word of /^[#%]$/.test(words[0]) ? words.slice(1) : words) {
    cells.push(cells.length > 0 && BRACKETED.test(word) ? `${cells.pop()} ${word}` : word);
  }
  return cells;
}

function columnOf(cell: string, index: number): Column {
  const heading = tidied(cell).replace(/^'(.*)'$|^"(.*)"$|^'/, '$1$2');
  const text = heading.replace(/^[#%] ?/, '');
  const parts = text.length < LONGEST_WITH_UNIT ? WITH_UNIT.exec(text) : null;
  if (!parts) return { index, heading, name: text };
  const [, name, gap, ...units] = parts;
  const unit = units.join('').trim();
  const isNode = PROBE.test(name) && text.endsWith(')') && !COMMON_UNIT.test(unit) && !UNIT_OF_PROBE.test(unit);
  const isName = gap === '' && (isNode || INDEX.test(unit));
  return isName ? { index, heading, name: text } : { index, heading, name, unit };
}

/** A cell of a row of units, without its brackets. */
export function unitIn(cell: string): string {
  return tidied(cell).replace(BRACKETED, '$1$2');
}

/** Whether most of a row's words are units: in brackets, common ones, or among `known`. */
export function hasUnits({ cells }: Row, known?: ReadonlySet<string | undefined>): boolean {
  const words = cells.filter((cell) => !isBlank(cell) && !isValue(cell)).map(tidied);
  const isUnit = (word: string): boolean =>
    word.length < LONGEST_WITH_UNIT && (known?.has(word) || BRACKETED.test(word) || COMMON_UNIT.test(word));
  return words.filter(isUnit).length > words.length / 2;
}

/** Instruments spell their units out. */
export function symbolOf(unit: string): string {
  return SYMBOLS.find(([word]) => word.test(unit))?.[1] ?? unit;
}
