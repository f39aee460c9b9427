/** Systems that are given as difference equations or differential equations. */
import { describe, expect, test } from 'vitest';
import type { Form } from '../../../src/exact/form';
import { signalOf, stepOf } from '../../../src/exact/term';
import { expectLimits, expectLowered, expectRefused, loaded, systemOf } from './system-lines';

const equations = (...lines: string[]) => ['equations:', ...lines.map((line) => `  - ${line}`)];

describe('difference equations', () => {
  expectLowered([
    [equations('y(k+1) = u(k+1) + y'), 'y = y[-1] + u @1..'],
    [equations('x(k+1) = u', 'y = x'), 'x = u[-1] @1..; y = x'],
    [equations('x1..x2 = u', 'y = x1 + x2'), 'x1 = u; x2 = u; y = x1 + x2'],
    [[...equations('y = u + w'), 'disturbances: [w]', 'bounds: w(k+1) <= u'], 'y = u + w; given -u[-1] + w <= 0 @1..'],
    [equations('y(k+1) = 1/u'), 'y = 1/u[-1] @1..; needs any(-u < 0, u < 0)'],
    [['params: { dt: 4 }', 'let: { dx: u }', ...equations('y = dx/dt')], 'y = 1/4·u'],
    [['params: { dt: 4, dx: 1 }', ...equations('y = dx/dt')], 'y = 1/4'],
    [['let: { unused: u(k-1) }', 'continuous: false', ...equations('y = u')], 'y = u'],
    [['sample_time', ...equations('der = u', 'y = der(k-1)')], 'der = u; y = der[-1] @1..'],
  ]);

  expectRefused([
    [equations('y <= u'), 'bad-equation «y <= u» An equation has one signal'],
    [equations('y = u = 1'), 'bad-equation «y = u = 1» An equation has one signal'],
    [equations('y'), 'bad-equation «y» An equation has one signal'],
    [equations('y = u', '{ a: 1 }'), 'wrong-shape «{ a: 1 }»'],
    [equations('2*y = u'), 'bad-equation «2*y» The left side'],
    [equations('y = 1', 'u = 1'), 'bad-equation «u» The input "u" …"assume"'],
    [['disturbances: [w]', ...equations('y = 1', 'w = 1')], 'bad-equation «w» The disturbance "w" …"bounds"'],
    [equations('y = u(k+1)'), 'not-causal «u(k+1)» This reads "u" at a later step than y.'],
    [equations('y = 1', 'y = 2'), 'defined-twice «y» "y" already has an equation, on line 9.'],
    [['outputs: [y1, y2]', ...equations('y1..y2 = 1', 'y1..y2 = 2')], 'defined-twice «y1..y2» "y1"'],
    [equations('y = 1', 'y = 2', 'y = 3'), 'defined-twice «y» …line 9', 'defined-twice «y» …line 9'],
    [equations('x = u'), 'no-equation «y» The output "y" has no equation. Add "y = '],
    [['states: [x]', ...equations('y = sin(u)')], 'no-equation «x» The state "x" has no equation. Add "x(k+1) = '],
    [['states: [v]', ...equations('y = u', 'x = u')], 'unknown-name «x»'],
    [['equation: y = u'], 'unknown-key «equation»'],
    [equations('y = u', 'k = 1'), 'envelope «k»'],
    [equations('y = u', 'c = 1'), 'bad-equation «c» The left side'],
    [equations('y = a', 'a = b', 'b = a + u'), 'algebraic-loop «a = b» Algebraic loop: a → b → a,'],
    [equations('y = sin(y)'), 'algebraic-loop «y = sin(y)» Algebraic loop: y → sin(y) → y,'],
    [['params: { dt: 4 }', ...equations('y = dist/dt')], 'unknown-name «dist»'],
    [['continuous: true', ...equations('y(k+1) = u')], 'mixed-forms «continuous» This system is in discrete time.'],
    [['continuous: maybe', ...equations('y = u')], 'wrong-shape «maybe»'],
    [['continuous: true', ...equations('y(k+1) = abs(u)')], 'mixed-forms «continuous»'],
    [['sampling: euler', ...equations('y = u')], 'sampling «sampling» …discrete already'],
    [['D: 1', ...equations('y = u')], 'mixed-forms «D» A system has either'],
    [['D: 1', 'sampling: euler', 'num: [1]', 'initial: nobody = 1'], 'mixed-forms «num» A system has either'],
  ]);
});

