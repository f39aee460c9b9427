/** The values of an application, for arguments in exact ranges. */
import { keyOf } from '../exact/form';
import { hull, isPoint, rangeProduct, type ExactRange } from '../exact/range';
import { sign, ZERO } from '../exact/rational';
import { imageOf, type Unary } from '../rigorous/functions';
import { ParamBox } from '../rigorous/param-box';
import type { Application } from './equation-types';

const squares = new WeakMap<Application, boolean>();
const boxes = new WeakMap<object, ParamBox>();

/** The box that a scaling is about. Without one, its real constants are worked out once for each hold that they are of. */
export function boxOf({ box, factor }: Application & { name: 'scale' }): ParamBox {
  if (box) return box;
  const [atom] = factor.parts[0][1].powers[0];
  const owner = 'hold' in atom ? atom.hold : factor;
  const known = boxes.get(owner) ?? new ParamBox();
  boxes.set(owner, known);
  return known;
}

/** Whether it has no value anywhere in the range, and so counts as 0. */
function isOutside({ name }: Application, range: ExactRange): boolean {
  return name === 'log'
    ? sign(range.high) <= 0
    : typeof name === 'number' && name < 0 && isPoint(range) && sign(range.low) === 0;
}

/** To about so many binary places. Missing where a range lies across the edge of the domain. */
export function imageUnder(
  application: Application,
  [first, second]: readonly ExactRange[],
  places: number,
): ExactRange | undefined {
  if (application.name === 'product') return rangeProduct(first, second);
  if (application.name !== 'scale')
    return isOutside(application, first) ? hull(ZERO) : imageOf(application.name, first, places);
  const factor = boxOf(application).rangeOf(application.factor, places);
  return factor && rangeProduct(factor, first);
}

/** The function of one number that it is, if any. A square is one too. */
export function unaryIn(application: Application): Unary | undefined {
  if (application.name !== 'product') return application.name === 'scale' ? undefined : application.name;
  const isSquare = squares.get(application) ?? keyOf(application.of[0]) === keyOf(application.of[1]);
  squares.set(application, isSquare);
  return isSquare ? 2 : undefined;
}
