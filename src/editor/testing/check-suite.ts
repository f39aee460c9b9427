import { withExpectation } from '../../report/formats/invocation';
import type { CheckResult } from '../../report/results/result';
import { verifyBatch, type Workspace } from '../commands/verify-workspace';
import type { Suite, TestOutcome } from './suite';

/** A check passes if its verdict is the one that it expects. */
export function checkSuite(workspace: Workspace): Suite {
  const { store } = workspace;
  return {
    kind: 'check',
    onDidChange: store.onDidChange,
    testsIn: ({ checks }) =>
      checks.map(({ name, place, expect }) => {
        return { name, place, label: expect === 'proved' ? name : `${name}, expecting ${expect}` };
      }),
    states: () =>
      store.entries().map(({ uri, name, running, result, outdated }) => ({
        uri,
        name,
        activity: running && (running.activity === 'waiting' ? 'waiting' : 'running'),
        outcome: result && !outdated ? outcomeOf(result) : undefined,
      })),
    execute: (uri, { token, wanted, onEnd }) =>
      verifyBatch(workspace, uri, { token, wanted: ({ name }) => wanted(name), onEnd: ({ name }) => onEnd(name) }),
    cancel: () => store.cancel(),
  };
}

function outcomeOf(result: CheckResult): TestOutcome {
  const { verdict, expected, witness, problems, place, milliseconds } = result;
  return {
    status: verdict === expected ? 'passed' : verdict === 'error' ? 'errored' : 'failed',
    message: withExpectation(result),
    place: witness?.constraint.place ?? problems[0]?.place ?? place,
    milliseconds,
  };
}
