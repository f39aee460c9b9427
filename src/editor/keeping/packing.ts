/** Results as JSON, with the values that JSON lacks. */

/** Writing more values than this would hold up the editor for longer than a keystroke. */
const MOST_VALUES = 300_000;

/** Gives nothing for a result that is too large to keep. */
export function pack(result: object): string | undefined {
  let values = 0;
  const text = JSON.stringify(result, (_, value: unknown) => {
    values += Array.isArray(value) || value instanceof Float64Array ? value.length + 1 : 1;
    if (values > 2 * MOST_VALUES) return undefined;
    if (value instanceof Float64Array) return { $doubles: [...value] };
    return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
  // Each item counts once with its list and once by itself.
  return values > 2 * MOST_VALUES ? undefined : text;
}

export function unpack(text: string): object {
  return JSON.parse(text, (_, value: { $doubles?: number[]; $number?: string } | null) => {
    if (value?.$doubles) return Float64Array.from(value.$doubles);
    return value?.$number === undefined ? value : Number(value.$number);
  }) as object;
}
