/** Small checks, lowered with no search, for the tests of the arguments that step through facts. */
import { lowerClaim, loweredInBox } from '../../../src/obligation/claim';
import type { Fact } from '../../../src/obligation/evidence';
import { ParamBox } from '../../../src/rigorous/param-box';
import { loadText } from '../verify/engine';

/** Each is a piece of YAML. The contract has the inputs `inputs`, and the output y. */
export interface Small {
  readonly params?: string;
  readonly inputs?: string;
  /** What the system has beside its ports. */
  readonly system: string;
  readonly assume?: string;
  readonly guarantee?: string;
}

export function posedIn(text: string, sentence: string) {
  const { claim } = loadText(text).checkFor(sentence);
  const lowered = claim && loweredInBox(lowerClaim(claim), new ParamBox(claim.uncertain?.params));
  if (lowered?.kind !== 'goals') throw new Error('This check has no goals.');
  const { obligation } = lowered;
  const facts: Fact[] = obligation.stages.flatMap(({ premises, guaranteed }) => [...premises, ...guaranteed]);
  return { obligation, facts, goals: obligation.stages.flatMap(({ goals }) => goals) };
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

/** A system that starts at rest. */
export const resting = (...equations: string[]) => `equations: ${JSON.stringify(equations)}, initial: zero`;
