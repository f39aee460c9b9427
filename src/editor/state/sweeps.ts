import * as vscode from 'vscode';
import type { Gathered } from '../../dynamics/gather';
import { sweep, unstarted, type Threads } from '../../explore/sweeps/sweep';
import type { Check } from '../../dynamics/transition-system';
import type { CheckResult } from '../../report/results/result';
import { forPage } from '../../report/results/traces';
import type { SweepState } from '../../report/sweeps/page';
import { pointKey, withoutResults, type SweepResult, type SweptPoint } from '../../report/sweeps/sweep-result';
import { Queue } from '../../worker/queue';
import { Verifier } from '../../worker/verifier';
import { coalesceFiles } from '../coalesce';
import { fingerprintOf } from '../keeping/fingerprint';
import type { Keepable, Keepsake } from '../keeping/keeper';
import { sameUri } from '../workspace/identity';
import type { Analyses } from './analyses';
import { carryOver } from './carry-over';
import { sameSweep, type Sweepable } from './same-sweep';
import { keyOf, type CheckId } from './store';

/** A sweep is named as a check is: by its file and its name. */
export type SweepId = CheckId;

interface Entry extends SweepId {
  /** As it was when it began. Missing if that was before a reload of the window, and it has changed since. */
  readonly began?: Sweepable;
  /** As it is now. Missing while that is something else. */
  now?: Sweepable;
  current: () => SweepResult;
  running?: AbortController;
  /** Set once it has ended: what a reload keeps. */
  kept?: SweepResult;
}

const RELOAD_MILLISECONDS = 200;

/** What each sweep has found, and those that are running. They take turns, since each uses all cores. */
export class Sweeps implements Keepable<SweepResult> {
  readonly kind = 'sweeps';
  private readonly known = new Map<string, Entry>();
  private readonly turn = new Queue([undefined]);
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable;
  private opening?: Verifier;
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  constructor(
    private readonly analyses: Analyses,
    private readonly threads: () => Threads,
  ) {
    const reload = coalesceFiles(RELOAD_MILLISECONDS, (uri) => analyses.at(uri));
    this.subscriptions = vscode.Disposable.from(
      reload,
      this.changed,
      this.progressed,
      analyses.onDidChange((uri) => this.entriesOf(uri).length > 0 && reload.request(uri)),
      analyses.onDidLoad(({ uri, gathered }) => this.reconcile(uri, gathered)),
    );
  }

  get ids(): SweepId[] {
    return [...this.known.values()].map(({ uri, name }) => ({ uri, name }));
  }

  /** Its place and its present values follow the file. */
  get(id: SweepId): SweepState | undefined {
    const entry = this.known.get(keyOf(id));
    if (!entry) return undefined;
    const result = entry.current();
    const { place, axes } = entry.now ? unstarted(entry.now.declaration) : result;
    return { result: { ...result, place, axes }, outdated: !entry.now };
  }

  /**
   * Shows a point with the result that the sweep has kept, and then with that of verifying it again, which has its margins
   * and its whole trace. Either points at the lines as they are now.
   */
  async open(id: SweepId, values: readonly string[], show: (point: SweptPoint) => void): Promise<void> {
    this.opening?.dispose();
    const { began, now, current } = this.known.get(keyOf(id)) ?? {};
    const found = current?.();
    const point = found?.points.find((one) => pointKey(one) === pointKey({ values }));
    if (!began || !found || !point) return;
    const given = new Map(found.axes.map(({ param }, axis) => [param, values[axis]]));
    const checkIn = ({ gathered }: Sweepable): Check => gathered.file.checkFor(found.sentence, given);
    const showWith = (result: CheckResult): void => {
      const moved = now && now !== began ? carryOver(result, checkIn(began), checkIn(now)) : undefined;
      show({ ...point, result: moved ?? result });
    };
    if (point.result) showWith(point.result);
    const verifier = (this.opening = new Verifier(this.threads().spawn));
    const check = began.gathered.file.checkFor(found.sentence);
    const result = await verifier.verify(began.gathered, check, { values: given, explain: 'pictures' });
    verifier.dispose();
    if (result?.verdict === point.verdict && verifier === this.opening) showWith(forPage(result));
  }

  /** Resolves once the sweep has ended: to false if the file has no such sweep. */
  async run(id: SweepId, onStart?: () => void): Promise<boolean> {
    const began = sweepIn(await this.analyses.afresh(id), id.name);
    if (!began) return false;
    this.cancel(id);
    const { gathered, declaration } = began;
    const running = new AbortController();
    const { signal } = running;
    const entry: Entry = { ...id, began, now: began, running, current: () => unstarted(declaration) };
    this.known.set(keyOf(id), entry);
    this.changed.fire();
    onStart?.();
    const onProgress = (current: () => SweepResult): void => {
      entry.current = current;
      this.progressed.fire();
    };
    const carryOut = (): Promise<SweepResult> =>
      sweep(gathered, declaration, { ...this.threads(), signal, onProgress });
    let result: SweepResult = { ...unstarted(declaration), status: 'cancelled' };
    try {
      result = await this.turn.lend(carryOut, signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      entry.current = () => result;
      entry.running = undefined;
      entry.kept = withoutResults(result);
      this.changed.fire();
    }
    return true;
  }

  keepsakes(): Keepsake<SweepResult>[] {
    return [...this.known.values()].flatMap(({ uri, name, kept, now }) =>
      kept ? [{ uri, name, result: kept, fingerprint: now && fingerprintOf(now.gathered.snapshot) }] : [],
    );
  }

  fingerprint(_: SweepId, { snapshot }: Gathered): Promise<string> {
    return fingerprintOf(snapshot);
  }

  restore({ uri, name, result }: Keepsake<SweepResult>, gathered: Gathered, outdated: boolean): void {
    if (this.known.get(keyOf({ uri, name }))?.began) return;
    const began = outdated ? undefined : sweepIn(gathered, name);
    this.known.set(keyOf({ uri, name }), { uri, name, began, now: began, kept: result, current: () => result });
    this.changed.fire();
  }

  /** Cancels one sweep, or all. */
  cancel(id?: SweepId): void {
    for (const [key, { running }] of this.known) if (!id || key === keyOf(id)) running?.abort();
  }

  dispose(): void {
    this.cancel();
    this.opening?.dispose();
    this.subscriptions.dispose();
  }

  /** A sweep that changed stops, and an undo makes its result fresh again. */
  private reconcile(uri: vscode.Uri, gathered: Gathered): void {
    const entries = this.entriesOf(uri);
    for (const entry of entries) {
      const now = sweepIn(gathered, entry.name);
      entry.now = now && entry.began && sameSweep(entry.began, now) ? now : undefined;
      if (!entry.now) entry.running?.abort();
    }
    if (entries.length > 0) this.changed.fire();
  }

  private entriesOf(uri: vscode.Uri): Entry[] {
    return [...this.known.values()].filter((entry) => sameUri(entry.uri, uri));
  }
}

function sweepIn(gathered: Gathered, name: string): Sweepable | undefined {
  const declaration = gathered.file.sweeps.find((one) => one.name === name);
  return declaration && { gathered, declaration };
}
