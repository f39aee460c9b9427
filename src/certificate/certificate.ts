/** The file that `--certificate` writes. docs/certificates.md describes it, and every later release must read it. */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { demand } from '../audit/refusal';
import { VERDICTS, type VerdictName } from '../dynamics/transition-system';
import { obligationsIn, type AnyObligation, type Lowered } from '../obligation/claim';
import type { Evidence } from '../obligation/evidence';
import {
  anything,
  double,
  either,
  flag,
  integer,
  list,
  optional,
  pairs,
  record,
  text,
  word,
  type Codec,
} from './codec';
import { rational } from './formula-codecs';
import type { Rational } from '../exact/rational';
import type { BoxTree, ClaimDecision } from '../verify/decision';
import { contentOf } from './content';
import { readEvidence, writeEvidence } from './evidence-codecs';
import type { Sampled } from './version-1/rounded-models';
import type { CheckResult } from '../report/results/result';

const FORMAT = 'surety certificate';
const VERSION = 2;
/** So many characters are hashed at a time. */
const BATCH = 1 << 16;

/** What a verdict rests on. */
export interface Entry {
  /** A digest of the obligations that the check comes to. */
  readonly model: string;
  /** Only in version 1. */
  readonly sampled?: readonly Sampled[];
  readonly obligations: Stored;
  /** With uncertain params: the values at which the rest is violated. The digest is then of the check at those. */
  readonly point?: readonly Rational[];
  /** Or the boxes that cover them, which have all the evidence. */
  readonly boxes?: StoredBoxes;
  /** With boxes: a point at which the premises have an endless run. */
  readonly sample?: { readonly point: readonly Rational[]; readonly obligations: Stored };
}

/** The evidence on each obligation, by its name. */
export type Stored = ReadonlyMap<string, unknown>;

export type StoredBoxes =
  | { readonly obligations: Stored }
  | { readonly param: number; readonly at: Rational; readonly halves: readonly StoredBoxes[] };

export interface CertifiedCheck {
  readonly name: string;
  readonly sentence: string;
  readonly verdict: VerdictName;
  readonly entry?: Entry;
}

export interface CertifiedFile {
  /** Relative to the certificate's folder. */
  readonly path: string;
  /** Whether it is meant to cover all the checks of the file. */
  readonly whole: boolean;
  readonly checks: readonly CertifiedCheck[];
}

const STORED = pairs(text, anything);
const BOXES: Codec<StoredBoxes> = either(
  'halves',
  () => CUT,
  () => record({ obligations: STORED }),
);
const CUT = record({ param: integer, at: rational, halves: list(BOXES) });
const ENTRY = record<Entry>(
  {
    model: text,
    sampled: optional(list(record<Sampled>({ key: text, matrix: list(list(double)) }))),
    obligations: STORED,
    point: optional(list(rational)),
    boxes: optional(BOXES),
    sample: optional(record({ point: list(rational), obligations: STORED })),
  },
  { obligations: 'questions' },
);
const FILES = list(
  record<CertifiedFile>({
    path: text,
    whole: flag,
    checks: list(
      record<CertifiedCheck>({ name: text, sentence: text, verdict: word(...VERDICTS), entry: optional(ENTRY) }),
    ),
  }),
);

export function writeEntry(decided: ClaimDecision): string {
  const { lowered, point, boxes } = decided;
  const treeOf = (tree: BoxTree): StoredBoxes =>
    'halves' in tree ? { ...tree, halves: tree.halves.map(treeOf) } : { obligations: storedOf(tree) };
  const sample = boxes?.sample?.point && { point: boxes.sample.point.values, obligations: storedOf(boxes.sample) };
  const entry = boxes
    ? { model: digestOf(boxes.whole), obligations: new Map(), boxes: treeOf(boxes.tree), sample }
    : { model: digestOf(lowered), obligations: storedOf(decided), point: point?.values };
  return JSON.stringify(ENTRY.write(entry));
}

function storedOf({ lowered, logs }: ClaimDecision): Stored {
  const obligations = [...obligationsIn(lowered)].map(
    ([name, obligation]) => [name, writeEvidence(obligation, logs.get(obligation)?.accepted ?? [])] as const,
  );
  return new Map(obligations);
}

export function parseEntry(evidence: string): Entry {
  return ENTRY.read(JSON.parse(evidence));
}

/** Refuses an entry that is about other obligations. */
export function checkModel(entry: Entry, lowered: Lowered): void {
  demand(entry.model === digestOf(lowered, entry.sampled), 'the model has changed since it was written');
}

export function evidenceIn(stored: Stored, lowered: Lowered): Map<AnyObligation, readonly Evidence[]> {
  return new Map(
    [...obligationsIn(lowered)].map(([name, obligation]) => [obligation, readEvidence(obligation, stored.get(name))]),
  );
}

export function writeCertificate(
  files: readonly (Omit<CertifiedFile, 'checks'> & { results: readonly CheckResult[] })[],
): string {
  // An entry may be large, and is JSON already.
  const withLast = (fields: object, key: string, json: string): string =>
    `${JSON.stringify(fields).slice(0, -1)},"${key}":${json}}`;
  const checkText = ({ name, sentence, verdict, evidence }: CheckResult): string =>
    withLast({ name, sentence, verdict }, 'entry', evidence ?? 'null');
  const body = `[${files.map(({ path, whole, results }) => withLast({ path, whole }, 'checks', `[${results.map(checkText).join()}]`)).join()}]`;
  return `${withLast({ format: FORMAT, version: VERSION, seal: hash(body) }, 'files', body)}\n`;
}

/** Throws a refusal if it is no certificate that this release reads. A broken seal is for the caller to report. */
export function readCertificate(json: unknown): { files: readonly CertifiedFile[]; isSealed: boolean } {
  const { format, version, seal, files } = (json ?? {}) as Partial<Record<string, unknown>>;
  demand(format === FORMAT, 'it is not a certificate of Surety');
  demand(
    !(typeof version === 'number' && version > VERSION),
    `it has version ${String(version)} of the format. Upgrade Surety to open it`,
  );
  demand(version === 1 || version === VERSION, `its version is neither 1 nor ${VERSION}`);
  return { files: FILES.read(files), isSealed: seal === hash(JSON.stringify(files)) };
}

function digestOf(lowered: Lowered, sampled: readonly Sampled[] = []): string {
  const obligations = [...obligationsIn(lowered)].map(([name, obligation]) => [name, contentOf(obligation)]);
  const digest = sha256.create();
  const encoder = new TextEncoder();
  let pending = '';
  stringifyInPieces([obligations, sampled.map(({ key }) => key)], (piece) => {
    pending += piece;
    if (pending.length < BATCH) return;
    digest.update(encoder.encode(pending));
    pending = '';
  });
  return bytesToHex(digest.update(encoder.encode(pending)).digest());
}

/** The text of `JSON.stringify`, which for a large model is too long for one string. */
function stringifyInPieces(value: unknown, emit: (piece: string) => void): void {
  if (!Array.isArray(value)) return emit(JSON.stringify(value ?? null));
  emit('[');
  for (const [i, item] of value.entries()) {
    if (i > 0) emit(',');
    stringifyInPieces(item, emit);
  }
  emit(']');
}

function hash(content: string): string {
  return bytesToHex(sha256(content));
}
