// The same LPs on one HiGHS model, changing only the objective, with no certificate and no audit.
import loadHighs from 'highs';
import { readFileSync } from 'node:fs';

const PRIMAL_SIMPLEX = 4;
const [path, rounds] = process.argv.slice(2);
const { signals, strong, weak } = JSON.parse(readFileSync(path, 'utf8'));
const highs = await loadHighs();

function dense({ entries }) {
  const row = new Float64Array(signals);
  for (const [column, value] of entries) row[column] += value / 100;
  return row;
}

function solveAll() {
  const started = performance.now();
  const model = highs.createModel();
  model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: PRIMAL_SIMPLEX });
  model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
  model.addVars(Array(signals).fill(-Infinity), Array(signals).fill(Infinity));
  const rows = strong.map(({ entries }) => entries.filter(([, value]) => value !== 0));
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1) + row.length);
  const [indices, values] = [rows.flat().map(([column]) => column), rows.flat().map(([, value]) => value / 100)];
  model.addRows({
    lower: strong.map(() => -Infinity),
    upper: strong.map(({ bound }) => bound / 100),
    matrix: { format: 'csr', numRows: rows.length, numCols: signals, starts, indices, values },
  });
  let worst = -Infinity;
  for (const goal of weak) {
    const costs = dense(goal);
    for (const [column] of goal.entries) model.changeColCost(column, costs[column]);
    const isSolved = model.run().modelStatus === highs.constants.modelStatus.optimal;
    worst = Math.max(worst, isSolved ? model.getObjectiveValue() - goal.bound / 100 : Infinity);
    for (const [column] of goal.entries) model.changeColCost(column, 0);
  }
  model.dispose();
  return { verdict: worst < 1e-6 ? 'proved' : 'violated', milliseconds: performance.now() - started };
}

const results = Array.from({ length: Number(rounds) }, solveAll).sort((a, b) => a.milliseconds - b.milliseconds);
console.log(JSON.stringify(results[results.length >> 1]));