describe('an equation that cannot be parsed still declares what it seems to define', () => {
  const broken = (text: string) => ['let: { w: 2*x }', ...equations('y = u', text)];
  const unknown = 'unknown-name «x»';
  expectRefused([
    [broken('x = u +'), 'syntax'],
    [broken('x(k+1) = u +'), 'syntax'],
    [broken("2*x' = u"), 'prime'],
    [broken('2*der(x) = u +'), 'syntax'],
    [broken('2*dx/dt = u +'), 'syntax'],
    [broken('2*x = u +'), unknown, 'syntax'],
    [broken('a = der(x) +'), unknown, 'syntax'],
    [broken('x + 1 = u'), unknown, 'unknown-name «x»'],
    [equations('y = u +'), 'syntax'],
    [equations('y = abs(u)', 'abs(u) = 1 +'), 'syntax'],
    [equations('y = u', '2 = u +'), 'syntax'],
    [equations('y = speed', '2speed = u +'), 'unknown-name «speed» …Use u, y, c, p or q.', 'syntax'],
  ]);
});

describe('how a system starts', () => {
  expectLowered([
    [['initial: zero', ...equations('y(k+2) = y(k-1) + u')], 'y = 0 @0..1; y = u[-2] @2; y = y[-3] + u[-2] @3..'],
    [
      ['initial: zero', ...equations('y = y(k-2) + u(k-1) + u + 1')],
      'y = u + 1 @0; y = u[-1] + u + 1 @1; y = y[-2] + u[-1] + u + 1 @2..',
    ],
    [['initial: zero', ...equations('y(k-1) = u(k-3) + u(k-1)')], 'y = u @0; y = u @1; y = u[-2] + u @2..'],
    [['initial: zero', ...equations('y(k+1) = u(k+1)')], 'y = 0 @0; y = u @1..'],
    [
      ['initial: zero', ...equations('y = 1/(u(k-1) + u + 1)')],
      'y = (zero) @0; y = 1/(u(k-1) + u + 1) @1..; needs any(-u[-1] - u - 1 < 0, u[-1] + u + 1 < 0) @1..; needs any(-u - 1 < 0, u + 1 < 0) @0',
    ],
    [
      ['initial: [y >= u, y(1) <= u + u(1)]', ...equations('y(k+2) = u')],
      'y = u[-2] @2..; given u - y <= 0 @0; given -u[-1] - u + y <= 0 @1',
    ],
    [
      ['initial: [u(1) = u, 1/y <= 1]', ...equations('y(k+2) = u')],
      'y = u[-2] @2..; given -u[-1] + u = 0 @1; given 1/y - 1 <= 0 @0; needs any(-y < 0, y < 0) @0',
    ],
    [
      ['initial: { y: 1, y(1): 2*c }', ...equations('y(k+2) = u')],
      'y = u[-2] @2..; given y - 1 = 0 @0; given y + 4 = 0 @1',
    ],
    [['initial: y(1) = y', ...equations('y(k+2) = u')], 'y = u[-2] @2..; given -y[-1] + y = 0 @1'],
  ]);

  const from = (initial: string) => [`initial: ${initial}`, ...equations('x(k+1) = u', 'y(k+1) = u')];
  expectRefused([
    [from('0'), 'syntax «0» For a start at rest'],
    [from('[zero, y = 1]'), 'no-comparison «zero»'],
    [from('y(-1) = 0'), 'bad-step «y(-1)» This lies before step 0'],
    [from('y = u(1)'), 'not-causal «u(1)» This ties "y" to a later value of the input "u".'],
    [from('u + x(1) + y = u(1)'), 'not-causal «u(1)» This ties "y" to'],
    [from('y(1) + u = u(2)'), 'not-causal «u(2)» This ties "y" to'],
    [from('{ y: [1], x: 2*nobody }'), 'wrong-shape «[1]»', 'unknown-name «nobody»'],
    [from('{ nobody: 1 }'), 'unknown-name «nobody»'],
    [from('{ "y +": 1 }'), 'syntax «:»'],
    [['disturbances: [w]', 'bounds: w <= u(k+1)', ...equations('y = w')], 'not-causal «u(k+1)» This ties "w" to'],
  ]);

  test('an entry of a map is cited from its key to its value', () => {
    const { system, quote } = loaded(from('{ y:   10 }'));
    expect(system.restrictions.map(({ citation }) => [citation.text, quote(citation.place)])).toEqual([
      ['y = 10', '«y:   10»'],
    ]);
  });

  expectLimits([
    [['initial: zero', ...equations('y = u(k-2) + u', 'x(k+1) = u(k-1)', 'v(k+2) = u(k+1)')], 'matrix', 8, 'zero'],
  ]);
});

