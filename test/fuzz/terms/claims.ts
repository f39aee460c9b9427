/** A claim about a random model, whose limit is a chosen margin above or below the worst that simulation finds. */
import { Random } from '../random';
import { modelOf, printModel, rounded, within, type Model } from './models';
import { worstOf, type Quantity } from './worst-case';

export interface Claim extends Quantity {
  readonly model: Model;
  readonly limit: number;
  /** The share of the worst value by which the limit is off. */
  readonly margin: number;
  /** Whether a simulated run breaks it. */
  readonly isBroken: boolean;
  readonly text: string;
}

const MARGINS = [0.001, 0.005, 0.02, 0.05, 0.1];
/** The limit for a model that runs away or leaves a domain. */
const FAR = 100;

function quantityOf(model: Model, random: Random): Quantity {
  const [{ sampling, states }] = model.parts;
  const kinds: Quantity['kind'][] = ['bound', 'bound', 'bound'];
  if ('x' in states) kinds.push('window');
  if (model.isLinear) kinds.push('gain', 'limit');
  if (sampling === 'zoh') kinds.push('at all times', 'at all times');
  const kind = random.pick(kinds);
  const always = { kind, from: 0, until: Infinity, patience: kind === 'window' ? random.between(1, 3) : 0 };
  if (kind === 'gain') return { ...always, measure: 'y' };
  if (kind === 'limit') return { ...always, measure: random.pick(['abs(y)', 'abs(y - u/2)']) };
  const param = Object.keys(model.params).at(0) ?? 'pi';
  const measure = random.pick([
    'y',
    'y',
    '-y',
    '-y',
    'abs(y)',
    'abs(y)',
    'abs(y - u)',
    random.pick(['y^2', 'y*u', `y*(1 + ${param})`]),
  ]);
  if (!('x' in states) || random.chance(0.6)) return { ...always, measure };
  const from = random.pick([0, random.between(1, 6)]);
  return { ...always, measure, from, until: random.chance(0.7) ? from + random.between(1, 10) : Infinity };
}

function guaranteeOf({ kind, measure, patience }: Quantity, limit: number, random: Random): string {
  if (kind === 'gain') return `norm2(y) <= ${limit}*norm2(u)`;
  if (kind === 'limit') return `lim(${measure}) <= ${limit}`;
  if (kind === 'window') return `eventually[0, ${patience}](${measure} <= ${limit})`;
  // The same bound, as the edge of a domain.
  if (kind === 'bound' && random.chance(0.12)) return `sqrt(${limit} - (${measure})) >= 0`;
  return `${measure} <= ${limit}`;
}

export function claimOf(seed: number): Claim {
  const random = new Random(`terms ${seed}`);
  const drawn = modelOf(seed, random);
  const quantity = quantityOf(drawn, random);
  const { kind, from, until } = quantity;
  const model: Model = kind === 'limit' ? { ...drawn, inputs: { u: [1, 1] } } : drawn;
  const worst = worstOf(model, quantity, random);
  const [margin, side] = [random.pick(MARGINS), random.pick([1, -1])];
  const limit = worst < FAR ? rounded(worst + side * margin * Math.max(Math.abs(worst), 0.05), 6) : FAR;
  const inputs = model.isContract ? { u: model.inputs.u } : model.inputs;
  const assumptions = kind === 'gain' ? [] : kind === 'limit' ? ['u = 1'] : within(inputs);
  const steps = `${from > 0 ? `, from: ${from}` : ''}${until < Infinity ? `, until: ${until}` : ''}`;
  const text = `${printModel(model)}
  claim:
    inputs: [${Object.keys(inputs).join(', ')}]
    outputs: [y]
    assume: [${assumptions.join(', ')}]
    guarantee:
      - { holds: "${guaranteeOf(quantity, limit, random)}"${steps} }
checks:
  - subject ${model.isContract ? 'refines' : 'satisfies'} claim${kind === 'at all times' ? ' at all times' : ''}
`;
  return { ...quantity, model, limit, margin, isBroken: worst > limit, text };
}
