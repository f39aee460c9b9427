import { sign, type Rational } from '../exact/rational';
import { readEquations, refuseAlgebraicLoop, timedEquation } from './equations';
import { isZero, readInitial, refuseLaterInput, startAtRest } from './initial';
import { readItems } from './items';
import type { Key } from './keys';
import type { System } from './model';
import { Mistake, Spoiled } from './problem';
import { refuseUnsupported, type Fields } from './shapes';
import type { Place } from './source';
import { MATRICES, numberedStates, readMatrices, stateSpaceEquations } from './state-space';
import { ALWAYS } from './timing';
import type { Node } from './tree';
import { readSignalList, type Vocabulary } from './vocabulary';

export function readSystem(fields: Fields<Key<'system'>>, vocabulary: Vocabulary, place: Place): System {
  const { problems, signals, owner } = vocabulary;
  refuseUnsupported(fields, ['num', 'den', 'continuous'], problems);
  if (fields.num ?? fields.den) throw new Spoiled([]);
  const matrix = MATRICES.map((name) => fields[name]).find((entry) => entry);
  if (matrix && fields.equations) {
    throw new Mistake('mixed-forms', 'A system has either equations or matrices. Remove one of the two.', matrix.key);
  }
  const matrices = matrix && readMatrices(fields, vocabulary);

  const inputs = vocabulary.declare('input', readSignalList(fields.inputs?.value, problems));
  const stateList =
    matrices && !fields.states
      ? numberedStates(matrices, inputs.length)
      : readSignalList(fields.states?.value, problems);
  const states = vocabulary.declare('state', stateList);
  const outputs = vocabulary.declare('output', readSignalList(fields.outputs?.value, problems));
  const disturbances = vocabulary.declare('disturbance', readSignalList(fields.disturbances?.value, problems));
  vocabulary.declareLets(fields.let?.value);

  const written = matrices
    ? (problems.attempt(() => stateSpaceEquations(matrices, { inputs, states, outputs }, vocabulary)) ?? [])
    : readEquations(fields.equations?.value, vocabulary);
  const equations = written.map((equation) => timedEquation(equation, ALWAYS, 'equation', vocabulary));
  refuseAlgebraicLoop(equations, vocabulary);

  const initial = fields.initial?.value;
  const atRest = initial && isZero(initial) ? startAtRest(written, initial, vocabulary) : undefined;
  const bounds = readItems(fields.bounds?.value, vocabulary, {
    role: 'bound',
    columns: disturbances,
    vet: (statement) => refuseLaterInput(statement, vocabulary),
  });
  const period = fields.sample_time;
  return {
    kind: 'system',
    name: owner,
    place,
    signals,
    inputs,
    outputs,
    lets: vocabulary.expanded,
    equations: [...(atRest ?? []), ...equations],
    restrictions: [...(atRest ? [] : readInitial(initial, vocabulary)), ...bounds],
    sampleTime: period && problems.attempt(() => readSampleTime(period.value, vocabulary)),
  };
}

function readSampleTime(node: Node, { scope }: Vocabulary): Rational {
  const seconds = scope.number(node);
  if (sign(seconds) <= 0) throw new Mistake('sample-time', 'The sample time is in seconds, and must be above 0.', node);
  return seconds;
}
