/** What a hover says of a system: its matrices, poles and observability index. */
import { isApplication, piecewiseIn } from '../dynamics/computation';
import type { System } from '../dynamics/transition-system';
import { observabilityIndex } from '../dynamics/state-space/observability';
import { shifted } from '../exact/form';
import { isAffine, pieces } from '../exact/piecewise';
import { asRounded } from '../exact/numerals';
import { middleOf } from '../exact/range';
import type { Uncertain } from '../exact/real';
import { stepOf } from '../exact/term';
import { counted, listed } from '../language/problems/suggest';
import type { Block } from './markdown';
import { polesOf, realise, type Equations, type Realisation } from './realisation';

const MOST_OBSERVED_STATES = 100;
const MOST_SHOWN = 8;
/** Rounding moves a repeated pole by about this much. */
const NEAR = 1e-6;

const TOO_LARGE = 'It is too large to work out its matrices and poles here.';

const described = new WeakMap<System, Block[]>();

export function dynamicsOf(system: System): Block[] {
  const blocks = described.get(system) ?? describe(system);
  described.set(system, blocks);
  return blocks;
}

function describe(system: System): Block[] {
  if (!isLinear(system)) return [whyNoPoles(system)];
  const form = realise(system);
  if (!form) return [TOO_LARGE];
  const { length } = form.states;
  if (length === 0) return ['It has no state.', { code: matricesText(form) }];
  const index = length <= MOST_OBSERVED_STATES ? observabilityIndex(system) : undefined;
  return [
    polesText(form),
    index === undefined
      ? `With ${counted(length, 'state')}, its observability index is not worked out here.`
      : `Observability index: ${index}.`,
    { code: matricesText(form) },
  ];
}

/** Of a continuous system that has no sample time of its own, whichever one it was given here. */
export function continuousDynamicsOf(system: System): Block[] {
  const { rates, flow, signals, outputs } = system;
  const derivatives = rates ?? flow?.states.map((state, i) => ({ state, value: flow.rates[i] })) ?? [];
  const isInstant = ({ defines, until }: System['equations'][number]): boolean =>
    !!defines &&
    until === Infinity &&
    pieces(piecewiseIn(defines)).every(({ terms }) => terms.every((at) => stepOf(at) === 0));
  // In these equations, x(k+1) stands for the derivative.
  const equations: Equations['equations'] = [
    ...system.equations.filter(isInstant),
    ...derivatives.map(({ state, value }) => ({
      formula: { kind: 'all' as const, of: [] },
      from: 1,
      until: Infinity,
      defines: { signal: state, value: shifted(value, -1) },
    })),
  ];
  if (derivatives.length === 0 || !isLinear(system)) return isLinear(system) ? [] : [whyNoPoles(system)];
  const form = realise({ equations, signals, outputs });
  if (!form) return [TOO_LARGE];
  const poles = polesText({ ...form, isContinuous: true });
  // The matrices of a system with a delay depend on the sample time.
  return rates ? [poles, { code: matricesText(form) }] : [poles];
}

/** What a hover says before the matrices of a system that has uncertain params. */
export function middleOfParams(params: readonly Uncertain[]): Block[] {
  const values = params.map(({ name, inner }) => `${name} = ${asRounded(middleOf(inner))}`);
  return params.length > 0
    ? [`It has uncertain params. What follows, poles too, is only for their middle values: ${listed(values)}.`]
    : [];
}

function whyNoPoles({ equations }: System): string {
  const kind = equations.some(({ defines }) => defines && isApplication(defines.value))
    ? 'nonlinear'
    : 'piecewise linear';
  return `It is ${kind}, so it has no one set of matrices or poles.`;
}

function isLinear({ equations }: System): boolean {
  return equations.every(({ defines }) => !defines || isAffine(defines.value));
}

function matricesText({ states, inputs, outputs, matrices }: Realisation): string {
  const vectors = Object.entries({ x: states, d: inputs, y: outputs })
    .filter(([, names]) => names.length > 0)
    .map(([vector, names]) => `${vector} = (${cut(names).join(', ')})`);
  const shown = Object.entries(matrices).filter(([name, rows]) =>
    rows.some((row) => row.some((entry) => entry !== 0 || name === 'A')),
  );
  return [vectors.join('  '), ...shown.map(([name, rows]) => matrixText(name, rows))].join('\n');
}

function matrixText(name: string, rows: readonly (readonly number[])[]): string {
  const [height, width] = [rows.length, rows[0].length];
  if (height > MOST_SHOWN || width > MOST_SHOWN) return `${name} is ${height}×${width}`;
  const cells = rows.map((row) => row.map(short));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map((row) => `[ ${row.map((cell, column) => cell.padStart(widths[column])).join('  ')} ]`);
  return `${name} = ${lines.join('\n    ')}`;
}

function polesText(form: Realisation): string {
  const poles = polesOf(form);
  if (poles === 'too large') return 'It has too many coupled states to work out its poles here.';
  if (poles === 'unsettled') return 'Its poles could not be worked out in floating point.';
  const radius = Math.hypot(...poles[0]);
  const tidy = (value: number): string => short(Math.abs(value) < radius * 1e-12 ? 0 : value);
  const names = poles.map(([real, imaginary]) => tidy(real) + (imaginary > 0 ? ` ± ${short(imaginary)}i` : ''));
  const rightmost = Math.max(...poles.map(([real]) => real));
  const half = Math.abs(rightmost) <= radius * NEAR ** 2 ? 'on or very near' : rightmost < 0 ? 'left of' : 'right of';
  if (form.isContinuous) return `Poles in s: ${listed(names)}. The rightmost lies ${half} the imaginary axis.`;
  const side = Math.abs(radius - 1) < NEAR ? 'on or very near' : radius < 1 ? 'inside' : 'outside';
  return `Poles: ${listed(names)}. The largest has modulus ${short(radius)}, ${side} the unit circle.`;
}

function cut(names: readonly string[]): readonly string[] {
  return names.length > MOST_SHOWN ? [...names.slice(0, 3), '…', ...names.slice(-1)] : names;
}

function short(value: number): string {
  return `${Number(value.toPrecision(5))}`;
}
