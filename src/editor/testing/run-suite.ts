import type { RunResult } from '../../report/page';
import type { Analyses } from '../state/analyses';
import type { Plays } from '../state/plays';
import type { Suite, TestOutcome } from './suite';

/** A run passes if it breaks nothing, as on the command line. */
export function runSuite(analyses: Analyses, plays: Plays): Suite {
  return {
    kind: 'run',
    onDidChange: plays.onDidChange,
    testsIn: ({ runs }) => runs.map(({ name, place }) => ({ name, place, label: `Run ${name}` })),
    states: () =>
      plays.entries().map(({ uri, state: { name, percent, result, outdated } }) => ({
        uri,
        name,
        activity: percent === undefined ? undefined : 'running',
        outcome: result && !outdated ? outcomeOf(result) : undefined,
      })),
    async execute(uri, { token, wanted, onEnd }) {
      const { runs } = (await analyses.afresh({ uri })).file;
      for (const { name } of runs.filter((run) => wanted(run.name))) {
        if (token.isCancellationRequested) return;
        const cancelling = token.onCancellationRequested(() => plays.cancel({ uri, name }));
        await plays.play({ uri, name }).finally(() => void cancelling.dispose());
        onEnd(name);
      }
    },
    cancel: () => plays.cancel(),
  };
}

function outcomeOf({ outcome, summary, constraints, problems, place, milliseconds }: RunResult): TestOutcome {
  return {
    status: outcome === 'kept' ? 'passed' : outcome === 'error' ? 'errored' : 'failed',
    message: problems[0]?.message ?? summary,
    place: problems[0]?.place ?? constraints[0]?.constraint.place ?? place,
    milliseconds,
  };
}
