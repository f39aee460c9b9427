import { describe, expect, it } from 'vitest';
import { observabilityIndex } from '../../../src/dynamics/state-space/observability';
import { rangesIn } from '../../../src/dynamics/state-space/ranges';
import { startOf, stateSpaceOf, type Request } from '../../../src/dynamics/state-space/state-space';
import type { Unknown } from '../../../src/dynamics/state-space/substitution';
import { ruleFormula, type Fact, type Flow, type Rule } from '../../../src/dynamics/stepper';
import type { System } from '../../../src/dynamics/transition-system';
import { combine, constant, minus, shifted, variable, type Form } from '../../../src/exact/form';
import type { Formula, Row } from '../../../src/exact/formula';
import { asFraction, parseExact } from '../../../src/exact/numerals';
import { ONE, type Rational } from '../../../src/exact/rational';
import { signalOf, term, type Term } from '../../../src/exact/term';
import { systemIn } from '../language/reading';
import { formText, stepText } from './meanings';

const NAMES = 'xyzuvw';
const number = (text: string) => parseExact(text) as Rational;

/** Reads what `formText` writes, such as `x@-1 - 1/2*u + 3`. */
function form(text: string): Form {
  const parts = text.replaceAll(' - ', ' + -').split(' + ');
  return combine(
    parts.map((part) => {
      const match = /^(-?)(?:(.+)\*)?([u-z])(?:@(.+))?$/.exec(part);
      if (!match) return [ONE, constant(number(part))];
      const [, signum, factor = '1', name, step = '0'] = match;
      return [number(signum + factor), variable(term(NAMES.indexOf(name), Number(step)))];
    }),
  );
}

function row(text: string): Row {
  const [left, kind, right] = text.split(/ (<=|=|<) /);
  return { kind: kind as Row['kind'], form: minus(form(left), form(right)) };
}

const fact = (holds: string | Formula, from = 0, until = Infinity): Fact => ({
  formula: typeof holds === 'string' ? row(holds) : holds,
  from,
  until,
});

function law(text: string, from = 0, until = Infinity, more: Partial<Rule['defines']> = {}): Rule {
  const [name, value] = text.split(' = ');
  const defines = { signal: NAMES.indexOf(name), value: form(value), ...more };
  return { formula: ruleFormula(defines), from, until, defines };
}

/** A law that holds to within a tenth of the largest of some forms. */
const near = (text: string, of: readonly Form[]) => law(text, 0, Infinity, { residual: { factor: number('0.1'), of } });

/** A continuous system, from the derivative of each state. */
function flowing(derivatives: Record<string, string>, seconds = '2', more: Partial<Flow> = {}): Rule[] {
  const states = Object.keys(derivatives).map((name) => NAMES.indexOf(name));
  const flow = { states, rates: Object.values(derivatives).map(form), seconds: number(seconds), ...more };
  return states.map((signal, i) => ({
    ...fact({ kind: 'all', of: [] }, 1),
    defines: { signal, value: shifted(flow.rates[i], -1), flow },
  }));
}

const inSignals = (some: Form) => formText(some, (at) => NAMES[signalOf(at)] + stepText(at));

function unknownText(unknown: Unknown, nameOf: (at: Term) => string = String): string {
  if ('of' in unknown) return `near(${unknown.of.map((one) => formText(one, nameOf)).join(', ')})`;
  const [low, high] = [unknown.low, unknown.high].map((end) => (end ? asFraction(end) : ''));
  return inSignals(unknown.form) + (low || high ? ` in [${low}, ${high}]` : '');
}

type Asked = Partial<Record<'inputs' | 'basis', string[]>> & Pick<Request, 'until' | 'isEventual'>;

/** One line for each state (s), unknown (d), output and unused range. A prime marks the next value, or the derivative. */
function viewOf(facts: Fact[], outputs: string[], { inputs, basis, ...rest }: Asked = {}) {
  const forms = { outputs: outputs.map(form), inputs: inputs?.map(form), basis: basis?.map(form) };
  const view = stateSpaceOf({ facts, ...forms, ...rest });
  if (!view) return undefined;
  const { from, seconds, states, next, unknowns, unused } = view;
  const nameOf = (at: Term) => (at < states.length ? `s${at}` : `d${at - states.length}`);
  return [
    ...(from === 0 ? [] : [`from ${from}`]),
    ...(seconds ? [`held for ${asFraction(seconds)} s`] : []),
    ...states.map((state, i) => `s${i}: ${inSignals(state)}, s${i}' = ${formText(next[i], nameOf)}`),
    ...unknowns.map((unknown, i) => `d${i}: ${unknownText(unknown, nameOf)}`),
    ...view.outputs.map((output) => `out ${formText(output, nameOf)}`),
    ...unused.map((range) => `unused ${unknownText(range)}`),
  ];
}

