import * as vscode from 'vscode';
import type { Gathered } from '../../dynamics/gather';
import type { RunDeclaration } from '../../dynamics/transition-system';
import type { Snapshot } from '../../language/modules/files';
import type { RunResult, RunState } from '../../report/page';
import { respondingTo } from '../../simulate/step-response';
import { playInWorker } from '../../worker/playing';
import type { Spawn } from '../../worker/protocol';
import { fingerprintOf } from '../keeping/fingerprint';
import type { Keepable, Keepsake } from '../keeping/keeper';
import type { Analyses } from './analyses';
import { keyOf, type CheckId } from './store';
import { read } from '../workspace/documents';
import { mayBeWithin, uriOf } from '../workspace/identity';

/** A run is named as a check is: by its file and its name. */
export type RunId = CheckId;

interface Play {
  readonly uri: vscode.Uri;
  state: RunState;
  /** The contract file, its imports and the data. */
  files: readonly vscode.Uri[];
  /** Missing if the result is from before a reload of the window. */
  playing?: AbortController;
  /** Whether one of the files has changed since the latest play began. */
  touched: boolean;
  /** Of the files that the result came from. A step response has none, and is not kept over a reload. */
  fingerprint?: Promise<string>;
}

/** The latest result of each run, and those that are being played. */
export class Plays implements Keepable<RunResult> {
  readonly kind = 'runs';
  private readonly plays = new Map<string, Play>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  constructor(
    private readonly analyses: Analyses,
    private readonly spawn: Spawn,
  ) {}

  get(id: RunId): RunState | undefined {
    return this.plays.get(keyOf(id))?.state;
  }

  entries(): readonly Readonly<Pick<Play, 'uri' | 'state'>>[] {
    return [...this.plays.values()];
  }

  /** Resolves once the run has ended: to false if the file has no such run. */
  async play(id: RunId, onStart?: () => void): Promise<boolean> {
    const { uri, name } = id;
    const { file, snapshot } = await this.analyses.afresh({ uri });
    const run = file.runs.find((one) => one.name === name);
    const place = (run ?? respondingTo(file, name))?.place;
    if (!place) return false;
    this.cancel(id);
    const playing = new AbortController();
    const entry: Play = {
      uri,
      state: { name, outdated: false, ...this.get(id), percent: 0 },
      files: [...snapshot.keys(), ...dataOf(run)].map((path) => uriOf(path, uri)),
      fingerprint: this.plays.get(keyOf(id))?.fingerprint,
      playing,
      touched: false,
    };
    this.plays.set(keyOf(id), entry);
    this.changed.fire();
    onStart?.();
    const onProgress = (share: number): void => {
      const percent = Math.floor(share * 100);
      if (percent === entry.state.percent) return;
      entry.state = { ...entry.state, percent };
      this.progressed.fire();
    };
    try {
      const files = await withData(uri, snapshot, run);
      const sent = { path: file.source.path, snapshot: files };
      const result = await playInWorker(this.spawn, sent, { name, place }, { onProgress, signal: playing.signal });
      if (!result) return playing.signal.aborted;
      entry.fingerprint = run && fingerprintOf(files);
      entry.state = { name, result, outdated: entry.touched };
    } finally {
      entry.state = { ...entry.state, percent: undefined };
      this.changed.fire();
    }
    return true;
  }

  keepsakes(): Keepsake<RunResult>[] {
    return [...this.plays.values()].flatMap(({ uri, state: { name, result }, fingerprint }) =>
      result && fingerprint ? [{ uri, name, result, fingerprint }] : [],
    );
  }

  async fingerprint({ uri, name }: RunId, { file, snapshot }: Gathered): Promise<string> {
    const run = file.runs.find((one) => one.name === name);
    return fingerprintOf(await withData(uri, snapshot, run));
  }

  restore(
    { uri, name, result, fingerprint }: Keepsake<RunResult>,
    { file, snapshot }: Gathered,
    outdated: boolean,
  ): void {
    const run = file.runs.find((one) => one.name === name);
    if (!run || this.plays.get(keyOf({ uri, name }))?.playing) return;
    const files = [...snapshot.keys(), ...dataOf(run)].map((path) => uriOf(path, uri));
    this.plays.set(keyOf({ uri, name }), {
      uri,
      state: { name, result, outdated },
      files,
      touched: outdated,
      fingerprint,
    });
    this.changed.fire();
  }

  /** Cancels one run, or all. */
  cancel(id?: RunId): void {
    for (const [key, { playing }] of this.plays) if (!id || key === keyOf(id)) playing?.abort();
  }

  /** Takes note that a file or a folder changed. */
  noteChange(place: vscode.Uri): void {
    for (const entry of this.plays.values()) {
      if (entry.touched || !entry.files.some((file) => mayBeWithin(file, place))) continue;
      entry.touched = true;
      entry.state = { ...entry.state, outdated: true };
      this.changed.fire();
    }
  }

  dispose(): void {
    this.cancel();
    vscode.Disposable.from(this.changed, this.progressed).dispose();
  }
}

function dataOf(run?: RunDeclaration): string[] {
  return run?.setup?.data ? [run.setup.data.path] : [];
}

async function withData(uri: vscode.Uri, snapshot: Snapshot, run?: RunDeclaration): Promise<Snapshot> {
  const data = await Promise.all(dataOf(run).map(async (path) => [path, await read(uriOf(path, uri))] as const));
  return new Map([...snapshot, ...data]);
}
