import { expect, it } from 'vitest';
import type { ContractFile, Network, System } from '../../../src/dynamics/transition-system';
import { asFraction } from '../../../src/exact/numerals';
import { read } from '../language/reading';
import {
  constraintText,
  definitionIn,
  fileLines,
  namesOf,
  problemLines,
  quoted,
  signalsText,
  subjectOf,
  table,
  valueText,
} from './written-back';

const PARTS = {
  systems: {
    gain: '{ inputs: [u], outputs: [y], equations: y = 2*u }',
    delay: '{ inputs: { u: V }, outputs: { y: m }, states: { x: A }, equations: [x(k+1) = u, y = x] }',
    two: '{ inputs: [u1, u2], outputs: [y1, y2], equations: [y1 = u1, y2 = u2(k-1)] }',
    source: '{ outputs: [y], equations: y = 1 }',
    sink: '{ inputs: [u] }',
    sink_1: '{}',
    sink_2: '{}',
    same: '{ inputs: [y], outputs: [u], equations: u = y }',
    sine: '{ inputs: [u], outputs: [y], equations: y = sin(u) }',
    root: '{ inputs: [u], outputs: [y], equations: y = u + 0*sqrt(u) }',
    clip: '{ inputs: [u], outputs: [y, z], equations: [z = u, y = abs(u)] }',
    tied: '{ inputs: [u], outputs: [y], disturbances: [d], equations: y = d, bounds: d <= u }',
    late: '{ inputs: [u], outputs: [y], equations: y(k+1) = u(k+1) }',
    fast: '{ sample_time: 0.1, inputs: [u], outputs: [y], equations: y = u }',
    slow: '{ sample_time: 0.5, inputs: [u], outputs: [y], equations: y = u }',
    lag: '{ inputs: [u], outputs: [y], equations: der(y) = u - y, initial: zero }',
    rough: '{ sampling: euler, inputs: [u], outputs: [y], equations: der(y) = u - y }',
    dead: '{ inputs: [u], outputs: [y], transfer: exp(-s)/(s + 1) }',
    noisy:
      '{ inputs: [u], outputs: [y], disturbances: [d], let: { e: u - d }, equations: der(y) = e, bounds: d(k+1) <= d }',
    heavy: '{ params: { w: [1, 2] }, inputs: [u], outputs: [y], equations: der(y) = w*u }',
  },
  contracts: {
    open: '{ inputs: [u], outputs: [y], guarantee: y <= k }',
    strict: '{ inputs: [u], outputs: [y], feedthrough: false, guarantee: y <= k + 0.5^k }',
  },
  networks: {
    chain: '{ cascade: [gain, delay] }',
    echo: '{ cascade: [gain, same] }',
    mixed: '{ cascade: [fast, slow] }',
    analog: '{ continuous: true, cascade: [lag, lag] }',
    flawed: '{ continuous: true, sample_time: 1, cascade: [late] }',
    first: '{ cascade: [lag, gain] }',
    last: '{ cascade: [gain, lag] }',
  },
};

/** A file with the network `n`, and those of the parts above that it needs. */
function network(keys: string) {
  const nested = Object.entries(PARTS.networks).filter(([name]) => keys.includes(name));
  const words = new Set([keys, ...nested.flat()].join().split(/\W+/));
  const [systems, contracts, networks] = Object.values(PARTS).map((definitions) =>
    Object.entries(definitions)
      .map(([name, body]) => (words.has(name) ? `  ${name}: ${body}\n` : ''))
      .join(''),
  );
  return `params: { g: 3 }\nsystems:\n${systems}contracts:\n${contracts}  any: {}\nnetworks:\n${networks}  n: { ${keys} }\nchecks: [n satisfies any]`;
}

const networkOf = (file: ContractFile) => subjectOf(file) as Network;

