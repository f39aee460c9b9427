/** Says what to write in the place of a key that a map does not have. */
import { replace, SourceError } from '../problems/problem';
import { unknownWord } from '../problems/suggest';
import { KEYS } from './keys';
import type { Entry } from './tree';

/** What a key is called in textbooks and other tools, in lower case. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  parts: 'systems components blocks subsystems elements',
  cascade: 'series chain',
  continuous: 'analog analogue',
  sample_time: 'ts dt t period timestep time_step step_size sampling_time sampling_period',
  sampling: 'method discretisation discretization',
  transfer: 'tf g h',
  equations: 'dynamics ode odes model law connections wiring',
  initial: 'x0 init start',
  params: 'constants gains',
  assume: 'given preconditions',
  guarantee: 'ensure ensures require requires requirements spec specs',
  size: 'amplitude height magnitude',
  target: 'final final_value steady_state',
  band: 'tolerance',
  from: 'after start since',
  until: 'before end to',
  duration: 'time steps length horizon stop_time t_end until',
  columns: 'headers header channels mapping map signals',
  system: 'network plant model',
  runs: 'simulations',
  vary: 'params param over range ranges',
  resolution: 'tolerance precision step',
};

const STEADY_STATE = /^(steady_?state_error|ss_error|e_?ss|final_error)$/i;
const TIMED = /^(?:(after|from|within|since)|until|before|till) +(\S.*)$/;

/** `what` is "a contract" or the like. */
export function unknownKey({ key, value }: Entry, keys: readonly string[], what: string): SourceError {
  const error = (advice: string, fix?: SourceError['fix']): SourceError =>
    new SourceError('unknown-key', `"${key.text}" is not a key of ${what}. ${advice}`, key, fix);
  const word = key.text.toLowerCase();
  const meant = keys.find((known) => Object.hasOwn(OTHER_NAMES, known) && OTHER_NAMES[known].split(' ').includes(word));
  if (meant && !keys.some((known) => known.toLowerCase() === word))
    return error(`Did you mean "${meant}"?`, replace(key, meant));
  if (STEADY_STATE.test(word)) return error('Under the contract\'s "guarantee", write lim(abs(y - r)) <= 0.01.');
  if (keys.includes('step') && /_time$|shoot$/.test(word) && KEYS.step.some((known) => known === word))
    return error(`It belongs in a "step", as in step: { input: r, output: y, ${word}: … }.`);
  const timed = keys.includes('holds') && TIMED.exec(key.text);
  if (timed && value.kind === 'scalar' && value.text !== '') {
    const item = timedItem(value.text, timed[1] ? 'from' : 'until', timed[2]);
    return error(`Write ${item}.`, value.start >= key.end ? replace({ ...value, start: key.start }, item) : undefined);
  }
  return unknownWord('unknown-key', key.text, `a key of ${what}`, keys, key);
}

export function timedItem(holds: string, edge: string, time: string): string {
  return `{ holds: ${/[,[\]{}]|^\|/.test(holds) ? `"${holds}"` : holds}, ${edge}: ${time} }`;
}