type View = [name: string, facts: Fact[], outputs: string[], lines: string[] | undefined, asked?: Asked];

function views(rows: View[]) {
  it.each(rows)('%s', (_, facts, outputs, lines, asked) => expect(viewOf(facts, outputs, asked)).toEqual(lines));
}

const LAG = law('x = 1/2*x@-1 + u@-1', 1);
const PAIR = [law('x = y@-1', 1), law('y = x@-1 + u@-1', 1)];

describe('the states and unknowns of a view', () =>
  views([
    ['a lag', [LAG, law('y = 2*x + 3*u + 1')], ['y'], ["s0: x, s0' = 1/2*s0 + d0", 'd0: u', 'out 2*s0 + 3*d0 + 1']],
    ['only what the outputs read', [LAG], ['v'], ['d0: v', 'out d0']],
    [
      'past values, in the order of their terms',
      [law('y = u + u@-2', 2)],
      ['y'],
      ['from 2', "s0: u@-2, s0' = s1", "s1: u@-1, s1' = d0", 'd0: u', 'out s0 + d0'],
    ],
    [
      'states that are met out of order',
      PAIR,
      ['y', '2*x + 3*y + 4*u'],
      ["s0: x, s0' = s1", "s1: y, s1' = s0 + d0", 'd0: u', 'out s1', 'out 2*s0 + 3*s1 + 4*d0'],
    ],
    ['a constant is no state', [law('y = 3')], ['y'], ['out 3']],
    ['an output one step on', [LAG], ['x@1'], ["s0: x, s0' = 1/2*s0 + d0", 'd0: u', 'out 1/2*s0 + d0']],
    [
      'an equation with cases leaves its signal open',
      [law('y = 0', 0, Infinity, { value: { pick: 'max', of: [form('u'), form('0')] } })],
      ['y'],
      ['d0: -y + u in [, 0]', 'd1: y in [0, ]', 'out d1'],
    ],
  ]));

describe('constraints in a view', () =>
  views([
    ['bound an input', [fact('2*u <= 1'), fact('-3 <= u')], ['u'], ['d0: u in [-3, 1/2]', 'out d0']],
    [
      'are solved for their last open signal',
      [fact('2*u + 3*v <= 1')],
      ['v'],
      ['d0: 2*u + 3*v in [, 1]', 'd1: u', 'out 1/3*d0 - 2/3*d1'],
    ],
    ['fix a signal', [fact('u <= 2'), fact('2 <= u')], ['u'], ['out 2']],
    [
      'are used only once for each open signal',
      [law('y = 2*u + 1'), fact('y <= 1'), fact('u <= 5', 9)],
      ['u'],
      ['d0: y in [, 1]', 'out 1/2*d0 - 1/2', 'unused u in [, 5]'],
    ],
    ['cannot bound a state', [LAG, fact('x <= 1')], [], ['unused x in [, 1]']],
    [
      'bound an increment',
      [fact('u - u@-1 <= 1', 1)],
      ['u'],
      ['from 1', "s0: u@-1, s0' = s0 + d0", 'd0: -u@-1 + u in [, 1]', 'out s0 + d0'],
    ],
    [
      'come after the inputs that are asked for',
      [fact('u <= 1')],
      ['u'],
      ['d0: 2*u', 'out 1/2*d0', 'unused u in [, 1]'],
      { inputs: ['2*u'] },
    ],
    ['and a state is no input', [LAG], [], undefined, { inputs: ['u', 'x'] }],
  ]));

