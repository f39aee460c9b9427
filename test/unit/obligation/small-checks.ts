/** Small checks, lowered with no search, for the tests of the arguments that step through facts. */
import { lowerClaim, loweredInBox } from '../../../src/obligation/claim';
import type { Fact } from '../../../src/obligation/evidence';
import { signalsOf } from '../../../src/obligation/facts';
import { ParamBox } from '../../../src/rigorous/param-box';
import { loadText } from '../verify/engine';

/** Each is a piece of YAML. Both sides have the `inputs`, and the output y. */
export interface Small {
  readonly params?: string;
  readonly inputs?: string;
  /** What the system has beside its ports. */
  readonly system: string;
  readonly assume?: string;
  readonly guarantee?: string;
}

/** Reads the text once, and lowers the check afresh at each call, for all values of its uncertain params. */
export function posedIn(text: string, sentence: string) {
  const { claim } = loadText(text).checkFor(sentence);
  return () => {
    const lowered = claim && loweredInBox(lowerClaim(claim), new ParamBox(claim.uncertain?.params));
    if (lowered?.kind !== 'goals') throw new Error('This check has no goals.');
    const { obligation } = lowered;
    const facts: Fact[] = obligation.stages.flatMap(({ premises, guaranteed }) => [...premises, ...guaranteed]);
    const y = obligation.signals.findIndex(({ name }) => name === 'y');
    // Only a flowpipe follows where the params lie.
    const unplaced = facts.filter((fact) => !signalsOf(fact).every((signal) => obligation.signals[signal].isPosition));
    return { obligation, facts, unplaced, goals: obligation.stages.flatMap(({ goals }) => goals), y };
  };
}

export function posed({ params = '', inputs = 'u', system, assume = 'abs(u) <= 1', guarantee = 'y <= 0' }: Small) {
  const ports = `inputs: [${inputs}], outputs: [y]`;
  return posedIn(
    `
params: { ${params} }
systems: { s: { ${ports}, ${system} } }
contracts: { c: { ${ports}, assume: [${assume}], guarantee: [${guarantee}] } }`,
    's satisfies c',
  );
}

export const starting = (initial: string, ...equations: string[]) =>
  `equations: ${JSON.stringify(equations)}, initial: ${initial}`;
export const resting = (...equations: string[]) => starting('zero', ...equations);
