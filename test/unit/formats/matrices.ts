/** Reads matrix files as a contract file does, and writes the parts of MATLAB's files. */
import { readFileSync } from 'node:fs';
import { asFraction } from '../../../src/exact/numerals';
import { exactValue, type SparseRow } from '../../../src/formats/sparse-matrix';
import type { FileContent } from '../../../src/language/modules/files';
import { Problems } from '../../../src/language/problems/problem';
import { SourceText } from '../../../src/language/problems/source';
import { readMatrixFile } from '../../../src/language/systems/matrix-file';
import { parseYaml } from '../../../src/language/yaml/parse-yaml';

export const M = '1 0 3; 0 5 100';
export const fixture = (name: string) => readFileSync(`test/matrices/${name}`);

/** The matrix as MATLAB writes it, or else the error. */
export function matrixIn(file: string, more = '', content: FileContent = fixture(file)) {
  const problems = new Problems(new SourceText('a.contract.yaml', `{ file: ${file}, ${more} }`));
  const node = parseYaml(problems);
  const grid = node && problems.attempt(() => readMatrixFile(node, () => content, problems));
  if (!grid) return `${problems.errors[0].code}: ${problems.errors[0].message}`;
  const spell = ({ columns, values }: SparseRow) => {
    if (columns.some((j, at) => j >= grid.width || j <= (columns[at - 1] ?? -1))) throw new Error('Misplaced columns.');
    return Array.from({ length: grid.width }, (_, j) => asFraction(exactValue(values[columns.indexOf(j)] ?? 0)));
  };
  return grid.rows.map((row) => spell(row).join(' ')).join('; ');
}

export const HEADER = fixture('plain.mat').subarray(0, 128);
export const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** An element of a MATLAB file: its type, its length, and its bytes, padded to a multiple of 8. */
export function element(type: number, ...parts: Uint8Array[]) {
  const body = Buffer.concat(parts);
  return Buffer.concat([words(type, body.length), body, Buffer.alloc(-body.length & 7)]);
}

/** The variable A. `kind` is its class and its flags. */
export const array = (kind: number, height: number, width: number, ...rest: Buffer[]) =>
  element(14, words(6, 8, kind, 0, 5, 8, height, width, 0x10001, 65), ...rest);

export const made = (...elements: Buffer[]) => matrixIn('a.mat', 'name: A', Buffer.concat([HEADER, ...elements]));
