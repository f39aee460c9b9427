import type { Found } from './findings';

/** The same search, given up after so many turns. */
export function* cutShort<Result>(
  findings: Generator<Found, Result>,
  turns: number,
): Generator<Found, Result | undefined> {
  for (let [next, taken] = [findings.next(), 0]; ; next = findings.next()) {
    if (next.done) return next.value;
    yield next.value;
    if (next.value.kind === 'progress' && ++taken >= turns) return void findings.return(undefined as Result);
  }
}
