/** Results as JUnit XML, in the dialect of Jenkins: a suite for each file, and a case for each check. */
import { namedApart } from '../named-apart';
import type { CheckResult } from '../results/result';
import { inMarkup, PLAIN } from './markup';
import { pathWithin } from './report-paths';
import { passed, withExpectation, type FileReport, type Format } from './invocation';
import { checkLines, problemLines } from '../text/text';
import { printable, render } from '../text/terminal';

interface Case {
  readonly name: string;
  readonly milliseconds: number;
  readonly fault?: { readonly kind: 'failure' | 'error'; readonly type: string; readonly message: string };
  readonly details: string;
}

export function junitFormat(root: string): Format {
  return {
    end: ({ files, errors }) => {
      const suites = files.map(({ file, results }) => ({
        name: pathWithin(root, file.source.path),
        cases: [...problemCases(file), ...results.map((result) => checkCase(result, file))],
      }));
      if (errors.length > 0) suites.push({ name: 'surety', cases: [callCase(errors)] });
      const all = element(
        'testsuites',
        { name: 'Surety', ...totals(suites.flatMap(({ cases }) => cases)) },
        suites.filter(({ cases }) => cases.length > 0).map(suiteElement),
      );
      return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
    },
  };
}

function checkCase(result: CheckResult, file: FileReport['file']): Case {
  const { name, verdict, expected, summary, milliseconds, place } = result;
  const kind = verdict === 'error' ? 'error' : 'failure';
  const message = withExpectation({ summary, expected });
  return {
    name: name || `line ${place.line}`,
    milliseconds,
    fault: passed(result) ? undefined : { kind, type: verdict, message },
    details: render(checkLines(result, file, PLAIN), PLAIN),
  };
}

/** A file with an error must not look green, even if all of its checks pass. */
function problemCases(file: FileReport['file']): Case[] {
  const first = file.problems.find(({ severity }) => severity === 'error');
  if (!first) return [];
  const fault = { kind: 'error', type: first.code, message: first.message } as const;
  return [{ name: 'the file has no errors', milliseconds: 0, fault, details: render(problemLines(file), PLAIN) }];
}

function callCase(errors: readonly string[]): Case {
  const fault = { kind: 'error', type: 'call', message: errors[0] } as const;
  return { name: 'the call has no errors', milliseconds: 0, fault, details: errors.join('\n') };
}

function suiteElement({ name: suite, cases }: { name: string; cases: readonly Case[] }): string {
  const names = namedApart(cases.map(({ name }) => printable(name)));
  const elements = cases.map(({ milliseconds, fault, details }, index) =>
    element('testcase', { name: names[index], classname: classOf(suite), time: seconds(milliseconds) }, [
      element(fault?.kind ?? 'system-out', fault ? { type: fault.type, message: fault.message } : {}, details),
    ]),
  );
  return element('testsuite', { name: suite, ...totals(cases), skipped: 0 }, elements);
}

/** Readers take what follows the last dot for the class, and the rest for its package: so the file, in its folders. */
function classOf(path: string): string {
  const names = path.replace(/\.contract\.yaml$/, '').split('/');
  return names.flatMap((name) => name.replaceAll('.', '_') || []).join('.');
}

function totals(cases: readonly Case[]): Record<string, string | number> {
  const count = (kind: string): number => cases.filter(({ fault }) => fault?.kind === kind).length;
  const time = seconds(cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  return { tests: cases.length, failures: count('failure'), errors: count('error'), time };
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

/** `content` is text, or a list of elements. */
function element(tag: string, attributes: Record<string, string | number>, content: string | string[]): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${inMarkup(printable(`${value}`))}"`);
  const inside = typeof content === 'string' ? inMarkup(content.trimEnd()) : ['', ...content, ''].join('\n');
  return `<${tag}${pairs.join('')}>${inside}</${tag}>`;
}