describe('differential equations', () => {
  expectLowered([
    [equations('-dy/dt*2 = y - u'), 'der(y) = 1/2·u - 1/2·y'],
    [equations('-(-d(y))/dt/4 = u'), 'der(y) = 4·u'],
    [equations('3*dy/dt*c = u(k) - y[k]'), 'der(y) = -1/6·u + 1/6·y'],
    [['params: { dt: 4 }', ...equations('dy/dt/dt = u*dt + u/dt')], 'der(y) = 17·u'],
    [
      ['params: { dt: 4, dx: 2, d: 3, d1: 8 }', ...equations('der(y) = dx/dt + d/dt*u + d1/dt*y')],
      'der(y) = 3/4·u + 2·y + 1/2',
    ],
    [equations('dt/dt = u', 'y = t'), 'der(t) = u; y = t'],
    [['params: { dt: 4 }', ...equations('da = u', 'da/dt = der(y)')], 'der(y) = 1/4·u; da = u'],
    [equations('der(x) = u', 'y = dx/dt'), 'der(x) = u; y = u'],
    [equations('u = der(x)', 'y = x'), 'der(x) = u; y = x'],
    [equations('2*der(a) + der(b) = u', 'der(a) + der(b) = a', 'y = b'), 'der(a) = u - a; der(b) = -u + 2·a; y = b'],
    [equations('der(b) + der(a) = u', 'a = der(b)', 'y = b'), 'der(a) = u - a; der(b) = a; y = b'],
    [equations('y = der(x)', 'y = u - x'), 'der(x) = u - x; y = u - x'],
    [equations('f = u - y', 'der(y) = f + g', 'g = 2*f + 1'), 'der(y) = 3·u - 3·y + 1; f = u - y; g = 2·f + 1'],
    [['let: { a: 2*b, b: der(y) }', ...equations('u = a')], 'der(y) = 1/2·u'],
    [
      ['disturbances: [w]', 'bounds: w(k+1) <= w', ...equations('w = der(y)')],
      'der(y) = w; given -w[-1] + w <= 0 @1..',
    ],
    [['continuous: true', 'initial: zero', ...equations('der(y) = u')], 'der(y) = u; y = 0 @0'],
    [['let: { a: 2*y }', 'initial: a(1) = 1', ...equations('der(y) = u')], 'der(y) = u; given 2·y - 1 = 0 @1'],
    [equations('der(y) = max(u - y, 2*u - y, -y) + 1'), 'der(y) = -y + term1; term1 = max(u + 1, 2·u + 1, 1)'],
    [
      equations('der(y) = f + g', 'f = abs(u) - y', 'g = abs(u) + u'),
      'der(y) = -y + g + term1; f = max(u - y, -u - y); g = max(2·u, 0); term1 = max(u, -u)',
    ],
    [equations('der(y) = 1/u - y + u*u'), 'der(y) = -y + 1/u + u*u; needs any(-u < 0, u < 0)'],
    [
      ['let: { term1: u }', ...equations('der(y) = abs(u)', 'der(_term1) = abs(u - 1)')],
      'der(y) = __term1; der(_term1) = term2; __term1 = max(u, -u); term2 = max(u - 1, -u + 1)',
    ],
    [
      ['sampling: euler', 'sample_time: 0.1', ...equations('der(y) = u - abs(y) + sin(y)')],
      'y = 1/10·u[-1] + y[-1] + 1/10·sin(y)[-1] + 1/10·term1[-1] @1..; term1 = min(-y, y)',
    ],
    [
      ['sampling: euler', ...equations('der(y) = max(u + y, u - y, 2*u + y)')],
      'y = y[-1] + term1[-1] @1..; term1 = max(u + y, u - y, 2·u + y)',
    ],
  ]);

  expectRefused([
    [equations('der(y) = y(k-1)'), 'time-shift «y(k-1)»'],
    [equations('der(y) = y(1 + k)'), 'time-shift «y(1 + k)»'],
    [equations('der(y) = y(c)'), 'bad-step «y(c)»'],
    [equations('der(y) = y(k, 1)'), 'bad-step «y(k, 1)»'],
    [equations('der(y) = y(max(k, k) + 1)'), 'bad-step'],
    [equations('der(y) = y(abs(k + 1))'), 'bad-step'],
    [equations('der(y) = y(if 1 > 0 then k - 1 else k)'), 'time-shift'],
    [equations('der(y(t)) = u'), 'derivative «der(y(t))» In a differential equation, a signal stands without its time'],
    [equations('der(der(y)) = u'), 'derivative «der(der(y))» …der(x) = v'],
    [equations('der(y, u) = u'), 'derivative «der(y, u)» A derivative is of one signal'],
    [equations('der(c) = y'), 'derivative «der(c)» A derivative is of one signal'],
    [['let: { a: y }', ...equations('der(a(1)) = y')], 'derivative «der(a(1))» A derivative is of one signal'],
    [['states: [y]', ...equations('der(x) = u')], 'unknown-name «x»'],
    [['states: [y]', ...equations('der(y) = dx/dt')], 'unknown-name «x»'],
    [equations('dy/dt/dt = u', 'der(t) = u'), 'unknown-name «dt»'],
    [equations('der(y) = dy*dt'), 'unknown-name «dy»'],
    [equations('der(y) = dy/c'), 'unknown-name «dy»'],
    [equations('der(y) = dy - dt'), 'unknown-name «dy»'],
    [equations('der(y) = (dy + 1)/dt'), 'unknown-name «dy»'],
    [equations('der(y) = xy/dt'), 'unknown-name «xy»'],
    [equations('der(y) = der(u)'), 'derivative «der(u)» The input "u" is held'],
    [['disturbances: [w]', ...equations('der(y) = dw/dt')], 'derivative «dw/dt» The disturbance "w" is held'],
    [equations('der(y) + der(x) = u'), 'derivative «der(x)» The equations do not determine der(x).'],
    [equations('y = der(x)'), 'derivative «der(x)» The equations do not determine der(x).'],
    [equations('a = der(x) + y', 'y = der(x) + a', 'der(v) = u'), 'derivative «a» The equations do not determine "a".'],
    [equations('der(x) = u', '2*y = der(x)'), 'derivative «2*y = der(x)» This determines no derivative'],
    [equations('der(y) = u', 'der(y) = 1'), 'derivative «der(y) = 1» This determines no derivative'],
    [equations('der(y) = u', 'y = u'), 'defined-twice «y» …on line 9'],
    [equations('y = u', 'der(y) = u'), 'defined-twice «der(y) = u» …on line 9'],
    [['states: [x]', ...equations('der(y) = u')], 'no-equation «x» …"der(x) = '],
    [equations('der(x) = u'), 'no-equation «y» …"y = '],
    [equations('der(y) = a', 'a = b', 'b = a'), 'algebraic-loop «a = b»'],
    [equations('der(y) = a', 'a = abs(b)', 'b = abs(a + y)'), 'algebraic-loop «a = abs(b)»'],
    [equations('der(y) = u', '2*y = 1', 'u = 1'), 'bad-equation «2*y»', 'bad-equation «u»'],
    [equations('der(y) = abs(der(y) + u)'), 'nonlinear «der(y) = abs(der(y) + u)» An equation must be linear'],
    [equations('u*der(y) + y = 1'), 'nonlinear «u*der(y) + y = 1» An equation must be linear'],
    [equations('der(y) = abs(y + u)'), 'nonlinear «der(y) = abs(y + u)» With a zero-order hold'],
    [equations('der(y) = f', 'f = abs(p*y)'), 'nonlinear «f = abs(p*y)» With a zero-order hold'],
    [equations('der(y) = u*y'), 'nonlinear «u*y» With a zero-order hold'],
    [equations('der(y) = sin(y)'), 'nonlinear «sin(y)» With a zero-order hold'],
    [equations('1/dy/dt = u'), 'nonlinear «1/dy/dt = u» An equation must be linear'],
    [equations('dy/dt*dy/dt = u'), 'nonlinear «dy/dt*dy/dt = u» An equation must be linear'],
    [equations('d(2*y)/dt = u'), 'derivative «d(2*y)/dt» A derivative is of one signal'],
    [['let: { a: "1 +" }', 'initial: a = 0', ...equations('der(y) = u')], 'syntax'],
    [['continuous: false', ...equations('der(y) = u')], 'mixed-forms «continuous» Derivatives and s'],
    [['initial: 2*der(y) = 0', ...equations('der(y) = u')], 'derivative «2*der(y)» A derivative can only stand'],
    [['let: { a: der(y), b: a + y }', 'initial: b(1) = 0', ...equations('b = u')], 'not-a-signal «b(1)» A derivative'],
    [
      ['let: { a1: y, a2: der(y) }', 'initial: a1..a2 = 0', ...equations('a2 = u')],
      'not-a-signal «a1..a2» A derivative',
    ],
    [['sampling: zho', ...equations('der(y) = u')], 'sampling «zho» …"zoh"'],
  ]);

  test('a let with a derivative in it has no value to plot', () => {
    const lets = 'let: { a: der(y) + y, b: "max(der(y), y)", e: u - y, f: y(k) }';
    expect(systemOf([lets, ...equations('a = e')]).lets?.map(({ name }) => name)).toEqual(['e', 'f']);
    expect(systemOf(['let: { e: u(k-1) }', ...equations('y = e')]).lets).toHaveLength(1);
  });

  test('a linear system has no real flow and no domains', () => {
    const { realFlow, domains } = systemOf(equations('der(y) = u'));
    expect([realFlow, domains]).toEqual([undefined, undefined]);
  });

  test('a derivative is cited as it was written, or else as the matrices give it', () => {
    const cited = (lines: string[]) => systemOf(lines).equations.map(({ citation }) => citation.text);
    expect(cited(equations('2*der(y) = u'))).toEqual(['2*der(y) = u']);
    expect(cited(['continuous: true', 'states: [y]', 'B: 2'])).toEqual(['der(y) = 2*u']);
  });

  expectLimits([
    [equations('der(y) = abs(u)'), 'signals', 3, 'der(y) = abs(u)'],
    [equations('der(y) + der(x) = u', 'der(x) = x'), 'solving', 5, 'der(y) + der(x) = u'],
    [equations('2^513*der(y) = u - y'), 'solving', 10, '2^513*der(y) = u - y'],
    [equations('der(x) = 2^200*u', 'der(y) = 2^200*der(x)'), 'bits', 404, 'der(x) = 2^200*u'],
    [equations('der(x) = u', 'der(y) = 2^200*a', 'a = 2^200*u'), 'bits', 404, 'der(x) = u'],
    [equations('der(x) = 2^200*u', '2^200*p*der(y) = 2^200*der(x)'), 'bits', 404, 'der(x) = 2^200*u'],
    [equations('der(y) = p*x', 'der(x) = u'), 'realOrder', 2, 'der(y)'],
  ]);
});

