import { inspect } from 'node:util';
import type { OPERANDS, Operation } from '../explore/algebra/task';
import { unknownWordMessage } from '../language/problems/suggest';
import { readFromDisk, type Read } from './disk-files';

interface Options {
  readonly path?: string;
  readonly text?: string;
  readonly only?: string | readonly string[];
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  readonly name?: string;
  readonly inputs?: readonly string[];
}

const isText = (value: unknown): boolean => typeof value === 'string';

type Operand = (typeof OPERANDS)[Operation][number];

const DEFINITION: [string, typeof isText] = ["a definition's name", isText];

const WANTED: Record<keyof Options | Operand, [string, (value: unknown) => boolean]> = {
  path: ['the path of a file', (value) => isText(value) && value !== ''],
  text: ['a string', isText],
  only: ['a name or a list of names', (value) => [value].flat().every(isText)],
  timeout: ['a number of seconds above 0', (value) => typeof value === 'number' && value > 0 && value < Infinity],
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  name: ['a name', isText],
  inputs: ['a list of names', (value) => Array.isArray(value) && value.every(isText)],
  network: DEFINITION,
  whole: DEFINITION,
  part: DEFINITION,
  first: DEFINITION,
  second: DEFINITION,
};

/** Callers in plain JavaScript have no compiler to catch a mistake. `more` are the options that not every call has. */
export function readOptions(
  options: Options,
  more: readonly (keyof typeof WANTED)[],
): { path: string; read: Read; only?: string[]; seconds?: number; signal?: AbortSignal } {
  if (typeof options !== 'object' || (options?.path ?? options?.text) === undefined) {
    throw new TypeError('Give an object with "path" or "text", as in { path: "lag.contract.yaml" }.');
  }
  const known = ['path', 'text', 'signal', ...more];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!known.includes(name)) throw new TypeError(unknownWordMessage(name, 'an option of this function', known));
    const [wanted, fits] = WANTED[name as keyof Options];
    if (!fits(value)) throw new TypeError(`"${name}" takes ${wanted}, not ${inspect(value, { depth: 0 })}.`);
  }
  const { path = 'untitled.contract.yaml', text, only, timeout, signal } = options;
  signal?.throwIfAborted();
  return {
    path,
    read: async (wanted, needed) => (wanted === path && text !== undefined ? text : readFromDisk(wanted, needed)),
    only: only === undefined ? undefined : [only].flat(),
    seconds: timeout,
    // Node warns of a leak where more than ten calls listen to one signal.
    signal: signal && AbortSignal.any([signal]),
  };
}
