import type { Arena } from '../parallel/arena.ts';
import type { Kernels } from '../wasm.ts';
import { type Graph, IntList } from './graph.ts';
import { numberColumns } from './symbolic.ts';

/** The lower triangle of a symmetric matrix in compressed columns, in the order of elimination, diagonal first. */
export interface SharedMatrix {
  columnStart: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  /** The column of each unknown, or −1 if it is held fixed. */
  columnOf: Int32Array;
  /** Nonzero for the columns that have changed since the last factorisation. */
  changed: Int32Array;
}

export function allocateMatrix(arena: Arena, graph: Graph, order: Int32Array, dofCount: number): SharedMatrix {
  const { neighbours, dofs } = graph;
  const { place, column } = numberColumns(graph, order);
  const columnOf = arena.ints(dofCount).fill(-1);
  const columnStart = arena.ints(column[order.length] + 1);
  const later = new IntList();
  const laterStart = new Int32Array(order.length + 1);
  for (let i = 0; i < order.length; i++) {
    const v = order[i];
    let below = 0;
    for (let k = neighbours.start[v]; k < neighbours.start[v + 1]; k++) {
      const other = place[neighbours.items[k]];
      if (other < i) continue;
      later.push(other);
      insertLast(later.items, laterStart[i], later.length - 1);
      below += column[other + 1] - column[other];
    }
    laterStart[i + 1] = later.length;
    for (let j = column[i]; j < column[i + 1]; j++) {
      columnOf[dofs.items[dofs.start[v] + j - column[i]]] = j;
      columnStart[j + 1] = columnStart[j] + column[i + 1] - j + below;
    }
  }
  const rows = arena.ints(columnStart[columnStart.length - 1]);
  for (let i = 0; i < order.length; i++) {
    if (column[i] === column[i + 1]) continue;
    let at = columnStart[column[i]];
    for (let row = column[i]; row < column[i + 1]; row++) rows[at++] = row;
    for (let k = laterStart[i]; k < laterStart[i + 1]; k++) {
      for (let row = column[later.items[k]], end = column[later.items[k] + 1]; row < end; row++) rows[at++] = row;
    }
    // A vertex's other columns each have the rows of the one before, less the first.
    for (let j = column[i] + 1; j < column[i + 1]; j++)
      rows.copyWithin(columnStart[j], columnStart[j - 1] + 1, columnStart[j]);
  }
  return { columnStart, rows, values: arena.floats(rows.length), columnOf, changed: arena.ints(columnStart.length) };
}

/** target −= matrix × x, over the free unknowns. `dofs` gives each column's unknown. */
export function subtractProduct(
  { columnStart, rows, values }: SharedMatrix,
  dofs: Int32Array,
  x: Float64Array,
  target: Float64Array,
): void {
  for (let j = 0; j < dofs.length; j++) {
    const own = x[dofs[j]];
    let sum = values[columnStart[j]] * own;
    for (let k = columnStart[j] + 1; k < columnStart[j + 1]; k++) {
      sum += values[k] * x[dofs[rows[k]]];
      target[dofs[rows[k]]] -= values[k] * own;
    }
    target[dofs[j]] -= sum;
  }
}

/** Moves items[last] back to its place among the sorted items from `first`. */
function insertLast(items: Int32Array, first: number, last: number): void {
  const item = items[last];
  for (; last > first && items[last - 1] > item; last--) items[last] = items[last - 1];
  items[last] = item;
}

/** One thread's room for a block. */
export interface BlockScratch {
  dofs: Int32Array;
  block: Float64Array;
  sorted: number;
}

export function allocateBlock(arena: Arena, size: number): BlockScratch {
  return { dofs: arena.ints(size), block: arena.floats(size * size), sorted: arena.reserve(8 * size) };
}

/** Adds dense symmetric blocks to a matrix. Threads may do so at once if their blocks share no unknown. */
export class Assembler {
  /** For the caller to fill: a block's unknowns, all distinct, and its entries row by row. */
  readonly dofs: Int32Array;
  readonly block: Float64Array;
  readonly add: (size: number) => void;

  constructor(matrix: SharedMatrix, { dofs, block, sorted }: BlockScratch, kernels: Kernels) {
    this.dofs = dofs;
    this.block = block;
    const [start, rows, values, columnOf, changed, unknowns, entries] = [
      ...[matrix.columnStart, matrix.rows, matrix.values, matrix.columnOf, matrix.changed],
      ...[dofs, block],
    ].map((array) => array.byteOffset);
    this.add = (size) => kernels.addBlock(start, rows, values, columnOf, changed, unknowns, size, entries, sorted);
  }
}
