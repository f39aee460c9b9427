/** Reads a contract's `step` as the assumption and the guarantees that it stands for. */
import type { Relation } from '../expressions/expression';
import type { NameTable } from '../expressions/name-table';
import { checkedName, readConstant } from '../expressions/params';
import { readTime } from '../expressions/times';
import type { Constant, Item, Quantity, Side, SignalName, Time, WrittenStep } from '../model';
import { SourceError, type Problems } from '../problems/problem';
import type { Span } from '../problems/source';
import { unknownWord } from '../problems/suggest';
import { KEYS, type Key } from '../yaml/keys';
import { fieldsOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Entry } from '../yaml/tree';

export interface StepFields {
  readonly input: SignalName;
  readonly output: SignalName;
  readonly fields: Fields<Key<'step'>>;
  readonly key: Span;
}

export interface StepResponse extends WrittenStep {
  readonly assumption: Item;
  readonly guarantees: readonly Item[];
}

export function stepFields({ key, value }: Entry, problems: Problems): StepFields {
  const fields = value.kind === 'map' ? fieldsOf(value, KEYS.step, 'a step', problems) : {};
  const [input, output] = [fields.input, fields.output].map((entry) => {
    if (!entry) {
      const message = 'A step needs "input" and "output", as in { input: r, output: y, overshoot: 10% }.';
      throw new SourceError('missing-key', message, key);
    }
    const scalar = scalarOf(entry.value, "a signal's name");
    return { name: checkedName(scalar), span: scalar };
  });
  return { input, output, fields, key };
}

export function readStep({ input, output, fields, key }: StepFields, table: NameTable): StepResponse {
  const { params, problems } = table;
  const constant = (entry?: Entry): (Constant & Side) | undefined =>
    entry && { ...readConstant(entry.value, params), text: entry.value.kind === 'scalar' ? entry.value.text : '' };
  const number = (text: string, { start, end }: Span = key): Side => ({
    text,
    value: { kind: 'number', text, start, end },
  });
  const [size, overshoot, undershoot, band] = [fields.size, fields.overshoot, fields.undershoot, fields.band].map(
    constant,
  );
  const target = constant(fields.target) ?? size;
  const [rise, settling] = [fields.rise_time, fields.settling_time].map(
    (entry) => entry && readTime(entry.value, params, problems),
  );
  if (band && !settling) problems.warn('unused-key', '"band" changes nothing without "settling_time".', band);

  const reached = port(output, 'output', table);
  const y = target && target.text !== '1' ? folded('product', reached, target, true) : reached;
  const one = number('1');
  const error = folded('sum', y, one, true);
  const distance: Side = {
    text: `abs(${error.text})`,
    value: { kind: 'call', name: 'abs', args: [error.value], start: key.start, end: key.end },
  };
  const below: Side | undefined = undershoot && {
    text: `-${bracketed(undershoot.text)}`,
    value: folded('sum', number('0'), undershoot, true).value,
  };
  const guarantees = [
    overshoot && requirement(fields.overshoot, y, '<=', folded('sum', one, overshoot, false)),
    below && requirement(fields.undershoot, y, '>=', below),
    requirement(fields.rise_time, y, '>=', number('0.9'), rise),
    requirement(fields.settling_time, distance, '<=', band ?? number('0.02'), settling),
  ];
  const span = spanOf(fields.size ?? (fields.input as Entry));
  return {
    assumption: item(span, port(input, 'input', table), '=', size ?? one),
    guarantees: guarantees.filter((one) => one !== undefined),
    target,
    shares: [overshoot, undershoot, band].filter((one) => one !== undefined),
    times: [rise, settling].filter((one) => one !== undefined),
  };
}

function port({ name, span }: SignalName, role: 'input' | 'output', { signals, owner }: NameTable): Side {
  const known = signals.filter((signal) => signal.role === role).map((signal) => signal.name);
  if (!known.includes(name)) throw unknownWord('unknown-name', name, `an ${role} of "${owner}"`, known, span);
  const { start, end } = span;
  const written = { kind: 'name', name, start, end, from: 0, to: name.length } as const;
  return { text: name, value: { kind: 'signal', name: written, start, end } };
}

/** `2a` needs brackets too, since y/2a is (y/2)*a. */
function bracketed(text: string): string {
  return /^([\p{L}_][\p{L}\p{N}_]*|[\d.]+(e\d+)?\s*%?)$/u.test(text) ? text : `(${text})`;
}

function folded(kind: 'sum' | 'product', left: Side, right: Side, inverted: boolean): Side {
  const { start, end } = right.value;
  const value: Quantity = { kind, operands: [left.value, right.value], inverted: [false, inverted], start, end };
  const operator = kind === 'product' ? '/' : inverted ? ' - ' : ' + ';
  return { text: left.text + operator + bracketed(right.text), value };
}

/** An alias has the span of its anchor, which may lie before the key. */
function spanOf({ key, value }: Entry): Span {
  return { start: key.start, end: Math.max(key.end, value.end) };
}

function item(span: Span, left: Side, relation: Relation, right: Side): Item {
  const text = `${left.text} ${relation} ${right.text}`;
  return { span, holds: [[{ kind: 'comparison', left, relation, right, text, span }]] };
}

function requirement(
  entry: Entry | undefined,
  left: Side,
  relation: Relation,
  right: Side,
  from?: Time,
): Item | undefined {
  return entry && { ...item(spanOf(entry), left, relation, right), name: entry.key.text, from };
}
