// The contract files that are measured, made from a fixed seed.
import { stringify } from 'yaml';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const text = (file) => stringify(file, { lineWidth: 0, aliasDuplicateObjects: false });

/** Whole numbers from `low` to `high`, by Park and Miller's generator. */
function dice(seed) {
  let state = 1_000_003 * seed;
  return (low, high) => low + ((state = (state * 48271) % 2147483647) % (high - low + 1));
}

/**
 * Two polytopes, with two rows per signal and numbers in hundredths. Each row of `weak` is a sum of two rows of
 * `strong`, half of them with no slack at all.
 */
export function polytopes(signals) {
  const roll = dice(signals);
  const strong = range(2 * signals).map((row) => {
    const own = row >> 1;
    const entries = [[own, (row % 2 ? -1 : 1) * roll(70, 100)]];
    for (const distance of [roll(1, 4), roll(5, 8)]) entries.push([(own + distance) % signals, roll(-30, 30)]);
    return { entries, bound: roll(100, 1000) };
  });
  const weak = strong.map(({ entries, bound }, row) => {
    const other = strong[(row + roll(2, 16)) % strong.length];
    return { entries: [...entries, ...other.entries], bound: bound + other.bound + 50 * roll(0, 1) };
  });
  return { signals, strong, weak };
}

export function staticFile({ signals, strong, weak }) {
  const outputs = range(signals).map((i) => `y${i + 1}`);
  const line = ({ entries, bound }) =>
    `${entries.map(([i, value]) => `${value / 100} ${outputs[i]}`).join(' + ')} <= ${bound / 100}`.replaceAll(
      '+ -',
      '- ',
    );
  return text({
    contracts: { strong: { outputs, guarantee: strong.map(line) }, weak: { outputs, guarantee: weak.map(line) } },
    checks: {
      implied: { check: 'strong refines weak', expect: 'proved' },
      converse: { check: 'weak refines strong', expect: 'violated' },
    },
  });
}

/** A network that refines `whole`, but not once one part has the param `odd`. */
function networkFile({ part, whole, count, connect, odd }) {
  const [name, value] = odd;
  const weakest = Math.floor(0.7 * count);
  const parts = range(count).map((i) => [
    `part${i + 1}`,
    { use: i + 1 === weakest ? `part(${name} = weakest)` : 'part', connect: connect(i + 1) },
  ]);
  return text({
    params: { weakest: part.params[name] },
    contracts: { part, whole },
    networks: { network: { inputs: whole.inputs, outputs: whole.outputs, parts: Object.fromEntries(parts) } },
    checks: {
      sound: { check: 'network refines whole', expect: 'proved' },
      weak_link: { check: `network(weakest = ${value}) refines whole`, expect: 'violated' },
    },
  });
}

/** Cars in a line, each keeping a headway of 2 s. */
export function platoonFile(count) {
  const moves = (p, v, limit) => [`${p}(k+1) = ${p} + 0.1*${v}`, `abs(${v}(k+1) - ${v}) <= 0.1*${limit}`, `${v} >= 0`];
  return networkFile({
    count,
    part: {
      params: { expects: 9.8 },
      inputs: ['q', 'w'],
      outputs: ['p', 'v'],
      assume: moves('q', 'w', 'expects'),
      guarantee: [...moves('p', 'v', 9.8), 'q - p >= 2*v'],
    },
    whole: {
      inputs: ['p0', 'v0'],
      outputs: [`p${count}`, `v${count}`],
      assume: moves('p0', 'v0', 9.8),
      guarantee: [`p0 - p${count} >= 2*v${count}`],
    },
    connect: (i) => ({ q: `p${i - 1}`, w: `v${i - 1}`, p: `p${i}`, v: `v${i}` }),
    odd: ['expects', 9.7],
  });
}

/** Parts side by side, each with its own input and its own guarantee. */
export function parallelFile(count) {
  const [inputs, outputs] = ['u', 'y'].map((name) => range(count).map((i) => `${name}${i + 1}`));
  return networkFile({
    count,
    part: {
      params: { error: 0.1 },
      inputs: ['u'],
      outputs: ['y'],
      assume: ['abs(u) <= 1'],
      guarantee: ['abs(y - 0.5*u) <= error'],
    },
    whole: {
      inputs,
      outputs,
      assume: inputs.map((u) => `abs(${u}) <= 1`),
      guarantee: outputs.map((y) => `abs(${y}) <= 0.6`),
    },
    connect: (i) => ({ u: `u${i}`, y: `y${i}` }),
    odd: ['error', 0.2],
  });
}

