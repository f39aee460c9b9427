/** Results as SARIF 2.1.0. Viewers show each result as an alert, so a check that passes is only a property of the run. */
import { version } from '../../../package.json';
import type { Place } from '../../language/problems/source';
import type { CheckResult } from '../results/result';
import { escaped } from './json';
import { isAbsolute, pathWithin } from './report-paths';
import { ruleOf } from './sarif-rules';
import { passed, withExpectation, type Format } from './invocation';
import { printable } from '../text/terminal';

interface Alert {
  readonly ruleId: string;
  readonly level: 'error' | 'warning';
  readonly text: string;
  readonly place: Place;
  readonly related: readonly { readonly text: string; readonly place: Place }[];
}

export function sarifFormat(root: string): Format {
  return {
    end: ({ files, errors }) => {
      const checks = files.flatMap(({ results }) => results);
      const alerts = files.flatMap(({ file, results }): Alert[] => [
        ...file.problems.map(({ code, severity, message: text, place }) => ({
          ruleId: code,
          level: severity,
          text,
          place,
          related: [],
        })),
        ...results.filter((result) => !passed(result)).map(alertOf),
      ]);
      const rules = [...new Set(alerts.map(({ ruleId }) => ruleId))].map(ruleOf);
      const notifications = errors.map((text) => ({ level: 'error', message: messageOf(text) }));
      const run = {
        tool: { driver: { name: 'Surety', version, rules } },
        invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications }],
        columnKind: 'utf16CodeUnits',
        results: alerts.map(({ ruleId, level, text, place, related }) => ({
          ruleId,
          level,
          message: messageOf(text),
          locations: [locationOf(place, root)],
          relatedLocations: related.map((one, id) => ({
            id,
            ...locationOf(one.place, root),
            message: messageOf(one.text),
          })),
        })),
        properties: {
          checks: checks.map(({ name, place, verdict, expected }) => ({
            name,
            uri: uriOf(place.file, root),
            verdict,
            expected,
          })),
        },
      };
      const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
      return `${escaped(JSON.stringify(log, undefined, 2))}\n`;
    },
  };
}

/** A violation stands at the constraint that breaks, and any other verdict at its check. */
function alertOf({ name, verdict, expected, summary, place, witness, restsOn, tooWeak = [] }: CheckResult): Alert {
  const cited = verdict === 'vacuous' ? restsOn : tooWeak;
  const remark = verdict === 'vacuous' ? 'In conflict' : 'Too weak to prevent it';
  return {
    ruleId: verdict,
    level: 'error',
    text: `${name && `${name}: `}${withExpectation({ summary, expected })}`,
    place: witness?.constraint.place ?? place,
    related: [
      ...(witness ? [{ text: `The check: ${name}`, place }] : []),
      ...cited.map((citation) => ({ text: `${remark}: ${citation.text}`, place: citation.place })),
    ],
  };
}

/** Even SARIF's plain text has placeholders in braces, and links as Markdown writes them. */
function messageOf(raw: string): { text: string; markdown: string } {
  const line = printable(raw).replace(/[{}]/g, '$&$&');
  return {
    text: line.includes('](') ? line.replace(/[\\[\]]/g, '\\$&') : line,
    markdown: line.trimStart().replace(/[!-/:-@[-`|~]/g, '\\$&'),
  };
}

function locationOf({ file, line, column, endLine, endColumn }: Place, root: string): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file, root) }, region } };
}

function uriOf(file: string, root: string): string {
  const path = pathWithin(root, file).replace(/\p{Cs}/gu, '\ufffd');
  const encoded = path.split('/').map(encodeURIComponent).join('/');
  if (!isAbsolute(path)) return encoded;
  return encoded.startsWith('//') ? `file:${encoded}` : `file://${encoded.replace(/^\/?([a-z])%3A/i, '/$1:')}`;
}