describe('an equality', () =>
  views([
    ['from the past alone makes a state', [fact('2*u = u@-1 + 1', 1)], ['u'], ["s0: u, s0' = 1/2*s0 + 1/2", 'out s0']],
    [
      'of the first signal too',
      [fact('1/3*x = y@-1 + z@-1', 1)],
      ['x'],
      ["s0: x, s0' = 3*d0 + 3*d1", 'd0: y', 'd1: z', 'out s0'],
    ],
    [
      'with fewer terms goes first',
      [fact('u = v@-1 + w@-1', 1), fact('u = 4'), fact('u = v@-1', 1)],
      ['u'],
      ['from 1', 'out 4', 'unused -v@-1 - w@-1 + u in [0, 0]', 'unused -v@-1 + u in [0, 0]'],
    ],
    ['does not replace an equation', [law('y = 2*u'), fact('y = 4')], ['u'], ['out 2']],
    ['within a step is solved', [law('x = y'), fact('y = 2*x + 1')], ['y'], ['out -1']],
    [
      'in the past defines nothing',
      [fact('u@-1 = 4', 1)],
      ['u'],
      ['from 1', 'd0: u', 'out d0', 'unused u@-1 in [4, 4]'],
    ],
    ['of numbers says nothing', [fact('0 = 0')], ['y'], ['d0: y', 'out d0']],
  ]));

describe('the steps at which a view holds', () =>
  views([
    ['start with an equation', [law('y = 1', 7)], ['y'], ['from 7', 'out 1']],
    ['start a step before that of a state', [law('x = x@-1', 7)], ['x'], ['from 6', "s0: x, s0' = s0", 'out s0']],
    ['start with a constraint', [fact('u <= 1', 7), fact('0 <= u', 3)], ['u'], ['from 7', 'd0: u in [0, 1]', 'out d0']],
    ['start by step 2000', [law('y = 1', 2000)], ['y'], ['from 2000', 'out 1']],
    ['and no later', [law('y = 1', 2001)], ['y'], undefined],
    ['unless only the end matters', [law('y = 1', 2001)], ['y'], ['from 2001', 'out 1'], { isEventual: true }],
    ['have no end', [law('y = 1', 0, 1e9)], ['y'], ['d0: y', 'out d0']],
    ['unless one is given', [law('y = 1', 0, 9), law('z = 1', 0, 8)], ['y + z'], ['d0: z', 'out d0 + 1'], { until: 9 }],
  ]));

describe('a residual', () => {
  const of = [form('x@-1'), form('w@-1')];
  views([
    [
      'is an unknown, bounded by forms of the view',
      [near('x = 1/2*x@-1', of), near('y = u@-1', [form('2*z@-1')]), law('z = z@-1')],
      ['x + y'],
      [
        "s0: x, s0' = 1/2*s0 + d0",
        "s1: y, s1' = d2 + d3",
        "s2: z, s2' = s2",
        'd0: near(s0, d1)',
        'd1: w',
        'd2: near(2*s2)',
        'd3: u',
        'out s0 + s1',
      ],
    ],
    ['makes its signal a state', [near('x = 1', [])], ['x'], ["s0: x, s0' = d0 + 1", 'd0: near()', 'out s0']],
  ]);

  it('shares its forms with those that shared them before', () => {
    const view = stateSpaceOf({ facts: [near('x = x@-1', of), near('y = y@-1', of)], outputs: [form('x + y')] });
    const bounds = view?.unknowns.flatMap((unknown) => ('of' in unknown ? [unknown.of] : [])) ?? [];
    expect([bounds.length, new Set(bounds).size]).toEqual([2, 1]);
  });
});

describe('other states', () =>
  views([
    [
      'keep their order',
      PAIR,
      ['x + v + 1'],
      ["s0: y, s0' = -s0 + s1 + d1 - 2", "s1: x + y + 2, s1' = s1 + d1", 'd0: v', 'd1: u', 'out -s0 + s1 + d0 - 1'],
      { basis: ['y', 'x + y + 2'] },
    ],
    ['may be fewer', PAIR, ['2*x + 2*y'], ["s0: x + y, s0' = s0 + d0", 'd0: u', 'out 2*s0'], { basis: ['x + y'] }],
    ['must give the outputs', PAIR, ['x + y', 'x + u'], undefined, { basis: ['x + y'] }],
    ['must give their next values', PAIR, ['x'], undefined, { basis: ['x'] }],
    ['must be made of states', PAIR, [], undefined, { basis: ['x', 'y', 'x + u'] }],
    [
      'hold once their past exists',
      [law('x = x@-1')],
      [],
      ['from 2', "s0: x@-2 + x@-1, s0' = s1 + s2", "s1: x@-1, s1' = s2", "s2: x, s2' = s2"],
      { basis: ['x@-2 + x@-1', 'x@-1', 'x'] },
    ],
  ]));