/** Its ports, its signals, and for each part the signals that the part's own are. */
function layoutOf(file: ContractFile) {
  const { inputs, outputs, signals, parts, sampleTime } = networkOf(file);
  return [
    `${namesOf(inputs, signals)} → ${namesOf(outputs, signals)}${sampleTime ? ` every ${asFraction(sampleTime)} s` : ''}`,
    signalsText(signals),
    parts.map(({ name, wiring }) => `${name}(${namesOf(wiring, signals)})`).join(' '),
  ];
}

const laidOut = (keys: string) => fileLines(network(keys), layoutOf);
const refusals = (keys: string) => fileLines(network(keys), () => []);

table('a cascade', laidOut, [
  [
    'cascade: [gain, delay]',
    'u → y',
    'input u, output gain.y [V], state delay.x [A], output y [m]',
    'gain(u, gain.y) delay(gain.y, delay.x, y)',
  ],
  [
    'cascade: [two, two]',
    'u1, u2 → y1, y2',
    'input u1, input u2, output two.y1, output two.y2, output y1, output y2',
    'two(u1, u2, two.y1, two.y2) two_2(two.y1, two.y2, y1, y2)',
  ],
  [
    'cascade: [gain, gain, gain]',
    'u → y',
    'input u, output gain.y, output gain_2.y, output y',
    'gain(u, gain.y) gain_2(gain.y, gain_2.y) gain_3(gain_2.y, y)',
  ],
  [
    'cascade: [source, sine, sink]',
    ' → ',
    'output source.y, output sine.y, term sine.sin(u)',
    'source(source.y) sine(source.y, sine.y, sine.sin(u)) sink(sine.y)',
  ],
  [
    'cascade: [open, strict, strict]',
    'u → y',
    'input u, output open.y, envelope k, output strict.y, envelope 0.5^k, output y',
    'open(u, open.y, k) strict(open.y, strict.y, k, 0.5^k) strict_2(strict.y, y, k, 0.5^k)',
  ],
  [
    'cascade: [chain, chain]',
    'u → y',
    'input u, output chain.gain.y [V], state chain.delay.x [A], output chain.y [m], output chain_2.gain.y [V], state chain_2.delay.x [A], output y [m]',
    'chain.gain(u, chain.gain.y) chain.delay(chain.gain.y, chain.delay.x, chain.y) chain_2.gain(chain.y, chain_2.gain.y) chain_2.delay(chain_2.gain.y, chain_2.delay.x, y)',
  ],
  [
    'cascade: [gain, same]',
    'warning renamed-output «same»: "u" is an input of this cascade, so its output of that name is called "same.u". For a contract to speak of it, use "parts" and rename it with "connect".',
    'u → same.u',
    'input u, output gain.y, output same.u',
    'gain(u, gain.y) same(gain.y, same.u)',
  ],
  [
    'cascade: [gain, same, gain]',
    'u → y',
    'input u, output gain.y, output same.u, output y',
    'gain(u, gain.y) same(gain.y, same.u) gain_2(same.u, y)',
  ],
  [
    'cascade: [source, echo]',
    'warning renamed-output «same»: "u" is an input of this cascade, so its output of that name is called "same.u". For a contract to speak of it, use "parts" and rename it with "connect".',
    ' → echo.same.u',
    'output source.y, output echo.gain.y, output echo.same.u',
    'source(source.y) echo.gain(source.y, echo.gain.y) echo.same(echo.gain.y, echo.same.u)',
  ],
  [
    'cascade: [delay], inputs: { u: kV }, outputs: { y: km }',
    'u → y',
    'input u [kV], state delay.x [A], output y [km]',
    'delay(u, delay.x, y)',
  ],
  [
    'cascade: [two], inputs: [u2, u1]',
    'error cascade-ports «u2»: A cascade has its first part\'s inputs: [u1, u2]. Remove this list, or use "parts".',
  ],
  [
    'cascade: [gain], outputs: [z]',
    'error cascade-ports «z»: A cascade has its last part\'s outputs: [y]. Remove this list, or use "parts".',
  ],
  [
    'cascade: [gain, two]',
    'error port-count «two»: "gain" has 1 output (y), but "two" after it has 2 inputs (u1 and u2). A cascade joins them in order, so they must be as many. To join them by name, use "parts".',
  ],
  [
    'cascade: [sink, gain]',
    'error port-count «gain»: "sink" has 0 outputs, but "gain" after it has 1 input (u). A cascade joins them in order, so they must be as many. To join them by name, use "parts".',
  ],
  [
    'cascade: [gain, source]',
    'error port-count «source»: "gain" has 1 output (y), but "source" after it has 0 inputs. A cascade joins them in order, so they must be as many. To join them by name, use "parts".',
  ],
  [
    'cascade: { a: gain }',
    'error wrong-shape «{ a: gain }»: Expected the name of a system, a contract or a network here, but found a map.',
  ],
  [
    'cascade: []',
    'error no-parts «cascade»: "n" has no parts. Add "cascade: [first, second]", or "parts" with a "name: definition" for each.',
  ],
  [
    'inputs: [u]',
    'error no-parts «n»: "n" has no parts. Add "cascade: [first, second]", or "parts" with a "name: definition" for each.',
  ],
  [
    'cascade: [gain], parts: [gain]',
    'error mixed-forms «parts»: A network has either "cascade" or "parts". Remove one of the two.',
  ],
  [
    'cascade: [gain], equations: z = y',
    'error mixed-forms «cascade»: A cascade drives all its wires, so it has no "equations". Write "parts" in place of "cascade", which joins signals by name. [«cascade» → «parts»]',
  ],
  [
    'cascade: [gain], feedback: 1',
    'error unknown-key «feedback»: A network has no "feedback". List the systems in "parts", and close the loop with a summing junction in "equations", such as "e = r - y".',
  ],
  [
    'cascade: [gain], sampling: euler',
    'error sampling «sampling»: "sampling" says how a continuous model becomes discrete. Here each part is sampled alone: give it to the parts, or add "continuous: true".',
  ],
  [
    'cascade: [gain], continuous: false, sampling: euler',
    'error sampling «sampling»: "sampling" says how a continuous model becomes discrete. Here each part is sampled alone: give it to the parts, or add "continuous: true".',
  ],
  ['cascade: [gain], continuous: maybe', 'error wrong-shape «maybe»: "continuous" is either true or false.'],
  [
    'cascade: [gone, lost]',
    'error unknown-definition «gone»: "gone" is not a system, a contract or a network. Use any or n.',
    'error unknown-definition «lost»: "lost" is not a system, a contract or a network. Use any or n.',
  ],
]);

