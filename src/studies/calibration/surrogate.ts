import { Matrix, solve } from 'ml-matrix';
import { sum } from '../../base/statistics.ts';

export type Surrogate = (point: number[]) => number[];

/** Lets the surface pass beside runs closer than about 5% of the bounds, whose differences are mostly load steps. */
const SMOOTHING = 1e-4;

export function distance(a: number[], b: number[]): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) ** 2;
  return Math.sqrt(squares);
}

/** A smooth surface through vectors known at points of the unit cube: cubic radial functions on a plane. */
export function fitSurrogate(points: number[][], values: number[][]): Surrogate {
  const basis = (point: number[]): number[] => [...points.map((centre) => distance(point, centre) ** 3), 1, ...point];
  const plane = points[0].length + 1;
  const rows = points.map(basis);
  rows.forEach((row, i) => (row[i] += SMOOTHING));
  for (let k = 0; k < plane; k++) rows.push([...points.map((p) => (k ? p[k - 1] : 1)), ...Array(plane).fill(0)]);
  const known = [...values, ...Array.from({ length: plane }, () => values[0].map(() => 0))];
  const weights = solve(new Matrix(rows), new Matrix(known), true).transpose().to2DArray();
  return (point) => {
    const terms = basis(point);
    return weights.map((column) => column.reduce((total, weight, i) => total + weight * terms[i], 0));
  };
}

/** Moves a surface to pass through a few better values. Elsewhere it moves by their mean, weighted by nearness (Shepard). */
export function correctSurrogate(rough: Surrogate, points: number[][], values: number[][]): Surrogate {
  const misses = points.map((point, i) => rough(point).map((value, k) => values[i][k] - value));
  const all = [...points.keys()];
  return (point) => {
    const weights = points.map((known) => 1 / (distance(point, known) ** 2 + 1e-12));
    const total = sum(weights, (weight) => weight);
    return rough(point).map((value, k) => value + sum(all, (i) => (weights[i] * misses[i][k]) / total));
  };
}