describe('a continuous system', () => {
  const swing = flowing({ x: 'y', y: '-x + u + 1' });
  const SWING = ['held for 2 s', "s0: x, s0' = s1", "s1: y, s1' = -s0 + d0 + 1", 'd0: u', 'out s0'];
  views([
    ['has its derivatives', swing, ['x'], SWING],
    ['with a constant derivative too', flowing({ x: '1' }), ['x'], ['held for 2 s', "s0: x, s0' = 1", 'out s0']],
    [
      'may read a state that never changes',
      [...flowing({ x: 'v' }), law('v = u + w'), fact('u = u@-1', 1)],
      ['x'],
      ['held for 2 s', "s0: x, s0' = s1 + d0", "s1: u, s1' = 0", 'd0: w', 'out s0'],
    ],
    [
      'whose derivative is itself is no such state',
      flowing({ x: 'x' }),
      ['x'],
      ['held for 2 s', "s0: x, s0' = s0", 'out s0'],
    ],
    [
      'may stand beside another',
      [...flowing({ x: 'u' }), ...flowing({ y: 'u' })],
      ['x + y'],
      ['held for 2 s', "s0: x, s0' = d0", "s1: y, s1' = d0", 'd0: u', 'out s0 + s1'],
    ],
    ['but not with another sample time', [...flowing({ x: 'u' }), ...flowing({ y: 'u' }, '3')], ['x + y'], undefined],
    ['nor read its samples', [...flowing({ x: 'u' }), ...flowing({ y: 'x + u' })], ['y'], undefined],
    ['nor its own', [...swing, law('u = x + v')], ['x'], undefined],
    ['nor through a wire', flowing({ x: '-x' }, '2', { flowing: [form('0')] }), ['x'], undefined],
    ['nor have a past', swing, ['x@-1'], undefined],
    ['nor stand beside a discrete state', [...swing, law('z = 2*z@-1')], ['x + z'], undefined],
    ['nor lack the equation of a state', [swing[0]], ['x'], undefined],
    [
      'may have other states',
      [fact('0 <= 1'), ...swing],
      ['x + u', 'y'],
      [
        'held for 2 s',
        "s0: y + 3, s0' = s0 - s1 + d0 - 2",
        "s1: x + y, s1' = 2*s0 - s1 + d0 - 5",
        'd0: u',
        'out -s0 + s1 + d0 + 3',
        'out s0 - 3',
      ],
      { basis: ['y + 3', 'x + y'] },
    ],
    ['that give their derivatives', swing, [], undefined, { basis: ['x'] }],
    ['and the outputs', flowing({ x: '-x', y: '-y' }), ['y'], undefined, { basis: ['x'] }],
    ['and have no unknown in them', swing, [], undefined, { basis: ['x', 'y', 'x + u'] }],
    ['and is no matter to others', [...swing, law('z = 2*z@-1')], [], ["s0: 3*z, s0' = 2*s0"], { basis: ['3*z'] }],
    [
      'and do not join it to a discrete state',
      [...swing, law('z = 2*z@-1')],
      [],
      undefined,
      { basis: ['x', 'y', 'z'] },
    ],
    ['not even in one sum', [...flowing({ x: '2*x' }), law('z = 2*z@-1')], [], undefined, { basis: ['x + z'] }],
    ['and leave no residual', [...swing, near('z = 1', [])], ['z@1'], undefined, { basis: ['x', 'y'] }],
  ]);
});

describe('the start of a run', () => {
  const either: Formula = { kind: 'any', of: [row('u <= 0'), row('v <= 0')] };
  it.each<[name: string, facts: Fact[], last: number, forms: string[], lines: string[]]>([
    ['steps the equations', [LAG], 2, ['x@2'], ['d0: x', 'd1: u', 'd2: u@1', '1/4*d0 + 1/2*d1 + d2']],
    ['takes each where it applies', [law('x = 4', 0, 0), LAG, fact('u = 1')], 1, ['x', 'x@1'], ['4', '3']],
    ['bounds each step', [fact('u <= 1', -5)], 1, ['u@1'], ['d0: u in [, 1]', 'd1: u@1 in [, 1]', 'd1']],
    ['at which a constraint holds', [fact('u <= 1', 1, 1)], 2, ['u@2'], ['d0: u@1 in [, 1]', 'd1: u@2', 'd1']],
    [
      'uses an equality before a range',
      [law('y = 2*u'), fact('0 <= u'), fact('u <= 9'), fact('y = 4')],
      0,
      ['u'],
      ['2'],
    ],
    ['uses one equation for each signal', [law('x = u'), law('x = 1')], 0, ['x'], ['d0: u', 'd0']],
    ['uses no constraint with cases', [fact(either)], 0, ['u'], ['d0: u', 'd0']],
    ['takes no derivative for a value', flowing({ x: '1' }), 1, ['x@1'], ['d0: x@1', 'd0']],
    [
      'has a residual for each step',
      [{ ...near('x = 1', [form('u@-1')]), from: 1 }],
      2,
      ['x@1', 'x@2'],
      ['d0: near(d2)', 'd1: near(d3)', 'd2: u', 'd3: u@1', 'd0 + 1', 'd1 + 1'],
    ],
  ])('%s', (_, facts, last, forms, lines) => {
    const { unknowns, values } = startOf(facts, last, forms.map(form));
    const nameOf = (at: Term) => `d${at}`;
    expect([
      ...unknowns.map((unknown, i) => `d${i}: ${unknownText(unknown, nameOf)}`),
      ...values.map((value) => formText(value, nameOf)),
    ]).toEqual(lines);
  });
});

