/** The elementary functions in plain doubles. Outside its domain, each counts as 0. */
import type { Unary } from '../rigorous/functions';

export function inDoubles(f: Unary): (x: number) => number {
  if (typeof f === 'number') return (x) => (x === 0 && f < 0 ? 0 : x ** f);
  switch (f) {
    case 'log':
    case 'sqrt':
      return (x) => (x > 0 ? Math[f](x) : 0);
    case 'round':
      return (x) => Math.sign(x) * Math.round(Math.abs(x));
    case 'ramp':
      return (x) => Math.max(x, 0);
    case 'step':
      return (x) => Number(x > 0);
    default:
      return (x) => Math[f](x);
  }
}
