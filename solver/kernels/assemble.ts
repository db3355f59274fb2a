import { at, int, real } from './layout';

/** Adds a dense symmetric block, at distinct unknowns, to the SharedMatrix of solver/sparse/matrix.ts. */
// prettier-ignore
export function addBlock(
  columnStart: usize, rows: usize, values: usize, columnOf: usize, changed: usize,
  dofs: usize, size: i32, block: usize, sorted: usize,
): void {
  // The free unknowns by rising column, each as its column and its place in the block.
  let count = 0;
  for (let i = 0; i < size; i++) {
    const column = int(columnOf, int(dofs, i));
    if (column < 0) continue;
    let k = count++;
    for (; k > 0 && int(sorted, 2 * k - 2) > column; k--) store<i64>(at<i64>(sorted, k), load<i64>(at<i64>(sorted, k - 1)));
    store<i32>(at<i64>(sorted, k), column);
    store<i32>(at<i64>(sorted, k), i, 4);
  }
  for (let j = 0; j < count; j++) {
    const column = int(sorted, 2 * j), row = at<f64>(block, size * int(sorted, 2 * j + 1));
    store<i32>(at<i32>(changed, column), 1);
    for (let i = j, k = int(columnStart, column); i < count; i++, k++) {
      while (int(rows, k) < int(sorted, 2 * i)) k++;
      store<f64>(at<f64>(values, k), real(values, k) + real(row, int(sorted, 2 * i + 1)));
    }
  }
}
