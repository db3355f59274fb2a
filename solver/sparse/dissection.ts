import type { Graph, Lists } from './graph.ts';

/** Parts with no more vertices than this are eliminated as one dense block. */
const LEAF = 10;
const AXES = 3;

/**
 * Nested dissection by planes. Each part is cut at the place, along any of the three axes, that needs the fewest
 * separating vertices for the balance it gives; in a slab that finds the thin webs and flanges.
 * Returns the supernodes (leaves and separators) in the order of elimination.
 */
export function dissect(graph: Graph): Lists {
  return new Dissection(graph).run();
}

class Dissection {
  private readonly neighbours: Lists;
  /** The vertices in order along each axis. A part occupies the same range of all three. */
  private readonly sorted: Int32Array[];
  private readonly placed: number;
  /** Each vertex's index in the three orders, x, y, z. */
  private readonly rank: Int32Array;
  /** The lowest and highest rank among a vertex and its neighbours in the part, along each axis. */
  private readonly reach: Int32Array;
  private readonly part: Int32Array;
  private readonly side: Uint8Array;
  private readonly change: Int32Array;
  private readonly scratch: Int32Array;
  private readonly ends: number[] = [0];
  private parts = 0;

  constructor({ neighbours, coordinates }: Graph) {
    const count = coordinates.length / 3;
    const all = new Int32Array(count).map((_, i) => i);
    const placed = all.filter((v) => !Number.isNaN(coordinates[3 * v]));
    this.neighbours = neighbours;
    this.placed = placed.length;
    this.sorted = sortAlongAxes(placed, coordinates).map((order) => {
      const whole = new Int32Array(count);
      whole.set(order);
      return whole;
    });
    this.sorted[0].set(
      all.filter((v) => Number.isNaN(coordinates[3 * v])),
      placed.length,
    );
    this.rank = new Int32Array(AXES * count);
    this.reach = new Int32Array(2 * AXES * count);
    this.part = new Int32Array(count);
    this.side = new Uint8Array(count);
    this.change = new Int32Array(count + 2);
    this.scratch = new Int32Array(count);
  }

  run(): Lists {
    this.split(0, this.placed);
    this.close(this.sorted[0].length);
    return { start: Int32Array.from(this.ends), items: this.sorted[0] };
  }

  private close(end: number): void {
    if (end > this.ends[this.ends.length - 1]) this.ends.push(end);
  }

  private split(from: number, to: number): void {
    if (to - from > LEAF) {
      this.measureReach(from, to);
      let best = { cost: Infinity, axis: 0, cut: 0, upper: false };
      for (let axis = 0; axis < AXES; axis++) {
        for (const upper of [false, true]) {
          const found = this.bestCut(from, to, axis, upper);
          if (found.cost < best.cost) best = { ...found, axis, upper };
        }
      }
      if (best.cost < Infinity) {
        const [first, second] = this.partition(from, to, best.axis, best.cut, best.upper);
        this.split(from, first);
        this.split(first, second);
      }
    }
    this.close(to);
  }

  private measureReach(from: number, to: number): void {
    const { rank, reach, part, sorted } = this;
    const { start, items } = this.neighbours;
    const id = ++this.parts;
    for (let axis = 0; axis < AXES; axis++) {
      const order = sorted[axis];
      for (let i = from; i < to; i++) rank[AXES * order[i] + axis] = i;
    }
    const order = sorted[0];
    for (let i = from; i < to; i++) part[order[i]] = id;
    for (let i = from; i < to; i++) {
      const v = order[i];
      // prettier-ignore
      let x0 = i, y0 = rank[AXES * v + 1], z0 = rank[AXES * v + 2], x1 = x0, y1 = y0, z1 = z0;
      for (let k = start[v], end = start[v + 1]; k < end; k++) {
        const w = items[k];
        if (part[w] !== id) continue;
        x0 = Math.min(x0, rank[AXES * w]);
        x1 = Math.max(x1, rank[AXES * w]);
        y0 = Math.min(y0, rank[AXES * w + 1]);
        y1 = Math.max(y1, rank[AXES * w + 1]);
        z0 = Math.min(z0, rank[AXES * w + 2]);
        z1 = Math.max(z1, rank[AXES * w + 2]);
      }
      const at = 2 * AXES * v;
      reach[at] = x0;
      reach[at + 1] = x1;
      reach[at + 2] = y0;
      reach[at + 3] = y1;
      reach[at + 4] = z0;
      reach[at + 5] = z1;
    }
  }

