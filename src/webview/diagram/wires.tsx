import type { JSX } from 'preact';
import { listed } from '../../report/figures';
import { placed } from './block';
import type { Layout } from './layout';
import { branchesOf, type Segment } from './sketch';

const HEAD = { length: 7, half: 3.5 };
const MOST_LISTED = 30;

export function Wires({ layout: { width, height, nets } }: { layout: Layout }): JSX.Element {
  return (
    <svg width={width} height={height} aria-hidden="true">
      {nets.map((net) => (
        <g class={net.signals.length > 1 ? 'net bus' : 'net'}>
          <title>{listed(net.signals, MOST_LISTED)}</title>
          <path class="wire" d={net.segments.map(([from, to]) => `M${from.x},${from.y}L${to.x},${to.y}`).join('')} />
          <path d={net.arrows.map(headOf).join('')} />
          {branchesOf(net).map(({ x, y }) => (
            <circle cx={x} cy={y} r={2.8} />
          ))}
        </g>
      ))}
    </svg>
  );
}

/** The names of ports and wires, and the network's inputs and outputs. */
export function Labels({ layout: { labels } }: { layout: Layout }): JSX.Element {
  return (
    <>
      {labels.map((label) => (
        <span class={`wire-label at-${label.kind}`} style={placed(label)} title={listed(label.signals, MOST_LISTED)}>
          {label.text}
        </span>
      ))}
    </>
  );
}

function headOf([from, { x, y }]: Segment): string {
  const [dx, dy] = [Math.sign(x - from.x), Math.sign(y - from.y)];
  const corner = (side: number): string =>
    `${x - HEAD.length * dx + side * HEAD.half * dy},${y - HEAD.length * dy + side * HEAD.half * dx}`;
  return `M${x},${y}L${corner(1)}L${corner(-1)}Z`;
}
