import * as vscode from 'vscode';
import type { FileContent, Snapshot } from '../language/files';
import type { Check } from '../language/model';
import type { CheckResult, Progress } from '../verify/result';
import { sameUri } from './documents';

/** Names a check in a way that outlasts edits. */
export interface CheckId {
  readonly uri: vscode.Uri;
  readonly name: string;
}

/** All that the editor knows of one check. */
export interface Entry extends CheckId {
  /** The names of the definitions in its sentence. */
  readonly uses: readonly string[];
  /** The latest result, which stays while the check runs again. */
  readonly result?: CheckResult;
  /** Whether the files differ from those that `result` is about. */
  readonly outdated: boolean;
  readonly running?: Progress;
}

/** The right to report on one run of a check. It lapses when the run is cancelled or replaced. */
export interface Run {
  readonly signal: AbortSignal;
  progress(progress: Progress): void;
  finish(result: CheckResult | undefined): void;
}

interface Slot extends CheckId {
  uses: readonly string[];
  done?: { readonly result: CheckResult; readonly snapshot: Snapshot; readonly changed: Set<string> };
  run?: { readonly controller: AbortController; readonly snapshot: Snapshot; progress: Progress };
}

/** The one home of results and of running checks. */
export class Store {
  private readonly slots = new Map<string, Slot>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<void>();
  /** A check started, ended, or became outdated or fresh. */
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;

  get(id: CheckId): Entry | undefined {
    const slot = this.slots.get(keyOf(id));
    return slot && entryOf(slot);
  }

  entries(uri?: vscode.Uri): Entry[] {
    return this.slotsOf(uri).map(entryOf);
  }

  /** `snapshot` must be the files as they are now. */
  begin(uri: vscode.Uri, { name, uses }: Check, snapshot: Snapshot): Run {
    const slot = this.slots.get(keyOf({ uri, name })) ?? { uri, name, uses };
    const run = { controller: new AbortController(), snapshot, progress: { activity: 'waiting', safeSteps: 0 } };
    stop(slot);
    slot.run = run;
    slot.uses = uses;
    this.slots.set(keyOf(slot), slot);
    this.changed.fire();
    return {
      signal: run.controller.signal,
      progress: (progress) => {
        run.progress = progress;
        this.progressed.fire();
      },
      finish: (result) => {
        if (slot.run !== run) return;
        slot.run = undefined;
        if (result) slot.done = { result, snapshot, changed: new Set() };
        this.changed.fire();
      },
    };
  }

  /** Cancels one check, a file's checks, or all. */
  cancel(uri?: vscode.Uri, name?: string): void {
    for (const slot of this.slotsOf(uri)) if (name === undefined || slot.name === name) stop(slot);
    this.changed.fire();
  }

  /** Takes note of what a file now holds. Runs on other text stop, and an undo makes a result fresh again. */
  noteContent(file: vscode.Uri, content: FileContent): void {
    const { path } = file;
    const differs = ({ snapshot }: { snapshot: Snapshot }): boolean => {
      const known = snapshot.get(path);
      return known !== undefined && !sameContent(known, content);
    };
    const slots = this.slotsOf().filter(({ uri }) => sameUri(uri.with({ path }), file));
    for (const slot of slots) {
      if (slot.run && differs(slot.run)) stop(slot);
      if (slot.done && differs(slot.done)) slot.done.changed.add(path);
      else slot.done?.changed.delete(path);
    }
    if (slots.length > 0) this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
    this.progressed.dispose();
  }

  private slotsOf(uri?: vscode.Uri): Slot[] {
    return [...this.slots.values()].filter((slot) => !uri || sameUri(slot.uri, uri));
  }
}

function keyOf({ uri, name }: CheckId): string {
  return `${uri.toString()} ${name}`;
}

function entryOf({ uri, name, uses, done, run }: Slot): Entry {
  return { uri, name, uses, result: done?.result, outdated: Boolean(done?.changed.size), running: run?.progress };
}

function stop(slot: Slot): void {
  slot.run?.controller.abort();
  slot.run = undefined;
}

function sameContent(a: FileContent, b: FileContent): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) {
    return a.length === b.length && a.every((byte, index) => byte === b[index]);
  }
  return textOf(a) === textOf(b);
}

function textOf(content: FileContent): string | undefined {
  if (typeof content === 'string') return content;
  return 'unreadable' in content ? undefined : new TextDecoder().decode(content);
}
