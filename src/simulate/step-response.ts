/** The response of a system or a network to a unit step, as a run that no file lists. */
import { sampledSomehow } from '../assist/sampled-somehow';
import type { ContractFile, Declared, Definition, RunDeclaration, Setup } from '../dynamics/transition-system';
import { partsOf } from '../dynamics/wiring/placement';
import { constant } from '../exact/form';
import { middleOf } from '../exact/range';
import { ONE, ratio, ZERO } from '../exact/rational';
import { judge } from './judge';
import type { RunResult, Series } from './run-result';
import { stepsToSettle } from './settling';

/** What a sample time that is chosen here aims for, and the most that is played. */
const STEPS = { fewest: 200, usual: 1000, most: 20_000 };
const MOST_DECADES = 9;
const MOST_DESCRIBED = 4;
const TEN = ratio(10n);

export interface StepResponse {
  readonly run: RunDeclaration;
  /** Puts the outputs first, and says how they respond. */
  readonly described: (result: RunResult) => RunResult;
}

/** Whether it has an input, and equations for all else. Of one that lacks a sample time, that is not yet known. */
export function hasStepResponse({ kind, model, untimed }: Declared): boolean {
  return kind !== 'contract' && (model ? isPlayable(model) : !!untimed);
}

/** The names of the inputs that a step may be put on. */
export function stepInputs(declared: Declared): string[] {
  const model = declared.model ?? sampledSomehow(declared);
  return model && isPlayable(model) ? model.inputs.map((input) => model.signals[input].name) : [];
}

export function stepResponseName(definition: string, input: string): string {
  return `${definition}: step on ${input}`;
}

/** The definition that the name of a step response speaks of. */
export function respondingTo(file: ContractFile, name: string): Declared | undefined {
  return file.definitions.find((one) => name.startsWith(stepResponseName(one.name, '')));
}

/** Missing if the file has no longer what the name speaks of. */
export function stepResponseNamed(file: ContractFile, name: string): StepResponse | undefined {
  const declared = respondingTo(file, name);
  const model = declared && (declared.model ?? sampledAsUsed(declared, file) ?? sampledToFit(declared));
  const input = model?.inputs.find((at) => stepResponseName(model.name, model.signals[at].name) === name);
  if (!declared || !model || input === undefined || !isPlayable(model)) return undefined;
  const resting = setupOf(model, input);
  const wanted = stepsToSettle(resting);
  const params = declared.uncertain.map(({ name, inner }) => ({ name, value: middleOf(inner), isStated: false }));
  const setup = { ...resting, params, duration: Math.min(wanted ?? STEPS.fewest, STEPS.most) + 1 };
  const notes = [
    model.inputs.length > 1 && 'The other inputs are 0.',
    !declared.model && 'It has no sample time of its own, so one was chosen.',
    wanted === undefined && 'No pole says how long it takes. For another length, add a run with a "duration".',
    (wanted ?? 0) > STEPS.most && 'Its slowest pole takes longer than this. For more, add a run with a "duration".',
  ].filter((note) => note !== false);
  const outputs = new Set(model.outputs.map((at) => model.signals[at].name));
  return {
    run: { name, place: declared.place, setup, problems: [] },
    described: (result) => {
      if (result.outcome === 'error') return result;
      const series = result.series.map((one): Series => (outputs.has(one.name) ? { ...one, role: 'plot' } : one));
      const responses = series.filter(({ role }) => role === 'plot').slice(0, MOST_DESCRIBED);
      const summary = `The response of ${model.name} to a unit step on ${model.signals[input].name}.`;
      const constraints = result.constraints.filter(({ constraint }) => constraint.role !== 'initial');
      const judged = judge(constraints, result.steps);
      const isOutside = result.constraints.some(
        ({ constraint, brokenAt }) => constraint.role === 'initial' && brokenAt !== undefined,
      );
      return {
        ...result,
        ...judged,
        summary: judged.outcome === 'kept' ? summary : judged.summary,
        notes: [
          ...responses.map((one) => responseText(one, result.sampleTime)),
          ...(isOutside ? ['What "initial" does not fix starts at 0, although that is outside its range.'] : []),
          ...notes,
          ...result.notes,
        ],
        series,
      };
    },
  };
}

function isPlayable(model: Definition): boolean {
  return model.inputs.length > 0 && partsOf(model).every(({ definition }) => definition.kind === 'system');
}

function setupOf(model: Definition, stepped?: number): Setup {
  const { signals, sampleTime, place } = model;
  const inputs = model.inputs.map((signal) => {
    return { signal, place, value: constant(signal === stepped ? ONE : ZERO), operations: [] };
  });
  const parts = partsOf(model);
  return { signals, parts, sampleTime, inputs, initial: [], tolerance: ZERO, readouts: [], isFromRest: true };
}

/** At the sample time of the first network that it is a part of. */
function sampledAsUsed({ name, untimed }: Declared, { definitions }: ContractFile): Definition | undefined {
  const parts = definitions.flatMap(({ model }) => (model?.kind === 'network' ? model.parts : []));
  const seconds = parts.find(({ definition }) => definition.name === name)?.definition.sampleTime;
  return seconds && untimed?.sampledAt(seconds);
}

/** At the power of ten that gives its response some hundreds of steps. */
function sampledToFit(declared: Declared): Definition | undefined {
  let model = sampledSomehow(declared);
  for (let tries = 0; model?.sampleTime && tries < MOST_DECADES; tries++) {
    const steps = stepsToSettle(setupOf(model)) ?? STEPS.usual;
    if (steps >= STEPS.fewest && steps <= 10 * STEPS.fewest) break;
    const next = declared.untimed?.sampledAt(
      steps < STEPS.fewest ? model.sampleTime.div(TEN) : model.sampleTime.mul(TEN),
    );
    if (!next) break;
    model = next;
  }
  return model;
}

function responseText({ name, points: { steps, values } }: Series, sampleTime?: number): string {
  const short = (value: number): number => Number(value.toPrecision(4));
  const sizes = values.map((value) => Math.abs(value ?? 0));
  const peak = sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0);
  const [last, highest] = [values.findLast((value) => value !== null) ?? 0, values[peak] ?? 0].map(short);
  const when = sampleTime ? `${short(steps[peak] * sampleTime)} s` : `step ${steps[peak]}`;
  return `${name} ends at ${last}${highest === last ? '' : `, after a largest sample of ${highest} at ${when}`}.`;
}
