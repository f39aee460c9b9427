// Each measure yields rows of the table. `save` writes an input, and gives its path.
import { fileURLToPath } from 'node:url';
import { algebra } from './algebra.mjs';
import { against, quickest, times } from './compare.mjs';
import * as inputs from './inputs.mjs';
import { limits } from './limits.mjs';
import { baseline, growth, large, release } from './linear.mjs';
import { longFiles } from './long-files.mjs';
import { nonlinear } from './nonlinear.mjs';
import { cold, coldHighs, endurance, reading, scipy, spacer, SPACER_SECONDS, warm, warmHighs } from './runners.mjs';

function* network(name, fileOf, save) {
  const paths = [100, 1000].map((count) => save(`${name}-${count}.contract.yaml`, fileOf(count)));
  for (const [check, expected] of Object.entries({ sound: 'proved', weak_link: 'violated' })) {
    const [small, large] = paths.map((path) => quickest(() => cold(path, check)));
    yield { name: `${name}-100 ${check}`, expected, result: small };
    yield { name: `${name}-1000 ${check}`, expected, result: large, note: `${times(large, small)}× as long as 100` };
  }
}

function* polytopes(save) {
  const problem = inputs.polytopes(120);
  const path = save('static-120.contract.yaml', inputs.staticFile(problem));
  const rows = save('static-120.json', JSON.stringify(problem));
  const expected = 'proved';
  const ours = { cold: quickest(() => cold(path, 'implied')), warm: quickest(() => warm(path)) };
  for (const [state, result] of Object.entries(ours)) yield { name: `static-120 implied, ${state}`, expected, result };
  for (const [name, peer, states] of [
    ['SciPy `linprog`', scipy, ['cold', 'warm']],
    ['bare HiGHS, cold', coldHighs, ['cold']],
    ['bare HiGHS, warm', warmHighs, ['warm']],
  ]) {
    const result = quickest(() => peer(rows));
    const note = result && `Surety is ${states.map((state) => `${against(ours[state], result)} ${state}`).join(', ')}`;
    yield { name: `↳ ${name}`, expected, result, note };
  }
  const large = save('static-1200.contract.yaml', inputs.staticFile(inputs.polytopes(1200)));
  for (const [check, expected] of Object.entries({ implied: 'proved', converse: 'violated' })) {
    yield { name: `static-1200 ${check}`, expected, result: quickest(() => cold(large, check)) };
  }
}

function* headway() {
  const path = fileURLToPath(new URL('../examples/paper/headway.contract.yaml', import.meta.url));
  yield { name: 'headway, warm', expected: 'proved', result: quickest(() => warm(path)) };
}

function* stable(save) {
  for (const states of [2, 6, 20]) {
    const system = inputs.stableSystem(states);
    const path = save(`stable-${states}.contract.yaml`, inputs.stableFile(system));
    for (const [check, expected] of Object.entries({ above: 'proved', below: 'violated' })) {
      const ours = quickest(() => cold(path, check));
      yield { name: `stable-${states} ${check}`, expected, result: ours };
      const clauses = save(`stable-${states}-${check}.smt2`, inputs.hornClauses(system, system[check]));
      const result = quickest(() => spacer(clauses));
      const isOpen = result?.verdict === 'unknown';
      const note = isOpen ? `no answer in ${SPACER_SECONDS} s` : result && `Surety is ${against(ours, result)}`;
      yield { name: '↳ z3 Spacer', expected: isOpen ? 'unknown' : expected, result, note };
    }
  }
}

function* longReading(save) {
  const timeOf = (text) => quickest(() => reading(save('long.contract.yaml', text)));
  for (const [name, fileOf] of Object.entries(longFiles)) {
    const [start, small, large] = [1, 2000, 20_000].map((count) => timeOf(fileOf(count)));
    const net = (result) => ({ ...result, milliseconds: result.milliseconds - start.milliseconds });
    const note = `${times(net(large), net(small))}× as long as 2,000`;
    yield { name: `reading 20,000 ${name}`, expected: 'read', result: net(large), note };
  }
}

function* memory(save) {
  const path = save(
    'memory.contract.yaml',
    `params: { top: 2 }
systems:
  lag: { inputs: [u], outputs: [y], equations: y(k+1) = 0.5*y + u, initial: zero }
contracts:
  c: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: abs(y) <= top }
checks: [lag satisfies c, lag satisfies c(top = 1.2), c refines c(top = 3), c refines c(top = 1)]
`,
  );
  const { weights, ...result } = endurance(path, 10_000, ['proved', 'violated', 'proved', 'violated']);
  const change = (part) => `${part} ${[weights[0], weights.at(-1)].map((one) => one[part].toFixed(1)).join(' → ')} MB`;
  const note = ['heap', 'wasm', 'process'].map(change).join(', ');
  yield { name: 'memory, 10,000 checks', expected: 'expected', result, note };
}

export const measures = {
  platoon: (save) => network('platoon', inputs.platoonFile, save),
  parallel: (save) => network('parallel', inputs.parallelFile, save),
  ring: (save) => network('ring', inputs.ringFile, save),
  static: polytopes,
  headway,
  stable,
  large,
  baseline,
  growth,
  release,
  nonlinear,
  reading: longReading,
  limits,
  memory,
  algebra,
};
