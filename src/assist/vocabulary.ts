/** The words of the format, with what to say about each. The keys come from the JSON Schema, so that all editors agree. */
import schema from '../../syntaxes/surety.schema.json';
import type { WindowName } from '../language/expressions/expression';
import type { VerdictName } from '../dynamics/transition-system';
import type { Sampling } from '../language/systems/system-model';

type Keys = Readonly<Record<string, { readonly description: string }>>;

const { system, contract, step, network, part, item, check, run, sweep, plot, matrixFile } = schema.definitions;

/** Paths of keys, joined by line breaks, and the keys of the map that each leads to. */
const MAPS: readonly (readonly [RegExp, Keys])[] = [
  [/^$/, schema.properties],
  [/^systems\n.*$/, system.properties],
  [/^contracts\n.*$/, contract.properties],
  [/^contracts\n.*\nstep$/, step.properties],
  [/^networks\n.*$/, network.properties],
  [/^networks\n.*\nparts\n.*$/, part.properties],
  [/^(systems|contracts)\n.*\n(assume|guarantee|bounds)$/, item.properties],
  [
    /^(systems\n.*\n([ABCDw]|num|den)|(systems|contracts)\n.*\n(assume|guarantee|bounds)\n(next|now|bound))$/,
    matrixFile.properties,
  ],
  [/^checks(\n(?!(check|expect|timeout)$).*)?$/, check.properties],
  [/^sweeps\n.*$/, sweep.properties],
  [/^runs\n.*$/, run.properties],
  [/^runs\n.*\nplots\n.*$/, plot.properties],
];

export function keysAt(path: readonly string[]): Keys {
  return MAPS.find(([pattern]) => pattern.test(path.join('\n')))?.[1] ?? {};
}

export const FUNCTIONS = {
  abs: ['e', 'The absolute value. Also written |e|.'],
  min: ['a, b', 'The least of its arguments.'],
  max: ['a, b', 'The greatest of its arguments.'],
  sat: ['e, low, high', 'e, held between low and high.'],
  sign: ['e', '-1, 0 or 1, as e is below 0, at it or above it.'],
  deadzone: ['e, low, high', 'By how much e is outside low and high, and 0 between them.'],
  table: ['e, [x1, x2], [y1, y2]', 'Linear between the points, and constant beyond the ends.'],
  sin: ['x', 'The sine of an angle in radians.'],
  cos: ['x', 'The cosine of an angle in radians.'],
  tan: ['x', 'The tangent of an angle in radians. Its cosine must not be 0.'],
  atan: ['x', 'The angle in radians whose tangent is x.'],
  tanh: ['x', 'The hyperbolic tangent.'],
  exp: ['x', 'e to the power of x.'],
  log: ['x', 'The natural logarithm, for x above 0.'],
  sqrt: ['x', 'The square root, for x of 0 or more.'],
  round: ['e, q', 'The nearest multiple of the constant q, with ties away from 0: a quantiser.'],
  norm2: ['y', 'The ℓ2 norm over all steps, as in norm2(y) <= 1.5*norm2(u).'],
  lim: ['e', 'The limit as k grows, as in lim(y - r) = 0 or lim(abs(y - r)) <= 0.1.'],
} as const;

export const WINDOWS: Readonly<Record<WindowName, string>> = {
  always: 'F holds at every step from k + a to k + b.',
  eventually: 'F holds at some step from k + a to k + b.',
  historically: 'F held at every step from k - b to k - a.',
  once: 'F held at some step from k - b to k - a.',
};

/** Those that only a system's `equations` or `transfer` may have. */
export const MODEL_FUNCTIONS = {
  der: ['x', 'The derivative with respect to time. Also written dx/dt.'],
  exp: ['-T*s', 'In a transfer function, a delay of T seconds, which is a whole number of samples.'],
} as const;

export const PI = 'The real number π: half a turn, in radians.';

export const SAMPLINGS: Readonly<Record<Sampling, string>> = {
  zoh: 'The continuous model with held inputs, seen at the samples.',
  tustin: 'The difference equation that s = (2/T)(z − 1)/(z + 1) gives.',
  euler: 'x(k+1) = x + T·der(x).',
};

export const VERDICTS: Readonly<Record<VerdictName, string>> = {
  proved: 'True for all time.',
  violated: 'False, with a counterexample.',
  vacuous: 'True only because no endless run meets the premises.',
  unknown: 'Neither proved nor violated.',
  error: 'Malformed.',
};
