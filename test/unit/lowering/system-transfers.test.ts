/** Systems that are given as transfer functions. */
import { describe, expect, test } from 'vitest';
import { expectLimits, expectLowered, expectRefused, loaded, systemOf } from './system-lines';

const transfer = (text: string, ...lines: string[]) => [`transfer: ${text}`, ...lines];
const fraction = (num: string, den: string, ...lines: string[]) => [`num: [${num}]`, `den: [${den}]`, ...lines];
const [TWO_IN, TWO_OUT] = ['inputs: [u, v]', 'outputs: [y, w]'];
const CONTINUOUS = 'continuous: true';

describe('num and den', () => {
  expectLowered([
    [fraction('0, 0, 0, 3', '0, 2, 4, 1'), 'y = 0 @0; y = -2·y[-1] @1; y = 3/2·u[-2] - 1/2·y[-2] - 2·y[-1] @2..'],
    [fraction('4, 2', '2, 1'), 'y = 2·u @0; y = u[-1] - 1/2·y[-1] + 2·u @1..'],
    [fraction('0', '1'), 'y = 0'],
    [['num: "[1; 2]"', 'den: [[1, 3]]', 'initial: zero'], 'y = u @0; y = 2·u[-1] - 3·y[-1] + u @1..'],
    [fraction('1, 2', '2, 8', CONTINUOUS), 'der(x1) = -u - 4·x1; x1 = 0 @0; y = 1/2·u + x1'],
    [
      fraction('1, 2, 3, 4', '1, 3, 5, 64', CONTINUOUS),
      'der(x1) = -u - 3·x1 + 4·x2; der(x2) = -1/2·u - 5/4·x1 + 4·x3; der(x3) = -15/4·u - 4·x1; x1 = 0 @0; x2 = 0 @0; x3 = 0 @0; y = u + x1',
    ],
    [
      fraction('1', '1, 1/16, 0', CONTINUOUS),
      'der(x1) = -1/16·x1 + 1/16·x2; der(x2) = 16·u; x1 = 0 @0; x2 = 0 @0; y = x1',
    ],
    [fraction('1', '1, 0, 0', CONTINUOUS), 'der(x1) = x2; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [fraction('3', '2', CONTINUOUS), 'y = 3/2·u'],
    [
      fraction('1', '1, 1', CONTINUOUS, 'initial: x1 <= 1'),
      'der(x1) = u - x1; x1 = 0 @0; y = x1; given x1 - 1 <= 0 @0',
    ],
    [
      fraction('1', '1, 0, 0', CONTINUOUS, 'inputs: [x2]', 'let: { xx1: y }', 'params: { xxx1: 1 }'),
      'der(xxxx1) = xxxx2; der(xxxx2) = x2; xxxx1 = 0 @0; xxxx2 = 0 @0; y = xxxx1',
    ],
    [fraction('p', '2, 1'), 'x1 = 0 @0; x1 = -1/2·x1[-1] + 1/2·p*u[-1] @1..; y = x1'],
    [fraction('1, 2', '1, p', CONTINUOUS), 'der(x1) = 2·u - p*x1 - p*u; x1 = 0 @0; y = u + x1'],
  ]);

  expectRefused([
    [['num: [1]'], 'missing-key «num» …Add "den: [1]"'],
    [['den: [1]'], 'missing-key «den» …Add "num: [1]"'],
    [fraction('[1, 2], [3, 4]', '1'), 'matrix-size «[[1, 2], [3, 4]]» "num" is one list'],
    [fraction('1', ''), 'matrix-size «[]» "den" is one list'],
    [fraction('1', '0, 0'), 'transfer «[0, 0]» "den" needs a coefficient'],
    [fraction('1, 2, 3', '1, 2'), 'not-causal «[1, 2, 3]» …"num" has degree 2, but "den" only 1.'],
    [fraction('1', '1', 'states: [x]'), 'mixed-forms «states» A transfer function has no "states"'],
    [fraction('1', '1', TWO_IN), 'port-count «num» …has 2 inputs and 1 output.'],
    [fraction('p', '1', TWO_OUT), 'port-count «num» …has 1 input and 2 outputs.'],
    [fraction('1', '1, 1', 'initial: x1 = 0'), 'unknown-name «x1»'],
    [fraction('1', '1, 1', 'continuous: false', 'initial: x1 = 0'), 'unknown-name «x1»'],
    [['continuous: true', 'states: [y]', 'A: 1', 'initial: x1 = 0'], 'unknown-name «x1»'],
    [fraction('1', 'q, 1'), 'division-by-zero «num» …"q"'],
  ]);

  expectLimits([
    [fraction('1', '1, 2, 3'), 'shift', 2, 'den'],
    [fraction('1', '1, 2, 3', CONTINUOUS), 'denominator', 3, 'num'],
  ]);

  test('in z, a long polynomial is only a long shift', () => {
    expect(systemOf(fraction('1', `1${', 0'.repeat(500)}`)).equations).toHaveLength(501);
  });
});

describe('transfer expressions', () => {
  expectLowered([
    [transfer('(2*s + 1)/(2*s + 8)'), 'der(x1) = -7/2·u - 4·x1; x1 = 0 @0; y = u + x1'],
    [transfer('1/s - 2/(s + 1)'), 'der(x1) = -u - x1 + x2; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [transfer('1/(s*(s + 1)) - 1/(s + 1)'), 'der(x1) = -u - x1 + x2; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [transfer('(s - 1)/(s + 2)*(1/(s - 1))'), 'der(x1) = u - 2·x1; x1 = 0 @0; y = x1'],
    [transfer('1/(s - 1)*((s - 1)/(s + 2))'), 'der(x1) = u - 2·x1; x1 = 0 @0; y = x1'],
    [
      transfer('(s + 1)^-3*s^0'),
      'der(x1) = -3·x1 + x2; der(x2) = -3·x1 + x3; der(x3) = u - x1; x1 = 0 @0; x2 = 0 @0; x3 = 0 @0; y = x1',
    ],
    [transfer('(s - s)*exp(-s) + 1/s + 0*s'), 'der(x1) = u; x1 = 0 @0; y = x1'],
    [transfer('0*s*exp(-s)'), 'y = 0'],
    [transfer('0*s + (s - s)^0*exp(-s) + 0*s'), 'u_delay1 = 0 @0; y = u_delay1; u_delay1 = u[-1] @1..'],
    [transfer('1/(z^2 - 16)'), 'x1 = 0 @0; x2 = 0 @0; x1 = x2[-1] @1..; x2 = u[-1] + 16·x1[-1] @1..; y = x1'],
    [transfer('s^(s - s)*exp(0*s)'), 'y = u'],
    [transfer('exp(-s)^2*exp(s) + 2*exp(-s)'), 'u_delay1 = 0 @0; y = 3·u_delay1; u_delay1 = u[-1] @1..'],
    [
      transfer('exp(-s)', 'sample_time: 0.5', 'sampling: euler'),
      'u_delay2 = 0 @0; u_delay2 = 0 @1; y = u_delay2; u_delay2 = u[-2] @2..',
    ],
    [transfer('1/(z - 4)'), 'x1 = 0 @0; x1 = u[-1] + 4·x1[-1] @1..; y = x1'],
    [transfer('z^-2', 'continuous: false'), 'x1 = 0 @0; x2 = 0 @0; x1 = x2[-1] @1..; x2 = u[-1] @1..; y = x1'],
    [transfer('2', CONTINUOUS, 'sampling: euler'), 'y = 2·u'],
    [transfer('2', 'sampling: euler', 'initial: []'), 'y = 2·u'],
    [
      transfer('C*P/(1 + C*P)', 'let: { P: 1/(s - 1), C: 3*G, G: 1, L: P }', 'initial: zero'),
      'der(x1) = 3·u - 2·x1; x1 = 0 @0; y = x1',
    ],
    [transfer('1/(s + z)', 'params: { z: 2 }'), 'der(x1) = u - 2·x1; x1 = 0 @0; y = x1'],
    [transfer('1/s', 'outputs: [x1]'), 'der(_x1) = u; _x1 = 0 @0; x1 = _x1'],
    [transfer('[1/s, 2/(s + 1)]', TWO_IN), 'der(x1) = u + 2·v - x1 + x2; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [transfer('[[1, 2], [3, 4]]', TWO_IN, TWO_OUT), 'y = u + 2·v; w = 3·u + 4·v'],
    [transfer('[[1/s], 2/(s + 1)]', TWO_OUT), 'der(x1) = u; der(x2) = 2·u - x2; x1 = 0 @0; x2 = 0 @0; y = x1; w = x2'],
    [
      transfer('[exp(-s), 2*exp(-s), 3]', 'outputs: [y, w, z]'),
      'u_delay1 = 0 @0; y = u_delay1; w = 2·u_delay1; z = 3·u; u_delay1 = u[-1] @1..',
    ],
    [transfer('[1/(s - 1), -3/(s - 1)]', TWO_OUT), 'der(x1) = -3·u + x1; x1 = 0 @0; y = -1/3·x1; w = x1'],
    [transfer('[1/(s - 1), -1/(s - 1)]', TWO_OUT), 'der(x1) = u + x1; x1 = 0 @0; y = x1; w = -x1'],
    [
      transfer('[1/(s - 1), 1/(s*(s - 1))]', TWO_OUT),
      'der(x1) = u + x1; der(x2) = x1; x1 = 0 @0; x2 = 0 @0; y = x1; w = x2',
    ],
    [
      transfer('[[1/s, 2/s], [3/s, 1/s]]', TWO_IN, TWO_OUT),
      'der(x1) = u + 2·v; der(x2) = 3·u + v; x1 = 0 @0; x2 = 0 @0; y = x1; w = x2',
    ],
    [
      transfer('[[1/s, 2/s], [2/s, 4/s + 1/(s + 1)]]', TWO_IN, TWO_OUT),
      'der(x1) = 2·u + 5·v - x1 + x2; der(x2) = 2·u + 4·v; x1 = 0 @0; x2 = 0 @0; y = 1/2·x2; w = x1',
    ],
  ]);

  const notADelay = 'A delay is exp(-T*s) for T seconds';
  const notWhole = 'An exponent in a transfer function is a whole number.';
  const notRational = 'A transfer function is made of';
  const perOutput = '"transfer" has a row for each output';
  expectRefused([
    [transfer('1/s', 'inputs'), 'port-count «1/s» A transfer function needs its signals.'],
    [transfer('1/s', 'inputs: [2]'), 'bad-name «2»'],
    [transfer('1/s', 'states: [x]'), 'mixed-forms «states»'],
    [transfer('1/s', 'initial: y = nobody'), 'mixed-forms «initial» A transfer function starts at rest.'],
    [transfer('1/z', CONTINUOUS), 'mixed-forms «continuous» This system is in discrete time.'],
    [transfer('1/s', 'continuous: false'), 'mixed-forms «continuous» Derivatives and s'],
    [transfer('1/z', 'sampling: euler'), 'sampling «sampling»'],
    [transfer('1/(s + G)', 'let: { G: z }', CONTINUOUS, 'sampling: euler'), 'mixed-forms «1/(s + G)» This has both'],
    [transfer('1/(s + 1)', 'let: { s: 1 }'), 'hidden-variable «1/(s + 1)» "s" is declared'],
    [transfer('G', 'let: { G: 1/s }', 'bounds: G <= 1'), 'not-a-signal «G» This is a transfer function'],
    [transfer('1/s', 'let: { G: 1/(s - s) }'), 'division-by-zero «(s - s)»'],
    [transfer('1/G', 'let: { G: [s] }'), 'wrong-shape «[s]»'],
    [transfer('[[1, 2]]'), `port-count «[1, 2]» ${perOutput}…1 output and 1 input.`],
    [transfer('[1, 2]'), `port-count «[1, 2]» ${perOutput}`],
    [transfer('[1, [2]]', TWO_IN), `port-count «[1, [2]]» ${perOutput}`],
    [transfer('[[1, 2], [3]]', TWO_IN, TWO_OUT), `port-count «[3]» ${perOutput}`],
    [transfer('[[1], [2, 3], [4]]', TWO_OUT), `port-count «[[1], [2, 3], [4]]» ${perOutput}`],
    [transfer('[[1], [2]]'), `port-count «[[1], [2]]» ${perOutput}`],
    [transfer('[u/s, 1/(s - s)]', TWO_OUT), 'nonlinear «u» …has a signal in it', 'division-by-zero «(s - s)»'],
    [transfer('[z^-251, z^-251, u]', 'outputs: [y1..y3]'), 'nonlinear «u»'],
    [transfer('e^(-s)'), 'exponent «e^(-s)» «e^» → «exp» For a delay'],
    [transfer('e^-s'), 'exponent «e^-s» For a delay'],
    [transfer('e^z', 'params: { e: 2 }'), `exponent «z» ${notWhole}`],
    [transfer('c^s'), `exponent «s» ${notWhole}`],
    ...['0.5', '(1/s)', 'exp(-s)'].map((power) => [transfer(`s^${power}`), `exponent «${power}» ${notWhole}`] as const),
    ...['exp(-s^2)', 'exp(1 - s)', 'exp(-s/(s + 1))', 'exp(-s*exp(-s))', 'exp(-z)'].map(
      (text) => [transfer(text), `delay «${text}» ${notADelay}`] as const,
    ),
    [transfer('1 + exp(-s)'), 'delay «1 + exp(-s)» A delay may only be a factor'],
    [transfer('1/exp(-s)'), 'delay «exp(-s)» A delay may only be a factor'],
    [transfer('exp(s)'), 'not-causal «exp(s)» This looks ahead'],
    [transfer('exp(-1.5*s)'), 'delay «exp(-1.5*s)» …1.5 s is 1.5 samples of 1 s'],
    [transfer('exp(-p*s)'), 'uncertain «…p…» A delay or an exponent cannot be uncertain'],
    [transfer('1/s(s + 1)'), 'transfer «s(s + 1)» «s» → «s*» To multiply'],
    [transfer('exp(s)', 'params: { exp: 1 }'), 'transfer «exp(s)» «exp» → «exp*» To multiply'],
    ...['sin(s)', 'exp(-s, 1)', 'G1..G2(s)', 'if c > 0 then s else 1'].map(
      (text) => [transfer(text), `transfer «${text}» ${notRational}`] as const,
    ),
  ]);

  describe('an improper one', () => {
    expectRefused([
      [
        transfer('z^3/(z + 1)'),
        'not-causal «z^3/(z + 1)» This…degree 3, but its denominator only 1. It would read later',
      ],
      [transfer('s^2'), 'not-causal «s^2» This…Give a derivative a filter'],
      [transfer('1 + 2*s'), 'not-causal «1 + 2*s» «2*s» → «2*s/(1*s + 1)»'],
      [transfer('c*(1 + 2*s)', 'sample_time'), 'not-causal «c*(1 + 2*s)» «2*s» → «2*s/(0.01*s + 1)»'],
      [transfer('s + 2*s'), 'not-causal «s + 2*s» «s + 2*s» → «(s + 2*s)/(1*s + 1)»'],
      [transfer('s'), 'not-causal «s» «s» → «s/(1*s + 1)»'],
      [transfer('1/s + 2*s'), 'not-causal «1/s + 2*s» «2*s» →'],
      [transfer('(1 + s^2)*s^-1'), 'not-causal «(1 + s^2)*s^-1» «(1 + s^2)*s^-1» →'],
      [transfer('(s + 1)*(s + 2)/s'), 'not-causal «(s + 1)*(s + 2)/s» «(s + 1)*(s + 2)/s» →'],
    ]);
  });

  test('a let without s keeps its value at each step', () => {
    expect(systemOf(transfer('G', 'let: { G: 1/s, e: u - y }')).lets?.map(({ name }) => name)).toEqual(['e']);
  });

  test('only a system with states says how it was sampled', () => {
    const methods = ['1/s', '1/z', '0*s + 2'].map((text) => systemOf(transfer(text)).sampling);
    expect(methods).toEqual(['zoh', undefined, undefined]);
  });

  test('without a sample time, it keeps its derivatives for a continuous network', () => {
    const unsampled = loaded(transfer('1/s', 'sample_time')).file.definitions.find(({ untimed }) => untimed)?.untimed;
    expect(unsampled?.unsampled()).toMatchObject({ rates: [{ state: 2 }], sampleTime: undefined });
  });

  expectLimits([
    [transfer('[[1, 2, 3], [4, 5, 6]]', 'inputs: [u, v, r]', TWO_OUT), 'matrix', 6, '[[1, 2, 3], [4, 5, 6]]'],
    [transfer('exp(-3*s)'), 'shift', 3, 'exp(-3*s)'],
    [transfer('(s/s)^5'), 'denominator', 5, '5'],
    [transfer('s^-3'), 'denominator', 4, 's^-3'],
    [transfer('s^3*0'), 'denominator', 4, 's^3'],
    [transfer('[1/s^2, 1/(s + 1)^2]', TWO_IN), 'denominator', 5, 'transfer'],
    [transfer('[1/s, 1/s, 1/s]', 'outputs: [y1..y3]'), 'denominator', 3, 'transfer'],
    [transfer('(2^200/s)^2'), 'bits', 404, '(2^200/s)^2'],
    [transfer('(s^3 + 2^200*s^2 + s)/(s^4 + 2*s)'), 'bits', 400, '(s^3 + 2^200*s^2 + s)/(s^4 + 2*s)'],
    [transfer('[[2^200/s, 1/s], [2^-200/s, 0]]', TWO_IN, TWO_OUT), 'bits', 404, 'transfer'],
    [transfer('[1/(s + 1)^3, 0.1/(s + 1)^2]', TWO_OUT), 'effort', 176, 'plant'],
  ]);
});

describe('uncertain coefficients', () => {
  expectLowered([
    [transfer('1/(s + p)'), 'der(x1) = u - p*x1; x1 = 0 @0; y = x1'],
    [transfer('(s + 3)/(2*p*s + 4)'), 'der(x1) = -2·1/p*x1 + 3/2·1/p*u - 1/p^2*u; x1 = 0 @0; y = x1 + 1/2·1/p*u'],
    [transfer('p - 2'), 'y = -2·u + p*u'],
    [transfer('(s + 2*p + 3)^-2*(s + 2*p + 3)'), 'der(x1) = u - 3·x1 - 2·p*x1; x1 = 0 @0; y = x1'],
    [
      transfer('(2*s^2 + 3*s + p)/(s^2 + 5*s + 7)'),
      'der(x1) = -7·u - 5·x1 + x2; der(x2) = -14·u - 7·x1 + p*u; x1 = 0 @0; x2 = 0 @0; y = 2·u + x1',
    ],
    [
      transfer('C*P/(1 + C*P)', 'let: { P: p/(s - 1), C: 3/s }'),
      'der(x1) = x1 + x2; der(x2) = -3·p*x1 + 3·p*u; x1 = 0 @0; x2 = 0 @0; y = x1',
    ],
    [transfer('p*(s^2 - 1)/(s - 1)/(s + 2)'), 'der(x1) = -2·x1 - p*u; x1 = 0 @0; y = x1 + p*u'],
    [transfer('p/s + 1/s^2'), 'der(x1) = x2 + p*u; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [transfer('1/s^2 + p/s'), 'der(x1) = x2 + p*u; der(x2) = u; x1 = 0 @0; x2 = 0 @0; y = x1'],
    [transfer('0*s + p*exp(-s) + 0*s'), 'u_delay1 = 0 @0; y = p*u_delay1; u_delay1 = u[-1] @1..'],
    [transfer('(q*exp(-s))^0*(s - s)^0'), 'y = u'],
    [transfer('(s + 2*p + q)/(s + q + 2*p)'), 'y = u'],
    [transfer('1/((2*p + 3)*s + 2*p + 3)'), 'der(x1) = -x1 + 1/2·1/(p + 1.5)*u; x1 = 0 @0; y = x1'],
    [transfer('[p/s, 1/s]', TWO_OUT), 'der(x1) = p*u; der(_x1) = u; x1 = 0 @0; _x1 = 0 @0; y = x1; w = _x1'],
    [
      transfer('[p/((s + 1)*(s + 2)), 1/(s^2 + 3*s + 2)]', TWO_IN),
      'der(x1) = -3·x1 + x2; der(x2) = v - 2·x1 + p*u; x1 = 0 @0; x2 = 0 @0; y = x1',
    ],
    [transfer('0*s + p/s - 0'), 'der(x1) = p*u; x1 = 0 @0; y = x1'],
    [transfer('(p/s - p/s)*exp(-s)'), 'y = 0'],
    [
      transfer('(2*exp(-s))^2*p*exp(s) + exp(-s)'),
      'u_delay1 = 0 @0; y = u_delay1 + 4·p*u_delay1; u_delay1 = u[-1] @1..',
    ],
    [transfer('q/(s + q)'), 'der(x1) = -q*x1 + q*u; x1 = 0 @0; y = x1'],
    [transfer('pi/z'), 'x1 = 0 @0; x1 = pi*u[-1] @1..; y = x1'],
    [
      transfer('[[p/s, 1/(s + 1)], [0, 2]]', TWO_IN, TWO_OUT),
      'der(x1) = v - x1 + x2 + p*u; der(x2) = p*u; x1 = 0 @0; x2 = 0 @0; y = x1; w = 2·v',
    ],
    [transfer('[1/s, p/s]', TWO_IN), 'der(x1) = u + p*v; x1 = 0 @0; y = x1'],
  ]);

  expectRefused([
    [transfer('p*s'), 'not-causal «p*s» This transfer function is improper'],
    [transfer('[p, s]', TWO_IN), 'not-causal «…» This transfer function is improper'],
    [transfer('q/q + s - s'), 'division-by-zero «q»'],
    [transfer('(q*s + q)/(q*s + q)'), 'division-by-zero «(q*s + q)»'],
    [transfer('1/(q*s + 1)'), 'division-by-zero «1/(q*s + 1)»'],
    [transfer('p/(s - s)'), 'division-by-zero «(s - s)»'],
    [transfer('p + exp(-s)'), 'delay «p + exp(-s)» A delay may only be a factor'],
    [transfer('p/exp(-s)'), 'delay «exp(-s)» A delay may only be a factor'],
    [transfer('p*sin(s)'), 'transfer «sin(s)»'],
    [transfer('[p/(s - s), u/s]', TWO_OUT), 'nonlinear «u»'],
  ]);

  expectLimits([
    [transfer('1/(z + p)^3'), 'realOrder', 3, '1/(z + p)^3'],
    [transfer('(2*z*3*z*4*p)^-1'), 'denominator', 2, '(2*z*3*z*4*p)'],
    [transfer('((z + p)^2)^-3*0'), 'denominator', 6, '((z + p)^2)'],
  ]);
});
