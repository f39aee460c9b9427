/** The files that `surety check` writes. */
import { access, constants, mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { Check } from '../dynamics/transition-system';
import type { FileReport } from '../report/formats/invocation';
import { pathFrom } from '../report/formats/report-paths';
import { abridged } from '../report/results/traces';
import { fileStem, witnessCsv } from '../simulate/witness-csv';
import { writeCertificate } from '../certificate/certificate';
import { CONTRACT_FILE, reasonOf } from '../library/disk-files';
import { inFixedOrder, type Planned } from '../library/plan';
import type { Settings } from './settings';

/** Why something could not be saved. It is asked first, so that no solving is lost to a mistyped path. */
export async function obstacles({ certificate, witness }: Settings, files: readonly Planned[]): Promise<string[]> {
  const inputs = files.flatMap(({ gathered }) => [...gathered.snapshot.keys()].map((path) => resolve(path)));
  return [
    // First, since the certificate may be meant to lie in that folder.
    ...(await attempt('Witnesses', witness, async (folder) => {
      await mkdir(folder, { recursive: true });
      await access(folder, constants.W_OK);
    })),
    ...(await attempt('The certificate', certificate, async (path) => {
      if (CONTRACT_FILE.test(path) || inputs.includes(resolve(path))) {
        throw new Error('that would replace a model. Write a name such as "certificate.json" after --certificate');
      }
      await tryFile(path);
    })),
  ];
}

/** Resolves to what went wrong. `reports` has an item for each of `files`. */
export async function save(
  settings: Settings,
  files: readonly Planned[],
  reports: readonly FileReport[],
): Promise<string[]> {
  return [
    ...(await attempt('The certificate', settings.certificate, async (path) => {
      const certified = reports.map(({ file, results }) => ({
        path: pathFrom(resolve(path), resolve(file.source.path)),
        whole: !settings.only && !settings.shard,
        results: [...results],
      }));
      await writeFile(path, writeCertificate(certified));
    })),
    ...(await attempt('Witnesses', settings.witness, async (folder) => {
      const names = witnessNames(files);
      for (const [index, { results }] of reports.entries()) {
        for (const [position, { witness }] of results.entries()) {
          const name = names.get(files[index].chosen[position]);
          if (witness && name) await writeFile(join(folder, name), witnessCsv(abridged(witness)));
        }
      }
    })),
  ];
}

/** All checks get a name, chosen or not, so that shards can share a folder. Some disks do not tell case apart. */
function witnessNames(files: readonly Planned[]): Map<Check, string> {
  const names = new Map<Check, string>();
  const uses = new Map<string, number>();
  for (const { source, checks } of inFixedOrder(files).map(({ gathered }) => gathered.file)) {
    for (const check of checks) {
      const stem = `${fileStem(basename(source.path).replace(CONTRACT_FILE, ''))}.${fileStem(check.name)}`;
      const count = (uses.get(stem.toLowerCase()) ?? 0) + 1;
      uses.set(stem.toLowerCase(), count);
      names.set(check, `${stem}${count > 1 ? `.${count}` : ''}.csv`);
    }
  }
  return names;
}

/** Leaves the disk as it was: an earlier certificate outlives a call that is interrupted. */
async function tryFile(path: string): Promise<void> {
  const entry = await stat(path).catch(() => undefined);
  if (entry?.isDirectory()) throw new Error('it is a folder');
  if (entry) return access(path, constants.W_OK);
  await writeFile(path, '', { flag: 'wx' });
  await rm(path);
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'there is no such folder',
  EEXIST: 'a file is in the way',
};

async function attempt(
  what: string,
  path: string | undefined,
  write: (path: string) => Promise<void>,
): Promise<string[]> {
  try {
    if (path !== undefined) await write(path);
    return [];
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? reasonOf(error);
    return [`${what} cannot be written to "${path}": ${reason}.`];
  }
}
