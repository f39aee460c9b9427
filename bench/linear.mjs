// The measures of linear dynamics: large models, and Surety beside NumPy and beside its own first release.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { against, inTurns, quickest, times } from './compare.mjs';
import { builtRelease, inThreadTime, largeModel, numpy, whole } from './runners.mjs';

const SHARED = process.env.SURETY_SHARED ?? fileURLToPath(new URL('../../shared', import.meta.url));
const DATA = join(SHARED, 'data');
const GENERATED = ['beam', 'fom', 'player', 'circuit', 'bar-100-undamped-constant', 'bar-500', 'bar-1000'];

const folderOf = (save) => dirname(save('empty', ''));
const missing = (name) => ({ name, absence: 'needs ../shared' });

function filesIn(folder) {
  const names = readdirSync(join(SHARED, 'cases', folder)).filter((name) => name.endsWith('.contract.yaml'));
  return names.map((name) => ({ title: name.split('.')[0], path: join(SHARED, 'cases', folder, name) }));
}

function checksOf({ title, path }) {
  const { checks } = parse(readFileSync(path, 'utf8'));
  return Object.entries(checks).map(([check, { expect }]) => ({
    name: `${title} ${check}`,
    path,
    check,
    expected: expect,
  }));
}

export function* large(save) {
  if (!existsSync(SHARED)) yield missing('the published models');
  const files = existsSync(SHARED) ? filesIn('large') : [];
  for (const title of GENERATED) {
    const made = largeModel(title, folderOf(save), DATA);
    if (made) files.push({ title, path: `${made}.contract.yaml` });
    else yield { name: title };
  }
  for (const { name, path, check, expected } of files.flatMap(checksOf))
    yield { name, expected, result: whole(path, check) };
}

export function* baseline(save) {
  if (!existsSync(DATA)) return yield missing('baseline');
  for (const name of ['iss', 'heat', 'heat3d']) {
    const made = largeModel(name, folderOf(save), DATA);
    if (!made) return yield { name: 'NumPy' };
    const [ours, peer] = inTurns(
      () => whole(`${made}.contract.yaml`, 'all_above'),
      () => numpy(`${made}.mat`),
    );
    yield { name: `${name}, for all time`, expected: 'proved', result: ours };
    yield {
      name: '↳ NumPy',
      expected: 'proved',
      result: peer,
      note: `Surety is ${against(ours, peer)}, with ${(ours.cpu / peer.cpu).toFixed(1)}× the CPU`,
    };
  }
}

export function* growth(save) {
  const [small, big] = [2000, 20_000].map((states) => {
    const made = largeModel(`rod-${states}`, folderOf(save), DATA);
    return made && quickest(() => whole(`${made}.contract.yaml`, 'all_above'));
  });
  yield { name: 'rod-2000', expected: 'proved', result: small };
  yield { name: 'rod-20000', expected: 'proved', result: big, note: big && `${times(big, small)}× as long as 2,000` };
}

export function* release(save) {
  if (!existsSync(SHARED)) return yield missing('release');
  const cli = builtRelease(folderOf(save));
  const iss = checksOf({ title: 'iss', path: join(SHARED, 'cases/large/iss.contract.yaml') });
  const ratios = [];
  for (const one of [iss[0], ...filesIn('designs').filter(isLinear).flatMap(checksOf)]) {
    const { name, path, check, expected } = one;
    const [ours, old] = [inThreadTime(path, check), inThreadTime(path, check, cli)];
    const isDecided = old.verdict === expected;
    if (isDecided && one !== iss[0]) ratios.push({ ours, old, ratio: times(old, ours) });
    yield {
      name,
      expected,
      result: ours,
      note: isDecided ? `${against(ours, old)} as the release` : `the release says ${old.verdict}`,
    };
  }
  const { ours, old } = ratios.sort((a, b) => a.ratio - b.ratio)[ratios.length >> 1];
  yield {
    name: 'designs, the median',
    expected: ours.verdict,
    result: ours,
    note: `${against(ours, old)} as the release`,
  };
}

function isLinear({ path }) {
  const { systems } = parse(readFileSync(path, 'utf8'));
  return !/\b(sat|clamp|min|max|if|sin|cos)\b/.test(JSON.stringify(systems));
}