table('parts', laidOut, [
  [
    'inputs: [u], outputs: [y], parts: [delay, sink, sink]',
    'u → y',
    'input u [V], state delay.x [A], output y [m]',
    'delay(u, delay.x, y) sink(u) sink_2(u)',
  ],
  ['inputs: [u], parts: [sink, sink, sink_1, sink_2]', 'u → ', 'input u', 'sink(u) sink_3(u) sink_1() sink_2()'],
  [
    'inputs: [u], parts: [sink, sink, sink], equations: sink_2 = u',
    'u → ',
    'input u, output sink_2',
    'sink(u) sink_2(u) sink_3(u) sink_2_2(u, sink_2)',
  ],
  [
    'inputs: [r], outputs: [z], parts: { b: { use: gain, connect: { u: y, y: z } }, a: { use: delay, connect: { u: r } } }',
    'r → z',
    'input r [V], output z, state a.x [A], output y [m]',
    'b(y, z) a(r, a.x, y)',
  ],
  [
    'inputs: [a1, a2], outputs: [y2], parts: { p: { use: two, connect: { u1..u2: a1..a2 } } }',
    'a1, a2 → y2',
    'input a1, input a2, output y1, output y2',
    'p(a1, a2, y1, y2)',
  ],
  [
    'inputs: [u], parts: { p: echo, q: echo }',
    'warning renamed-output «same»: "u" is an input of this cascade, so its output of that name is called "same.u". For a contract to speak of it, use "parts" and rename it with "connect".',
    'u → ',
    'input u, output p.gain.y, output p.same.u, output q.gain.y, output q.same.u',
    'p.gain(u, p.gain.y) p.same(p.gain.y, p.same.u) q.gain(u, q.gain.y) q.same(q.gain.y, q.same.u)',
  ],
  [
    'inputs: [u], parts: [echo, echo]',
    'warning renamed-output «same»: "u" is an input of this cascade, so its output of that name is called "same.u". For a contract to speak of it, use "parts" and rename it with "connect".',
    'u → ',
    'input u, output echo.gain.y, output echo.same.u, output echo_2.gain.y, output echo_2.same.u',
    'echo.gain(u, echo.gain.y) echo.same(echo.gain.y, echo.same.u) echo_2.gain(u, echo_2.gain.y) echo_2.same(echo_2.gain.y, echo_2.same.u)',
  ],
  [
    'inputs: [u], outputs: [z], parts: { p: { use: echo, connect: { same.u: z } } }',
    'warning renamed-output «same»: "u" is an input of this cascade, so its output of that name is called "same.u". For a contract to speak of it, use "parts" and rename it with "connect".',
    'u → z',
    'input u, output p.gain.y, output z',
    'p.gain(u, p.gain.y) p.same(p.gain.y, z)',
  ],
  [
    'inputs: [u], parts: { p: { use: open }, q: { use: gain, connect: { y: z } }, r: { use: gain, connect: { y: z } } }',
    'error two-sources «z»: "z" has two sources: the part "q" and the part "r". Give one of them another name with "connect".',
  ],
  [
    'inputs: [u], parts: { p: { use: gain, connect: { y: u } } }',
    'error two-sources «u»: "u" has two sources: the inputs of "n" and the part "p". Give one of them another name with "connect".',
  ],
  [
    'inputs: [u, y], parts: [gain]',
    'error two-sources «gain»: "y" has two sources: the inputs of "n" and the part "gain". Give one of them another name with "connect".',
  ],
  [
    'inputs: [u], parts: [gain], equations: y = u',
    'error two-sources «y»: "y" has two sources: the part "gain" and an equation. An equation is for a wire that nothing else drives: remove one of the two, or rename it.',
  ],
  [
    'inputs: [u], equations: [y = u, y = 1]',
    'error two-sources «y»: "y" has two sources: an equation and an equation. An equation is for a wire that nothing else drives: remove one of the two, or rename it.',
  ],
  [
    'inputs: [u, u], outputs: [u], parts: [gain]',
    'error duplicate-name «u»: "u" is already an input. Rename one of the two.',
    'error duplicate-name «u»: "u" is already an input. Rename one of the two.',
  ],
  [
    'parts: [sink]',
    'error no-source «sink»: "u" has no source: the part "sink" reads it, but no part has it as an output. Add it to the inputs of "n", give it an equation, or use "connect" to join it to another signal.',
  ],
  [
    'inputs: [speed], parts: { p: { use: gain, connect: { u: sped } } }',
    'error no-source «sped»: "sped" has no source: the part "p" reads it as "u", but no part has it as an output. Did you mean "speed"? Add it to the inputs of "n", give it an equation, or use "connect" to join it to another signal.',
  ],
  [
    'inputs: [u], outputs: [speeds, px], parts: { p: { use: delay, connect: { y: speed } } }',
    'error no-source «speeds»: The output "speeds" of "n" has no source: no part has it as an output. Did you mean "speed"? Use "connect" to give a part\'s output this name, or remove it.',
    'error no-source «px»: The output "px" of "n" has no source: no part has it as an output. Use "connect" to give a part\'s output this name, or remove it.',
  ],
  [
    'inputs: [u], outputs: [sensorx], parts: { sensor: delay }',
    'error no-source «sensorx»: The output "sensorx" of "n" has no source: no part has it as an output. Use "connect" to give a part\'s output this name, or remove it.',
  ],
  [
    'inputs: [u], parts: { p: { use: gain, connect: { uu: u } } }',
    'error unknown-port «uu»: "uu" is not an input or an output of the part "p", which is a "gain". Did you mean "u"? [«uu» → «u»]',
  ],
  [
    'inputs: [u], parts: { p: { use: delay, connect: { x: u } } }',
    'error unknown-port «x»: "x" is not an input or an output of the part "p", which is a "delay". Use u or y.',
  ],
  [
    'inputs: [u], parts: { p: { use: two, connect: { u1..u3: a1..a3 } } }',
    'error unknown-port «u1..u3»: "u3" is not an input or an output of the part "p", which is a "two". Change the range.',
  ],
  [
    'inputs: [u], parts: { p: { use: two, connect: { u1..u2: u } } }',
    'error range «u»: This connects 2 ports to 1 signal. Make them as many, as in "u1..u3: a1..a3".',
  ],
  [
    'inputs: [a1, a2], parts: { p: { use: two, connect: { u1..u2: a1..a2, u2: a1 } } }',
    'error duplicate-name «u2»: "u2" is already connected. Remove one of the two.',
  ],
  [
    'inputs: [u], parts: { p: { use: gain, connect: { u: [u], y: k } } }',
    "error wrong-shape «[u]»: Expected the name of one of the network's signals here, but found a list.",
    'error reserved-name «k»: "k" is the time step. Choose another name, such as "K".',
  ],
  ['inputs: [u], parts: { p.q: gain }', 'error bad-name «p.q»: "p.q" is not a name. Use letters, digits and "_".'],
  [
    'inputs: [u], parts: { p: { connect: { u: u } } }',
    'error no-use «p»: Say what the part "p" is: add "use" with the name of a definition.',
  ],
  [
    'inputs: [u], parts: { p: { uses: gain } }',
    'error unknown-key «uses»: "uses" is not a key of a part. Did you mean "use"? [«uses» → «use»]',
  ],
]);

