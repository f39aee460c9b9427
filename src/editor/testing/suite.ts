/** What the Test Explorer needs to know of one kind of test, such as checks or runs. */
import type * as vscode from 'vscode';
import type { ContractFile } from '../../dynamics/transition-system';
import type { Place } from '../../language/problems/source';
import { keyOf, type CheckId } from '../state/store';

export interface Suite {
  /** Keeps its tests apart from those of other suites that have the same name. */
  readonly kind: string;
  /** Fires when `states` may give something new. */
  readonly onDidChange: vscode.Event<void>;
  testsIn(file: ContractFile): readonly { readonly name: string; readonly label: string; readonly place: Place }[];
  /** Of each test that has been started, from wherever. */
  states(): readonly TestState[];
  /** Resolves once the wanted tests of this file have ended. */
  execute(uri: vscode.Uri, batch: TestBatch): Promise<unknown>;
  /** Stops all that is running. */
  cancel(): void;
}

interface TestBatch {
  readonly token: vscode.CancellationToken;
  readonly wanted: (name: string) => boolean;
  /** To be called for each wanted test, also for one that had no need to run. */
  readonly onEnd: (name: string) => void;
}

export interface TestState extends CheckId {
  readonly activity?: 'waiting' | 'running';
  /** Missing if there is none, or if it is outdated. */
  readonly outcome?: TestOutcome;
}

export interface TestOutcome {
  readonly status: 'passed' | 'failed' | 'errored';
  /** Shown at `place`, unless the test passed. */
  readonly message: string;
  readonly place: Place;
  readonly milliseconds: number;
}

export function testId({ kind }: Suite, test: CheckId): string {
  return `${kind} ${keyOf(test)}`;
}
