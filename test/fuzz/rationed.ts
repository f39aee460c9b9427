import type { Solver } from '../../src/search/lp/program';

/** Gives up after so many queries. Unlike a time limit, that ends a search at the same point on every machine. */
export function rationed(solver: Solver, queries: number): Solver {
  let left = queries;
  const spend = () => {
    if (left-- <= 0) throw new Error(`${queries} queries were not enough`);
  };
  return (rows, clock) => {
    const program = solver(rows, clock);
    return {
      maximise: (query) => (spend(), program.maximise(query)),
      exceed: (query) => (spend(), program.exceed(query)),
      dispose: () => program.dispose(),
    };
  };
}
