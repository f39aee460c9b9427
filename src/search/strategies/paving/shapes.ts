/** The shapes that are grown round all runs. A length is a share of what a simulation has seen of its state. */
import { convexHull, distanceBeyond, edgesOf, thinned, type Edge, type Point } from '../../../numeric/polygon';
import type { Side } from '../../../obligation/evidence';
import { endsOfEither, type Ends } from '../../../rigorous/ends';

export interface Shape {
  /** Takes in what a step from a part of its border leads to, with some room, unless half of that room is there already. */
  add(box: readonly Ends[], from?: readonly Ends[]): void;
  /** Grows, and gives those parts of its border that a step has not been taken from. */
  border(): (readonly Ends[])[];
  readonly box: readonly Ends[];
  readonly sides: readonly Side[];
}

const at = (value: number): Ends => ({ low: value, high: value });

/** It suits states that push one another only one way, such as levels or temperatures. */
export class Box implements Shape {
  box: readonly Ends[] = [];
  readonly sides = [];
  private found?: Ends[];

  constructor(private readonly room: number) {}

  /** A step from a face says little of the other states. */
  add(box: readonly Ends[], from?: readonly Ends[]): void {
    const { room } = this;
    box.forEach(({ low, high }, i) => {
      if (from && from[i].low < from[i].high) return;
      const old = this.box.at(i);
      if (old && low - room / 2 >= old.low && high + room / 2 <= old.high) return;
      const [found, wide] = [(this.found ??= [...this.box]), { low: low - room, high: high + room }];
      found[i] = endsOfEither(found.at(i) ?? wide, wide);
    });
  }

  border(): (readonly Ends[])[] {
    if (!this.found) return [];
    [this.box, this.found] = [this.found, undefined];
    return this.box.flatMap(({ low, high }, i) => [low, high].map((end) => this.box.with(i, at(end))));
  }
}

export class Polygon implements Shape {
  private edges: Edge[] = [];
  private found: Point[] = [];
  private beyond: (x: number, y: number) => number = () => Infinity;

  /** Long edges are followed at points a `spacing` apart. */
  constructor(
    private readonly room: number,
    private readonly spacing: number,
  ) {}

  get box(): Ends[] {
    return (['x', 'y'] as const).map((key) => {
      const { low, high } = this.edges.map(({ from }) => at(from[key])).reduce(endsOfEither);
      return { low: low - (high - low) / 8, high: high + (high - low) / 8 };
    });
  }

  get sides(): Side[] {
    return this.edges.map(({ normal, limit }) => ({ weights: [normal.x, normal.y], limit }));
  }

  add([first, second]: readonly Ends[]): void {
    const { room } = this;
    for (let corner = 0; corner < 4; corner++) {
      const x = corner & 1 ? first.high + room : first.low - room;
      const y = corner & 2 ? second.high + room : second.low - room;
      if (!(this.beyond(x, y) <= room / 2)) this.found.push({ x, y });
    }
  }

  /** It never shrinks, so old edges are done with. */
  border(): (readonly Ends[])[] {
    if (this.found.length === 0) return [];
    const old = new Map(this.edges.map(({ from, to }) => [from, to]));
    const vertices = thinned(convexHull([...old.keys(), ...this.found]), (one) => !old.has(one), this.room / 2);
    [this.edges, this.found] = [edgesOf(vertices), []];
    this.beyond = distanceBeyond(this.edges);
    const points: Ends[][] = [];
    for (const { from, to } of this.edges) {
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const parts = old.get(from) === to ? 0 : Math.ceil((Math.abs(dx) + Math.abs(dy)) / this.spacing);
      for (let i = Number(old.has(from)); i < parts; i++)
        points.push([at(from.x + (dx * i) / parts), at(from.y + (dy * i) / parts)]);
    }
    return points;
  }
}