describe('uncertain coefficients', () => {
  expectLowered([
    [equations('p*der(y) = u - y + 1'), 'der(y) = 1/p*u - 1/p*y + 1/p'],
    [equations('p*der(x) + der(y) = u', 'der(y) = x'), 'der(y) = x; der(x) = -1/p*x + 1/p*u'],
    [equations('der(y) = p*f', 'f = u - 2*y'), 'der(y) = p*u - 2·p*y; f = u - 2·y'],
    [equations('der(y) = q*u - y + p'), 'der(y) = -y + q*u + (p)'],
    [
      equations('der(y) = f', 'f = abs(u) - p*y'),
      'der(y) = -p*y + term1; f = max(u - p*y, -u - p*y); term1 = max(u, -u)',
    ],
  ]);

  expectRefused([
    [equations('q*der(y) = u'), 'division-by-zero «q*der(y) = u» …"q"'],
    [equations('q*der(y) = 0'), 'division-by-zero «q*der(y) = 0» …"q"'],
    [equations('p*der(y) = u', 'der(y) = 1'), 'derivative «der(y) = 1» This determines no derivative'],
  ]);

  test('with a hold, a state moves by the derivatives of those that it depends on', () => {
    const { equations: steps, signals, flow } = systemOf(equations('der(x) = u - p*x', 'der(y) = x'));
    const read = steps.slice(0, 2).map(({ defines, from, until }) => {
      const { terms } = defines?.value as Form;
      return [from, until, ...terms.map((at) => `${signals[signalOf(at)].name}[${stepOf(at)}]`)].join(' ');
    });
    expect([flow, read]).toEqual([
      undefined,
      [
        '1 Infinity x[-1] Ψ[1, 1]*der(x) = u - p*x[-1]',
        '1 Infinity y[-1] Ψ[2, 2]*der(y) = x[-1] Ψ[2, 1]*der(x) = u - p*x[-1]',
      ],
    ]);
  });
});

