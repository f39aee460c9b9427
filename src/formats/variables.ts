/** Picks one matrix from a file that holds several by name. */
import { MatrixFileError, type StoredMatrix } from './binary';
import { listed } from './wording';

/** Each is read only if it is asked for. */
export type Variables = ReadonlyMap<string, () => Variable>;

export type Variable =
  | { readonly kind: 'matrix'; readonly matrix: StoredMatrix }
  | { readonly kind: 'struct'; readonly fields: Variables }
  | { readonly kind: keyof typeof REFUSALS };

const MOST_VARIABLES = 5000;
const NAMES_SHOWN = 100;

/** What a variable is, and what to save in its place. */
const REFUSALS = {
  structs: (path) => ['an array of structs', `Save one of them, such as ${path}(1).`],
  cell: (path) => ['a cell array', `Save the matrix itself, such as ${path}{1}.`],
  text: () => ['text', 'Save a numeric matrix.'],
  object: (path) => [
    'an object',
    `Save its matrices: [A, B, C, D] = ssdata(${path}); save('model.mat', 'A', 'B', 'C', 'D', '-v7').`,
  ],
  complex: (path) => ['complex numbers', `Save a real form of the model, or real(${path}) if it is real.`],
  cube: (path) => ['an array of more than 2 dimensions', `Save one matrix of it, such as ${path}(:, :, 1).`],
  range: (path) => ['a range of fractions', `Save its numbers, as in ${path} = ${path}(:)'.`],
} satisfies Record<string, (path: string) => [what: string, advice: string]>;

export function limitVariables(count: number): void {
  if (count <= MOST_VARIABLES) return;
  const message = `is too large: the limit is ${MOST_VARIABLES.toLocaleString('en')} variables. Save the matrices in a file of their own.`;
  throw new MatrixFileError('too-large', message);
}

/** A name such as `plant.A` is a field of a struct. A file with one variable needs no name. */
export function matrixNamed(variables: Variables, name?: string): StoredMatrix {
  const whole = name ?? (variables.size === 1 ? [...variables.keys()][0] : undefined);
  const [first, ...fields] = whole === undefined ? [] : variables.has(whole) ? [whole] : whole.split('.');
  let variable = chosen(variables, first, '');
  let path = first;
  for (const field of fields) {
    if (variable.kind === 'matrix') {
      throw new MatrixFileError('data-name', `has a matrix as "${path}", which has no fields.`);
    }
    if (variable.kind !== 'struct') break;
    variable = chosen(variable.fields, field, `${path}.`);
    path += `.${field}`;
  }
  if (variable.kind === 'matrix') return variable.matrix;
  const choices = variable.kind === 'struct' ? [...variable.fields.keys()].map((field) => `${path}.${field}`) : [];
  const [what, advice] =
    variable.kind === 'struct'
      ? ['a struct', `Name one of its fields: ${listed(choices, 'or') || 'it has none'}.`]
      : REFUSALS[variable.kind](path);
  throw new MatrixFileError('data-type', `has ${what} as "${path}". ${advice}`);
}

function chosen(choices: Variables, name: string | undefined, prefix: string): Variable {
  const found = name === undefined ? undefined : choices.get(name);
  if (found) return found();
  const names = [...choices.keys()].map((one) => prefix + one);
  const all = names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');
  const fault = name === undefined ? 'needs a "name" beside "file"' : `has no "${prefix}${name}"`;
  throw new MatrixFileError('data-name', `${fault}. It holds ${all || 'nothing'}.`);
}

/** A name as a message can show it. */
export function printable(name: string): string {
  return name.slice(0, 256).replace(/\p{C}/gu, '?');
}
