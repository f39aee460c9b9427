/** Small random models with uncertain params, real constants and nonlinear terms, as data and as text. */
import type { Random } from '../random';

export type Ranges = Record<string, readonly [low: number, high: number]>;

export interface Part {
  readonly inputs: readonly string[];
  /** Missing for difference equations. */
  readonly sampling?: 'euler' | 'zoh' | 'tustin';
  /** The derivative or the next value of each. */
  readonly states: Readonly<Record<string, string>>;
  readonly outputs: Readonly<Record<string, string>>;
  /** The same model as matrices or a transfer function, to be printed in place of its equations. */
  readonly spelling?: readonly string[];
}

/** Its output is `y`. */
interface Design {
  /** Each reads the outputs of those before it. */
  readonly parts: readonly Part[];
  readonly inputs: Ranges;
  /** The states that do not start at 0. */
  readonly start?: Ranges;
  /** Whether it is linear and starts at rest, once its params are fixed. */
  readonly isLinear?: boolean;
  /** It is printed as a contract, in which the input `d` is an output. */
  readonly isContract?: boolean;
}

export interface Model extends Design {
  readonly family: string;
  readonly params: Ranges;
  readonly seconds: number;
}

export const rounded = (value: number, digits = 3) => Number(value.toPrecision(digits));

/** Each is between 0.5 and 1.2 for P from 0 to 1. Most have an extreme inside, where a corner would miss it. */
const SHAPES = [
  '(0.8 + P*(1 - P))',
  '(1 - (P - 0.4)^2)',
  'sin(1 + 1.3*P)',
  'cos(P - 0.3)',
  'exp(-P/3)',
  'sqrt(0.6 + P/2)',
  '(1/(1 + P*P - P/2))',
  'log(2 + P)',
  '(1.1 - P/4)',
];
const REALS = ['(pi/3)', '(sqrt(2)/1.5)', 'exp(-0.1)', 'log(2.5)', 'tan(0.8)', 'atan(1.5)', '2^0.1', 'tanh(2)'];
const SMOOTH = ['sin(X)', 'cos(X)', 'tanh(2*X)', 'atan(2*X)', 'X^2/2', 'X^3/3', 'X*abs(X)/2', 'X/(1 + X^2)'];
const OTHERS = [
  'exp(-(X^2))',
  'exp(X/2)',
  'tan(X/2)',
  'log(1 + X^2)',
  'sqrt(1 + X^2)',
  'sqrt(abs(X))',
  'sqrt(X + 2)',
  'log(X + 2.5)',
  '1/(X + 2.5)',
  'sin(4*X)',
  'min(X^2, 0.3)',
  '(if X > 0 then sqrt(X) else X/2)',
  '(if X > 0.2 then log(X)/2 else -0.5)',
  '(if abs(X) > 0.5 then 0.25/X else X)',
  'round(X, 0.25)',
];

class Draws {
  readonly params: Ranges = {};
  readonly seconds: number;
  private readonly most: number;
  private readonly shaped: string[] = [];

  constructor(readonly random: Random) {
    this.most = random.pick([0, 1, 1, 1, 2, 2, 3]);
    this.seconds = random.pick([0.2, 0.25, 0.4]);
  }

  number(low: number, high: number) {
    return rounded(low + (high - low) * this.random.next(), 2);
  }

  /** A positive coefficient of about that size: a number, a real constant, a param or a function of one. */
  gain(low: number, high: number): string {
    const { random, params, shaped } = this;
    const size = this.number(low, high);
    const shape = (name: string) => `(${size}*${random.pick(SHAPES).replaceAll('P', name)})`;
    const name = 'pqr'[Object.keys(params).length];
    if (Object.keys(params).length < this.most && random.chance(0.7)) {
      const share = random.pick([0.02, 0.1, 0.25]);
      const isPlain = random.chance(0.6);
      params[name] = isPlain ? [rounded(size * (1 - share)), rounded(size * (1 + share))] : [0, 1];
      if (!isPlain) shaped.push(name);
      return isPlain ? name : shape(name);
    }
    if (shaped.length > 0 && random.chance(0.3)) return shape(random.pick(shaped));
    return random.chance(this.most === 0 ? 0.5 : 0.15) ? `(${size}*${random.pick(REALS)})` : `${size}`;
  }

  sign() {
    return this.random.pick(['+', '-']);
  }

