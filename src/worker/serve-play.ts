/** A worker's side of playing a run or a step response. */
import { load } from '../dynamics/load';
import type { FileContent } from '../language/modules/files';
import { play } from '../simulate/play';
import { stepResponseNamed } from '../simulate/step-response';
import type { PlayRequest, Reply } from './protocol';

export async function servePlay({ file, play: name }: PlayRequest, reply: (reply: Reply) => void): Promise<void> {
  const read = (path: string): FileContent => file.snapshot.get(path) ?? { unreadable: 'it was not sent' };
  const loaded = load(file.path, read);
  const listed = loaded.runs.find((run) => run.name === name);
  const response = listed ? undefined : stepResponseNamed(loaded, name);
  const run = listed ?? response?.run;
  const onProgress = (share: number): void => reply({ kind: 'playing', share });
  const result = run && (await play(run, (path) => Promise.resolve(read(path)), { onProgress }));
  reply({ kind: 'played', result: result && response ? response.described(result) : result });
}
