/** Reads a file beside a small library, for the tests of what its names stand for. */
import type { Reader } from '../../../src/language/modules/files';
import { Imports, moduleAt, type Modules } from '../../../src/language/modules/imports';
import type { Named } from '../../../src/language/names/occurrences';

const FILES: Record<string, string> = {
  'lib.contract.yaml': `
params: { g: 1 }
systems:
  plant:
    params: { m: 1 }
    inputs: [u]
    disturbances: [w]
    outputs: [y]
    let: { e: u - y, z: 1 }
    equations: [y(k+1) = m*g*u + w]
  filter: { inputs: [y], outputs: [v], D: 1 }
  back: { inputs: [v], outputs: [u, q], D: [1, 1] }
  angle: { inputs: [u], outputs: [pi], D: 1 }
  deaf: { inputs: [u], outputs: [y], equations: [y = 0] }
contracts:
  spec: { params: { m: 2, b: 1 }, inputs: [u], outputs: [y, z], let: { e: y, f: z } }
  bank: { inputs: [u1..u2], outputs: [y1..y2] }
networks:
  chain: { cascade: [plant, filter] }
  nest: { parts: { first: filter, inner: { use: chain }, short: plant } }
`,
  'A.csv': '1,0,0\n0,1,0\n0,0,1\n',
};

export const IMPORT = 'imports: [lib.contract.yaml]\n';

export function opened(text: string) {
  const files: Partial<typeof FILES> = { ...FILES, 'test.contract.yaml': text };
  const read: Reader = (path) => files[path] ?? { unreadable: 'there is no such file' };
  const modules: Modules = new Map();
  return { module: moduleAt('test.contract.yaml', read, modules), imports: new Imports(read, modules) };
}

/** `plant.u` for a signal, and otherwise as in `param plant.m`. A param of the library's file is `param lib.g`. */
export function nameOf({ kind, name, owner, module }: Named) {
  if (kind === 'definition') return name;
  const home = owner ? `${owner.name}.` : module.source.path.startsWith('lib') ? 'lib.' : '';
  return `${kind === 'signal' ? '' : `${kind} `}${home}${name}`;
}
