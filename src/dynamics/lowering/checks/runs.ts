import { renamed, variable } from '../../../exact/form';
import { mapPieces, pieces, type Piecewise } from '../../../exact/piecewise';
import { middleOf } from '../../../exact/range';
import { sign, ZERO, type Rational } from '../../../exact/rational';
import type { Uncertain } from '../../../exact/real';
import { signalOf, stepOf, term } from '../../../exact/term';
import { readSetup, type WrittenRun, type WrittenSetup } from '../../../language/checks/runs';
import { FUNCTIONS, type Names } from '../../../language/expressions/resolve';
import { REAL_FUNCTIONS, SOFT_FUNCTIONS, type Constant, type Use } from '../../../language/model';
import type { Module } from '../../../language/modules/module';
import { invalid } from '../../../language/problems/invalid';
import { DependencyError, Problems, SourceError } from '../../../language/problems/problem';
import { unknownWord } from '../../../language/problems/suggest';
import type { Node } from '../../../language/yaml/tree';
import type { Definition, InitialValue, Readout, RunDeclaration, Setup } from '../../transition-system';
import { matchByName } from '../../wiring/match';
import { partsOf } from '../../wiring/placement';
import type { Lookup } from '../expressions/evaluate';
import type { Scope } from '../expressions/scope';
import type { Library } from '../library';
import { refuseEmptyWindows } from '../times';
import { claimOf } from './claim-of';
import { lowerDuration, lowerInputs, type Played } from './inputs';
import { lowerPlot } from './plots';
import { statedValues } from './run-params';

const CALLED = [...FUNCTIONS, ...SOFT_FUNCTIONS, ...REAL_FUNCTIONS, 'round'];

type Lets = ReadonlyMap<string, Piecewise>;

interface Used {
  readonly use: Use;
  readonly model: Definition;
}

/** The library is the nominal one. Lowering the run with it finds the uncertain params that its `params` may name. */
export function lowerRun(run: WrittenRun, module: Module, library: Library, warnings: Problems): RunDeclaration {
  const problems = new Problems(module.source);
  problems.add(run.problems);
  const scope = library.scopeOf(module);
  const nominal = setupOf(run, module, library, scope, problems, warnings);
  const params = scope.constants.params(module.source.path);
  const written = problems.failures === 0 ? run.fields.params?.value : undefined;
  const stated = problems.attempt(() => statedValues(written, params, module, problems));
  const value = ({ key, inner }: Uncertain): Rational => stated?.get(key) ?? middleOf(inner);
  const fixed = stated?.size ? library.under({ value, rounds: true }) : undefined;
  const setup = fixed
    ? setupOf(run, module, fixed, fixed.scopeOf(module), problems, new Problems(module.source))
    : nominal;
  const values = params.map((param) => ({ name: param.name, value: value(param), isStated: !!stated?.has(param.key) }));
  return {
    name: run.key.text,
    place: module.source.place(run.key),
    params,
    setup: setup && problems.failures === 0 ? { ...setup, params: values } : undefined,
    problems: problems.errors,
  };
}

function setupOf(
  run: WrittenRun,
  module: Module,
  library: Library,
  scope: Scope,
  problems: Problems,
  warnings: Problems,
): Setup | undefined {
  const { key, fields } = run;
  const uses = [run.system, run.contract];
  const [system, contract] = library
    .sides(uses, module, scope, problems, warnings)
    .map((model, i) => model && { use: uses[i] as Use, model });
  return problems.attempt(() => {
    if (problems.failures > 0) throw new DependencyError([]);
    if (!fields.data && !fields.duration) {
      const message = 'A run needs "data", the path of a CSV file, or a "duration", such as 30 s.';
      throw new SourceError('missing-key', message, key);
    }
    const played = playedBy(system, contract, key);
    const lets = letsOf(played);
    const written = readSetup(fields, namesOf(played, lets, scope), [module.params], problems);
    const { duration } = written;
    return {
      inputs: problems.attempt(() => lowerInputs(written, played, key, scope, problems)) ?? [],
      duration: duration && problems.attempt(() => lowerDuration(duration, played, scope)),
      ...lowerSetup(written, played, lets, scope, problems),
    };
  });
}

