/** Says in plain words how a proof was found. */
import { counted } from '../../language/problems/suggest';
import type { Argument } from '../../obligation/evidence';
import type { Method } from '../../search/core/findings';

const GAINS_AND_LIMITS: Partial<Record<Method['kind'], string>> = {
  storage: 'The gain was proved by a storage function: no more comes out than went in, less what is stored.',
  series: 'The gain follows from gains that are guaranteed, in series.',
  pointwise: 'The gain holds at each step by itself.',
  ultimate: 'The limit was proved by adding up the worst that the inputs can do, once the start has faded.',
  'last piece': 'The limit was proved by following the set of all runs to where it stays.',
  limit: 'The limit was proved by a contraction.',
};

export const IN_DOUBLES = 'with a proved bound on every rounding';

/** The audit runs an argument in doubles if it has bases for that, or is a flowpipe. */
export function checkedText(all: readonly Argument[]): string {
  return all.some((one) => 'bases' in one || 'cell' in one || ('kind' in one && one.kind.startsWith('robust')))
    ? IN_DOUBLES
    : 'in exact arithmetic';
}

export function methodText(methods: readonly Method[] | undefined, all: readonly Argument[]): string[] {
  if (!methods) return [`The proof in the certificate was checked ${checkedText(all)}.`];
  const checked = `The proof was checked ${checkedText(all)}.`;
  if (methods.length === 0) return ['There was nothing to prove.'];
  const gainsAndLimits = [...new Set(methods.flatMap(({ kind }) => GAINS_AND_LIMITS[kind] ?? []))];
  const stepwise = methods.filter(({ kind }) => !GAINS_AND_LIMITS[kind]);
  return [
    ...(stepwise.length > 0 ? stepwiseText(stepwise, all) : []),
    ...gainsAndLimits.map((how) => `${how} ${checked}`),
  ];
}

function stepwiseText(methods: readonly Method[], all: readonly Argument[]): string[] {
  const checked = `The proof was checked ${checkedText(all)}.`;
  if (methods.some(({ kind }) => kind === 'flowpipe')) {
    const isEndless = all.some((one) => 'cell' in one && one.claims.some(({ until }) => until === Infinity));
    const how = `Proved by following the set of all runs${isEndless ? ' until it returns into itself' : ''}.`;
    return [`${how} ${checked}`];
  }
  if (methods.some(({ kind }) => kind === 'robust'))
    return [
      `Proved by adding up the worst that the inputs can do, with a bound on how that changes with the params and real constants. ${checked}`,
    ];
  // The response is followed in blocks of steps, and so beyond the last one that matters.
  const horizon = all.reduce((last, one) => Math.max(last, 'bounds' in one ? one.until + 1 : 0), 0) || Infinity;
  const length = methods.reduce((most, method) => Math.max(most, method.kind === 'response' ? method.length : 0), 0);
  if (length > 0) {
    const how = `Proved by adding up the worst that the inputs of the last ${counted(Math.min(length, horizon), 'step')} can do, and bounding all that came before.`;
    return [`${how} ${checked}`];
  }
  if (methods.some(({ kind }) => kind === 'modes'))
    return [`Proved by splitting the response into modes that fade, oscillate or drift, and bounding each. ${checked}`];
  const history = methods.reduce((most, method) => Math.max(most, method.kind === 'induction' ? method.history : 0), 0);
  const how =
    history === 0
      ? 'Proved step by step, with no history'
      : `Proved by induction, with ${counted(history, 'step')} of history`;
  const lemmas = methods.flatMap(({ invariant = [] }) => invariant).length;
  const helped = lemmas > 0 ? ` and an invariant of ${counted(lemmas, 'bound')}, which was found automatically` : '';
  return [`${how}${helped}. ${checked}`];
}
