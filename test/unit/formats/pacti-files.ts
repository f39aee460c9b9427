/** Writes files as Pacti does. */
import { importPacti } from '../../../src/formats/pacti/convert';
import type { FileContent } from '../../../src/language/modules/files';

export function entry(data: object, name = 'c', type = 'PolyhedralIoContract') {
  const empty = { input_vars: ['u'], output_vars: ['x', 'y', 'e', 'e1'], assumptions: [], guarantees: [] };
  return { name, type, data: { ...empty, ...data } };
}

export const json = (...entries: unknown[]) => JSON.stringify(entries, undefined, 2);
export const guaranteeing = (...guarantees: unknown[]) => json(entry({ guarantees }));

export function imported(content: FileContent) {
  const result = importPacti('test.json', content);
  if ('errors' in result) throw new Error(result.errors[0].message);
  return result;
}