function playedBy(system: Used | undefined, contract: Used | undefined, key: Node): Played {
  if (system?.model.kind === 'contract') {
    const message = `"${system.model.name}" is a contract, which cannot be played. Put it under "contract" to check a log.`;
    throw new SourceError('wrong-kind', message, system.use);
  }
  if (contract && contract.model.kind !== 'contract') {
    const message = `"${contract.model.name}" is a ${contract.model.kind}. Put it under "system".`;
    throw new SourceError('wrong-kind', message, contract.use);
  }
  const subject = (system ?? contract)?.model;
  if (!subject) throw new SourceError('missing-key', 'A run needs "system" or "contract", or both.', key);
  refuseEmptyWindows(subject);
  const parts = partsOf(subject);
  const sampleTime = subject.sampleTime ?? contract?.model.sampleTime;
  if (!system || contract?.model.kind !== 'contract') return { signals: subject.signals, parts, sampleTime };
  claimOf({ kind: 'satisfies', verb: key, subject: system.use, object: contract.use }, subject, contract.model);
  const { signals, wiring } = matchByName(subject, contract.model);
  return { signals, parts: [...parts, { definition: contract.model, wiring }], sampleTime };
}

function lowerSetup(
  written: WrittenSetup,
  played: Played,
  lets: Lets,
  scope: Scope,
  problems: Problems,
): Omit<Setup, 'inputs'> {
  const known = played.signals.map(({ name }) => name);
  const declared = known.filter((_, signal) => !played.signals[signal].isTerm);
  const lookup: Lookup = ({ kind, name }) => {
    if (kind === 'param') return scope.value(name);
    const value = kind === 'let' ? (lets.get(name.name) as Piecewise) : variable(term(known.indexOf(name.name), 0));
    const terms = pieces(value).flatMap((form) => form.terms);
    return { value, mentions: terms.map((at) => ({ signal: signalOf(at), step: stepOf(at) })) };
  };
  const initialValues = ({ signals, step, value, span }: WrittenSetup['initial'][number]): InitialValue[] =>
    signals.map((name) => {
      const signal = known.indexOf(name);
      if (signal < 0) throw unknownWord('unknown-name', name, 'a signal of this run', declared, span);
      return { signal, step, value: scope.evaluate(value), place: problems.source.place(span) };
    });
  return {
    ...played,
    data: written.data,
    initial: written.initial.flatMap((entry) => problems.attempt(() => initialValues(entry)) ?? []),
    tolerance: written.tolerance ? toleranceAt(written.tolerance, scope) : ZERO,
    readouts: [
      ...written.plots.flatMap(
        ({ name, unit, value }) =>
          problems.attempt((): Readout => ({ name, role: 'plot', unit, value: lowerPlot(value, lookup) })) ?? [],
      ),
      ...[...lets].map(([name, value]): Readout => ({ name, role: 'let', value: { kind: 'linear', value } })),
    ],
  };
}

/** The `let` values of all parts. Where two have one name, the later goes by its definition's name too. */
function letsOf({ parts }: Played): Map<string, Piecewise> {
  const lets = new Map<string, Piecewise>();
  for (const { definition, wiring, name: part } of parts) {
    for (const { name, value } of definition.lets ?? []) {
      const owner = part ?? (lets.has(name) ? definition.name : undefined);
      const wired = mapPieces(value, (form) => renamed(form, (at) => term(wiring[signalOf(at)], stepOf(at))));
      lets.set(owner === undefined ? name : `${owner}.${name}`, wired);
    }
  }
  return lets;
}

function namesOf({ signals }: Played, lets: Lets, scope: Scope): Names {
  return (name) => {
    if (signals.some((known) => known.name === name.name)) return 'signal';
    if (lets.has(name.name)) return 'let';
    if (scope.params.has(name.name)) return 'param';
    const known = [...signals.flatMap((each) => (each.isTerm ? [] : each.name)), ...lets.keys(), ...scope.names];
    return invalid(name, () =>
      unknownWord('unknown-name', name.name, 'a signal of this run or a param of this file', known, name, CALLED),
    );
  };
}

function toleranceAt(written: Constant, scope: Scope): Rational {
  const tolerance = scope.evaluate(written.value);
  if (sign(tolerance) < 0) throw new SourceError('tolerance', 'A tolerance is 0 or more.', written);
  return tolerance;
}
