/** Reads a system in any of its forms: equations, matrices or transfer functions. */
import { asColumn, columnEntries } from '../../formats/sparse-matrix';
import { readItems } from '../contracts/items';
import { readClause, readLine } from '../expressions/comparisons';
import { readSignalList, type NameTable } from '../expressions/name-table';
import type { Expression } from '../expressions/expression';
import { isParam } from '../expressions/params';
import { parseExpression } from '../expressions/parser';
import type { Setting } from '../expressions/resolve';
import type { Clause, Compared, SignalName, WrittenMatrix } from '../model';
import {
  MATRICES,
  type Matrices,
  type Polynomial,
  type SystemForm,
  type SystemModel,
  type TransferFunction,
} from './system-model';
import { orInvalid, refused, type Invalid } from '../problems/invalid';
import { SourceError } from '../problems/problem';
import { limit } from '../problems/size-limits';
import type { Span } from '../problems/source';
import type { Key } from '../yaml/keys';
import { flagOf, itemsOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Entry, Node } from '../yaml/tree';
import { derivativesIn, readDerivative, readUnshifted, type Derivative, type IsDeclared } from './derivatives';
import { readInitial } from './initial';
import { expressionsIn, newNamesIn, WrittenLets } from './outline';
import { readTiming } from './timing';
import { TransferReader } from './transfer';
import { numberedStates, readMatrix } from './written-matrix';

type SystemFields = Fields<Key<'system'>>;

const NO_SHIFTS =
  'A system with derivatives is continuous, and has no time shifts. Put the discrete equations in a system of their own, and join the two in a network.';

export function readSystem(all: SystemFields, table: NameTable): SystemModel {
  const { problems, signals } = table;
  const { flag, form } = readForm(all, table);
  const matrices = form?.kind === 'matrices' ? form.matrices : {};
  // The form says what the states are, so without it the rest would be misread.
  const isSound = [form, ...Object.values(matrices)].every((part) => part?.kind !== 'invalid');
  const fields = isSound ? all : {};
  const listed = (entry?: Entry): SignalName[] => readSignalList(entry?.value, problems);
  const inputs = table.declare('input', listed(fields.inputs));
  const [listedStates, listedOutputs] = [listed(fields.states), listed(fields.outputs)];
  const unlisted =
    isSound && !fields.states
      ? numberedStates(matrices as Matrices<WrittenMatrix>, inputs.length, listedOutputs.length)
      : [];
  const states = table.declare('state', [...listedStates, ...unlisted]);
  const outputs = table.declare('output', listedOutputs);
  const disturbances = table.declare('disturbance', listed(fields.disturbances));
  const written = new WrittenLets(fields.let?.value);
  const isDeclared: IsDeclared = (name) =>
    table.hasSignal(name) || written.nodes.has(name) || isParam(name, table.params);
  if (!fields.states) table.declare('state', newNamesIn(fields.equations?.value, isDeclared));
  table.hasRealisedStates = form?.kind === 'transfer' && flag?.value === true;
  const body = fields.transfer
    ? readTransferBody(fields.transfer, fields, [inputs.length, outputs.length], written, isDeclared, table)
    : readEquationsBody(fields, written, isDeclared, table);
  const whole = form ?? body.form;
  const continuous = body.continuous ?? (flag?.value ? flag.span : undefined);
  const isStatic = whole.kind === 'invalid' || !isSound || (whole.kind === 'ratios' && !whole.variable);
  if (flag && !form && !isStatic && flag.value !== (body.continuous !== undefined)) {
    const message = flag.value
      ? 'This system is in discrete time. Give a continuous one derivatives, as in der(x) = u - x, or a "transfer" in s.'
      : 'Derivatives and s make a system continuous. Remove this line.';
    problems.error('mixed-forms', message, flag.span);
  }
  const discrete = 'This one is discrete already: remove it, or write the model with derivatives or in s.';
  const initial = itemsOf(fields.initial?.value);
  const isZero = initial.length === 1 && initial[0].kind === 'scalar' && initial[0].text === 'zero';
  if (fields.transfer && fields.initial && initial.length > 0 && !isZero) {
    const message = 'A transfer function starts at rest. Remove "initial", or give the system as equations.';
    problems.error('mixed-forms', message, fields.initial.key);
  }
  return {
    kind: 'system',
    signals,
    inputs,
    states,
    outputs,
    disturbances,
    lets: body.lets,
    ...readTiming(all, continuous, continuous || isStatic ? undefined : discrete, table),
    form: whole,
    atRest: isZero ? fields.initial?.value : undefined,
    initial: isZero || fields.transfer ? [] : initial.flatMap((item) => readInitial(item, table)),
    bounds: readItems(fields.bounds?.value, table),
  };
}

/** What can only be read once the signals are declared. It leaves the table ready for `initial` and `bounds`. */
type Body = Pick<SystemModel, 'form' | 'lets' | 'continuous'>;

