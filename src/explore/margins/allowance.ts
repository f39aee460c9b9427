/** Limits the work on advice by counting it, so that the advice does not depend on the machine. */
import type { Context } from '../../search/core/context';
import type { Solver } from '../../search/lp/program';

class Spent extends Error {}

/** What a query to a linear program costs for each of its rows, where a look at the clock costs 1. */
const ROW = 1 / 8;

/** A context whose clock throws once so much work is done, or when the given one does. */
export function rationed({ solver, clock }: Context, work: number): Context {
  let left = work;
  const counted: Solver = (rows, own) => {
    const program = solver(rows, own);
    const pay = (): void => void (left -= ROW * rows.length);
    return {
      maximise: (query) => (pay(), program.maximise(query)),
      exceed: (query) => (pay(), program.exceed(query)),
      dispose: () => program.dispose(),
    };
  };
  return {
    solver: counted,
    clock: () => {
      if (--left < 0) throw new Spent();
      return clock();
    },
  };
}

/** Advice that runs out of work, or that the audit refuses, is left out. The verdict is worth more. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Error)) throw thrown;
    return undefined;
  }
}
