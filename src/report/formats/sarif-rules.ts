/** What a SARIF viewer says of each kind of alert. GitHub asks for all three texts. */
import type { VerdictName } from '../../dynamics/transition-system';

interface Rule {
  readonly short: string;
  readonly more: string;
  readonly help: string;
}

const VERDICT_RULES: Record<VerdictName, Rule> = {
  proved: {
    short: 'A check is proved, though it expects another verdict.',
    more: 'It holds for every input that meets its assumptions.',
    help: 'If the design was mended, remove the "expect" of the check. If not, see whether the contract became weaker.',
  },
  violated: {
    short: 'A check has a counterexample.',
    more: 'Some run meets all that is assumed, and breaks this constraint.',
    help: 'Run "surety check" on the file to see the run. Mend the design or the contract, or add "expect: violated" if it is meant.',
  },
  vacuous: {
    short: 'A check holds only because its premises conflict.',
    more: 'No run meets them all, so the check says nothing of the design.',
    help: 'The related locations are the lines in conflict. Loosen one of them.',
  },
  unknown: {
    short: 'A check was neither proved nor refuted.',
    more: 'The search ended with no evidence either way.',
    help: 'The message gives the reason. If the time ran out, raise the "timeout" of the check, or "--timeout".',
  },
  error: {
    short: 'A check is malformed.',
    more: 'It has an error, or uses a definition that has one, so it was not verified.',
    help: 'Mend the other alerts of this file and of its imports.',
  },
};

/** `id` is a verdict, or the code of a problem. */
export function ruleOf(id: string): object {
  const { short, more, help } = new Map(Object.entries(VERDICT_RULES)).get(id) ?? {
    short: `A contract file has a problem: ${id.replaceAll('-', ' ')}.`,
    more: 'An error keeps the checks that depend on it from being verified. A warning does not.',
    help: 'The message says what is wrong at this line, and what to write.',
  };
  return { id, shortDescription: { text: short }, fullDescription: { text: `${short} ${more}` }, help: { text: help } };
}
