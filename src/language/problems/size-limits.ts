import { metered, OutOfEffort, spend } from '../../exact/effort';
import { MATRIX_LIMITS } from '../../formats/sparse-matrix';
import { SourceError } from './problem';
import type { Span } from './source';

/** Far above real use. They are there so that a slip of the finger gets an answer instead of a hang. */
export const LIMITS = {
  fileBytes: { most: 8_000_000, of: 'bytes in a contract file' },
  dataBytes: { most: 500_000_000, of: 'bytes in any file that the command line reads' },
  nesting: { most: 100, of: 'levels of nesting' },
  nodes: { most: 2_000_000, of: 'YAML values, once aliases are expanded' },
  characters: { most: 8_000_000, of: 'characters of YAML text, once aliases are expanded' },
  waiting: { most: 200, of: 'names that wait for each other' },
  bits: { most: 8192, of: 'binary digits in a number' },
  symbols: { most: 100_000, of: 'characters in a constant of uncertain params, once it is multiplied out' },
  power: { most: 100, of: 'for the power of a signal or of an uncertain param' },
  shift: { most: 1000, of: 'steps in a time shift or a delay' },
  window: { most: 10_000, of: 'steps that a window reaches from k' },
  unrolling: { most: 4_000_000, of: 'pairs of steps in nested windows' },
  comparisons: { most: 100_000, of: 'comparisons in a constraint, once its windows are written out' },
  step: { most: 1_000_000_000, of: 'for a step' },
  duration: { most: 10_000_000, of: "steps in a run's duration" },
  signals: { most: 100_000, of: 'signals' },
  parts: { most: 20_000, of: 'parts in a network, with those of the networks in it' },
  files: { most: 1000, of: 'files that import each other' },
  columns: { most: 10_000, of: "entries in a run's columns" },
  range: { most: 20_000, of: 'names in a range' },
  ...MATRIX_LIMITS,
  matrix: { most: 1_000_000, of: 'entries in a matrix that is written out' },
  states: { most: 20_000, of: 'states in a system of matrices' },
  denominator: { most: 500, of: 'coefficients in a polynomial of a transfer function' },
  realOrder: {
    most: 24,
    of: 'coupled states in a continuous model or transfer function with uncertain or irrational coefficients',
  },
  solving: { most: 2_000_000, of: 'terms on the way to solving the equations of a continuous model' },
  cases: { most: 4096, of: 'affine pieces in one expression' },
  table: { most: 2000, of: 'points in a table' },
  set: { most: 10_000, of: 'values in a set' },
  effort: {
    most: 1_000_000,
    of: "operations to write out a file's windows, conditions, transfer functions and uncertain constants",
  },
  allSignals: { most: 1_000_000, of: "signals and parts in all of a file's definitions and networks" },
  allConstraints: { most: 200_000, of: 'constraints in a file, once ranges are expanded' },
  allCharacters: { most: 20_000_000, of: "characters in a file's constraints, once ranges are expanded" },
  variants: { most: 30_000, of: "uses with other param values in a file's checks and networks" },
} as const;

const WHOLE_FILE = ['effort', 'allSignals', 'allConstraints', 'allCharacters', 'variants'] as const;

export function limit(name: keyof typeof LIMITS, amount: number, span: Span): void {
  if (amount > LIMITS[name].most) throw new SourceError('too-large', refusalOf(name), span);
}

function refusalOf(name: keyof typeof LIMITS): string {
  const { most, of } = LIMITS[name];
  return `This is too large: the limit is ${String(most).replace(/\B(?=(\d{3})+$)/g, ',')} ${of}.`;
}

/** Whether a message is about a limit on the file as a whole, which all that is read later passes too. */
export function isAboutWholeFile(message: string): boolean {
  return WHOLE_FILE.some((name) => message.endsWith(`${LIMITS[name].of}.`));
}

export function withinEffort<T>(work: () => T): T {
  return metered(LIMITS.effort.most, () => refusalOf('effort'), work);
}

export function spendAt(span: Span, units: number): void {
  blaming(span, () => spend(() => units));
}

/** The arithmetic that runs out of effort knows no place in a file. This gives it one. */
export function blaming<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof OutOfEffort ? new SourceError('too-large', thrown.message, span) : thrown;
  }
}