describe('the ranges in some facts', () => {
  it.each([
    [['u <= 3', '2*u <= 4', 'u < 5', '-3 <= u', '-2 <= 2*u', '-4 <= u'], ['u in [-1, 2]']],
    [['2/3*u - 4/3*v <= 1'], ['-u + 2*v in [-3/2, ]']],
    [
      ['2*u = 1', '3 = v'],
      ['u in [1/2, 1/2]', 'v in [3, 3]'],
    ],
    [
      ['x <= 1', '0 <= y', '1 <= 2', 'z <= 1', '0 <= z'],
      ['z in [0, 1]', 'x in [, 1]', 'y in [0, ]'],
    ],
  ])('%j', (rows, ranges) =>
    expect(rangesIn(rows.map((one) => [fact(one), 0])).map((range) => unknownText(range))).toEqual(ranges),
  );

  it('are at their steps, and cite their facts', () => {
    const [low, high] = [fact('0 <= u'), fact('u@-1 <= 1')];
    const [range] = rangesIn([
      [low, 2],
      [high, 3],
    ]);
    expect([unknownText(range), range.facts]).toEqual(['u@2 in [0, 1]', [low, high]]);
  });
});

describe('the observability index', () => {
  it.each<[name: string, facts: Fact[], outputs: string, index: number | undefined]>([
    ['of a static gain', [law('y = 2*u')], 'y', 0],
    ['of a lag', [law('x = 0', 0, 0, { value: { pick: 'max', of: [form('u')] } }), LAG], 'x', 1],
    ['of a chain, seen at its end', [law('x = y@-1'), law('y = z@-1'), law('z = u@-1')], 'x', 3],
    ['of a chain, seen at both ends', [law('x = y@-1'), law('y = z@-1'), law('z = u@-1')], 'xz', 2],
    ['of two modes', [law('x = 1/2*x@-1'), law('y = -1/2*y@-1'), law('z = x + y')], 'z', 2],
    ['of two equal modes', [law('x = 1/3*x@-1'), law('y = 1/3*y@-1 + 1/7*u@-1'), law('z = 2*x - 5*y')], 'z', 1],
    ['of a sum that hides a mode', [law('x = 2*x@-1 - 3*y@-1'), law('y = -x@-1 + 4*y@-1'), law('z = x + y')], 'z', 1],
    ['counts past outputs', [law('y = y@-2 + u')], 'y', 2],
    ['but no past inputs', [law('y = u@-3 + u')], 'y', 1],
    ['unless a state goes into them', [law('x = x@-1'), law('z = x + u'), law('y = z@-2 + u')], 'y', 3],
    [
      'needs linear equations',
      [LAG, law('y = 0', 0, Infinity, { value: { pick: 'max', of: [form('x')] } })],
      'y',
      undefined,
    ],
    ['that define their signals', [fact('y = u')], 'y', undefined],
    ['and a view', [law('y = u', 3000)], 'y', undefined],
  ])('%s', (_, equations, names, index) => {
    const outputs = [...NAMES.matchAll(new RegExp(`[${names}]`, 'g'))].map((match) => match.index);
    expect(observabilityIndex({ equations, outputs } as unknown as System)).toBe(index);
  });

  it.each([
    [250, 0],
    [251, undefined],
  ])('of %i equations', (count, index) => {
    const text = `systems: { s: { outputs: [y1..y${count}], equations: ["y1..y${count} = 1"] } }`;
    expect(observabilityIndex(systemIn(text))).toBe(index);
  });
});
