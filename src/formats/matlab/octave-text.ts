/** What Octave's `save` writes by default: for each variable, lines such as `# rows: 2`, and then its numbers. */
import { damaged, filled, MatrixFileError, scattered, textOf, type StoredMatrix } from '../binary';
import { limitVariables, printable, type Variable, type Variables } from '../variables';

interface Saved {
  readonly name: string;
  readonly type: string;
  /** Up to the next name in the file, so without the fields or cells of its own. */
  readonly body: string;
  readonly children: readonly Saved[];
  readonly end: number;
}

const DEEPEST = 100;
const HEAD = /^[#%] name: (.*)\n[#%] type: (?:global )?(.*)\n/gm;
const TEXT = /^(null_)?(sq_)?string$/;
const NUMERIC = /^(?:(float|u?int\d+|sparse|sparse bool|bool|permutation|(?:float )?diagonal) )?(scalar|matrix)$/;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export function isOctaveText(content: string | Uint8Array): boolean {
  const start = typeof content === 'string' ? content.slice(0, 1000) : textOf(content.subarray(0, 1000));
  return /^\uFEFF?(# Created by Octave|([#%].*\r?\n|\r?\n)*[#%] name: .*\r?\n[#%] type: )/.test(start);
}

export function variablesInOctaveText(content: string | Uint8Array): Variables {
  // The length of a string counts bytes, and a string may have line endings that differ from the file's.
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const written = new TextDecoder('latin1').decode(bytes).replace(/^ï»¿/, '');
  const text = /^.*\r\n/.test(written) ? written.replaceAll('\r\n', '\n') : written;
  const all: Saved[] = [];
  for (let saved = savedAt(text, 0, 0); saved; saved = savedAt(text, saved.end, 0)) limitVariables(all.push(saved));
  return byName(all);
}

function byName(all: readonly Saved[]): Variables {
  return new Map(all.map((saved) => [saved.name, () => variableOf(saved)]));
}

function headFrom(text: string, at: number): RegExpExecArray | null {
  HEAD.lastIndex = at;
  return HEAD.exec(text);
}

function savedAt(text: string, from: number, depth: number): Saved | undefined {
  const head = headFrom(text, from);
  if (!head) return undefined;
  if (depth > DEEPEST)
    throw new MatrixFileError('too-large', `is too large: the limit is ${DEEPEST} levels of cells and structs.`);
  const [{ length }, name, type] = head;
  const start = head.index + length;
  let end = headFrom(text, TEXT.test(type) ? afterText(text, start) : start)?.index ?? text.length;
  const body = text.slice(start, end);
  const count = countOfChildren(type, body);
  const children: Saved[] = [];
  while (children.length < count) {
    const child = savedAt(text, end, depth + 1);
    if (!child) throw damaged();
    // Only fields can be asked for by name, and the cells of a log may be millions.
    if (type === 'cell') children.length++;
    else children.push(child);
    end = child.end;
  }
  return { name: printable(name), type, body, children, end };
}

/** A child that is not counted would be taken for the next field of a struct, and the last field for a variable. */
function countOfChildren(type: string, body: string): number {
  // What `find` returns is saved inside a wrapper.
  if (type === 'lazy_index') return 1;
  // The handle of a subfunction has a cell of the functions round it, and an anonymous one the variables that it uses.
  const isHandle = type === 'function handle';
  if (type === 'cell' || (isHandle && keyword(body, 'rows'))) return product(shapeOf(body).sizes);
  return isHandle || /struct$|^class$/.test(type) ? Number(keyword(body, 'length') ?? 0) : 0;
}

/** A string may hold lines that look like a variable. */
function afterText(text: string, start: number): number {
  const row = /\n?(?:[#%] elements: \d+\n)?[#%] length: (\d+)\n/y;
  let at = start;
  for (let found; (row.lastIndex = at), (found = row.exec(text));) at = row.lastIndex + Number(found[1]);
  return at;
}

function keyword(body: string, key: string): string | undefined {
  return new RegExp(`^[#%] ${key}: (.*)$`, 'm').exec(body)?.[1].trim();
}

function countIn(word: string | undefined): number {
  if (!/^\d+$/.test(word ?? '')) throw damaged();
  return Number(word);
}

function product(sizes: readonly number[]): number {
  return sizes.reduce((all, size) => all * size, 1);
}

/** With `ndims`, the sizes come before the numbers, and those go down the columns. */
function shapeOf(body: string): { sizes: number[]; skipped: number } {
  const line = /^[#%] ndims: \d+\n(.{1,1000})/m.exec(body)?.[1];
  const sizes = line?.trim().split(/\s+/) ?? [keyword(body, 'rows'), keyword(body, 'columns')];
  if (sizes.length < 2) throw damaged();
  return { sizes: sizes.map(countIn), skipped: line ? sizes.length : 0 };
}

function variableOf({ type, body, children }: Saved): Variable {
  if (type === 'scalar struct') return { kind: 'struct', fields: byName(children) };
  if (type === 'lazy_index') return variableOf(children[0]);
  if (type === 'struct') return { kind: 'structs' };
  if (type === 'cell') return { kind: 'cell' };
  if (TEXT.test(type)) return { kind: 'text' };
  if (type.includes('complex')) return { kind: 'complex' };
  if (type.endsWith('range')) return rangeIn(body);
  const [, storage = '', form] = NUMERIC.exec(type === 'bool' ? 'bool scalar' : type.replace(/^null_/, '')) ?? [];
  if (!form) return { kind: 'object' };
  const side = storage === 'permutation' ? countIn(keyword(body, 'size')) : form === 'scalar' ? 1 : undefined;
  const { sizes, skipped } = side === undefined ? shapeOf(body) : { sizes: [side, side], skipped: 0 };
  if (sizes.slice(2).some((size) => size !== 1)) return { kind: 'cube' };
  const [height, width] = sizes;
  return { kind: 'matrix', matrix: matrixIn(body, storage, height, width, skipped) };
}

function matrixIn(body: string, storage: string, height: number, width: number, skipped: number): StoredMatrix {
  const numbers = (count: number): ((index: number) => number | bigint) => {
    // The text is split when its first number is asked for, and at once if it should have none.
    let words = count === 0 ? wordsIn(body, skipped) : undefined;
    return (index) => numberOf((words ??= wordsIn(body, skipped + count))[skipped + index], storage);
  };
  if (storage.startsWith('sparse')) {
    const count = countIn(keyword(body, 'nnz'));
    const at = numbers(3 * count);
    return scattered(height, width, count, (put) => {
      for (let i = 0; i < 3 * count; i += 3) put(Number(at(i)) - 1, Number(at(i + 1)) - 1, at(i + 2));
    });
  }
  if (storage.endsWith('diagonal') || storage === 'permutation') {
    const count = Math.min(height, width);
    const at = numbers(count);
    const byColumn = keyword(body, 'orient') === 'c';
    return scattered(height, width, count, (put) => {
      for (let i = 0; i < count; i++) {
        if (storage !== 'permutation') put(i, i, at(i));
        else if (byColumn) put(Number(at(i)) - 1, i, 1);
        else put(i, Number(at(i)) - 1, 1);
      }
    });
  }
  const at = numbers(height * width);
  return filled(height, width, (i, j) => at(skipped > 0 ? j * height + i : i * width + j));
}

/** A file that is cut off within its last number lacks the line break after it. */
function wordsIn(body: string, count: number): string[] {
  const words = body
    .replace(/^[#%].*/gm, '')
    .trim()
    .split(/\s+/, count + 1)
    .filter((word) => word !== '');
  if (words.length !== count || !/\s$/.test(body)) throw damaged();
  return words;
}

/** Octave writes enough digits to tell which double it means, so the matrix is the one that a binary file would hold. */
function numberOf(word: string, storage: string): number | bigint {
  if (storage.includes('int') && /^-?\d{1,20}$/.test(word)) return BigInt(word);
  if (NUMBER.test(word)) return storage.startsWith('float') ? Math.fround(Number(word)) : Number(word);
  if (/^-?(Inf|NaN|NA)$/.test(word)) return word.endsWith('Inf') ? Infinity : NaN;
  throw damaged();
}

/** How a range of fractions is rounded differs between versions of Octave. */
function rangeIn(body: string): Variable {
  const [base, limit, increment] = wordsIn(body, 3).map((word) => Number(numberOf(word, '')));
  if (![base, limit, increment].every((value) => Number.isSafeInteger(value * 1024)) || increment === 0) {
    return { kind: 'range' };
  }
  const width = Math.max(0, Math.floor((limit - base) / increment) + 1);
  return { kind: 'matrix', matrix: filled(1, width, (_, j) => base + j * increment) };
}
