// How a figure is taken, and set beside another.

/** Other work on the machine only ever adds time, so the quickest of a few processes counts. */
const REPEATS = 3;
/** A run that takes longer than this is steady enough by itself. */
const LONG_MILLISECONDS = 5000;
const TURNS = 9;

export function quickest(measure) {
  const results = [measure()];
  while (results.length < REPEATS && results[0]?.milliseconds < LONG_MILLISECONDS) results.push(measure());
  return results.sort((a, b) => a.milliseconds - b.milliseconds)[0];
}

/** Two short measures take turns, so that a slow spell of the machine meets both. Each gives its median. */
export function inTurns(...measures) {
  const rounds = Array.from({ length: TURNS }, () => measures.map((measure) => measure()));
  return measures.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a.milliseconds - b.milliseconds)[TURNS >> 1],
  );
}

export const times = (slow, fast) => Number((slow.milliseconds / fast.milliseconds).toPrecision(2));

export function against(ours, peer) {
  return peer.milliseconds > ours.milliseconds ? `${times(peer, ours)}× as fast` : `${times(ours, peer)}× as slow`;
}
