/** The words on the lenses. */
import type { CheckKind, VerdictName } from '../language/model';
import type { CheckResult } from '../verify/result';
import type { Entry } from './store';

const PROPERTIES: Record<CheckKind, string> = {
  satisfies: 'satisfaction',
  refines: 'refinement',
  extendable: 'extendability',
};

const VERDICTS: Record<VerdictName, { icon: string; word: string }> = {
  proved: { icon: 'pass', word: 'Proved' },
  violated: { icon: 'error', word: 'Violated' },
  vacuous: { icon: 'warning', word: 'Vacuous' },
  unknown: { icon: 'question', word: 'Unknown' },
  error: { icon: 'circle-slash', word: 'Error' },
};

/** A lens drops an ordinary space after an icon. */
export function withIcon(icon: string, text: string): string {
  return `$(${icon})\u00a0${text}`;
}

export function verifyTitle(kind: CheckKind | undefined): string {
  return withIcon('play', kind ? `Verify ${PROPERTIES[kind]}` : 'Verify');
}

export function verdictTitle({ verdict, expected, witness }: CheckResult, outdated: boolean): string {
  if (outdated) return withIcon('history', `Outdated (last verdict: ${verdict})`);
  const { icon, word } = VERDICTS[verdict];
  const step = witness ? ` at step ${witness.step}` : '';
  const expectation = verdict === expected ? ', as expected' : `, but expected ${expected}`;
  return withIcon(icon, `${word}${step}${expected === 'proved' ? '' : expectation}`);
}

/** Such as "2 proved, 1 violated", or nothing while no check has a result. */
export function tally(entries: readonly Entry[]): string {
  const states = entries.map(({ result, outdated }) => (outdated ? 'outdated' : result?.verdict));
  return [...Object.keys(VERDICTS), 'outdated']
    .map((state) => ({ state, count: states.filter((other) => other === state).length }))
    .filter(({ count }) => count > 0)
    .map(({ state, count }) => `${count} ${state}`)
    .join(', ');
}
