/** What passes between a Verifier and its worker. */
import type { Detail } from '../report/results/margin';
import type { CheckResult, Progress } from '../report/results/result';
import type { ParamValues } from '../language/expressions/param-values';
import type { Snapshot } from '../language/modules/files';
import type { Derived, Task } from '../explore/algebra/task';
import type { RunResult } from '../simulate/run-result';

export interface Request {
  /** Left out when the worker already has this file. */
  readonly file?: { readonly path: string; readonly snapshot: Snapshot };
  /** A position in the file's checks, or a sentence that the file does not have. */
  readonly check: number | string;
  /** With a sentence: other values for some of the file's params. */
  readonly values?: ParamValues;
  readonly seconds: number;
  readonly certify?: boolean;
  /** The worker keeps its decision under this number for a while, so that it need not decide again to explain it. */
  readonly ticket?: number;
  /** Asks for the explanation of the result, in the place of the result. */
  readonly explain?: Detail;
}

/** A task of the contract algebra. */
export interface TaskRequest extends Required<Pick<Request, 'file' | 'seconds'>> {
  readonly task: Task;
}

/** A run or a step response, by its name. The snapshot holds its data too. */
export interface PlayRequest extends Required<Pick<Request, 'file'>> {
  readonly play: string;
}

export type Reply =
  | { readonly kind: 'playing'; readonly share: number }
  | { readonly kind: 'played'; readonly result?: RunResult }
  | { readonly kind: 'derived'; readonly derived: Derived }
  | { readonly kind: 'started' }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'result'; readonly result: CheckResult }
  | { readonly kind: 'explanation'; readonly explanation: Partial<CheckResult> };

/** What is handed over with a reply rather than copied: the bulk of a huge witness. An explanation reads the rest again. */
export function buffersOf(reply: Reply): ArrayBuffer[] {
  const signals = (reply.kind === 'result' && reply.result.witness?.signals) || [];
  return signals.flatMap(({ doubles, isBulk }) => (doubles && isBulk ? [doubles.buffer as ArrayBuffer] : []));
}

/** A thread that can be killed in the middle of a solve. */
export interface Thread {
  send(request: Request | TaskRequest | PlayRequest): void;
  /** Gives a promise of its end, where the host tells of that. */
  kill(): unknown;
}

export type Spawn = (onReply: (reply: Reply) => void, onCrash: (reason: string) => void) => Thread;
