import type { CheckResult } from '../../report/results/result';
import { checkNamed } from '../commands/commands';
import type { Analyses } from '../state/analyses';
import type { Store } from '../state/store';
import { fingerprintOf } from './fingerprint';
import type { Keepable } from './keeper';

/** The store keeps a fresh result in step with its file, so that one is right for the files as they were last loaded. */
export function keptChecks(store: Store, analyses: Analyses): Keepable<CheckResult> {
  return {
    kind: 'checks',
    onDidChange: store.onDidChange,
    keepsakes: () =>
      store.entries().flatMap(({ uri, name, result, outdated }) => {
        const gathered = outdated ? undefined : analyses.loadedAt(uri);
        return result ? [{ uri, name, result, fingerprint: gathered && fingerprintOf(gathered.snapshot) }] : [];
      }),
    fingerprint: (_, { snapshot }) => fingerprintOf(snapshot),
    restore: ({ uri, name, result }, { file }, outdated) => {
      const check = checkNamed(file, name);
      if (check) store.restore(uri, check, file.checks.includes(check), { result, outdated });
    },
  };
}
