import type { default as highsLoader, Highs, InitOptions, Model } from 'highs';
import {
  attempt,
  type FloatAnswer,
  type FloatModel,
  type FloatRow,
  type FloatSolver,
  type Range,
  type Sparse,
} from './floats';

// The package's ES module needs `import.meta.url`, which a CommonJS bundle lacks.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loadHighs = require('highs') as typeof highsLoader;

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
const SHORT = 100;

export async function loadFloatSolver(wasm: Uint8Array): Promise<FloatSolver> {
  const module = await WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>);
  const highs = await new Promise<Highs>((resolve, reject) => {
    // The package ignores its `wasmBinary` option and looks for a file, unless it is given this hook of Emscripten's.
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    };
    const silent = (): void => undefined;
    loadHighs({ instantiateWasm, print: silent, printErr: silent } as InitOptions).then(resolve, reject);
  });
  return ({ presolve }) => new HighsModel(highs, presolve);
}

class HighsModel implements FloatModel {
  private readonly model: Model;
  private costed: readonly number[] = [];
  /** Whether the last vertex meets the rows. The primal simplex goes on from such a one, the dual from any other. */
  private feasible = false;
  /** Whether nothing has been solved yet, and all rows are inequalities that hold at 0. */
  private atOrigin = true;

  constructor(
    private readonly highs: Highs,
    private presolve: boolean,
  ) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, small_matrix_value: 1e-12 });
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
  }

  addColumns(columns: readonly Range[]): void {
    if (columns.length === 0) return;
    this.model.addVars(
      columns.map(({ lower }) => lower),
      columns.map(({ upper }) => upper),
    );
  }

  addRows(rows: readonly FloatRow[]): void {
    if (rows.length === 0) return;
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.indices.length));
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    rows.forEach((row, i) => {
      indices.set(row.indices, starts[i]);
      values.set(row.values, starts[i]);
    });
    const { numCols } = this.model.getDimensions();
    this.model.addRows({
      lower: Float64Array.from(rows, ({ lower }) => lower),
      upper: Float64Array.from(rows, ({ upper }) => upper),
      matrix: { format: 'csr', numRows: rows.length, numCols, starts, indices, values },
    });
    this.feasible = false;
    this.atOrigin &&= rows.every(({ lower, upper }) => lower === -Infinity && upper >= 0);
  }

  keepRows(count: number): void {
    this.model.deleteRows({ kind: 'range', from: count, to: this.model.getDimensions().numRows - 1 });
  }

  maximise(costs: Sparse, seconds: number): FloatAnswer {
    const { model } = this;
    // From 0, the primal simplex moves only the columns that matter to a short objective. The dual moves them all.
    if (this.atOrigin && costs.indices.length <= SHORT) [this.feasible, this.presolve] = [true, false];
    this.atOrigin = false;
    for (const column of this.costed) model.changeColCost(column, 0);
    this.costed = costs.indices;
    costs.indices.forEach((column, i) => model.changeColCost(column, costs.values[i]));
    // The limit is on all of a model's runs together.
    model.options.set('time_limit', Math.min(model.getRunTime() + seconds, Number.MAX_VALUE));
    const answer = this.run();
    if (answer.status !== 'unknown') return answer;
    model.clearSolver();
    return this.run();
  }

  private run(): FloatAnswer {
    const { model, presolve } = this;
    this.presolve = false;
    model.options.set({
      presolve: presolve ? 'on' : 'off',
      simplex_strategy: this.feasible ? PRIMAL_SIMPLEX : DUAL_SIMPLEX,
    });
    const status = attempt(() => model.run().modelStatus);
    const { optimal, unbounded, infeasible } = this.highs.constants.modelStatus;
    // Presolve leaves no ray, and has called feasible programs infeasible.
    if (presolve && status !== optimal) return { status: 'unknown' };
    this.feasible = status === optimal || status === unbounded;
    if (this.feasible) {
      const { colValue: point, rowDual: duals } = model.getSolution();
      if (status === optimal) return { status: 'optimal', point, duals };
      return { status: 'unbounded', point, ray: model.getPrimalRay()?.values ?? new Float64Array(point.length) };
    }
    const duals = status === infeasible ? model.getDualRay()?.values : undefined;
    return duals ? { status: 'infeasible', duals } : { status: 'unknown' };
  }

  nonbasic(): { rows: number[]; columns: number[] } {
    const { rowStatus, colStatus } = this.model.getBasis();
    const { basic } = this.highs.constants.basisStatus;
    const outside = (statuses: Int32Array): number[] => [...statuses.keys()].filter((i) => statuses[i] !== basic);
    return { rows: outside(rowStatus), columns: outside(colStatus) };
  }

  dispose(): void {
    this.model.dispose();
  }
}
