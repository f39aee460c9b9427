/** Remembers the responses that a search has followed, so that a margin can go on from where a proof stopped. */
import type { Fact } from '../../../obligation/evidence';
import type { Stretch } from '../../../obligation/linear/support';
import type { Model, Target } from './models';

export type Extents = Omit<Stretch, 'inputs' | 'chosenOnce'>;

interface Response {
  readonly tolerance: number;
  readonly known: Extents[];
  readonly rest: Iterator<Stretch, void>;
}

/** With more, the memory would cost more than the time that it saves. */
const MOST = { outputs: 16, lags: 2 ** 20 };

const models = new WeakMap<Fact, Model>();
const responses = new WeakMap<Model['support'], Map<number, Response>>();

/** The last model on which a goal was followed. */
export function modelFollowed(goal: Fact): Model | undefined {
  return models.get(goal);
}

/** The extents of the output that some targets share, with at most `tolerance` of each block left out. */
export function* followed(model: Model, targets: readonly Target[], tolerance: number): Generator<Extents, void> {
  const { support } = model;
  const [{ output }] = targets;
  for (const { goal } of model.limits ? [] : targets) models.set(goal, model);
  const byOutput = responses.get(support) ?? new Map<number, Response>();
  responses.set(support, byOutput);
  const kept = byOutput.get(output);
  const response =
    kept && kept.tolerance <= tolerance
      ? kept
      : { tolerance, known: [], rest: support.stretches(support.model.view.outputs[output], tolerance) };
  if (kept || byOutput.size < MOST.outputs) byOutput.set(output, response);
  yield* response.known;
  for (let next = response.rest.next(); !next.done; next = response.rest.next()) {
    const { first, centre, radius, error, later } = next.value;
    if (first < MOST.lags) response.known.push({ first, centre, radius, error, later });
    else byOutput.delete(output);
    yield next.value;
  }
}
