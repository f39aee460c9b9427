import type { Gathered } from '../../dynamics/gather';
import type { SweepDeclaration } from '../../dynamics/sweep-declaration';
import { decode } from '../../formats/decode';
import type { FileContent } from '../../language/modules/files';
import { pathIdentity } from '../../language/modules/paths';

export interface Sweepable {
  readonly gathered: Gathered;
  readonly declaration: SweepDeclaration;
}

const LAYOUT = new Set(['start', 'end', 'offsets', 'bareInFlow']);

/**
 * Whether what one sweep found holds for the other. Comments, checks and the present values of the varied params do not
 * matter. Every definition does, since two models that agree at the present values may differ at others.
 */
export function sameSweep(before: Sweepable, after: Sweepable): boolean {
  const home = pathIdentity(before.gathered.file.source.path);
  return (
    meaningOf(before) === meaningOf(after) &&
    [...before.gathered.snapshot].every(
      ([path, content]) => pathIdentity(path) === home || sameContent(content, after.gathered.snapshot.get(path)),
    )
  );
}

function meaningOf({ gathered: { file, modules }, declaration: { sentence, plan, problems } }: Sweepable): string {
  const module = modules.get(pathIdentity(file.source.path));
  if (!plan || !module) return problems.map(({ message }) => message).join('\n');
  const { imports, systems, contracts, networks } = module.fields;
  const fixed = [...module.params].filter(([name]) => !plan.axes.some(({ param }) => param === name));
  const ranges = plan.axes.map(({ param, low, high }) => [param, low, high]);
  const written = [fixed.map(([name, { value }]) => [name, value]), imports, systems, contracts, networks];
  return JSON.stringify([sentence, ranges, plan.resolution, written], (key, value: unknown) =>
    LAYOUT.has(key) ? undefined : typeof value === 'bigint' ? String(value) : value,
  );
}

function sameContent(one: FileContent, other: FileContent | undefined): boolean {
  if (one instanceof Uint8Array && other instanceof Uint8Array)
    return one.length === other.length && one.every((byte, index) => byte === other[index]);
  if (typeof one === 'string' && other instanceof Uint8Array) return one === decode(other).text;
  if (one instanceof Uint8Array && typeof other === 'string') return sameContent(other, one);
  return JSON.stringify(one) === JSON.stringify(other);
}
