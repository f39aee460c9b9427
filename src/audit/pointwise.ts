import { formulaKey } from '../exact/formula';
import type { Pointwise } from '../question/evidence';
import type { Gain } from '../question/question';
import { standIn } from '../question/wholes';
import type { Cite } from './contraction';
import { demand } from './finding';

/** A bound on the squares at each step is one on their sums. */
export function checkPointwise({ fact }: Pointwise, gain: Gain, cite: Cite): void {
  demand(
    formulaKey(cite(fact, 0, Infinity)) === formulaKey(standIn(gain).formula),
    'it takes a fact for a gain that it is not',
  );
}
