/** Changes to a file that leave its meaning alone. */
import { parse, stringify } from 'yaml';
import { PLAIN, type Spelling } from './print';
import type { Random } from './random';

const PREFIXES = ['θ', 'a_', 'Z', 'zz9', 'Δ'];

export function spellings(random: Random) {
  const names = new Map<string, string>();
  const name: Spelling['name'] = (signal) => {
    const chosen = names.get(signal) ?? `${random.pick(PREFIXES)}${names.size}`;
    names.set(signal, chosen);
    return chosen;
  };
  const factor = () => `${random.pick([1, 1, 3, 0.7])}e${random.pick([-12, 12, random.between(-11, 11)])}`;
  const repeated: Spelling['arrange'] = (entries, unique) =>
    unique ? entries : entries.flatMap((entry) => (random.chance(0.6) ? [entry, entry] : [entry]));
  return {
    scaled: { ...PLAIN, factor },
    reordered: { ...PLAIN, arrange: (entries) => random.shuffled(entries) },
    duplicated: { ...PLAIN, arrange: repeated },
    renamed: { ...PLAIN, name },
    'as matrices': { ...PLAIN, matrices: true },
    'all at once': { name, factor, arrange: (...list) => random.shuffled(repeated(...list)), matrices: true },
  } satisfies Record<string, Spelling>;
}

type Row = string | { holds: string };
type Definition = Partial<Record<(typeof SIGNALS)[number], string[]>> &
  Partial<Record<(typeof ROWS)[number] | 'equations', Row | Row[]>> & { A?: string[][]; B?: string[]; C?: string[][] };

const SIGNALS = ['inputs', 'outputs', 'states', 'disturbances'] as const;
const ROWS = ['assume', 'guarantee', 'initial', 'bounds'] as const;

/** For systems of one input and one output. */
function asEquations({ A, B, C, ...rest }: Definition): Definition {
  if (!A || !B || !C) return rest;
  const states = A.map((_, i) => `x${i + 1}`);
  const product = (row: string[]) => row.map((entry, i) => `(${entry})*${states[i]}`).join(' + ');
  const steps = A.map((row, i) => `${states[i]}(k+1) = ${product(row)} + (${B[i]})*${rest.inputs?.[0]}`);
  return { ...rest, states, equations: [...steps, `${rest.outputs?.[0]} = ${product(C[0])}`] };
}

/** Respells a file that has no `let` and no `connect`. Matrices become equations. */
export function respelt(text: string, { name, factor, arrange }: Spelling) {
  // Every scalar stays text, so no number passes through a double.
  const file = parse(text, { schema: 'failsafe' }) as Record<string, Record<string, Definition> | undefined>;
  const scaled = (row: string) => {
    const by = factor();
    if (!by || /\b(and|or|in)\b/.test(row)) return row;
    return row.replace(/[^<>=]+/g, (side) => ` ${by}*(${side.trim()}) `).trim();
  };
  for (const group of [file.systems ?? {}, file.contracts ?? {}, file.networks ?? {}]) {
    for (const key of Object.keys(group)) {
      const definition = (group[key] = asEquations(group[key]));
      const signals = SIGNALS.flatMap((role) => definition[role] ?? []);
      const renamed = (row: string) =>
        row.replace(/[a-z]\w*/gi, (word) => (signals.includes(word) ? name(word) : word));
      for (const role of SIGNALS) definition[role] &&= definition[role].map(name);
      for (const list of [...ROWS, 'equations'] as const) {
        const rows = definition[list];
        if (!rows || rows === 'zero') continue;
        const change = (row: string) => (list === 'equations' ? renamed(row) : scaled(renamed(row)));
        definition[list] = arrange([rows].flat(), list === 'equations').map((row) =>
          typeof row === 'string' ? change(row) : { ...row, holds: change(row.holds) },
        );
      }
    }
  }
  return stringify(file, { schema: 'failsafe', lineWidth: 0 });
}
