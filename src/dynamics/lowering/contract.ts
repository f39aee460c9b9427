import { isSymbolic } from '../../exact/real';
import type { ContractModel, WrittenStep } from '../../language/model';
import { SourceError } from '../../language/problems/problem';
import type { Place } from '../../language/problems/source';
import type { Contract } from '../transition-system';
import type { GainOrLimit } from '../constraints';
import type { Context } from './context';
import { signOf } from './expressions/constants';
import { withoutIdleSignals } from './idle-signals';
import { lowerItems } from './items';
import { cite } from './statements';

export function lowerContract(model: ContractModel, context: Context, place: Place): Contract {
  const { signals, owner, lets, problems } = context;
  const sampleTime = problems.attempt(() => context.sampleTime());
  if (model.step) checkStep(model.step, context, sampleTime !== undefined);
  const [inputs, outputs] = [context.indicesOf(model.inputs), context.indicesOf(model.outputs)];
  const assumptions = lowerItems(model.assumptions, context, {
    role: 'assumption',
    columns: inputs,
    check: ({ mentions }) => {
      const output = mentions.find(({ signal }) => signals[signal].role === 'output');
      if (!output) return;
      const message = `"${signals[output.signal].name}" is an output, and an assumption may only mention inputs. Move this to "guarantee".`;
      throw new SourceError('output-in-assumption', message, output.span);
    },
  });
  const gainsAndLimits: GainOrLimit[] = [];
  const guarantees = lowerItems(model.guarantees, context, {
    role: 'guarantee',
    columns: [...inputs, ...outputs],
    gainsAndLimits,
  });
  const span = model.noFeedthrough;
  const noFeedthrough = span && cite({ text: 'feedthrough: false', span }, 'guarantee', context);
  const contract = withoutIdleSignals<Contract>(
    {
      kind: 'contract',
      name: owner,
      place,
      signals,
      inputs,
      outputs,
      lets,
      assumptions,
      guarantees,
      ...(gainsAndLimits.length > 0 && { gainsAndLimits }),
      noFeedthrough,
      sampleTime,
    },
    context.terms,
  );
  const betweenSamples = contract.guarantees.filter(({ from, until }) => from > until);
  if (betweenSamples.length === 0) return contract;
  return { ...contract, guarantees: contract.guarantees.filter(({ from, until }) => from <= until), betweenSamples };
}

function checkStep({ target, shares, times }: WrittenStep, { scope, problems }: Context, isTimed: boolean): void {
  if (target && signOf(scope.real(target.value)) === 0) {
    const message =
      'The requirements of a step are shares of its "target", which is its "size" unless given, so that cannot be 0. For an output that returns to 0, write bounds under "guarantee".';
    throw new SourceError('zero-target', message, target);
  }
  for (const share of shares) {
    const value = scope.real(share.value);
    if (signOf(value) < 0)
      throw new SourceError('negative-share', 'This is a share of the target, and 0 or more.', share);
    if (share.value.kind === 'number' && !isSymbolic(value) && value.n > value.d) {
      const { text } = share.value;
      problems.warn('large-share', `This is ${text} times the target. For hundredths, write ${text}%.`, share);
    }
  }
  for (const time of isTimed ? times.filter(({ inSeconds }) => !inSeconds) : []) {
    problems.warn('time-in-steps', 'Without a unit, this counts steps. For seconds, add the unit, as in "2 s".', time);
  }
}
