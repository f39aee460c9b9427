import * as vscode from 'vscode';
import type { Check, ContractFile } from '../../dynamics/transition-system';
import { carryOver, sameCheck } from './carry-over';
import type { CheckResult, Progress } from '../../report/results/result';
import { fileKey, isWithin, sameUri } from '../workspace/identity';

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
  /** Whether the check may have changed since `result` was found. */
  readonly outdated: boolean;
  readonly running?: Progress;
}

/** The right to report on one run of a check. It lapses when the run is cancelled or replaced. */
export interface Attempt {
  readonly signal: AbortSignal;
  progress(progress: Progress): void;
  finish(result: CheckResult | undefined): void;
  /** Puts the explained result in the place of the one that it finished with. */
  amend(result: CheckResult): void;
}

interface Slot extends CheckId {
  /** Whether it stands under `checks`. Any other is named by its sentence. */
  listed: boolean;
  /** The check as it was last loaded. Missing while the file does not have it. */
  check?: Check;
  /** Set from an edit until the file is loaded again. */
  doubted?: boolean;
  /** It has no `check` if it is from before a reload of the window, and the files have changed since. */
  done?: { readonly result: CheckResult; readonly check?: Check };
  /** The run that `done` is from. */
  finished?: Slot['run'];
  run?: { readonly controller: AbortController; readonly check: Check; progress: Progress };
}

/** The one home of results and of running checks. */
export class Store {
  private readonly slots = new Map<string, Slot>();
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progressed = new vscode.EventEmitter<void>();
  private readonly cancelledAll = new vscode.EventEmitter<void>();
  /** A check started, ended, moved, or became outdated or fresh. */
  readonly onDidChange = this.changed.event;
  readonly onDidProgress = this.progressed.event;
  /** Fires when all is cancelled, so that a batch starts no further checks. */
  readonly onDidCancelAll = this.cancelledAll.event;

  get(id: CheckId): Entry | undefined {
    const slot = this.slots.get(keyOf(id));
    return slot && entryOf(slot);
  }

  /** Leaves out the checks that their files no longer have. */
  entries(uri?: vscode.Uri): Entry[] {
    return this.slotsOf(uri).flatMap((slot) => (slot.check ? entryOf(slot) : []));
  }

  /** Whether anything is kept of this file, if only for an undo. */
  has(uri: vscode.Uri): boolean {
    return this.slotsOf(uri).length > 0;
  }

  /** `check` must be of the files as they are now. */
  begin(uri: vscode.Uri, check: Check, listed: boolean): Attempt {
    const slot = this.slots.get(keyOf({ uri, name: check.name })) ?? { uri, name: check.name, listed };
    const run = { controller: new AbortController(), check, progress: { activity: 'waiting', safeSteps: 0 } };
    stop(slot);
    slot.run = run;
    slot.listed = listed;
    settle(slot, check);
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
        if (result) [slot.done, slot.finished] = [{ result, check }, run];
        settle(slot, slot.check);
        this.changed.fire();
      },
      amend: (result) => {
        if (slot.finished !== run) return;
        slot.done = { result, check };
        settle(slot, slot.check);
        this.changed.fire();
      },
    };
  }

  /** Takes back a result from before a reload, unless there is a newer one. `check` must be of the files as they are now. */
  restore(uri: vscode.Uri, check: Check, listed: boolean, kept: { result: CheckResult; outdated: boolean }): void {
    const slot = this.slots.get(keyOf({ uri, name: check.name })) ?? { uri, name: check.name, listed };
    if (slot.done && (slot.done.check || kept.outdated)) return;
    slot.done = { result: kept.result, check: kept.outdated ? undefined : check };
    settle(slot, check);
    this.slots.set(keyOf(slot), slot);
    this.changed.fire();
  }

  /** Cancels one check, a file's checks, or all. */
  cancel(uri?: vscode.Uri, name?: string): void {
    if (!uri) this.cancelledAll.fire();
    for (const slot of this.slotsOf(uri)) if (name === undefined || slot.name === name) stop(slot);
    this.changed.fire();
  }

  /** No result of this file is fresh until `reconcile`. No event fires, or each keystroke would flash "outdated". */
  doubt(uri: vscode.Uri): void {
    for (const slot of this.slotsOf(uri)) slot.doubted = true;
  }

  /** Takes note of what a file now says. A check that changed stops, and an undo makes its result fresh again. */
  reconcile(uri: vscode.Uri, file: ContractFile): void {
    const slots = this.slotsOf(uri);
    const checks = new Map(file.checks.map((check) => [check.name, check]));
    for (const slot of slots) {
      const check = checks.get(slot.name) ?? (slot.listed ? undefined : file.checkFor(slot.name));
      slot.doubted = false;
      settle(slot, slot.listed || check?.claim ? check : undefined);
    }
    if (slots.length > 0) this.changed.fire();
  }

  /** Follows a renamed file or folder, and gives the files that have to be loaded for their results to count. */
  rename(from: vscode.Uri, to: vscode.Uri): vscode.Uri[] {
    return this.take((slot) => isWithin(slot.uri, from)).map(({ uri: old, name, listed, done }) => {
      const uri = to.with({ path: to.path + old.path.slice(from.path.length) });
      this.take((slot) => slot.name === name && sameUri(slot.uri, uri));
      this.slots.set(keyOf({ uri, name }), { uri, name, listed, done });
      return uri;
    });
  }

  forget(place: vscode.Uri): void {
    this.take((slot) => isWithin(slot.uri, place));
    this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
    this.progressed.dispose();
    this.cancelledAll.dispose();
  }

  private take(wanted: (slot: Slot) => boolean): Slot[] {
    const taken = this.slotsOf().filter(wanted);
    for (const slot of taken) {
      stop(slot);
      this.slots.delete(keyOf(slot));
    }
    return taken;
  }

  private slotsOf(uri?: vscode.Uri): Slot[] {
    return [...this.slots.values()].filter((slot) => !uri || sameUri(slot.uri, uri));
  }
}

export function keyOf({ uri, name }: CheckId): string {
  return `${fileKey(uri)} ${name}`;
}

function entryOf({ uri, name, check, doubted = false, done, run }: Slot): Entry {
  const outdated = done !== undefined && (doubted || !check || done.check !== check);
  return { uri, name, uses: check?.uses ?? [], result: done?.result, outdated, running: run?.progress };
}

/** Brings a slot's run and result in line with what its check now is. */
function settle(slot: Slot, check: Check | undefined): void {
  slot.check = check;
  if (slot.run && !(check && sameCheck(slot.run.check, check))) stop(slot);
  const result = check && slot.done?.check && carryOver(slot.done.result, slot.done.check, check);
  if (result) slot.done = { result, check };
  else slot.finished?.controller.abort();
}

/** An explanation that is still to come stops too. */
function stop(slot: Slot): void {
  slot.finished?.controller.abort();
  slot.run?.controller.abort();
  slot.run = undefined;
}