table('the sample time of a network', (keys) => fileLines(network(keys), (file) => [layoutOf(file)[0]]), [
  ['cascade: [gain, fast, fast]', 'u → y every 1/10 s'],
  ['cascade: [gain], sample_time: 2', 'u → y every 2 s'],
  ['cascade: [fast], sample_time: 0.1', 'u → y every 1/10 s'],
  [
    'cascade: [fast], sample_time: 2',
    'warning sample-time «fast»: The sample time is 2 s in the network but 1/10 s in "fast". All parts of a network take their steps together: give them one sample time.',
    'u → y',
  ],
  [
    'cascade: [fast, slow]',
    'warning sample-time «slow»: The sample time is 1/10 s in "fast" but 1/2 s in "slow". All parts of a network take their steps together: give them one sample time.',
    'u → y',
  ],
  [
    'cascade: [mixed]',
    'warning sample-time «slow»: The sample time is 1/10 s in "fast" but 1/2 s in "slow". All parts of a network take their steps together: give them one sample time.',
    'u → y',
  ],
  [
    'cascade: [lag]',
    'error sample-time «der(y)»: A continuous model is sampled. Add the seconds per step, such as "sample_time: 0.01", to it or to a network around it.',
  ],
  [
    'cascade: [lag], continuous: true',
    'error sample-time «continuous»: A continuous model is sampled. Add the seconds per step, such as "sample_time: 0.01", to it or to a network around it.',
  ],
  [
    'cascade: [lag], continuous: true, sample_time: 0',
    'error sample-time «0»: The sample time is in seconds, and must be above 0.',
  ],
  ['cascade: [fast, lag], continuous: true', 'u → y every 1/10 s'],
  ['cascade: [fast, lag], continuous: true, sample_time: 2', 'u → y every 2 s'],
]);