  /** Tries every cut before a rank. The separator is the vertices that reach across it from above, or from below. */
  private bestCut(from: number, to: number, axis: number, upper: boolean): { cost: number; cut: number } {
    const { change, reach } = this;
    const order = this.sorted[axis];
    change.fill(0, from, to + 1);
    for (let i = from; i < to; i++) {
      const at = 2 * (AXES * order[i] + axis);
      change[(upper ? reach[at] : i) + 1]++;
      change[(upper ? i : reach[at + 1]) + 1]--;
    }
    let least = Infinity;
    let best = 0;
    for (let cut = from + 1, size = 0; cut < to; cut++) {
      size += change[cut];
      const below = cut - from - (upper ? 0 : size);
      const above = to - cut - (upper ? size : 0);
      const cost = below * above > 0 ? (size + 0.01) / (below * above) : Infinity;
      if (cost < least) {
        least = cost;
        best = cut;
      }
    }
    return { cost: least, cut: best };
  }

  /** Rearranges the part into below, above and separator, and returns where the first two end. */
  private partition(from: number, to: number, axis: number, cut: number, upper: boolean): [number, number] {
    const sizes = [0, 0, 0];
    this.chooseSides(from, to, axis, cut, upper, sizes);
    const [first, second] = [from + sizes[0], to - sizes[2]];
    for (const order of this.sorted) {
      this.gather(order, from, to, [from, first, second]);
      order.set(this.scratch.subarray(from, to), from);
    }
    return [first, second];
  }

  /** Marks each vertex as below (0), above (1) or separating (2), and counts each kind. */
  private chooseSides(from: number, to: number, axis: number, cut: number, upper: boolean, sizes: number[]): void {
    const { side, reach } = this;
    const order = this.sorted[axis];
    for (let i = from; i < to; i++) {
      const at = 2 * (AXES * order[i] + axis);
      const above = i >= cut;
      const crosses = above ? reach[at] < cut : reach[at + 1] >= cut;
      sizes[(side[order[i]] = crosses && above === upper ? 2 : Number(above))]++;
    }
  }

  private gather(order: Int32Array, from: number, to: number, next: number[]): void {
    const { side, scratch } = this;
    for (let i = from; i < to; i++) scratch[next[side[order[i]]]++] = order[i];
  }
}

/** The vertices by (x, y, z), by (y, z, x) and by (z, y, x): ties keep whole planes and lines of nodes together. */
function sortAlongAxes(vertices: Int32Array, coordinates: Float64Array): Int32Array[] {
  const levels = [0, 1, 2].map((axis) => levelsAlong(vertices, coordinates, axis));
  const by = (axis: number, order: Int32Array): Int32Array => {
    const level = levels[axis];
    const next = new Int32Array(order.length + 1);
    for (let i = 0; i < order.length; i++) next[level[order[i]] + 1]++;
    for (let i = 0; i < order.length; i++) next[i + 1] += next[i];
    const result = new Int32Array(order.length);
    for (let i = 0; i < order.length; i++) result[next[level[order[i]]]++] = order[i];
    return result;
  };
  const alongX = by(0, by(1, by(2, vertices)));
  const alongZ = by(2, by(1, alongX));
  return [alongX, by(1, alongZ), alongZ];
}

/** Each vertex's place among the distinct values of one coordinate. */
function levelsAlong(vertices: Int32Array, coordinates: Float64Array, axis: number): Int32Array {
  const places = new Map<number, number>();
  for (const v of vertices) places.set(coordinates[3 * v + axis], 0);
  Float64Array.from(places.keys())
    .sort()
    .forEach((value, place) => places.set(value, place));
  const level = new Int32Array(coordinates.length / 3);
  for (const v of vertices) level[v] = places.get(coordinates[3 * v + axis])!;
  return level;
}