/** One loop of feedback, in which each part hears both of its neighbours a step late. */
export function ringFile(count) {
  return networkFile({
    count,
    part: {
      params: { gain: 0.25 },
      inputs: ['left', 'right', 'u'],
      outputs: ['y'],
      feedthrough: false,
      assume: ['abs(left) <= 1', 'abs(right) <= 1', 'abs(u) <= 1'],
      guarantee: [{ holds: 'y = 0', until: 0 }, 'abs(y(k+1) - gain*left - gain*right - 0.4*u) <= 0.1'],
    },
    whole: {
      inputs: ['u'],
      outputs: ['y1', 'y2', 'y3'],
      assume: ['abs(u) <= 1'],
      guarantee: ['abs(y2(k+1) - 0.25*y1 - 0.25*y3) <= 0.5'],
    },
    connect: (i) => ({ left: `y${i === 1 ? count : i - 1}`, right: `y${(i % count) + 1}`, u: 'u', y: `y${i}` }),
    odd: ['gain', 0.9],
  });
}

const dot = (left, right) => left.reduce((sum, value, i) => sum + value * right[i], 0);
const apply = (matrix, vector) => matrix.map((row) => dot(row, vector));

/** A random system of spectral radius about 0.9, with limits 1 % to either side of the most that its output reaches. */
export function stableSystem(states) {
  const roll = dice(states);
  const vector = () => range(states).map(() => roll(-100, 100) / 100);
  const [raw, B, C] = [range(states).map(vector), vector(), vector()];
  const radius = Math.hypot(...range(200).reduce((x) => apply(raw, x), B)) ** (1 / 200);
  const A = raw.map((row) => row.map((value) => Number(((0.9 * value) / radius).toFixed(3))));
  let most = 0;
  for (let step = 0, x = B; step < 2000; step++, x = apply(A, x)) most += Math.abs(dot(C, x));
  const [above, below] = [1.01, 0.99].map((share) => Number((share * most).toFixed(4)));
  return { A, B, C, above, below };
}

export function stableFile({ A, B, C, above, below }) {
  const ports = { inputs: ['u'], outputs: ['y'] };
  return text({
    systems: { plant: { ...ports, A, B, C: [C], initial: 'zero' } },
    contracts: { ceiling: { params: { limit: 0 }, ...ports, assume: ['abs(u) <= 1'], guarantee: ['y <= limit'] } },
    checks: {
      above: { check: `plant satisfies ceiling(limit = ${above})`, expect: 'proved' },
      below: { check: `plant satisfies ceiling(limit = ${below})`, expect: 'violated' },
    },
  });
}

/** The same claim as Horn clauses: they have a model exactly when the limit holds. */
export function hornClauses({ A, B, C }, limit) {
  const real = (value) => (value < 0 ? `(- ${(-value).toFixed(4)})` : value.toFixed(4));
  const sum = (row, names) => `(+ ${row.map((value, i) => `(* ${real(value)} ${names[i]})`).join(' ')})`;
  const [now, next] = ['x', 'z'].map((name) => B.map((_, i) => `${name}${i}`));
  const reach = (names) => `(reach ${names.join(' ')})`;
  const clause = (names, given, then) =>
    `(assert (forall (${names.map((name) => `(${name} Real)`).join(' ')}) (=> (and ${given.join(' ')}) ${then})))`;
  const steps = A.map((row, i) => `(= ${next[i]} ${sum([...row, B[i]], [...now, 'u'])})`);
  return [
    '(set-logic HORN)',
    `(declare-fun reach (${B.map(() => 'Real').join(' ')}) Bool)`,
    `(assert ${reach(B.map(() => '0.0'))})`,
    clause([...now, ...next, 'u'], [reach(now), '(<= (- 1.0) u 1.0)', ...steps], reach(next)),
    clause(now, [reach(now), `(> ${sum(C, now)} ${real(limit)})`], 'false'),
    '(check-sat)',
  ].join('\n');
}
