/** Says whose failure a run is. */
import type { Citation } from '../language/model';
import { listed } from '../language/suggest';
import type { Outcome, RunResult, Slack } from './result';

const BREACHES: Record<Citation['role'], readonly [Outcome, string]> = {
  guarantee: ['guarantee-broken', 'A guarantee breaks'],
  assumption: ['assumption-broken', 'An assumption breaks'],
  initial: ['system-broken', 'The start breaks the system’s "initial"'],
  bound: ['system-broken', 'The run breaks the system’s "bounds"'],
  equation: ['system-broken', 'An equation breaks'],
};

export function judge(
  slacks: readonly Slack[],
  steps: number,
): Pick<RunResult, 'outcome' | 'summary' | 'notes' | 'constraints'> {
  const isPromise = ({ constraint }: Slack): boolean => constraint.role === 'guarantee';
  const isContract = (slack: Slack): boolean => isPromise(slack) || slack.constraint.role === 'assumption';
  // Within a step what is relied on comes first: nothing is promised for an input that breaks an assumption.
  const broken = slacks
    .filter(({ brokenAt }) => brokenAt !== undefined)
    .sort((a, b) => (a.brokenAt ?? 0) - (b.brokenAt ?? 0) || Number(isPromise(a)) - Number(isPromise(b)));
  const premise = broken.findIndex((slack) => !isPromise(slack));
  const marked = broken.map((slack, i): Slack =>
    isPromise(slack) && premise >= 0 && premise < i ? { ...slack, excused: true } : slack,
  );
  const kept = slacks.filter(({ brokenAt }) => brokenAt === undefined);
  const constraints = [...marked, ...kept.filter(isContract), ...kept.filter((slack) => !isContract(slack))];
  const idle = slacks.filter(({ least }) => !least).map(({ constraint }) => constraint.text);
  const notes = idle.length > 0 ? [`The data ends too early to test ${listed(idle)}.`] : [];
  const [first] = marked;
  if (!first) {
    const length = `${steps.toLocaleString('en')} ${steps === 1 ? 'step' : 'steps'}`;
    const summary = slacks.some(isContract)
      ? `Kept: nothing breaks in ${length}.`
      : `Played ${length}, with no contract to keep.`;
    return { outcome: 'kept', summary, notes, constraints };
  }
  const excused = marked.find((slack) => slack.excused);
  if (excused) {
    notes.unshift(
      `The guarantee ${excused.constraint.text} breaks too, at step ${excused.brokenAt}, but by then nothing was promised.`,
    );
  } else if (premise > 0) {
    const { constraint, brokenAt } = marked[premise];
    notes.unshift(`${BREACHES[constraint.role][1]} only later, at step ${brokenAt}: ${constraint.text}.`);
  }
  const { role, part, text } = first.constraint;
  const [outcome, words] = BREACHES[role];
  return {
    outcome,
    summary: `${words}${part ? ` in ${part}` : ''} at step ${first.brokenAt}: ${text}.`,
    notes,
    constraints,
  };
}
