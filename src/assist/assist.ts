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

/** `others` are files that may import this one, for references and rename. */
export function projectOf(home: Gathered, others: readonly Gathered[] = []): Project {
  const all = [home, ...others];
  const project =
    (others.length === 0 && projects.get(home)) ||
    new Project(
      all.map(({ file }) => file.source.path),
      new Map(all.toReversed().flatMap(({ snapshot }) => [...snapshot])),
      new Map(all.toReversed().flatMap(({ modules }) => [...modules])),
      home.file,
    );
  if (others.length === 0) projects.set(home, project);
  return project;
}
