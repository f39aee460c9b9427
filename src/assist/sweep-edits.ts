/** The edits that write a sweep into a file, and a point of it into the file's params. */
import type { Check } from '../dynamics/transition-system';
import { asRounded, parseExact } from '../exact/numerals';
import { ceiling, MINUS_ONE, ONE, ratio, sign, type Rational } from '../exact/rational';
import type { Fix } from '../language/problems/problem';
import { addEntry } from './add-entry';
import { paramValue } from './param-value';
import type { Project } from './project';

const FACTOR = ratio(4n);

/** Each range is a first guess, for the user to change. */
export function sweepEntry(project: Project, check: Check, params: readonly string[]): Fix {
  const taken = new Set(project.fileOf(project.home).sweeps.map(({ name }) => name));
  const stem = `over_${params.join('_and_')}`;
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
  const vary = Object.fromEntries(params.map((param) => [param, rangeAround(project, check, param)]));
  const edit = addEntry(project.home.source, 'sweeps', name, { check: check.sentence, vary });
  return { ...edit, text: edit.text.replace(/\[ (\S+, \S+) \]/g, '[$1]') };
}

/** From a quarter of the present value to four times it, in whole numbers where the check takes no others. */
function rangeAround(project: Project, { sentence }: Check, param: string): number[] {
  const present = parseExact(paramValue(param, project.home)?.exact ?? '') ?? ONE;
  const brief = (value: Rational): string => asRounded(value, 3);
  const isWellFormed = (value: Rational): boolean =>
    project.fileOf(project.home).checkFor(sentence, new Map([[param, brief(value)]])).claim !== undefined;
  const quarter = present.div(FACTOR);
  const near = isWellFormed(quarter) ? quarter : present.d === 1n ? ratio(ceiling(quarter)) : present;
  const ends = sign(present) === 0 ? [isWellFormed(MINUS_ONE) ? MINUS_ONE : present, ONE] : [near, present.mul(FACTOR)];
  return ends.map((end) => Number(brief(end))).sort((a, b) => a - b);
}

/** Nothing if one of the params is gone, or takes its value from a YAML alias, whose anchor may serve others too. */
export function newValues({ home }: Project, values: ReadonlyMap<string, string>): Fix[] | undefined {
  const edits = [...values].flatMap(([name, text]): Fix[] => {
    const { key, value } = home.params.get(name) ?? {};
    if (!key || !value || !/^\s*:\s*$/.test(home.source.text.slice(key.end, value.start))) return [];
    const end = value.start + home.source.text.slice(value.start, value.end).trimEnd().length;
    return [{ start: value.start, end, text }];
  });
  return edits.length === values.size ? edits : undefined;
}
