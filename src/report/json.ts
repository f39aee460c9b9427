/** Results as one JSON object. Other tools rely on its fields: add to them, and change none. */
import type { Citation } from '../language/model';
import type { Problem } from '../language/problem';
import type { CheckResult, Witness } from '../verify/result';
import type { Format } from './session';

export function jsonFormat(): Format {
  return {
    end: ({ files, errors }) => {
      const report = {
        files: files.map(({ file, results }) => ({
          path: file.source.path,
          problems: file.problems.map(problemJson),
          checks: results.map(checkJson),
        })),
        errors: unlessEmpty(errors),
      };
      return `${escaped(JSON.stringify(report, undefined, 2))}\n`;
    },
  };
}

/** JSON.stringify leaves these as they are, and a terminal would act on them. */
function escaped(json: string): string {
  return json.replace(
    /[\x7f-\x9f\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function problemJson({ severity, code, message, place: { line, column, endLine, endColumn } }: Problem): object {
  return { severity, code, message, line, column, endLine, endColumn };
}

function checkJson(result: CheckResult): object {
  const { name, sentence, verdict, expected, summary, witness, suspect, safeSteps, observabilityIndex } = result;
  return {
    name,
    sentence,
    line: result.place.line,
    verdict,
    expected,
    summary,
    notes: result.notes,
    milliseconds: Math.round(result.milliseconds * 1000) / 1000,
    bounds:
      verdict === 'proved'
        ? result.bounds.map(({ role, constraint, value }) => ({
            role,
            line: constraint.place.line,
            value,
            constraint: constraint.text,
          }))
        : undefined,
    restsOn: unlessEmpty(result.restsOn.map(citationJson)),
    witness: witness && witnessJson(witness),
    suspect: suspect && witnessJson(suspect),
    safeSteps,
    observabilityIndex,
    problems: unlessEmpty(result.problems.map(problemJson)),
  };
}

function citationJson({ role, owner, text, place }: Citation): object {
  return { role, line: place.line, owner, constraint: text };
}

function witnessJson({ constraint, step, excess, signals }: Witness): object {
  const roundedSignals = unlessEmpty(signals.filter(({ rounded }) => rounded).map(({ name }) => name));
  return {
    line: constraint.place.line,
    step,
    excess,
    constraint: constraint.text,
    signals: Object.fromEntries(signals.map(({ name, values }) => [name, values])),
    ...(roundedSignals && { rounded: true, roundedSignals }),
  };
}

function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
