/** The facade: all that helps with writing a contract file, on plain offsets. */
import type { Gathered } from '../dynamics/gather';
import { Project } from './project';

export { complete } from './completion';
export type { Suggestion } from './suggestion';
export { columnProblems, dataPathsOf, type DataHeads } from './data-columns';
export { fixesIn } from './fixes';
export { hover } from './hover';
export { definitionsAt, referencesAt } from './navigation';
export { outline, type Heading } from './outline';
export { rename, renameTarget, type Refusal } from './rename';
export { paramValue } from './param-value';
export { newValues, sweepEntry } from './sweep-edits';
export type { Project };

const projects = new WeakMap<Gathered, Project>();

/** `others` are files that may import this one, for references and rename. Only a file system can tell the `aliases`. */
export function projectOf(
  home: Gathered,
  others: readonly Gathered[] = [],
  aliases?: ReadonlyMap<string, string>,
): Project {
  const isAlone = others.length === 0 && !aliases?.size;
  const all = [home, ...others];
  const project =
    (isAlone && projects.get(home)) ||
    new Project(
      all.map(({ file }) => file.source.path),
      new Map(all.toReversed().flatMap(({ snapshot }) => [...snapshot])),
      new Map(all.toReversed().flatMap(({ modules }) => [...modules])),
      aliases,
      home.file,
    );
  if (isAlone) projects.set(home, project);
  return project;
}
