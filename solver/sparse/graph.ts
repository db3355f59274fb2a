/** Lists in compressed rows: list i is items[start[i]] up to items[start[i + 1]]. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** The pattern of a symmetric matrix, by vertex: a node or another group of unknowns with the same couplings. */
export interface Graph {
  neighbours: Lists;
  /** The unknowns of each vertex. */
  dofs: Lists;
  /** x, y, z of each vertex; NaN for one that is coupled far and wide, such as a rigid plate. */
  coordinates: Float64Array;
}

/** Lists of one item each. */
export function singles(items: Int32Array): Lists {
  return { start: new Int32Array(items.length + 1).map((_, i) => i), items };
}

/** For each of `count` items, the lists that hold it. Negative items are passed over. */
export function transpose({ start, items }: Lists, count: number): Lists {
  const first = new Int32Array(count + 1);
  for (let k = 0; k < items.length; k++) if (items[k] >= 0) first[items[k] + 1]++;
  for (let i = 0; i < count; i++) first[i + 1] += first[i];
  const next = first.slice();
  const holders = new Int32Array(first[count]);
  for (let list = 0; list + 1 < start.length; list++) {
    for (let k = start[list]; k < start[list + 1]; k++) if (items[k] >= 0) holders[next[items[k]]++] = list;
  }
  return { start: first, items: holders };
}

/** A list of integers that grows as needed. */
export class IntList {
  items: Int32Array;
  length: number;

  constructor(first: ArrayLike<number> = []) {
    this.items = new Int32Array(first.length + 1024);
    this.items.set(first);
    this.length = first.length;
  }

  push(item: number): void {
    if (this.length === this.items.length) this.grow(1);
    this.items[this.length++] = item;
  }

  pushRange(from: number, to: number): void {
    if (this.length + to - from > this.items.length) this.grow(to - from);
    for (let item = from; item < to; item++) this.items[this.length++] = item;
  }

  private grow(room: number): void {
    const larger = new Int32Array(2 * this.length + room);
    larger.set(this.items);
    this.items = larger;
  }

  view(from = 0): Int32Array {
    return this.items.subarray(from, this.length);
  }
}

/** Joins all the vertices of each clique. `vertexOf` gives each unknown's vertex, or −1 if it is held fixed. */
export function buildGraph(cliques: Lists, vertexOf: Int32Array, coordinates: Float64Array): Graph {
  const count = coordinates.length / 3;
  const holders = transpose(cliques, count);
  const start = new Int32Array(count + 1);
  const items = new IntList();
  const seenBy = new Int32Array(count).fill(-1);
  for (let vertex = 0; vertex < count; vertex++) {
    seenBy[vertex] = vertex;
    for (let h = holders.start[vertex]; h < holders.start[vertex + 1]; h++) {
      const clique = holders.items[h];
      for (let k = cliques.start[clique]; k < cliques.start[clique + 1]; k++) {
        const other = cliques.items[k];
        if (other < 0 || seenBy[other] === vertex) continue;
        seenBy[other] = vertex;
        items.push(other);
      }
    }
    start[vertex + 1] = items.length;
  }
  return { neighbours: { start, items: items.view() }, dofs: transpose(singles(vertexOf), count), coordinates };
}