  term(of: string) {
    return this.random.pick(this.random.pick([SMOOTH, OTHERS])).replaceAll('X', of);
  }

  range(): readonly [number, number] {
    const high = this.number(0.4, 1.2);
    return [this.random.pick([-high, -high, 0, rounded(-high / 3), rounded(high / 2)]), high];
  }

  start(): Ranges {
    return this.random.chance(0.3) ? { x: [this.number(-0.5, 0), this.number(0.1, 0.6)] } : {};
  }
}

/** A lag or a resonance from `input` to `y`, in any of its spellings. */
function plant(draws: Draws, sampling: Part['sampling'], input = 'u'): Part {
  const { random } = draws;
  const isLag = random.chance(0.4);
  const a = sampling ? draws.gain(0.8, 2) : draws.gain(0.2, 0.6);
  const b = isLag ? '' : sampling ? draws.gain(1.4, 2.2) : draws.gain(0.1, 0.7);
  const c = draws.gain(0.5, 2);
  const states: Part['states'] = isLag
    ? { x: `${c}*${input} - ${a}*x` }
    : { x: 'v', v: `${c}*${input} - ${a}*x - ${b}*v` };
  const s = sampling ? 's' : 'z';
  const transfer = [`transfer: ${c}/(${isLag ? s : `${s}^2 + ${b}*${s}`} + ${a})`];
  const matrices = [
    ...(isLag
      ? [`A: [[-${a}]]`, `B: [[${c}]]`, 'C: [[1]]']
      : [`A: [[0, 1], [-${a}, -${b}]]`, `B: [[0], [${c}]]`, 'C: [[1, 0]]']),
    ...(sampling ? ['continuous: true'] : []),
    'initial: zero',
  ];
  return {
    inputs: [input],
    sampling,
    states,
    outputs: { y: 'x' },
    spelling: random.pick([undefined, transfer, matrices]),
  };
}

function alone(draws: Draws, states: Part['states'], sampling?: Part['sampling']): Design {
  const y = draws.random.chance(0.75) ? 'x' : `x ${draws.sign()} ${draws.term('x')}`;
  return {
    parts: [{ inputs: ['u'], sampling, states, outputs: { y } }],
    inputs: { u: draws.range() },
    start: draws.start(),
  };
}

function linear(draws: Draws): Design {
  const sampling = draws.random.pick([undefined, 'euler', 'zoh', 'zoh', 'tustin'] as const);
  return { parts: [plant(draws, sampling)], inputs: { u: draws.range() }, isLinear: true };
}

function difference(draws: Draws): Design {
  const { random } = draws;
  const drive = random.pick(['u', 'u', 'u*(1 - x/3)', draws.term('u')]);
  const own = `${draws.sign().replace('+', '')}${draws.gain(0.2, 0.5)}*x + ${draws.gain(0.3, 0.6)}*${drive}`;
  if (random.chance(0.6))
    return alone(draws, { x: `${own} ${draws.sign()} ${draws.gain(0.1, 0.35)}*${draws.term('x')}` });
  const coupling = random.pick(['x*v', draws.term('v')]);
  return alone(draws, { x: `${own} ${draws.sign()} 0.25*${coupling}`, v: `${draws.gain(0.2, 0.5)}*v + x/2` });
}

function differential(draws: Draws): Design {
  const { random } = draws;
  const pull = `${draws.gain(1, 2)}*x`;
  if (random.chance(0.2)) return alone(draws, { x: `${draws.gain(0.5, 2)}*${draws.term('u')} - ${pull}` }, 'zoh');
  const force = `u - ${pull} ${draws.sign()} ${draws.gain(0.2, 0.7)}*${draws.term('x')}`;
  return alone(
    draws,
    random.chance(0.6) ? { x: force } : { x: 'v', v: `${force} - ${draws.gain(1.6, 2.2)}*v` },
    'euler',
  );
}

/** A plant under P or PI control, whose error may pass through a quantiser or a nonlinear term. */
function loop(draws: Draws): Design {
  const { random } = draws;
  const first = plant(draws, random.pick(['zoh', 'zoh', 'euler']), 'f');
  const error = random.pick(['(u - y)', '(u - y)', '(u - y)', '(u - round(y, 0.1))', 'tanh(u - y)']);
  const [isLinear, push] = [error === '(u - y)', `${draws.gain(0.3, 0.9)}*${error}`];
  const sampling = random.pick(['euler', isLinear ? 'tustin' : 'euler'] as const);
  const second: Part = random.chance(0.5)
    ? { inputs: ['u', 'y'], states: {}, outputs: { f: push } }
    : { inputs: ['u', 'y'], sampling, states: { w: error }, outputs: { f: `${push} + ${draws.gain(0.3, 0.5)}*w` } };
  return { parts: [first, second], inputs: { u: draws.range() }, isLinear };
}

