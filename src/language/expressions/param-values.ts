import type { Node, Scalar } from '../yaml/tree';

/** Exact numbers for some params, by name. A pair makes its param uncertain between the two. */
export type ParamValues = ReadonlyMap<string, string | readonly [low: string, high: string]>;

/** A map of params as if these values had been written in it. Nothing moves, so results still point at the right lines. */
export function withValues(params: Node | undefined, values: ParamValues | undefined): Node | undefined {
  if (params?.kind !== 'map' || !values) return params;
  const entries = params.entries.map(({ key, value }) => {
    const { start, end } = value;
    const scalar = (text: string): Scalar => {
      return { kind: 'scalar', text, offsets: Array.from(text, () => start), bareInFlow: false, start, end };
    };
    const given = values.get(key.text.normalize());
    if (given === undefined) return { key, value };
    const node: Node =
      typeof given === 'string' ? scalar(given) : { kind: 'list', items: given.map(scalar), start, end };
    return { key, value: node };
  });
  return { ...params, entries };
}
