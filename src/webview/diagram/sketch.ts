/** The lines, arrowheads and words of a diagram, as they are put down. */
import type { Link } from '../../report/blocks';
import { labelWidth } from './shapes';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Its point is its centre. */
export type Box = Point & Size;

export type Segment = readonly [Point, Point];

/** All the wire that carries one signal, or one bundle of them. */
export interface Net {
  readonly signals: readonly string[];
  /** Each is level or upright. */
  readonly segments: Segment[];
  /** The segments that end in an arrowhead. */
  readonly arrows: Segment[];
}

export interface Label extends Box {
  /** A terminal is an input or an output of the network. */
  readonly kind: 'terminal' | 'wire' | 'inlet' | 'outlet' | 'sign';
  readonly text: string;
  readonly signals: readonly string[];
}

const LABEL_HEIGHT = 16;
const TERMINAL_PADDING = 13;

export function terminalWidth({ name }: Link): number {
  return labelWidth(name) + TERMINAL_PADDING;
}

export class Sketch {
  readonly nets = new Map<string, Net>();
  readonly labels: Label[] = [];

  line({ net, signals }: Link, points: readonly Point[], { arrow = false } = {}): void {
    const drawn = this.nets.get(net) ?? { signals, segments: [], arrows: [] };
    this.nets.set(net, drawn);
    const segments = points.slice(1).map((point, index): Segment => [points[index], point]);
    drawn.segments.push(...segments.filter(([from, to]) => from.x !== to.x || from.y !== to.y));
    if (arrow) drawn.arrows.push(segments[segments.length - 1]);
  }

  /** The text lies on the side `towards` of the point: 1 is its right, and -1 its left. */
  label(kind: Label['kind'], text: string, link: Link, { x, y }: Point, towards: number): void {
    const width = kind === 'terminal' ? terminalWidth(link) : labelWidth(text);
    this.labels.push({
      kind,
      text,
      signals: link.signals,
      x: x + (towards * width) / 2,
      y,
      width,
      height: LABEL_HEIGHT,
    });
  }
}

/** Where a net branches: the points from which it goes on in three directions or more. */
export function branchesOf({ segments }: Net): Point[] {
  const ends = new Map(segments.flat().map((point) => [`${point.x} ${point.y}`, point]));
  return [...ends.values()].filter(({ x, y }) => {
    const through = segments.filter(([a, b]) => (a.x - x) * (b.x - x) <= 0 && (a.y - y) * (b.y - y) <= 0);
    const directions = new Set(through.flat().map((end) => `${Math.sign(end.x - x)} ${Math.sign(end.y - y)}`));
    directions.delete('0 0');
    return directions.size > 2;
  });
}
