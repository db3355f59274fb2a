// AssemblyScript, compiled to WebAssembly with SIMD. Every usize is a byte address.
//
// A panel of the factor is stored in strips of two vectors' worth of rows: strip by strip, and within a strip column
// by column. Products and solves then both read it straight through. The diagonal holds reciprocals; the entries above
// it, and the rows that pad the last strip, are zero.
import { Real } from './real';

/** Bytes of one column of one strip. */
export const STRIP_BYTES: usize = 32;

export function lanes(): i32 {
  return 16 / <i32>sizeof<Real>();
}

export function stripRows(): i32 {
  return 2 * lanes();
}

export function at<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>();
}

export function int(array: usize, index: i32): i32 {
  return load<i32>(at<i32>(array, index));
}

export function real(array: usize, index: i32): f64 {
  return load<f64>(at<f64>(array, index));
}

/** The address of `row` in the first column of a panel. */
export function rowOf(panel: usize, width: i32, row: i32): usize {
  const inStrip = row & (stripRows() - 1);
  return at<Real>(panel, (row - inStrip) * width + inStrip);
}

export function splatAt(address: usize): v128 {
  return v128.load_splat<Real>(address);
}

/** sum + a × b */
export function addProduct<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

export function sumLanes<T>(v: v128): T {
  if (sizeof<T>() == 8) return <T>(f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1));
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return <T>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}