table('a hold between parts', (keys) => refusals(`sample_time: 1, ${keys}`), [
  [
    'cascade: [lag, lag]',
    'warning sampled-alone «lag»: "lag" and "lag_2" are each sampled alone, so "lag.y" is held between samples on its way from one to the other. To join them as an analog circuit would, add "continuous: true" to "n".',
  ],
  [
    'cascade: [last, first]',
    'warning sampled-alone «first»: "last" and "first" are each sampled alone, so "last.y" is held between samples on its way from one to the other. To join them as an analog circuit would, add "continuous: true" to "n".',
  ],
  ['cascade: [first, lag]'],
  ['cascade: [lag, last]'],
  ['cascade: [lag, rough, lag, open, lag]'],
  ['parts: { p: { use: lag, connect: { u: y } } }'],
]);

table('a loop', (parts) => refusals(`inputs: [r], parts: { ${parts} }`), [
  [
    'p: gain, q: same',
    'error algebraic-loop «p»: This loop has no delay: y → u → y, through "p" and "q". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  [
    'p: open, q: same',
    'error algebraic-loop «p»: This loop has no delay: y → u → y, through "p" and "q". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  [
    'p: sine, q: same',
    'error algebraic-loop «p»: This loop has no delay: y → u → p.sin(u) → y, through "p" and "q". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  [
    'p: tied, q: same',
    'error algebraic-loop «p»: This loop has no delay: y → u → p.d → y, through "p" and "q". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  ['p: strict, q: same'],
  ['p: delay, q: same'],
  ['p: { use: two, connect: { u1: r, u2: y2 } }'],
  [
    'p: { use: two, connect: { u2: r, u1: y1 } }',
    'error algebraic-loop «p»: This loop has no delay: y1 → y1, through "p". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  [
    'o: { use: gain, connect: { u: b, y: z } }, p: { use: gain, connect: { u: c, y: a } }, q: { use: gain, connect: { u: a, y: b } }, s: { use: gain, connect: { u: b, y: c } }',
    'error algebraic-loop «p»: This loop has no delay: a → b → c → a, through "p", "q" and "s". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
]);

function equationsOf(file: ContractFile) {
  const { parts, signals } = networkOf(file);
  return parts.flatMap(({ name, definition, wiring }) => {
    if (definition.kind !== 'system' || !definition.isWiring) return [];
    const [inputs, outputs] = [definition.inputs, definition.outputs].map((ports) =>
      ports.map((port) => signals[wiring[port]].name).join(', '),
    );
    const equations = definition.equations.map((one) => constraintText(one, definition.signals));
    return `${name}(${inputs} → ${outputs}): ${equations.join('; ')}`;
  });
}

table("a network's equations", (keys) => fileLines(network(`inputs: [r], ${keys}`), equationsOf), [
  ['parts: [delay], equations: u = r - g*y', 'u(r, y → u): u := -3*y + r'],
  ['equations: [b = a + a, "a = sat(r(k), -1, 1)"]', 'b(a → b): b := 2*a', 'a(r → a): a := min(max(r, -1), 1)'],
  [
    'equations: [a1..a2 = r, b1..b2 = a1..a2]',
    'a1(r → a1, a2): a1 := r; a2 := r',
    'b1(a1, a2 → b1, b2): b1 := a1; b2 := a2',
  ],
  ['equations: a = pi*r', 'a(r → a): a := pi*r; pi*r := scale(pi, r)'],
  ['equations: [pi = r, a = pi]', 'pi(r → pi): pi := r', 'a(pi → a): a := pi'],
  ['parts: { p: { use: source, connect: { y: pi } } }, equations: a = pi', 'a(pi → a): a := pi'],
  ['parts: { p: { use: source, connect: { y: g } } }, equations: a = r', 'a(r → a): a := r'],
  [
    'parts: { p: { use: source, connect: { y: g } } }, equations: a = g + 2*g',
    'error duplicate-name «g»: "g" is both a param and a signal of a part. Rename one of the two.',
  ],
  ['equations: [der = r, a = der(k)]', 'der(r → der): der := r', 'a(der → a): a := der'],
  [
    'equations: [der = r, a = der(r)]',
    'error bad-step «der(r)»: "der" is a signal, and takes no step in a network. To multiply, write der*(…).',
  ],
  [
    'equations: a = r(1)',
    'error bad-step «r(1)»: "r" is a signal, and takes no step in a network. To multiply, write r*(…).',
  ],
  ['equations: a = g(r)', 'error not-a-signal «g(r)»: "g" is a param, not a signal. To multiply, write g*(…).'],
  [
    'equations: [b1..b2 = r, a1..a2 = b1..b2(1)]',
    'error bad-step «b1..b2(1)»: "b1" is a signal, and takes no step in a network. To multiply, write b1*(…).',
  ],
  ['parts: { p: { use: source, connect: { y: abs } } }, equations: a = abs(r)', 'a(r → a): a := max(r, -r)'],
  [
    'equations: a = der(r)',
    'error derivative «der(r)»: The equations of a network have no time shifts and no derivatives. Put this in a system, and make that a part.',
  ],
  [
    'equations: a = der(k)',
    'error no-source «der»: "der" has no source: an equation reads it, but no part has it as an output. Did you mean "r"? Add it to the inputs of "n", give it an equation, or use "connect" to join it to another signal.',
  ],
  [
    'equations: a = r(k-1)',
    'error time-shift «r(k-1)»: The equations of a network have no time shifts and no derivatives. Put this in a system, and make that a part.',
  ],
  [
    'equations: a = k',
    'error envelope «k»: Only a contract may have "k" as a term. In a system, count the steps with a state, as in n(k+1) = n + 1, or let one decay, as in e(k+1) = 0.5*e.',
  ],
  [
    'equations: a = w + 2*w',
    'error no-source «w»: "w" has no source: an equation reads it, but no part has it as an output. Add it to the inputs of "n", give it an equation, or use "connect" to join it to another signal.',
  ],
  [
    'equations: a = r + a/2',
    'error algebraic-loop «a = r + a/2»: Algebraic loop: a → a, each computed from the next within one step. Solve for one of them, or add a delay.',
  ],
  [
    'equations: [a = b, b = a]',
    'error algebraic-loop «a = b»: This loop has no delay: a → b → a, through "a" and "b". Each signal may depend on the one before it within one step. Add "feedthrough: false" to a contract in the loop, or a delay to a system.',
  ],
  ['equations: g = r', 'error bad-equation «g»: The left side must be a state or an output alone, as in x(k+1) or y.'],
  [
    'equations: 2*a = r',
    'error bad-equation «2*a»: The left side must be a state or an output alone, as in x(k+1) or y.',
  ],
  [
    'equations: a <= r',
    'error bad-equation «a <= r»: An equation has one signal, "=" and its value, as in x(k+1) = 0.5*x + u. Limits go in "initial" or "bounds".',
  ],
  [
    'parts: [gone], equations: a = y',
    'error unknown-definition «gone»: "gone" is not a system, a contract or a network. Use any or n.',
  ],
]);

function joinedOf(file: ContractFile) {
  const { parts, signals } = networkOf(file);
  const { inputs, outputs, equations, restrictions, lets = [], joined = [], sampling } = parts[0].definition as System;
  return [
    `${namesOf(inputs, signals)} → ${namesOf(outputs, signals)}, by ${sampling} from ${joined.map(({ name }) => name).join(', ')}`,
    ...[...equations, ...restrictions].map((one) => constraintText(one, signals)),
    ...lets.map(({ name, value }) => `let ${name} = ${valueText(value, signals)}`),
  ];
}

table('a continuous network', (keys) => fileLines(network(`continuous: true, sample_time: 1, ${keys}`), joinedOf), [
  [
    'cascade: [gain, lag]',
    'u → gain.y, y, by zoh from gain, lag',
    'y := 0 [0..0]',
    'y flows at -y@-1 + 2*u@-1 [1..]',
    'gain.y := 2*u',
  ],
  [
    'cascade: [analog, noisy], sampling: euler',
    'u → analog.lag.y, analog.y, y, by euler from analog.lag, analog.lag_2, noisy',
    'analog.lag.y := 0 [0..0]',
    'analog.y := 0 [0..0]',
    'analog.lag.y := u@-1 [1..]',
    'analog.y := analog.lag.y@-1 [1..]',
    'y := -noisy.d@-1 + y@-1 + analog.y@-1 [1..]',
    'noisy.d - noisy.d@-1 <= 0 [1..]',
    'let noisy.e = -noisy.d + analog.y',
  ],
  [
    'inputs: [r], parts: [lag], equations: u = r - y, sampling: tustin',
    'r → y, u, by tustin from lag, u',
    'y := 1/4*r [0..0]',
    'y := 1/4*r + 1/4*r@-1 [1..]',
    'u := -y + r',
  ],
  [
    'cascade: [gain, heavy]',
    'u → gain.y, y, by zoh from gain, heavy',
    'y := 2*heavy.w*u@-1 + y@-1 [1..]',
    'gain.y := 2*u',
    'heavy.heavy.w*u := scale(heavy.w, gain.y)',
    'heavy.w*u := scale(heavy.w, u)',
  ],
  [
    'inputs: [r], parts: [lag], equations: u = pi*r',
    'r → y, u, by zoh from lag, u',
    'y := 0 [0..0]',
    'y flows at pi*r@-1 - y@-1 [1..]',
    'u := u.pi*r',
    'u.pi*r := scale(pi, r)',
    'pi*r := scale(pi, r)',
  ],
  [
    'cascade: [noisy], sampling: tustin',
    'error sampling «tustin»: "tustin" is for models that start at rest. Write "initial: zero", or choose another "sampling".',
  ],
  [
    'cascade: [open]',
    'error not-continuous «open»: "open" is a contract, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [sine]',
    'error not-continuous «sine»: "sine" is not linear, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [root]',
    'error not-continuous «root»: "root" is not linear, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [clip]',
    'error not-continuous «clip»: "clip" is not linear, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [late]',
    'error not-continuous «late»: "late" is discrete, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [two]',
    'error not-continuous «two»: "two" is discrete, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [dead]',
    'error not-continuous «dead»: "dead" has a delay, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [flawed]',
    'error not-continuous «late»: "late" is discrete, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
    'error not-continuous «flawed»: "flawed.late" is discrete, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'cascade: [chain]',
    'error not-continuous «chain»: "chain.delay" is discrete, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".',
  ],
  [
    'inputs: [r], parts: [lag], equations: [u = r - a, a = u]',
    'error algebraic-loop «u = r - a»: This loop has no delay: u → a → u, through "u" and "a". Each signal may depend on the one before it within one step. Add a lag to a part, or close the loop in one "transfer".',
  ],
]);

it('refuses a network that is no map', () => {
  expect(problemLines(read('networks: { n: 3 }'))).toEqual([
    'error wrong-shape «3»: Expected the keys of a network here, written as "name: value".',
  ]);
});

it('points a part at its name, an inner signal at its declaration, and an output at its entry', () => {
  const file = read(network('inputs: [u], outputs: [y], parts: { p: chain, q: sink }'));
  const { parts, signals } = definitionIn(file, 'n') as Network;
  expect(parts.map(({ place }) => quoted(file, place))).toEqual(['«gain»', '«delay»', '«q»']);
  expect(signals.map(({ name, place }) => `${name} ${quoted(file, place)}`)).toEqual([
    'u «u»',
    'p.gain.y «gain»',
    'p.delay.x «x»',
    'y «y»',
  ]);
});

it('points at the first mention of a wire without a source', () => {
  const text = 'networks: { n: { equations: a = w + 2*w } }';
  expect(read(text).problems).toMatchObject([{ code: 'no-source', place: { start: text.indexOf('w +') } }]);
});

it.each([
  [30, 'a0'],
  [31, '… → a0'],
])('shows no more than 30 signals of a loop of %d', (size, end) => {
  const ring = Array.from({ length: size }, (_, i) => `a${(i + 1) % size} = a${i}`);
  const shown = Array.from({ length: 30 }, (_, i) => `a${i}`);
  const equations = [ring[size - 1], ...ring.slice(0, -1)].join(', ');
  expect(refusals(`equations: [${equations}]`)[0]).toContain(`no delay: ${shown.join(' → ')} → ${end}, through`);
});
