// Cascades of 100 contracts, composed and proved by the command line.
import { quickest } from './compare.mjs';
import { composed } from './runners.mjs';

const STAGES = {
  errors: 'assume: abs(u) <= 100, guarantee: abs(y - u) <= 0.1',
  gains: 'assume: abs(u) <= 100 + i, guarantee: abs(y - 0.99*u) <= 0.1',
  rates: 'assume: [abs(u) <= 100, abs(u(k+1) - u) <= 5], guarantee: abs(y - u) <= 0.01',
  delays: 'guarantee: abs(y(k+1) - u) <= 0.1',
  lags: 'assume: abs(u) <= 1, guarantee: [abs(y(k+1) - 0.5*y - 0.4*u) <= 0.1, abs(y) <= 1]',
};

export function* algebra(save) {
  const parts = Array.from({ length: 100 }, (_, i) => `stage(i = ${i})`);
  for (const [name, stage] of Object.entries(STAGES)) {
    const contract = `stage: { params: { i: 0 }, inputs: [u], outputs: [y], ${stage} }`;
    const path = save(
      `${name}.contract.yaml`,
      `contracts:\n  ${contract}\nnetworks:\n  chain: { cascade: [${parts}] }\n`,
    );
    const result = quickest(() => composed(path, 'chain'));
    yield { name: `compose-100 ${name}`, expected: 'proved', result, note: `lines in the result: ${result.lines}` };
  }
}