function readEquationsBody(fields: SystemFields, written: WrittenLets, isDeclared: IsDeclared, table: NameTable): Body {
  const derivatives = (expression: Expression): Derivative[] =>
    derivativesIn(expression, isDeclared).filter(
      ({ of: [of], factor }) => factor === undefined || of.kind !== 'name' || isDeclared(of.name),
    );
  const continuous = written.expanded(expressionsIn(fields.equations?.value)).flatMap(derivatives).at(0);
  if (continuous) {
    table.special = (expression, setting) =>
      readDerivative(expression, setting, isDeclared) ?? readUnshifted(expression, setting, NO_SHIFTS);
  }
  const lets = table.declareLets(fields.let?.value);
  const equations = itemsOf(fields.equations?.value).flatMap((item) => readEquation(item, table));
  if (!continuous) return { form: { kind: 'equations', equations }, lets };
  const message = 'A derivative can only stand in "equations". Give it a name there, as in a = der(v).';
  const named = refusing(
    written.having((body) => derivatives(body).length > 0),
    message,
  );
  table.special = (expression, setting) =>
    derivatives(expression).length > 0 ? refused('derivative', message, expression) : named(expression, setting);
  return { form: { kind: 'differential', equations }, lets, continuous };
}

function readTransferBody(
  transfer: Entry,
  fields: SystemFields,
  [inputs, outputs]: readonly [number, number],
  written: WrittenLets,
  isDeclared: IsDeclared,
  table: NameTable,
): Body {
  const reader = new TransferReader(table, written, isDeclared);
  const lets = table.declareLets(fields.let?.value).filter(({ name }) => !reader.named.has(name.name));
  const form = orInvalid(transfer.key, () => reader.read(transfer, inputs, outputs));
  table.special = refusing(reader.named, 'This is a transfer function, which can only stand in "transfer".');
  return { form, lets, continuous: form.kind === 'ratios' && form.variable === 's' ? transfer.key : undefined };
}

/** Refuses the `let` values that have no value at a step. */
function refusing(names: ReadonlySet<string>, message: string): NonNullable<Setting['special']> {
  return (expression, { ranged }) => {
    const part = expression.kind === 'call' ? expression.callee : expression;
    const name = part.kind === 'range' ? ranged?.(part) : part;
    return name?.kind === 'name' && names.has(name.name) ? refused('not-a-signal', message, expression) : undefined;
  };
}

/** Gives no form for equations and transfer expressions, which can only be read once the signals are declared. */
function readForm(
  fields: SystemFields,
  table: NameTable,
): { flag?: { value: boolean; span: Span }; form?: SystemForm } {
  let flag: { value: boolean; span: Span } | undefined;
  const form = orInvalid({ start: 0, end: 0 }, (): SystemForm | undefined => {
    const matrix = MATRICES.map((name) => fields[name]).find((entry) => entry);
    const fraction = fields.num ?? fields.den;
    const second = [fields.equations, matrix, fraction, fields.transfer].filter((entry) => entry).at(1);
    if (second) {
      const message =
        'A system has either equations or matrices, or else "transfer", or "num" and "den". Keep one of these forms.';
      throw new SourceError('mixed-forms', message, second.key);
    }
    if (fields.continuous) flag = { value: flagOf(fields.continuous), span: fields.continuous.key };
    if (fields.states && (fraction ?? fields.transfer)) {
      const message = 'A transfer function has no "states" to name. Remove them, or give the system as matrices.';
      throw new SourceError('mixed-forms', message, fields.states.key);
    }
    if (fraction) return readFraction(fields, fraction.key, table);
    if (!matrix) return undefined;
    const matrices: Matrices<WrittenMatrix | Invalid> = {};
    for (const name of MATRICES) {
      const entry = fields[name];
      if (entry) matrices[name] = orInvalid(entry.key, () => systemMatrix(entry, table));
    }
    return { kind: 'matrices', matrices };
  });
  return { flag, form };
}

function systemMatrix(entry: Entry, table: NameTable): WrittenMatrix {
  const matrix = readMatrix(entry, table);
  if (matrix.name === 'A') limit('states', matrix.rows.length, entry.key);
  return matrix;
}

function readFraction({ num, den }: SystemFields, span: Span, table: NameTable): TransferFunction {
  if (!num || !den) {
    const message = `A transfer function needs both "num" and "den". Add "${num ? 'den' : 'num'}: [1]" or the like.`;
    throw new SourceError('missing-key', message, span);
  }
  return { kind: 'transfer', num: polynomial(num, table), den: polynomial(den, table), span };
}

function polynomial(entry: Entry, table: NameTable): Polynomial {
  const matrix = readMatrix(entry, table);
  if (Math.min(matrix.rows.length, matrix.width) !== 1) {
    const message = `"${entry.key.text}" is one list of coefficients, such as [1, -0.5].`;
    throw new SourceError('matrix-size', message, entry.value);
  }
  return { ...entry, coefficients: columnEntries(asColumn(matrix)) };
}

export function readEquation(item: Node, table: NameTable): Clause<Compared>[] {
  const scalar = orInvalid(item, () => {
    const scalar = scalarOf(item, 'an equation, such as x(k+1) = 0.5*x + u,');
    const expression = parseExpression(scalar, table.names);
    if (expression.kind !== 'chain' || expression.relations.join() !== '=') {
      const message =
        'An equation has one signal, "=" and its value, as in x(k+1) = 0.5*x + u. Limits go in "initial" or "bounds".';
      throw new SourceError('bad-equation', message, expression);
    }
    return scalar;
  });
  if (scalar.kind === 'invalid') return [[scalar]];
  return readLine(scalar, 'an equation', table, (pair) => readClause(pair, scalar, table) as Clause<Compared>);
}
