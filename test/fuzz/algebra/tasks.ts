/** Seeded contracts, and a task of the algebra on them. */
import type { Task } from '../../../src/explore/algebra/task';
import { Random } from '../random';

const SHAPES = ['cascade', 'fork', 'loop', 'after', 'before', 'merge'] as const;

export interface Generated {
  /** For a quotient: whether the missing part comes `after` the known one, or `before` it. */
  readonly shape: (typeof SHAPES)[number];
  readonly isStatic: boolean;
  readonly text: string;
  readonly task: Task;
}

export function generate(seed: number): Generated {
  const random = new Random(`algebra ${seed}`);
  const shape = SHAPES[seed % SHAPES.length];
  const isStatic = shape !== 'loop' && random.chance(0.5);
  const number = (scale = 1) => `${random.pick([0.5, 1, 1, 2, 3]) * scale}${random.chance(0.1) ? '/3' : ''}`;
  const at = (name: string) => (!isStatic && random.chance(0.3) ? `${name}(k-1)` : name);
  const sum = (names: string[]) =>
    names
      .filter((_, i) => i === 0 || random.chance(0.6))
      .map((name) => `${random.pick(['', '', '', '-'])}${number()}*${at(name)}`)
      .join(' + ');
  const atMost = () => random.pick(['<=', '<=', '<=', '<']);
  const timed = (holds: string) =>
    isStatic || random.chance(0.85) ? holds : { holds, [random.pick(['from', 'until'])]: random.between(1, 2) };

  const bound = (inputs: string[], scale: number) => {
    const [input] = random.shuffled(inputs);
    return random.oneOf(
      () => `abs(${input}) ${atMost()} ${number(scale)}`,
      () => `${sum(random.shuffled(inputs))} ${atMost()} ${number(scale)}`,
      () => (isStatic ? `${input} >= -${number(scale)}` : `abs(${input}(k+1) - ${input}) <= ${number(scale)}`),
      () => `${input} <= ${number(scale)} or ${sum(inputs)} >= ${number(2 * scale)}`,
    );
  };
  const promise = (output: string, inputs: string[], slack: number) => {
    const value = () => sum(random.shuffled(inputs));
    return random.oneOf(
      () => `abs(${output} - (${value()})) ${atMost()} ${number(slack)}`,
      () => `abs(${output} - (${value()})) <= ${number(slack)}`,
      () => `abs(${output} - ${random.pick(['min', 'max'])}(${value()}, ${number()})) <= ${number(slack)}`,
      () => (slack > 1 ? `${output} <= ${value()} + ${number(slack)}` : `${output} = ${value()}`),
      () => `abs(${output} - ${isStatic ? 0 : `0.5*${output}(k-1)`} - (${value()})) <= ${number(slack)}`,
    );
  };
  const extra = (output: string, inputs: string[]) =>
    random.oneOf(
      () => `${output} ${atMost()} ${number(10)}`,
      () => `${sum(inputs)} > ${number()} => ${output} >= -${number(10)}`,
      () => `abs(${output}) <= ${number(20)}`,
    );
  const contract = (inputs: string[], outputs: string[], scale: number, slack: number) => ({
    inputs,
    outputs,
    assume: Array.from({ length: random.between(scale === 1 ? 1 : 0, 2) }, () => timed(bound(inputs, scale))),
    guarantee: outputs.flatMap((output) => [
      promise(output, inputs, slack),
      ...(random.chance(0.4) ? [timed(extra(output, inputs))] : []),
      ...(!isStatic && slack < 1 && random.chance(0.5) ? [{ holds: `abs(${output}) <= 1`, until: 0 }] : []),
    ]),
  });
  const some = (...names: string[]) => names.slice(0, random.between(1, names.length));
  const made = (operation: Task['operation'], operands: string[], contracts: object, network?: object): Generated => ({
    shape,
    isStatic,
    text: JSON.stringify({
      contracts,
      ...(network && { networks: { n: { ...network, parts: Object.keys(contracts) } } }),
    }),
    task: { operation, operands, name: 'result' },
  });

  const [inputs, wires] = [some('u', 'v'), some('m', 'w')];
  const first = contract(inputs, wires, 5, 0.25);
  if (shape === 'cascade' || shape === 'fork') {
    const b = contract(shape === 'fork' ? [...wires, 'u'] : wires, ['p'], 10, 0.25);
    const c = contract(shape === 'fork' ? ['p', 'm'] : ['p'], ['y'], 20, 0.25);
    return made('compose', ['n'], { a: first, b, c }, { inputs, outputs: some('y', 'm') });
  }
  if (shape === 'loop') {
    const guarantee = [`abs(y(k+1) - 0.5*y - ${number(0.25)}*m) <= ${number(0.1)}`, { holds: 'y = 0', until: 0 }];
    const plant = { ...contract(['m'], ['y'], 10, 0.25), feedthrough: false, guarantee };
    return made(
      'compose',
      ['n'],
      { a: contract(['u', 'y'], ['m'], 10, 0.25), plant },
      { inputs: ['u'], outputs: ['y'] },
    );
  }
  if (shape === 'merge') return made('merge', ['a', 'b'], { a: first, b: contract(some('u', 'r'), ['m'], 5, 10) });
  const part = shape === 'after' ? contract(inputs, wires, 20, 0.25) : contract(wires, ['y'], 10, 0.25);
  return made('quotient', ['whole', 'part'], { whole: contract(inputs, ['y'], 1, 5), part });
}
