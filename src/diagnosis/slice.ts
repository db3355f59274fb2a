/** Plane slices through a mesh. A place on one is x and the plane's other coordinate, called v. */
import type { Geometry } from '../result/types.ts';

/** mm. Slices lie this far from planes of nodes, so that each meets one element. */
const INSET = 0.3;

/** The rectangle in which a plane meets a hexahedron. */
export interface Cell {
  hex: number;
  x: [number, number];
  v: [number, number];
}

/** The plane y = `level` (axis 1) or z = `level` (axis 2), with its cells in order of x and then of v. */
export interface Slice {
  axis: 1 | 2;
  level: number;
  cells: Cell[];
}

export interface Slices {
  /** The centre plane of each web. */
  webs: Slice[];
  top: Slice;
  soffit: Slice;
}

/** Null if the plane misses the hexahedron. */
export function cellOf({ nodes, hexes }: Geometry, hex: number, axis: 1 | 2, level: number): Cell | null {
  let low = Infinity;
  let high = -Infinity;
  for (let corner = 0; corner < 4; corner++) {
    const a = 3 * hexes[8 * hex + corner];
    const b = 3 * hexes[8 * hex + ((corner + 1) % 4)];
    const p = nodes[a + axis] - level;
    const q = nodes[b + axis] - level;
    if (p < 0 === q < 0) continue;
    const at = nodes[a + 3 - axis] + (p / (p - q)) * (nodes[b + 3 - axis] - nodes[a + 3 - axis]);
    low = Math.min(low, at);
    high = Math.max(high, at);
  }
  return high > low ? { hex, x: [nodes[3 * hexes[8 * hex]], nodes[3 * hexes[8 * hex + 4]]], v: [low, high] } : null;
}

/** The least and the greatest of one coordinate over each hexahedron, which is a prism along x. */
function boundsAlong({ nodes, hexes, parts }: Geometry, axis: 1 | 2): Float32Array {
  const bounds = new Float32Array(2 * parts.length);
  for (let hex = 0; hex < parts.length; hex++) {
    const a = nodes[3 * hexes[8 * hex] + axis];
    const b = nodes[3 * hexes[8 * hex + 1] + axis];
    const c = nodes[3 * hexes[8 * hex + 2] + axis];
    const d = nodes[3 * hexes[8 * hex + 3] + axis];
    bounds[2 * hex] = Math.min(a, b, c, d);
    bounds[2 * hex + 1] = Math.max(a, b, c, d);
  }
  return bounds;
}

function sliceAt(geometry: Geometry, axis: 1 | 2, bounds: Float32Array, level: number): Slice {
  const cells: Cell[] = [];
  for (let hex = 0; 2 * hex < bounds.length; hex++) {
    const cell = bounds[2 * hex] < level && bounds[2 * hex + 1] >= level && cellOf(geometry, hex, axis, level);
    if (cell) cells.push(cell);
  }
  return { axis, level, cells: cells.sort((a, b) => a.x[0] - b.x[0] || a.v[0] - b.v[0]) };
}

const known = new WeakMap<Geometry, Slices>();

/** Where a laboratory looks for cracks. The middle web is sliced in the half that a symmetric model solves. */
export function slicesOf(geometry: Geometry): Slices {
  if (!known.has(geometry)) {
    const { webs } = geometry;
    const [ys, zs] = [boundsAlong(geometry, 1), boundsAlong(geometry, 2)];
    const middle = webs[webs.length - 1].to / 2;
    const depth = zs.reduce((most, z) => Math.max(most, z), 0);
    known.set(geometry, {
      webs: webs.map(({ y }) => sliceAt(geometry, 1, ys, y + (y < middle + INSET / 2 ? -INSET : INSET))),
      top: sliceAt(geometry, 2, zs, depth - INSET),
      soffit: sliceAt(geometry, 2, zs, INSET),
    });
  }
  return known.get(geometry)!;
}

/** For each of some cells, in a slice's order, the indices of those that share a side or a corner with it. */
export function neighboursOf(cells: Cell[]): number[][] {
  const neighbours = cells.map((): number[] => []);
  cells.forEach(({ x, v }, i) => {
    for (let j = i - 1; j >= 0 && cells[j].x[1] >= x[0]; j--) {
      const other = cells[j].v;
      // A slice that clips an element's corner leaves a sliver, which must not part the cells on either side of it.
      if (Math.max(other[0] - v[1], v[0] - other[1]) > Math.min(v[1] - v[0], other[1] - other[0]) / 3) continue;
      neighbours[i].push(j);
      neighbours[j].push(i);
    }
  });
  return neighbours;
}
