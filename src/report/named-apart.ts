/** Numbers each name that comes again, since a list of checks may hold one sentence twice. */
export function namedApart(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((written) => {
    let name = written;
    for (let count = 2; taken.has(name); count++) name = `${written} (${count})`;
    taken.add(name);
    return name;
  });
}
