/** Results as one JSON object. */
import type { Citation } from '../../dynamics/constraints';
import type { Problem } from '../../language/problems/problem';
import type { Place } from '../../language/problems/source';
import { marginSentence } from '../margin-text';
import type { Margin } from '../results/margin';
import type { CheckResult, SignalTrace, Witness } from '../results/result';
import { bulkText, lengthOf, valuesOf } from '../results/traces';
import type { FileReport, Format } from './invocation';
import type {
  CheckJson,
  CheckReport,
  CitationJson,
  ConstraintJson,
  LineJson,
  MarginJson,
  ProblemJson,
  WitnessJson,
} from './json-types';

const LONG_LIST = 1000;
/** For a witness's `signals`, the long bulk traces by name. They are printed without being read as lists. */
const bulkOf = new WeakMap<object, ReadonlyMap<string, SignalTrace>>();

export function jsonFormat(): Format {
  return {
    end: ({ files, errors }) => jsonText(files.map(fileJson), errors),
    pieces: ({ files, errors }) => jsonPieces(files.map(fileJson), errors),
  };
}

export function jsonText(files: readonly object[], errors: readonly string[]): string {
  return [...jsonPieces(files, errors)].join('');
}

function* jsonPieces(files: readonly object[], errors: readonly string[]): Generator<string> {
  yield* piecesOf({ files, errors: unlessEmpty(errors) }, '\n');
  yield '\n';
}

/** As JSON.stringify indents, but one property at a time, and with a long list of values on one line. */
function* piecesOf(value: unknown, margin: string): Generator<string, void> {
  const isList = Array.isArray(value);
  if (
    typeof value !== 'object' ||
    value === null ||
    (isList && value.length > LONG_LIST && typeof value[0] !== 'object')
  ) {
    yield escaped(JSON.stringify(value ?? null));
    return;
  }
  const [open, close] = isList ? '[]' : '{}';
  let before = open;
  for (const key of Object.keys(value)) {
    const bulk = bulkOf.get(value)?.get(key);
    const item = bulk ?? (value as Record<string, unknown>)[key];
    if (item === undefined && !isList) continue;
    yield `${before}${margin}  ${isList ? '' : `${escaped(JSON.stringify(key))}: `}`;
    yield* bulk ? [`["${bulkText(bulk, '","')}"]`] : piecesOf(item, `${margin}  `);
    before = ',';
  }
  yield before === open ? open + close : margin + close;
}

export function fileJson({ file: { source, problems }, results }: FileReport): CheckReport {
  return {
    path: source.path,
    problems: problems.map((problem) => problemJson(problem, source.path)),
    checks: results.map((result) => checkJson(result, source.path)),
  };
}

/** JSON.stringify leaves these as they are, and a terminal would act on them. */
export function escaped(json: string): string {
  return json.replace(
    /[\x7f-\x9f\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A line is in the file being checked, `home`, unless `file` says otherwise. */
function lineJson({ file, line }: Place, home: string): LineJson {
  return { file: file === home ? undefined : file, line };
}

export function problemJson({ severity, code, message, place }: Problem, home: string): ProblemJson {
  const { column, endLine, endColumn } = place;
  return { severity, code, message, ...lineJson(place, home), column, endLine, endColumn };
}

function checkJson(result: CheckResult, home: string): CheckJson {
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
        ? result.bounds.map(({ role, constraint, value }) => ({ role, ...constraintJson(constraint, home), value }))
        : undefined,
    margins: result.margins?.map((margin) => marginJson(margin, home)),
    invariant: unlessEmpty(result.invariant ?? []),
    restsOn: unlessEmpty(result.restsOn.map((citation) => citationJson(citation, home))),
    tooWeak: result.tooWeak?.map((citation) => citationJson(citation, home)),
    witness: witness && witnessJson(witness, home),
    suspect: suspect && witnessJson(suspect, home),
    worstRun: result.worstRun && witnessJson(result.worstRun, home),
    gains: unlessEmpty(
      (result.gains ?? []).map(({ constraint, ...gain }) => ({ ...constraintJson(constraint, home), ...gain })),
    ),
    safeSteps,
    observabilityIndex,
    problems: unlessEmpty(result.problems.map((problem) => problemJson(problem, home))),
  };
}

export function constraintJson({ text, place, part, name }: Citation, home: string): ConstraintJson {
  return { ...lineJson(place, home), constraint: text, name, part };
}

function marginJson(margin: Margin, home: string): MarginJson {
  const { constraint, slack, bound } = margin;
  return { ...constraintJson(constraint, home), slack, tight: !bound, bound, summary: marginSentence(margin) };
}

function citationJson(citation: Citation, home: string): CitationJson {
  return { role: citation.role, owner: citation.owner, ...constraintJson(citation, home) };
}

function witnessJson(
  { constraint, step, time, excess, params, peak, whole, signals, initial }: Witness,
  home: string,
): WitnessJson {
  const roundedSignals = unlessEmpty(signals.filter(({ rounded }) => rounded).map(({ name }) => name));
  return {
    ...constraintJson(constraint, home),
    step,
    time,
    excess,
    params,
    peak: peak && { step: peak.step, excess: peak.excess },
    whole,
    signals: signalsJson(signals),
    initial: initial && Object.fromEntries(initial.map(({ name, value }) => [name, value])),
    ...(roundedSignals && { rounded: true, roundedSignals }),
  };
}

function signalsJson(signals: readonly SignalTrace[]): WitnessJson['signals'] {
  const json = Object.defineProperties({}, Object.fromEntries(signals.map((trace) => [trace.name, propertyOf(trace)])));
  const bulk = signals.filter((trace) => trace.isBulk && lengthOf(trace) > LONG_LIST);
  bulkOf.set(json, new Map(bulk.map((trace) => [trace.name, trace])));
  return json;
}

/** Doubles take several times the memory as text, so they become text when they are read. */
function propertyOf(trace: SignalTrace): PropertyDescriptor {
  const common = { enumerable: true, configurable: true };
  if (!trace.doubles) return { ...common, writable: true, value: trace.values };
  let read: WeakRef<readonly string[]> | undefined;
  const get = (): readonly string[] => {
    const values = read?.deref() ?? valuesOf(trace);
    read = new WeakRef(values);
    return values;
  };
  return { ...common, get };
}

function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
