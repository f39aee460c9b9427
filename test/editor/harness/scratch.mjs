import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A temporary folder, with an empty workspace and a place for the editor's state. */
export function makeScratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'surety-')));
  const workspace = join(folder, 'contracts');
  mkdirSync(workspace);
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  return { folder, workspace, data: join(folder, 'editor'), remove };
}