function quantised(draws: Draws): Design {
  const [step, pole] = [draws.random.pick([0.1, 0.25, 0.5]), draws.gain(0.2, 0.6)];
  const x = draws.random.pick([
    `round(${pole}*x + u, ${step})`,
    `${pole}*x + round(u, ${step})`,
    `0.8*x - ${pole}*round(x, ${step}) + u`,
  ]);
  return alone(draws, { x });
}

function memoryless(draws: Draws): Design {
  const { random } = draws;
  const inner = random.pick(['u', `(${draws.gain(0.8, 2)}*u)`, '(u - d)', '(u*d)']);
  const other = random.pick(['u', 'd', 'u*d', draws.term('d'), draws.term('u')]);
  const y = `${draws.gain(0.5, 2)}*${draws.term(inner)} ${random.pick(['+', '-', '*'])} ${draws.gain(0.3, 1)}*${other}`;
  const parts = [{ inputs: ['u', 'd'], states: {}, outputs: { y } }];
  return { parts, inputs: { u: draws.range(), d: draws.range() }, isContract: random.chance(0.5) };
}

const FAMILIES = [
  ['linear', linear],
  ['difference', difference],
  ['static', memoryless],
  ['differential', differential],
  ['linear', linear],
  ['loop', loop],
  ['quantised', quantised],
] as const;

export function modelOf(seed: number, random: Random): Model {
  const [draws, [family, make]] = [new Draws(random), FAMILIES[seed % FAMILIES.length]];
  return { ...make(draws), family, params: draws.params, seconds: draws.seconds };
}

export const within = (ranges: Ranges) =>
  Object.entries(ranges).map(([name, [low, high]]) => `${low} <= ${name} <= ${high}`);

function linesOf({ inputs, sampling, states, outputs, spelling }: Part, { seconds, start = {} }: Model): string[] {
  const names = Object.keys(states);
  const starts = names.map((name) => (name in start ? within({ [name]: start[name] })[0] : `${name} = 0`));
  const equations = [
    ...(names.length > 0
      ? [`states: [${names.join(', ')}]`, `initial: ${'x' in start ? `[${starts.join(', ')}]` : 'zero'}`]
      : []),
    'equations:',
    ...names.map((name) => `  - ${sampling ? `der(${name})` : `${name}(k+1)`} = ${states[name]}`),
    ...Object.entries(outputs).map(([name, value]) => `  - ${name} = ${value}`),
  ];
  return [
    `inputs: [${inputs.join(', ')}]`,
    `outputs: [${Object.keys(outputs).join(', ')}]`,
    `sample_time: ${seconds}`,
    ...(sampling ? [`sampling: ${sampling}`] : []),
    ...(spelling ?? equations),
  ];
}

/** A file that defines `subject`, and ends inside its list of contracts. */
export function printModel(model: Model): string {
  const { params, parts, inputs, isContract } = model;
  const define = (name: string, lines: string[]) => [`  ${name}:`, ...lines.map((line) => `    ${line}`)];
  const head = `params: { ${Object.entries(params)
    .map(([name, ends]) => `${name}: [${ends.join(', ')}]`)
    .join(', ')} }`;
  if (isContract) {
    const guarantee = [...within({ d: inputs.d }), `y = ${parts[0].outputs.y}`].map((line) => `  - ${line}`);
    return [
      head,
      'contracts:',
      ...define('subject', ['inputs: [u]', 'outputs: [d, y]', 'guarantee:', ...guarantee]),
    ].join('\n');
  }
  const names = parts.length > 1 ? ['plant', 'regulator'] : ['subject'];
  const network = ['networks:', ...define('subject', ['inputs: [u]', 'outputs: [y]', `parts: [${names.join(', ')}]`])];
  const systems = parts.flatMap((part, i) => define(names[i], linesOf(part, model)));
  return [head, 'systems:', ...systems, ...(parts.length > 1 ? network : []), 'contracts:'].join('\n');
}
