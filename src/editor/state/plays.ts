import * as vscode from 'vscode';
import type { RunState } from '../../report/page';
import { play } from '../../simulate/play';
import { stepResponseNamed } from '../../simulate/step-response';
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
  playing?: AbortController;
  /** Whether one of the files has changed since the latest play began. */
  touched: boolean;
}

/** The latest result of each run, and those that are being played. */
export class Plays {
  private readonly plays = new Map<string, Play>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  constructor(private readonly analyses: Analyses) {}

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
    const response = stepResponseNamed(file, name);
    const run = file.runs.find((one) => one.name === name) ?? response?.run;
    if (!run) return false;
    this.cancel(id);
    const playing = new AbortController();
    const paths = [...snapshot.keys(), ...(run.setup?.data ? [run.setup.data.path] : [])];
    const entry: Play = {
      uri,
      state: { name, outdated: false, ...this.get(id), percent: 0 },
      files: paths.map((path) => uriOf(path, uri)),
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
      const result = await play(run, (path) => read(uriOf(path, uri)), { onProgress, signal: playing.signal });
      if (result)
        entry.state = {
          name,
          result: run === response?.run ? response.described(result) : result,
          outdated: entry.touched,
        };
    } finally {
      entry.state = { ...entry.state, percent: undefined };
      this.changed.fire();
    }
    return true;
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
