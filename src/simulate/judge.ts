/** Gives a run its outcome, by what broke first: an assumption, the system's own constraints or a guarantee. */
import type { Citation } from '../dynamics/constraints';
import { listed } from '../language/problems/suggest';
import type { Outcome, RunResult, Slack } from './run-result';

const BREACHES: Record<Citation['role'], readonly [Outcome, string]> = {
  guarantee: ['guarantee-broken', 'A guarantee breaks'],
  assumption: ['assumption-broken', 'An assumption breaks'],
  initial: ['system-broken', 'The start breaks the system’s "initial"'],
  bound: ['system-broken', 'The run breaks the system’s "bounds"'],
  equation: ['system-broken', 'An equation breaks'],
  let: ['system-broken', 'An equation breaks'],
};

export function judge(
  slacks: readonly Slack[],
  steps: number,
): Pick<RunResult, 'outcome' | 'summary' | 'notes' | 'constraints'> {
  const isPromise = ({ constraint }: Slack): boolean => constraint.role === 'guarantee';
  const isContract = (slack: Slack): boolean => isPromise(slack) || slack.constraint.role === 'assumption';
  // Within a step what is relied on comes first: nothing is promised for an input that breaks an assumption.
  const rank = (slack: Slack): number => (isPromise(slack) ? (slack.constraint.isDomain ? 1 : 2) : 0);
  const broken = slacks
    .filter(({ brokenAt }) => brokenAt !== undefined)
    .sort((a, b) => (a.brokenAt ?? 0) - (b.brokenAt ?? 0) || rank(a) - rank(b));
  const premise = broken.findIndex((slack) => !isPromise(slack));
  const marked = broken.map((slack, i): Slack =>
    isPromise(slack) && premise >= 0 && premise < i ? { ...slack, excused: true } : slack,
  );
  const kept = slacks.filter(({ brokenAt }) => brokenAt === undefined);
  const constraints = [...marked, ...kept.filter(isContract), ...kept.filter((slack) => !isContract(slack))];
  const idle = slacks.filter(({ least, whole }) => !least && !whole).map(({ constraint }) => constraint.text);
  const notes = idle.length > 0 ? [`The run ends too early to test ${listed(idle)}.`] : [];
  notes.push(...slacks.flatMap(gainOrLimitNote));
  const length = `${steps.toLocaleString('en')} ${steps === 1 ? 'step' : 'steps'}`;
  const [first] = marked;
  if (!first) {
    const open = slacks.some(({ whole }) => whole === 'limit') ? ', which cannot settle a limit' : '';
    const summary = slacks.some((slack) => isContract(slack) && !slack.constraint.isDomain)
      ? `Kept: nothing breaks in ${length}${open}.`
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
  const { role, part, text, isDomain } = first.constraint;
  const [outcome, breach] = BREACHES[role];
  const words = isDomain && role === 'guarantee' ? 'The run leaves a domain' : breach;
  return {
    outcome,
    summary: `${words}${part ? ` in ${part}` : ''} ${first.whole ? `over the ${length}` : `at step ${first.brokenAt}`}: ${text}.`,
    notes,
    constraints,
  };
}

function gainOrLimitNote({ constraint: { text, part }, whole, norms }: Slack): string[] {
  const subject = part ? `${text} in ${part}` : text;
  if (whole === 'limit')
    return [`No finite run can show or break ${subject}, so it was not judged. A check can verify it.`];
  if (!norms) return [];
  const short = (value: number): number => Number(value.toPrecision(6));
  const ratio = norms.inputs > 0 ? `, a gain of ${short(norms.outputs / norms.inputs)}` : '';
  return [
    `${subject} was judged as if the signals ended with the run: the output's norm is ${short(norms.outputs)} and the input's ${short(norms.inputs)}${ratio}.`,
  ];
}
