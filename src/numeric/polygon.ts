/** Convex polygons in plain doubles. Their vertices go anticlockwise. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The side from a vertex to the next, with its outward unit normal. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly normal: Point;
  readonly limit: number;
}

/** Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const half = (row: readonly Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of row) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

function turnsLeft(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

export function edgesOf(vertices: readonly Point[]): Edge[] {
  return vertices.map((from, i) => {
    const to = vertices[(i + 1) % vertices.length];
    const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
    return { from, to, normal, limit: normal.x * from.x + normal.y * from.y };
  });
}

/** How far a point lies beyond the edges that face it, as seen from the middle. */
export function distanceBeyond(edges: readonly Edge[]): (x: number, y: number) => number {
  const [cx, cy] = (['x', 'y'] as const).map(
    (key) => edges.reduce((sum, { from }) => sum + from[key], 0) / edges.length,
  );
  /** It grows with the angle, from −2 to 2. */
  const bearingOf = (x: number, y: number): number => {
    const fall = 1 - (x - cx) / (Math.abs(x - cx) + Math.abs(y - cy));
    return y < cy ? -fall : fall;
  };
  const sorted = edges
    .map(({ from, normal, limit }) => ({ bearing: bearingOf(from.x, from.y), normal, limit }))
    .sort((a, b) => a.bearing - b.bearing);
  return (x, y) => {
    const bearing = bearingOf(x, y);
    let low = -1;
    for (let high = sorted.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (sorted[middle].bearing <= bearing) low = middle;
      else high = middle;
    }
    let most = -Infinity;
    for (let i = low - 1; i <= low + 1; i++) {
      const { normal, limit } = sorted[(i + sorted.length) % sorted.length];
      most = Math.max(most, normal.x * x + normal.y * y - limit);
    }
    return most;
  };
}

/** Without those vertices that may go, where the side that takes their place passes within a distance of them. */
export function thinned(vertices: readonly Point[], mayGo: (vertex: Point) => boolean, distance: number): Point[] {
  let anchor = 0;
  return vertices.filter((vertex, i) => {
    const [a, b] = [vertices[anchor], vertices[(i + 1) % vertices.length]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const most = distance * Math.sqrt(dx * dx + dy * dy);
    let goes = i > 0 && mayGo(vertex);
    for (let j = anchor + 1; goes && j <= i; j++) goes = (vertices[j].x - a.x) * dy - (vertices[j].y - a.y) * dx < most;
    if (!goes) anchor = i;
    return !goes;
  });
}
