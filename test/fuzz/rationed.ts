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

/** While `run` lasts, each look at the clock takes a second. So time runs out at the same point on every machine. */
export function withCountedClock<Value>(run: () => Value): Value {
  let looks = 0;
  performance.now = () => 1000 * looks++;
  try {
    return run();
  } finally {
    // The real one is inherited.
    Reflect.deleteProperty(performance, 'now');
  }
}
