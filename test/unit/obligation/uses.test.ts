import { expect, it } from 'vitest';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import type { Argument, Fact } from '../../../src/obligation/evidence';
import { citedBy, derivationsIn, support } from '../../../src/obligation/uses';
import { fact, le, q, sum, x } from '../audit/kit';
import { flowing } from './small-models';

const facts = [0, 1, 2, 3, 4, 5].map((bound) => fact(le(x(), bound)));
const [goal, cases, lemma, step, start, range] = facts;
/** With only the fields that name facts. */
const argument = (fields: object) => fields as Argument;
const ellipsoid = argument({
  kind: 'ellipsoid',
  extents: [{ claim: lemma }],
  dynamics: { steps: [step] },
  starts: [start],
  ranges: [range],
});

it('a claim rests on all that its arguments use, in turn', () => {
  const refutation = { split: { fact: cases, offset: 0, node: 0 }, cases: [sum(['negated claim'], [lemma])] };
  const group = [{ claim: goal, segments: [{ from: 0, until: Infinity, refutation }] }];
  expect(derivationsIn([ellipsoid, group])).toEqual(group);
  expect(support([goal], [ellipsoid, group])).toEqual(new Set([...facts, ellipsoid]));
});

it.each<[string, Argument, Fact[]]>([
  ['a group', [], []],
  ['an ellipsoid', ellipsoid, [step, start, range]],
  ['a response', argument({ kind: 'response', facts: [step, range] }), [step, range]],
  ['a series', argument({ kind: 'series' }), []],
  ['a dissipativity', argument({ kind: 'dissipativity', facts: [step], sectors: [{ fact: lemma }] }), [step, lemma]],
  ['a storage', argument({ kind: 'storage', start: { facts: [start] }, step: { facts: [step] } }), [start, step]],
  ['a decay', argument({ kind: 'decay', fact: lemma }), [lemma]],
  ['a settling', argument({ kind: 'settling', dynamics: { steps: [step] } }), [step]],
])('knows what %s cites', (_, one, cited) => expect(citedBy(one)).toEqual(cited));

it.each<[string, object]>([
  ['bounds', { kind: 'response', bounds: [{ claims: [goal] }] }],
  ['claims', { kind: 'flowpipe', claims: [goal] }],
  ['one claim', { kind: 'enclosure', claim: goal }],
])('a claim rests on the argument that has it among its %s', (_, fields) => {
  const one = argument({ ...fields, facts: [step] });
  expect(support([goal], [one])).toEqual(new Set([goal, one, step]));
});

it('an enclosure rests on the equation that it encloses', () => {
  const [equation] = flowing(q(1), x());
  expect(support([enclosureOf(equation)], []).has(equation)).toBe(true);
});
