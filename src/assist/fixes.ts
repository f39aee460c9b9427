/** Quick fixes. A problem brings its own where one change is sure to mend it; those made here are choices. */
import type { Declaration } from '../language/modules/module';
import type { Fix, Problem } from '../language/problems/problem';
import { itemsOf } from '../language/yaml/shapes';
import type { Span } from '../language/problems/source';
import { isName } from '../language/expressions/tokens';
import type { Node } from '../language/yaml/tree';
import { definitionOf, entriesIn, fieldOf, portsOf, sentencesOf, signalsOf } from '../language/names/written';
import { newNamesIn } from '../language/systems/outline';
import { columnProblems, type DataHeads } from './data-columns';
import { addition, insertion, removal, setting } from './edits';
import { covers, type Project } from './project';

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly Fix[];
  readonly problem: Problem;
  /** Set where there is no doubt about what was meant. */
  readonly sure: boolean;
}

type Choice = readonly [title: string, ...edits: (Fix | undefined)[]];

interface Site {
  readonly project: Project;
  readonly text: string;
  readonly problem: Problem;
  readonly place: Span;
  /** The text at the problem. */
  readonly written: string;
  readonly owner?: Declaration;
}

const CHOICES: Partial<Record<string, (site: Site) => Choice[]>> = {
  'no-comparison': ({ place }) =>
    ['<=', '>=', '='].map((sign) => [`Add "${sign} 0"`, insertion(place.end, ` ${sign} 0`)]),
  prime: asDerivative,
  'empty-range': ({ place: { start, end }, written }) => {
    const text = written.replace(/^((?:in\s*)?\[\s*)([^,]+?)(\s*,\s*)([^,]+?)(\s*\])$/, '$1$4$3$2$5');
    return text === written ? [] : [['Swap the ends', { start, end, text }]];
  },
  'defined-twice': (site) => [['Remove this equation', removalOf(site, itemAt(site, 'equations'))]],
  'output-in-assumption': moveToGuarantee,
  'algebraic-loop': delayLoop,
  'not-causal': readNoLater,
  'unknown-name': declareSignal,
  'unknown-key': closeLoop,
  'no-source': declareNetworkInput,
  nonlinear: ({ owner, problem }) =>
    owner && problem.message.includes('"sampling: euler"')
      ? [['Use "sampling: euler"', setting(owner, 'sampling', 'euler')]]
      : [],
  'sampled-alone': ({ owner }) =>
    owner ? [['Join the parts in continuous time', setting(owner, 'continuous', 'true')]] : [],
  'unused-param': removeParam,
  'unused-signal': removeSignal,
};

export function fixesIn(project: Project, span: Span, heads: DataHeads = new Map()): QuickFix[] {
  const ofColumns = columnProblems(project, heads)
    .filter(({ problem: { place } }) => place.end >= span.start && place.start <= span.end)
    .flatMap(({ problem, choices }) => choices.map(([title, ...edits]) => ({ title, edits, problem, sure: false })));
  return [...fixesOfText(project, span), ...ofColumns];
}

function fixesOfText(project: Project, span: Span): QuickFix[] {
  const { source, declarations } = project.home;
  const { text } = source;
  return project.fileOf(project.home).problems.flatMap((problem) => {
    const { place, fix, code } = problem;
    if (place.file !== source.path || place.end < span.start || place.start > span.end) return [];
    const owner = [...declarations.values()].find(({ value }) => covers(value, place.start));
    const site = { project, text, problem, place, owner, written: text.slice(place.start, place.end) };
    const choices = (CHOICES[code]?.(site) ?? []).flatMap(([title, ...edits]) =>
      edits.every((edit) => edit !== undefined) ? [{ title, edits, problem, sure: false }] : [],
    );
    if (!fix) return choices;
    const mended = text.slice(place.start, fix.start) + fix.text + text.slice(fix.end, place.end);
    const title = mended ? `Change to "${mended}"` : `Remove "${site.written}"`;
    return [{ title, edits: [fix], problem, sure: problem.severity === 'error' }, ...choices];
  });
}

function itemAt({ owner, place }: Site, key: string): Node | undefined {
  return itemsOf(fieldOf(owner?.value, key)).find((item) => covers(item, place.start));
}

function removalOf({ text }: Site, span: Span | undefined): Fix | undefined {
  return span && removal(text, span);
}

function moveToGuarantee(site: Site): Choice[] {
  const item = itemAt(site, 'assume');
  const written = item && site.text.slice(item.start, item.end);
  if (!site.owner || !written || written.includes('\n')) return [];
  return [['Move this to "guarantee"', removalOf(site, item), addition(site.owner, 'guarantee', written)]];
}

/** Only a system that is sampled can have one. */
function asDerivative({ place, written, owner, text: file }: Site): Choice[] {
  const text = `der(${written.slice(0, -1).trim()})`;
  return owner?.kind === 'system' && file.includes('sample_time') ? [[`Change to "${text}"`, { ...place, text }]] : [];
}

