/** Carries results over a reload of the window. One comes back fresh only if its files are what they were, byte for byte. */
import * as vscode from 'vscode';
import type { Gathered } from '../../dynamics/gather';
import { coalesce } from '../coalesce';
import type { Analyses } from '../state/analyses';
import type { CheckId } from '../state/store';
import { fileKey } from '../workspace/identity';
import { pack, unpack } from './packing';
import { Shelf, type Shelved } from './shelf';

const SAVE_MILLISECONDS = 300;

export interface Keepsake<Result> extends CheckId {
  readonly result: Result;
  /** Of the files that the result is right for. It may be left out once the result is outdated. */
  readonly fingerprint?: Promise<string>;
}

/** A home of results, such as that of the checks. */
export interface Keepable<Result> {
  readonly kind: string;
  readonly onDidChange: vscode.Event<void>;
  keepsakes(): readonly Keepsake<Result>[];
  /** The fingerprint that a result would get now. */
  fingerprint(id: CheckId, gathered: Gathered): Promise<string>;
  /** `gathered` is the file as it is now. A result that was found meanwhile goes before this one. */
  restore(keepsake: Keepsake<Result>, gathered: Gathered, outdated: boolean): void;
}

interface KeptFile<Result> {
  readonly uri: vscode.Uri;
  /** Reading and writing take turns. */
  turn: Promise<void>;
  /** Read from the shelf, and not yet fresh. An undo, or the unsaved text that VS Code restores, may still make them so. */
  waiting: Keepsake<Result>[];
  shelved: readonly Keepsake<Result>[];
}

export class Keeper<Result extends object> {
  private readonly files = new Map<string, KeptFile<Result>>();
  private readonly fingerprints = new WeakMap<Result, Promise<string> | undefined>();
  private readonly shelf: Shelf;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    folder: vscode.Uri,
    private readonly analyses: Analyses,
    private readonly home: Keepable<Result>,
  ) {
    this.shelf = new Shelf(folder, home.kind);
    const save = coalesce(SAVE_MILLISECONDS, () =>
      this.files.forEach((file) => void this.inTurn(file, () => this.save(file))),
    );
    this.subscriptions = vscode.Disposable.from(
      save,
      home.onDidChange(save.request),
      analyses.onDidLoad(({ uri }) => this.restore(uri)),
    );
  }

  /** Resolves once the home has what was kept of this file. */
  restore(uri: vscode.Uri): Promise<void> {
    const file = this.files.get(fileKey(uri)) ?? this.open(uri);
    return this.inTurn(file, () => this.offer(file));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private open(uri: vscode.Uri): KeptFile<Result> {
    const file: KeptFile<Result> = { uri, turn: Promise.resolve(), waiting: [], shelved: [] };
    this.files.set(fileKey(uri), file);
    void this.inTurn(file, async () => {
      for (const { name, packed, fingerprint = '' } of await this.shelf.read(uri)) {
        const keepsake = { uri, name, result: unpack(packed) as Result, fingerprint: Promise.resolve(fingerprint) };
        this.fingerprints.set(keepsake.result, keepsake.fingerprint);
        file.waiting.push(keepsake);
      }
      file.shelved = file.waiting;
    });
    return file;
  }

  private async offer(file: KeptFile<Result>): Promise<void> {
    const { uri, waiting } = file;
    if (waiting.length === 0) return;
    const gathered = await this.analyses.at(uri);
    const same = await Promise.all(
      waiting.map(async (one) => (await one.fingerprint) === (await this.home.fingerprint(one, gathered))),
    );
    // After an edit in the meantime, the next turn sees to it.
    if (gathered !== (await this.analyses.at(uri))) return;
    waiting.forEach((one, at) => this.home.restore(one, gathered, !same[at]));
    file.waiting = waiting.filter((_, at) => !same[at]);
  }

  private async save(file: KeptFile<Result>): Promise<void> {
    const keepsakes = this.home
      .keepsakes()
      .filter(({ uri }) => fileKey(uri) === fileKey(file.uri))
      .map((one) => ({ ...one, fingerprint: one.fingerprint ?? this.fingerprints.get(one.result) }));
    const isShelved = ({ result, fingerprint }: Keepsake<Result>, at: number): boolean =>
      result === file.shelved[at].result && fingerprint === file.shelved[at].fingerprint;
    if (keepsakes.length === file.shelved.length && keepsakes.every(isShelved)) return;
    file.shelved = keepsakes;
    const results: Shelved[] = [];
    for (const { name, result, fingerprint } of keepsakes) {
      this.fingerprints.set(result, fingerprint);
      const packed = pack(result);
      if (packed) results.push({ name, fingerprint: await fingerprint, packed });
    }
    await this.shelf.write(file.uri, results);
  }

  private inTurn(file: KeptFile<Result>, work: () => Promise<void>): Promise<void> {
    return (file.turn = file.turn.then(work).catch(console.error));
  }
}
