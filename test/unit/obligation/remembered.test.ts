import { expect, it } from 'vitest';
import { remembered } from '../../../src/obligation/linear/remembered';

const tick = () => undefined;
const model = () => ({ V: Float64Array.of(1, 2), states: [3], growth: 0.5, seconds: { n: 1n } });

it('reuses a result for an equal argument', () => {
  const copyOf = remembered((argument: object) => argument);
  expect(copyOf(model(), tick)).toBe(copyOf(model(), tick));
});

it.each([
  { V: Float64Array.of(1, 2 + 2 ** -51) },
  { V: Float64Array.of(1) },
  { V: Float64Array.of(1, 2, 0) },
  { V: Int32Array.of(1, 2) },
  { V: undefined },
  { states: [3, 4] },
  { growth: 0.25 },
  { seconds: { n: 2n } },
  { seconds: { d: 1n } },
  { W: Float64Array.of(1) },
])('works anew on an argument that differs in %o', (change) => {
  const copyOf = remembered((argument: object) => argument);
  copyOf(model(), tick);
  expect(copyOf({ ...model(), ...change }, tick)).toStrictEqual({ ...model(), ...change });
});

it('tells null from an object, either way round', () => {
  const copyOf = remembered((argument: object | null) => argument);
  expect([{}, null, {}].map((argument) => copyOf(argument, tick))).toEqual([{}, null, {}]);
});

it('is not misled by a caller that changes its argument afterwards', () => {
  const readerOf = remembered((argument: { V: Float64Array }) => () => argument.V[0]);
  const given = model();
  readerOf(given, tick);
  given.V[0] = 7;
  expect([readerOf(model(), tick)(), readerOf(given, tick)()]).toEqual([1, 7]);
});
