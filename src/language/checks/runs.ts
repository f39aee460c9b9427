/** Reads a run in two stages, since its initial values and plots use the names of the definitions that it plays. */
import { readConstant, type ParamScope } from '../expressions/params';
import { parseExpression } from '../expressions/parser';
import { rangeAt } from '../expressions/ranges';
import { resolve, type Names } from '../expressions/resolve';
import { readTime } from '../expressions/times';
import type { Constant, Quantity, Time, Use } from '../model';
import type { Module } from '../modules/module';
import { Problems, type Problem } from '../problems/problem';
import type { Span } from '../problems/source';
import { KEYS, type Key } from '../yaml/keys';
import { entriesOf, fieldsOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Entry, Node, Scalar } from '../yaml/tree';
import { readDataFile, type DataFile } from './data-file';
import { readWaveform, type WrittenWaveform } from './inputs';
import { parseUse, resolveUse } from './sentence';

export interface WrittenRun {
  readonly key: Scalar;
  readonly fields: Fields<Key<'run'>>;
  readonly system?: Use;
  readonly contract?: Use;
  readonly problems: readonly Problem[];
}

export interface WrittenSetup {
  readonly data?: DataFile;
  readonly inputs: readonly (WrittenWaveform & { readonly signals: readonly string[]; readonly entry: Entry })[];
  readonly duration?: Time;
  readonly initial: readonly {
    readonly signals: readonly string[];
    readonly step: number;
    readonly value: Quantity;
    readonly span: Span;
  }[];
  readonly tolerance?: Constant;
  readonly plots: readonly { readonly name: string; readonly unit?: string; readonly value: Quantity }[];
}

export function readRuns(module: Module, warnings: Problems): WrittenRun[] {
  return entriesOf(module.fields.runs?.value, 'runs', warnings).map(({ key, value }) => {
    const problems = new Problems(module.source);
    problems.add(module.errorsAround(key));
    const fields = fieldsOf(value, KEYS.run, 'a run', problems);
    const read = (node: Node): Use => resolveUse(parseUse(scalarOf(node, "a definition's name")), [module.params]);
    const [system, contract] = [fields.system, fields.contract].map(
      (entry) => entry && problems.attempt(() => read(entry.value)),
    );
    return { key, fields, system, contract, problems: problems.all };
  });
}

export function readSetup(
  fields: WrittenRun['fields'],
  names: Names,
  params: ParamScope,
  problems: Problems,
): WrittenSetup {
  const each = <T>(entry: Entry | undefined, what: string, read: (entry: Entry) => T): T[] =>
    entriesOf(entry?.value, what, problems).flatMap((item) => problems.attempt(() => [read(item)]) ?? []);
  return {
    data: readDataFile(fields, names, problems),
    inputs: each(fields.inputs, 'inputs', (entry) => ({
      ...readWaveform(entry.value, params),
      signals: rangeAt(entry.key) ?? [entry.key.text.normalize()],
      entry,
    })),
    duration: fields.duration && readTime(fields.duration.value, params, problems),
    initial: each(fields.initial, 'initial values', (entry) => readInitial(entry, params)),
    tolerance: fields.tolerance && readConstant(fields.tolerance.value, params),
    plots: each(fields.plots, 'plots', (entry) => readPlot(entry, names, problems)),
  };
}

/** `x: 1`, `y(1): 2`, `part.x: 0` or `x1..x10: 0`. */
function readInitial({ key, value }: Entry, params: ParamScope): WrittenSetup['initial'][number] {
  const [, written = key.text, step = 0] = /^(.*?)\s*[([](\d+)[)\]]$/.exec(key.text) ?? [];
  const signals = rangeAt({ ...key, text: written }) ?? [written.normalize()];
  return { signals, step: Number(step), value: readConstant(value, params).value, span: key };
}

function readPlot({ key, value }: Entry, names: Names, problems: Problems): WrittenSetup['plots'][number] {
  const fields = value.kind === 'map' ? fieldsOf(value, KEYS.plot, 'a plot', problems) : {};
  const expression = parseExpression(
    scalarOf(fields.value?.value ?? value, 'an expression, or "value" with one,'),
    names,
  );
  const unit = fields.unit && scalarOf(fields.unit.value, 'a unit').text;
  return { name: key.text, unit, value: resolve(expression, { names }) };
}
