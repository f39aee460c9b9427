/** Lowers each form of a system to equations, and adds how it starts and what bounds it. */
import type { Form } from '../../../exact/form';
import { pieces } from '../../../exact/piecewise';
import { isSymbolic } from '../../../exact/real';
import { stepOf } from '../../../exact/term';
import type { DeclaredSignal, SignalName } from '../../../language/model';
import type { Sampling, SystemModel } from '../../../language/systems/system-model';
import { valid } from '../../../language/problems/invalid';
import type { Problems } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Place } from '../../../language/problems/source';
import { numberedStates } from '../../../language/systems/written-matrix';
import type { Rate } from '../../constraints';
import { ALWAYS } from '../../timing';
import type { System } from '../../transition-system';
import { Context } from '../context';
import type { Scope } from '../expressions/scope';
import { withoutIdleSignals } from '../idle-signals';
import { lowerItems } from '../items';
import { holdOf } from '../sample-time';
import { cite } from '../statements';
import { differentialEquations, isDerivative } from './differential';
import { lowerEquations, refuseAlgebraicLoop, timedEquation, type Equation } from './equations';
import { HiddenSignals } from './hidden-signals';
import { lowerInitial, refuseLaterInput, startAtRest } from './initial';
import { evaluateMatrices, stateSpaceEquations, type Ports } from './matrices';
import { factored, observerEquations, power, product } from './real-ratios';
import { asWritten, observerForm } from './realisation';
import { sampled } from './sample';
import { differenceEquation, evaluateTransfer, requireOnePortEach } from './transfer';
import { transferEquations } from './transfer-matrix';

interface Realised {
  /** The states that the model does not declare, and yet may name. */
  readonly states?: readonly SignalName[];
  /** In a continuous system, that of x(k+1) gives the derivative of x. */
  equations(ports: Ports, context: Context): Equation[];
}

/** Within a continuous network, `isAnalog`, it is not sampled. */
export function lowerSystem(
  model: SystemModel,
  owner: string,
  place: Place,
  scope: Scope,
  problems: Problems,
  isAnalog = false,
): System {
  const { form, continuous } = model;
  const method = isAnalog ? undefined : (model.sampling?.method ?? 'zoh');
  const realised = realise(model, method, scope, problems);
  const added = (realised.states ?? []).map(({ name, span }): DeclaredSignal => ({
    name,
    role: 'state',
    unit: undefined,
    place: problems.source.place(span),
  }));
  const signals = [
    ...model.signals.slice(0, model.inputs.length),
    ...added,
    ...model.signals.slice(model.inputs.length),
  ];
  const context = new Context(owner, { signals, lets: model.lets }, scope, problems);
  const [inputs, outputs] = [context.indicesOf(model.inputs), context.indicesOf(model.outputs)];
  const states = context.indicesOf([...model.states, ...added.map(({ name }) => name)]);

  const written = problems.attempt(() => realised.equations({ inputs, states, outputs }, context)) ?? [];
  const isRate = (equation: Equation): boolean => !!continuous && isDerivative(equation);
  const rates = written.filter(isRate).map((equation) => rateOf(equation, form.kind === 'differential', context));
  const equations = written.flatMap((one) => (isRate(one) ? [] : timedEquation(one, ALWAYS, 'equation', context)));
  refuseAlgebraicLoop(equations, context);

  const rest = model.atRest ?? ('span' in form ? form.span : undefined);
  const start = rest ? startAtRest(written, rest, context) : [];
  const bounds = lowerItems(model.bounds, context, {
    role: 'bound',
    columns: context.indicesOf(model.disturbances),
    check: (statement) => refuseLaterInput(statement, context),
  });
  const restrictions = [...lowerInitial(model.initial, context), ...bounds];
  const system: System = {
    kind: 'system',
    name: owner,
    place,
    signals: context.signals,
    inputs,
    outputs,
    lets: context.lets.filter(
      ({ value }) =>
        form.kind !== 'differential' || pieces(value).every(({ terms }) => terms.every((at) => stepOf(at) === 0)),
    ),
    equations: [...start, ...equations],
    restrictions,
    ...(context.domains.length > 0 && { domains: context.domains }),
    sampleTime: scope.sampleTime,
  };
  if (problems.failures > 0) return system;
  const { terms } = context;
  if (!continuous || !method) return withoutIdleSignals({ ...system, ...(continuous && { rates }) }, terms);
  const seconds = holdOf(model, scope);
  const discrete = sampled(
    { rates, start, equations, restrictions, terms },
    method,
    seconds,
    model.sampling ?? continuous,
  );
  return withoutIdleSignals({ ...system, ...discrete }, terms);
}

function rateOf({ mentions, comparison, text, span }: Equation, isWritten: boolean, context: Context): Rate {
  const state = mentions[0].signal;
  const quoted = isWritten ? text : `der(${context.signals[state].name}) = ${comparison.right.text}`;
  return { state, value: comparison.right.value as Form, citation: cite({ text: quoted, span }, 'equation', context) };
}

function realise(model: SystemModel, method: Sampling | undefined, scope: Scope, problems: Problems): Realised {
  const form = valid(model.form);
  switch (form.kind) {
    case 'equations':
      return { equations: (_, context) => lowerEquations(form.equations, context) };
    case 'differential':
      return {
        equations: (_, context) => differentialEquations(form.equations, method, context, new HiddenSignals(context)),
      };
    case 'ratios':
      return {
        equations: (ports, context) =>
          transferEquations(form, ports, context, new HiddenSignals(context), () => holdOf(model, scope)),
      };
    case 'matrices': {
      const matrices = evaluateMatrices(form.matrices, scope, problems);
      return { equations: (ports, context) => stateSpaceEquations(matrices, ports, context) };
    }
    case 'transfer': {
      const [num, den] = [form.num, form.den].map(({ coefficients }) => coefficients.map((entry) => scope.real(entry)));
      if ([...num, ...den].some(isSymbolic)) {
        const ratio = product(factored(num.toReversed()), power(factored(den.toReversed()), -1, form.den.value));
        return {
          equations: (ports, context) => {
            requireOnePortEach(ports, form.span);
            const paths = [{ ratio, source: ports.inputs[0] }];
            return observerEquations(paths, ports.outputs[0], context, new HiddenSignals(context), form.span);
          },
        };
      }
      const transfer = evaluateTransfer(form, scope);
      if (model.continuous) limit('denominator', transfer.den.length, form.span);
      const matrices = model.continuous && asWritten(observerForm([transfer.num], transfer.den, 's'), form.span);
      return {
        states: matrices && withFreeNames(numberedStates(matrices, 1, 1), model, scope),
        equations: (ports, context) => {
          requireOnePortEach(ports, form.span);
          return matrices
            ? stateSpaceEquations(matrices, ports, context)
            : [differenceEquation(transfer, ports, context)];
        },
      };
    }
  }
}

/** The user did not choose the states of a transfer function, so their names give way to all others. */
function withFreeNames(states: SignalName[], { signals, lets }: SystemModel, scope: Scope): SignalName[] {
  const taken = new Set([...scope.names, ...lets.map(({ name }) => name.name), ...signals.map(({ name }) => name)]);
  let free = states;
  while (free.some(({ name }) => taken.has(name))) free = free.map((one) => ({ ...one, name: `x${one.name}` }));
  return free;
}
