/** A declared name hides a built-in: a file reads alike whether it calls something `mine` or, say, `sin`. */
import { expect, test } from 'vitest';
import { REAL_FUNCTIONS, SOFT_FUNCTIONS } from '../../../src/language/model';
import { TIME_UNITS, WINDOWS } from '../../../src/language/expressions/expression';
import { read, spelled } from './reading';

const FUNCTIONS = [...REAL_FUNCTIONS, ...SOFT_FUNCTIONS, 'round', 'der'];
const UNITS = [...TIME_UNITS.keys()].filter((unit) => unit !== 'min');
const WORDS = [...FUNCTIONS, ...UNITS, ...Object.keys(WINDOWS), ...'z t d pi π not if then else'.split(' ')];

const system = (body: string) => `systems:\n  one: { inputs: [u], outputs: [y], ${body} }\n`;
const contract = (body: string) => `contracts:\n  c: { sample_time: 1, inputs: [u], outputs: [y], ${body} }\n`;
const part = (output: string) =>
  `systems:\n  part: { inputs: [u], outputs: [${output}], equations: "${output}(k+1) = u" }\n`;
const network = (body: string) => `networks:\n  net: { outputs: [y], ${body} }\n`;
const PARAM = 'params: { @: 3 }\n';
const PLAIN = system('params: { a: 1 }, equations: y = a*u') + contract('params: { a: 1 }, guarantee: y <= a');

/** `@` is the declared name, and `#` an expression of it. */
const SCOPES = {
  'a param': 'params: { @: 3, b: "#" }\n' + system('equations: y = b*u'),
  'an uncertain param': 'params: { @: 3, b: ["#", 100] }\n' + system('equations: y = b*u'),
  "a definition's param": system('params: { @: 3 }, equations: "y = # + u"'),
  'a state': system('states: [@], equations: ["@(k+1) = u", "y = #"]'),
  'a state that declares itself': system('equations: ["y = #", "@(k+1) = u"]'),
  'a bound': system('states: [@], equations: ["@(k+1) = u", "y = #"], bounds: "# <= 9"'),
  'a let': system('let: { @: 2*u, b: "#" }, equations: ["x = b + (#)", y = x]'),
  'a continuous model': system('params: { @: 3 }, sample_time: 1, equations: ["dx/dt = # - x", y = x]'),
  'a transfer function': system('params: { @: 3 }, transfer: "(#)/(VARIABLE + 9)", sample_time: 1'),
  'a let of a transfer function': system('let: { @: 3, P: "(#)/VARIABLE" }, transfer: P, sample_time: 1'),
  'a matrix': PARAM + system('A: [["#"]], B: 1, C: 1'),
  'a matrix as text': PARAM + system('A: "[(#)]", B: 1, C: 1'),
  'a start': PARAM + system('equations: "y(k+1) = u", initial: { y: "#" }'),
  'a sample time': PARAM + system('equations: y = u, sample_time: "#"'),
  'a guarantee': contract('let: { @: u }, guarantee: "y <= #"'),
  'a gain': PARAM + contract('guarantee: "norm2(y) <= (#)*norm2(u)"'),
  'a first step': PARAM + contract('guarantee: [{ holds: y <= 1, from: "#" }]'),
  'a step': PARAM + contract('step: { input: u, output: y, size: "#", overshoot: 0.1 }'),
  "a network's input": part('x') + network('inputs: [u, @], parts: [part], equations: "y = x + (#)"'),
  "a network's param": part('x') + network('inputs: [u], params: { @: 3 }, parts: [part], equations: "y = x + (#)"'),
  "a part's output": part('@') + network('inputs: [u], parts: [part], equations: "y = #"'),
  'a connected wire':
    part('x') + network('inputs: [u], parts: { p: { use: part, connect: { x: @ } } }, equations: "y = #"'),
  'a wire of an equation': part('x') + network('inputs: [u], parts: [part], equations: ["y = #", "@ = 2*x"]'),
  'an override': `${PARAM}${PLAIN}checks: ["one(a = #) satisfies c"]`,
  "a run's input": `${PARAM}${PLAIN}runs:\n  r: { system: one, inputs: { u: "#" }, duration: 3 }`,
  "a run's duration": `${PARAM}${PLAIN}runs:\n  r: { system: one, inputs: { u: 1 }, duration: "#" }`,
  'a sweep': `${PARAM}${PLAIN}sweeps:\n  w: { check: one satisfies c, vary: { @: [0, "#"] } }`,
};

function reading(scope: string, expression: string, name: string) {
  const text = scope
    .replaceAll('#', expression)
    .replaceAll('@', name)
    .replace('VARIABLE', name === 'z' ? 's' : 'z');
  const { problems, definitions } = read(text);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const constraints = definitions.flatMap(({ model }) =>
    model && model.kind !== 'network'
      ? spelled(model.kind === 'system' ? model.equations : model.guarantees, model)
      : [],
  );
  const meaning = constraints.join('; ').replace(new RegExp(`(?<![\\p{L}\\d_])${name}(?![\\p{L}\\d_])`, 'gu'), 'NAME');
  return { errors: errors.map(({ code }) => code), meaning: name === 'z' ? undefined : meaning };
}

test.each(Object.entries(SCOPES))('as a value, in %s', (_, scope) => {
  for (const expression of ['@', '2 @ - 1', '@ - 1 + @*2']) {
    const usual = reading(scope, expression, 'mine');
    expect(usual.errors).toEqual([]);
    for (const name of WORDS)
      expect(usual, `${name} in ${expression}`).toMatchObject(defined(reading(scope, expression, name)));
  }
});

test.each(Object.entries(SCOPES))('as a function, in %s', (_, scope) => {
  for (const expression of ['@(1)', '@(1, 1)', '@(1, 0, 2)']) {
    const { errors } = reading(scope, expression, 'mine');
    for (const name of FUNCTIONS)
      expect(reading(scope, expression, name).errors, `${name} in ${expression}`).toEqual(errors);
  }
});

function defined({ errors, meaning }: ReturnType<typeof reading>) {
  return meaning === undefined ? { errors } : { errors, meaning };
}