describe('tustin', () => {
  const tustin = (initial: string, ...lines: string[]) => [
    'sampling: tustin',
    `initial: ${initial}`,
    ...equations(...lines),
  ];
  expectLowered([
    [tustin('zero', 'der(y) = f', 'f = u - y'), 'y = 1/3·u @0; y = 1/3·u[-1] + 1/3·y[-1] + 1/3·u @1..; f = u - y'],
    [
      tustin('[x = 0, 2*y = 0, u = 0, x <= 1]', 'der(x) = u', 'der(y) = x'),
      'x = 1/2·u @0; x = 1/2·u[-1] + x[-1] + 1/2·u @1..; y = 1/4·u @0; y = 1/4·u[-1] + y[-1] + x[-1] + 1/4·u @1..; given u = 0 @0; given x - 1 <= 0 @0',
    ],
    [
      tustin('{ x: 0, y: 0 }', 'der(x) = u', 'y = 2*f + p*x', 'f = x'),
      'x = 1/2·u @0; x = 1/2·u[-1] + x[-1] + 1/2·u @1..; y = 2·f + p*x; f = x',
    ],
    [
      tustin('{ x: 0, y: 0, a: 0, b: 0 }', 'der(x) = u', 'y = x + u', 'a = x + 1', 'b = max(x, 1)'),
      'x = 1/2·u @0; x = 1/2·u[-1] + x[-1] + 1/2·u @1..; y = u + x; a = x + 1; b = max(x, 1); given y = 0 @0; given a = 0 @0; given b = 0 @0',
    ],
    [
      tustin('zero', 'der(y) = u - p*y'),
      'y = 1/(2 + p)*u @0; y = 1/(2 + p)*u[-1] + 2·1/(2 + p)*y[-1] - p/(2 + p)*y[-1] + 1/(2 + p)*u @1..',
    ],
    [
      ['sampling: tustin', 'transfer: exp(-s)/s'],
      'u_delay1 = 0 @0; x1 = 1/2·u_delay1 @0; x1 = 1/2·u_delay1[-1] + x1[-1] + 1/2·u_delay1 @1..; y = x1; u_delay1 = u[-1] @1..',
    ],
  ]);

  const notAtRest = 'sampling «tustin» "tustin" is for models that start at rest.';
  const offset = 'sampling «tustin» …constant term';
  expectRefused([
    ...['y = 1', 'y <= 0', 'y(1) = 0', 'y = u', 'y = 0 or y = 1', 'u = 0'].map(
      (initial) => [tustin(initial, 'der(y) = u'), notAtRest] as const,
    ),
    [tustin('y = x', 'der(y) = u', 'der(x) = u'), notAtRest],
    [tustin('[x = 0, y = x]', 'der(y) = u', 'der(x) = u'), notAtRest],
    [tustin('y = 0', 'der(y) = u', 'der(x) = u'), notAtRest],
    [[...tustin('[]', 'der(y) = u'), 'bounds: y = 0'], notAtRest],
    [[...tustin('[]', 'der(y) = u'), 'bounds: { holds: y = 0*y(k-1), until: 0 }'], notAtRest],
    [tustin('zero', 'der(y) = u', 'der(x) = u + 1'), offset],
    [tustin('zero', 'der(y) = u + pi'), offset],
    [tustin('zero', 'der(y) = f', 'f = abs(u)'), 'nonlinear «f = abs(u)» "tustin" is for linear models'],
    [tustin('zero', 'der(y) = 2*y'), 'sampling «tustin» This model has a pole at s = 2/T'],
    [tustin('y = nobody', 'der(y) = u'), 'unknown-name «nobody»'],
  ]);
});
