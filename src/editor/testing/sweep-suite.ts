import { isRunning, type SweepResult } from '../../report/sweeps/sweep-result';
import type { Analyses } from '../state/analyses';
import type { Sweeps } from '../state/sweeps';
import type { Suite, TestOutcome, TestState } from './suite';

/** A sweep asks a question, so it passes with any answer, as on the command line. */
export function sweepSuite(analyses: Analyses, sweeps: Sweeps): Suite {
  return {
    kind: 'sweep',
    onDidChange: sweeps.onDidChange,
    testsIn: (file) => file.sweeps.map(({ name, place }) => ({ name, place, label: `Sweep ${name}` })),
    states: () =>
      sweeps.ids.map((id): TestState => {
        const { result, outdated } = sweeps.get(id) ?? {};
        if (result && isRunning(result)) return { ...id, activity: 'running' };
        return { ...id, outcome: result && !outdated && result.status !== 'cancelled' ? outcomeOf(result) : undefined };
      }),
    async execute(uri, { token, wanted, onEnd }) {
      const { file } = await analyses.afresh({ uri });
      for (const { name } of file.sweeps.filter((sweep) => wanted(sweep.name))) {
        if (token.isCancellationRequested) return;
        const cancelling = token.onCancellationRequested(() => sweeps.cancel({ uri, name }));
        await sweeps.run({ uri, name }).finally(() => void cancelling.dispose());
        onEnd(name);
      }
    },
    cancel: () => sweeps.cancel(),
  };
}

function outcomeOf({ status, summary, problems, place, milliseconds }: SweepResult): TestOutcome {
  return {
    status: status === 'error' ? 'errored' : 'passed',
    message: problems[0]?.message ?? summary,
    place: problems[0]?.place ?? place,
    milliseconds,
  };
}
