import { abs, at, atLeast, atMost, equal, minus, sum } from './model';
import type { Contract, Formula, Item, Term } from './model';
import type { Random } from './random';
import { GAINS } from './systems';

const LIMITS = [0.5, 1, 1.5, 2, 2, 3, 4, 5, 8, 12];

function sometimesWindowed(random: Random, holds: Formula, share: number): Item {
  if (!random.chance(share)) return { holds };
  const from = random.between(1, 3);
  return { holds, ...random.pick([{ from }, { until: from - 1 }, { from, until: from + random.between(0, 2) }]) };
}

function change(random: Random, name: string) {
  const shift = random.between(0, 1);
  return minus(at(name, shift), at(name, shift - 1));
}

/** Some of these conflict or have dead ends. Those show within a few steps, which the oracle's look ahead relies on. */
function assumptions(random: Random, name: string): Item[] {
  const input = at(name);
  const size = random.pick([0.5, 1, 1, 2]);
  const box = random.chance(0.5)
    ? [atMost(abs(input), size)]
    : [atMost(input, size), atLeast(input, random.pick([-size, 0]))];
  const further = () =>
    random.oneOf<Formula>(
      () => atMost(abs(change(random, name)), random.pick([0.25, 0.5])),
      () => equal(change(random, name), 0),
      () => atLeast(change(random, name), random.pick([0, 0.5, 1])),
      () => ({ kind: 'or', of: [atMost(input, random.pick([-0.5, 0])), atLeast(input, random.pick([0.5, 1]))] }),
      () => atMost(abs(input), sum([[size, { kind: 'power', base: 0.5 }]])),
      () => atLeast(at(name, random.between(0, 1)), random.pick([0.5, 1, 1.5])),
    );
  return [
    ...box.map((holds) => sometimesWindowed(random, holds, 0.04)),
    ...Array.from({ length: random.pick([0, 0, 0, 1, 1, 2]) }, () => sometimesWindowed(random, further(), 0.35)),
  ];
}

function demand(random: Random, input: string, output: string): Item {
  const limit = random.pick(LIMITS);
  const now = at(output);
  const plain = [
    () => atMost(abs(now), limit),
    () => atMost(at(output, random.between(-1, 2)), limit),
    () => atLeast(now, -limit),
    () => atMost(change(random, output), limit),
    () => atMost(abs(minus(now, at(input, random.between(-1, 0)))), limit),
  ];
  const intricate: (() => Formula)[] = [
    () => ({ kind: 'or', of: [atMost(now, limit), atLeast(at(input, random.between(-1, 1)), 0.5)] }),
    () => ({ kind: 'or', of: [{ kind: 'and', of: [atMost(now, limit), atLeast(now, 0)] }, atMost(now, 0)] }),
    () => atMost(now, sum([[random.pick([1, 2]), { kind: 'power', base: random.pick([0.5, 0.9]) }]], limit)),
    () => atMost(abs(now), sum([[random.pick([0.25, 1]), { kind: 'time' }]], limit)),
  ];
  return sometimesWindowed(random, random.oneOf(...(random.chance(0.2) ? intricate : plain)), 0.25);
}

/** What stands on the right of a check. */
export function target(random: Random, inputs: readonly string[], output: string): Contract {
  return {
    kind: 'contract',
    inputs,
    outputs: [output],
    assume: inputs.flatMap((name) => assumptions(random, name)),
    guarantee: Array.from({ length: random.pick([1, 1, 2]) }, () => demand(random, inputs[0], output)),
  };
}

/** A contract that stands for a component: a band around a static or a first-order law, or a mere range. */
export function component(random: Random, inputs: readonly string[], output: string, delayed = false): Contract {
  const slack = random.pick([0, 0.1, 0.25]);
  const near = (shift: number, terms: Term[]): Item => ({
    holds: slack ? atMost(abs(minus(at(output, shift), sum(terms))), slack) : equal(at(output, shift), sum(terms)),
  });
  const drive = inputs.map((name): Term => [random.pick(GAINS), at(name)]);
  const range = atMost(abs(at(output)), random.pick([0.5, 1, 2]));
  const lag = () => [{ holds: range, until: 0 }, near(1, [[random.pick([-0.5, 0.25, 0.5]), at(output)], ...drive])];
  const guarantee = random.oneOf<Item[]>(
    lag,
    () => (delayed ? lag() : [near(0, drive)]),
    () => [sometimesWindowed(random, range, 0.15)],
  );
  const accepted = (name: string) =>
    atMost(abs(random.chance(0.2) ? change(random, name) : at(name)), random.pick([1, 2, 2, 4, 8]));
  const assume = inputs.filter(() => random.chance(0.8)).map((name) => sometimesWindowed(random, accepted(name), 0.15));
  return { kind: 'contract', inputs, outputs: [output], assume, guarantee, delayed };
}
