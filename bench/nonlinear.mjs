// Nonlinear plants under an input from 0.2 to 1, with limits on y near its worst value.
import { inThreadTime } from './runners.mjs';

/** `worst` is the highest y found, by bang-bang inputs on a grid of the params. A margin is a share of its rise above `level`. */
const DESIGNS = {
  reactor: {
    seconds: 0.05,
    params: 'k1: 1 ± 10%, k2: 0.5 ± 10%',
    equations: ['der(a) = u*(2 - a) - k1*a', 'der(y) = k1*a - k2*y^2 - u*y'],
    worst: 0.96387,
  },
  crane: {
    seconds: 0.02,
    params: 'L: [2, 4], c: 1 ± 20%',
    equations: ['der(y) = w', 'der(w) = -9.81/L*sin(y) - c*w + 3u*cos(y)/L'],
    worst: 0.648808,
  },
  autopilot: {
    seconds: 0.2,
    params: 'T: [8, 14], K: 0.2 ± 15%',
    equations: ['der(y) = r', 'T*der(r) = K*sat(-2y - 15r, -0.6, 0.6) - r - 20r^3 + 0.05u'],
    worst: 0.149028,
  },
  predators: {
    seconds: 0.05,
    params: 'a: 1 ± 10%',
    equations: ['der(x) = x*(2 - x) - a*x*y', 'der(y) = y*(a*x - 0.5 - 0.5u)'],
    start: 'x: 1, y: 1',
    worst: 1.74137,
  },
  epidemic: {
    seconds: 0.5,
    params: 'b: [0.3, 0.4], g: 0.1 ± 10%',
    equations: ['der(x) = 0.05*(1 - x) - b*(0.6 + 0.4u)*x*y', 'der(y) = b*(0.6 + 0.4u)*x*y - (g + 0.05)*y + 0.001'],
    start: 'x: 0.9, y: 0.05',
    worst: 0.385671,
  },
  cruise: {
    seconds: 0.2,
    params: 'm: [1000, 1800], c: 0.4 ± 15%',
    equations: ['m*der(y) = 600*(25 - y) + z - c*y^2 - m*9.81*0.05*(u - 0.6)', 'der(z) = 60*(25 - y)'],
    start: 'y: 25, z: 250',
    level: 25,
    worst: 25.8399,
  },
  suspension: {
    seconds: 0.005,
    params: 'm: [250, 400], ks: 20000 ± 10%, c: 1500 ± 10%',
    equations: ['der(y) = v', 'm*der(v) = 2000u - ks*y - 400000y^3 - c*v - 500v*abs(v)'],
    worst: 0.142073,
  },
  'phase lock': {
    seconds: 0.01,
    params: 'K: 10 ± 20%',
    equations: ['der(y) = 4u - K*sin(y) - z', 'der(z) = 2K*sin(y)'],
    worst: 0.381687,
  },
  generator: {
    seconds: 0.01,
    params: 'H: [0.15, 0.25], P: 2 ± 5%',
    equations: ['der(y) = w', 'H*der(w) = u - P*sin(y) - 0.6w'],
    start: 'y: 0.3, w: 0',
    worst: 0.678509,
  },
  radiator: {
    seconds: 10,
    params: 'h: 20 ± 20%, C1: [2000, 3000], e: 0.9 ± 5%',
    equations: [
      'C1*der(T) = 1000u - h*(T - y) - e*5.67e-8*0.2*(T^4 - y^4)',
      '8000*der(y) = h*(T - y) + e*5.67e-8*0.2*(T^4 - y^4) - 25*(y - 290)',
    ],
    start: 'T: 290, y: 290',
    level: 290,
    worst: 330,
  },
  'series motor': {
    seconds: 0.002,
    params: 'K: 0.05 ± 10%, R: 1 ± 10%',
    equations: ['0.05*der(i) = 24u - R*i - K*i*y', '0.01*der(y) = K*i^2 - 0.02y'],
    worst: 73.3807,
  },
  'three tanks': {
    seconds: 2,
    equations: [
      '2*der(h) = 0.08u - 0.05*sqrt(h)',
      '2*der(g) = 0.05*sqrt(h) - 0.055*sqrt(g)',
      '2*der(y) = 0.055*sqrt(g) - 0.06*sqrt(y)',
    ],
    start: 'h: 1, g: 1, y: 1',
    worst: 1.77777,
  },
  'pendulum with PID': {
    seconds: 0.02,
    params: 'm: 1 ± 20%',
    equations: ['der(y) = w', 'm*der(w) = m*9.81*sin(y) - 30y - 8w - z + 8u', 'der(z) = 20y'],
    worst: 0.347359,
  },
  'pendulum with a lag': {
    seconds: 0.02,
    equations: ['der(y) = w', 'der(w) = -9.81*sin(y) - 3w + f', '0.2*der(f) = 5u - f'],
    worst: 0.614341,
  },
  'two tanks with PI': {
    seconds: 1,
    params: 'ks: 0.05 ± 10%',
    equations: [
      'der(h) = 0.05 + 0.1*(1 - y) + z - ks*sqrt(h)',
      'der(y) = ks*sqrt(h) - 0.05*sqrt(y) + 0.01*(u - 0.6)',
      'der(z) = 0.001*(1 - y)',
    ],
    start: 'h: 1, z: 0, y: 1',
    level: 1,
    worst: 1.16555,
  },
  'two tanks': {
    seconds: 2,
    params: 'a1: [1.5, 2.5], k1: 0.05 ± 10%, k2: 0.06 ± 5%',
    equations: ['a1*der(h) = 0.08u - k1*sqrt(h)', '2*der(y) = k1*sqrt(h) - k2*sqrt(y)'],
    start: 'h: 1, y: 1',
    worst: 1.96984,
  },
};
const MARGINS = [-2, 2, 5];

function fileOf({ seconds, params = '', equations, start }, limit) {
  return `systems:
  plant:
    sample_time: ${seconds}
    sampling: euler
    params: { ${params} }
    inputs: [u]
    outputs: [y]
    equations: ${JSON.stringify(equations)}
    initial: ${start ? `{ ${start} }` : 'zero'}
contracts:
  below: { inputs: [u], outputs: [y], assume: 0.2 <= u <= 1, guarantee: y <= ${limit.toPrecision(6)} }
checks:
  near: plant satisfies below
`;
}

/** A limit above the worst value may stay open. Any other verdict but the true one fails the bench. */
export function* nonlinear(save) {
  for (const [name, { level = 0, worst, ...design }] of Object.entries(DESIGNS)) {
    for (const margin of MARGINS) {
      const text = fileOf(design, level + (worst - level) * (1 + margin / 100));
      const result = inThreadTime(save('nonlinear.contract.yaml', text), 'near');
      const expected = margin < 0 ? 'violated' : result.verdict === 'unknown' ? 'unknown' : 'proved';
      yield { name: `${name}, ${margin} %`, expected, result };
    }
  }
}