function delayLoop({ project, place, written, text }: Site): Choice[] {
  const name = written.split('=')[0].trim();
  const reads = project
    .occurrences(project.home)
    .filter(({ named, start, end }) => named.name === name && start > place.start && end <= place.end)
    .filter(({ end }) => !/[([]/.test(text.charAt(end)));
  return reads.length > 0
    ? [[`Read ${name}(k-1), the step before`, ...reads.map(({ end }) => insertion(end, '(k-1)'))]]
    : [];
}

function readNoLater(site: Site): Choice[] {
  const equation = itemAt(site, 'equations');
  if (equation?.kind !== 'scalar' || !/[([]/.test(site.written)) return [];
  const step = /[([].*[)\]]/.exec(equation.text.split('=')[0])?.[0] ?? '';
  const text = site.written.replace(/\s*[([].*/s, '') + step;
  return [[`Read ${text}, at the step of the left side`, { ...site.place, text }]];
}

/** A contract can only speak of a system's state once that is an output of both. */
function declareSignal(site: Site): Choice[] {
  const { project, owner, written: name } = site;
  const inGuarantee = itemAt(site, 'guarantee');
  if (!owner || !isName(name) || !(inGuarantee ?? itemAt(site, 'assume') ?? itemAt(site, 'equations'))) return [];
  // A factor is more likely a param.
  if (/^ *\*/.test(site.text.slice(site.place.end))) return [];
  const defined = newNamesIn(fieldOf(owner.value, 'equations'), (other) => other !== name);
  if (defined.length > 0)
    return ['states', 'outputs'].map((key) => [
      `Add "${name}" to the ${key} of "${owner.name}"`,
      addition(owner, key, name),
    ]);
  const { home, imports } = project;
  const hiding = new Set(
    sentencesOf(home).flatMap(({ uses }) => {
      const [system, contract] = uses.map((use) => definitionOf(use, home, imports));
      if (contract !== owner || system?.module !== home) return [];
      const roles = signalsOf(system).flatMap((signal) => (signal.name === name ? [signal.role] : []));
      return roles.join() === 'state' && fieldOf(system.value, 'equations') ? [system] : [];
    }),
  );
  const add = (key: string, to: Declaration[]): Choice => [
    `Add "${name}" to the ${key} of ${to.map((one) => `"${one.name}"`).join(' and ')}`,
    ...to.map((one) => addition(one, key, name)),
  ];
  return [
    ...(inGuarantee ? [add('outputs', [owner, ...hiding])] : []),
    ...(hiding.size > 0 ? [] : [add('inputs', [owner])]),
  ];
}

/** The message names the wire, since the problem may lie on the part that reads it. */
function declareNetworkInput({ owner, problem }: Site): Choice[] {
  const name = /^"([^"]+)" has no source/.exec(problem.message)?.[1];
  if (!owner || name === undefined || !isName(name)) return [];
  return [[`Add "${name}" to the inputs of "${owner.name}"`, addition(owner, 'inputs', name)]];
}

/** `feedback: [a, b]` becomes parts, with a summing junction from the last one's output to the first one's input. */
function closeLoop({ project, owner, place, written }: Site): Choice[] {
  if (owner?.kind !== 'network' || written !== 'feedback' || fieldOf(owner.value, 'parts')) return [];
  const { imports } = project;
  const usable = imports.usableIn(owner.module);
  const parts = itemsOf(fieldOf(owner.value, 'feedback')).map((item) =>
    usable.find(({ name }) => item.kind === 'scalar' && item.text.split('(')[0].trim() === name),
  );
  const ports = (side: 'input' | 'output', of: readonly (Declaration | undefined)[]): string[] =>
    of.flatMap((one) => (one ? portsOf(one, side, imports) : []));
  const [read, driven, given] = [ports('input', parts), ports('output', parts), ports('input', [owner])];
  const error = read.find((name) => !driven.includes(name) && !given.includes(name));
  const measured = ports('output', parts.slice(-1)).at(0);
  const asParts = { ...place, text: 'parts' };
  if (error === undefined || measured === undefined) return [['Change to "parts"', asParts]];
  const reference = given.find((name) => !read.includes(name));
  const junction = `${error} = ${reference ?? 'r'} - ${measured}`;
  const declared = reference === undefined ? [addition(owner, 'inputs', 'r')] : [];
  return [
    [`Change to "parts", with the equation ${junction}`, ...declared, addition(owner, 'equations', junction), asParts],
  ];
}

function removeParam(site: Site): Choice[] {
  const param = [...(site.owner ?? site.project.home).params.values()].find(
    ({ key }) => key.start === site.place.start,
  );
  return param
    ? [[`Remove "${param.key.text}"`, removalOf(site, { start: param.key.start, end: param.value.end })]]
    : [];
}

function removeSignal(site: Site): Choice[] {
  if (!isName(site.written)) return [];
  const items = entriesIn(site.owner?.value).flatMap(({ value }) => itemsOf(value));
  const unit = items.flatMap(entriesIn).find(({ key }) => key.start === site.place.start)?.value;
  return [[`Remove "${site.written}"`, removalOf(site, { start: site.place.start, end: (unit ?? site.place).end })]];
}
