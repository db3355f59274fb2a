/** Plane geometry of closed rings of points. */
import type { Point } from './types.ts';

/** ∫1, ∫y, ∫z and ∫z² over an area. */
export type Moments = [area: number, y: number, z: number, zz: number];

/** Positive for an anticlockwise ring. */
export function ringMoments(ring: Point[]): Moments {
  // prettier-ignore
  let area = 0, y = 0, z = 0, zz = 0;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const a = ring[j];
    const b = ring[i];
    const cross = a[0] * b[1] - b[0] * a[1];
    area += cross;
    y += cross * (a[0] + b[0]);
    z += cross * (a[1] + b[1]);
    zz += cross * (a[1] * a[1] + a[1] * b[1] + b[1] * b[1]);
  }
  return [area / 2, y / 6, z / 6, zz / 12];
}

/** The least and greatest y (axis 0) or z (axis 1). */
export function extent(points: Point[], axis: 0 | 1): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < points.length; i++) {
    low = Math.min(low, points[i][axis]);
    high = Math.max(high, points[i][axis]);
  }
  return [low, high];
}

export function middle(points: Point[], axis: 0 | 1): number {
  const [low, high] = extent(points, axis);
  return (low + high) / 2;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

export function between(a: Point, b: Point, t: number): Point {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
}

/** Twice the area of the triangle abc: positive when c lies to the left of ab. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/** Where on the segment ab, from 0 to 1, the point nearest p lies. */
export function footOnSegment(p: Point, a: Point, b: Point): number {
  const dy = b[0] - a[0];
  const dz = b[1] - a[1];
  return Math.max(0, Math.min(1, ((p[0] - a[0]) * dy + (p[1] - a[1]) * dz) / (dy * dy + dz * dz || 1)));
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  const t = footOnSegment(p, a, b);
  return Math.sqrt((a[0] + t * (b[0] - a[0]) - p[0]) ** 2 + (a[1] + t * (b[1] - a[1]) - p[1]) ** 2);
}

/** The distance from p to a ring, or `least` if that is less. */
export function distanceToRing(ring: Point[], p: Point, least = Infinity): number {
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const a = ring[j];
    const b = ring[i];
    // Most sides lie wholly to the left or right of what is in reach. The margin covers rounding.
    const reach = least + 1e-6;
    if (a[0] < p[0] ? p[0] - a[0] > reach && p[0] - b[0] > reach : a[0] - p[0] > reach && b[0] - p[0] > reach) continue;
    least = Math.min(least, distanceToSegment(p, a, b));
  }
  return least;
}

/** Whether every point is within `tolerance` of the ring. It is quick for points that run the same way round. */
export function liesOnRing(points: Point[], ring: Point[], tolerance: number): boolean {
  let side = 0;
  return points.every((p) => {
    for (let tries = 0; tries < ring.length; tries++, side = (side + 1) % ring.length) {
      if (distanceToSegment(p, ring[side], ring[(side + 1) % ring.length]) <= tolerance) return true;
    }
    return false;
  });
}

/** Where the line at height z crosses the rings, from the left. A point at exactly z counts as below the line. */
export function crossings(rings: Point[][], z: number): number[] {
  const found: number[] = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[j];
      const b = ring[i];
      if (a[1] > z !== b[1] > z) found.push(a[0] + ((z - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
    }
  }
  return found.sort((a, b) => a - b);
}

/** Whether p lies inside an odd number of the rings. */
export function encloses(rings: Point[][], p: Point): boolean {
  return crossings(rings, p[1]).filter((y) => y > p[0]).length % 2 === 1;
}

/**
 * The part of a ring above (side 1) or below (side −1) a value of one coordinate, by Sutherland and Hodgman's method.
 * Separate parts stay joined by edges of no area, so the result suits integrals and widths.
 */
export function clipRing(ring: Point[], axis: 0 | 1, value: number, side: 1 | -1): Point[] {
  const kept: Point[] = [];
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const from = side * (ring[j][axis] - value);
    const to = side * (ring[i][axis] - value);
    if (from >= 0 !== to >= 0) kept.push(between(ring[j], ring[i], from / (from - to)));
    if (to >= 0) kept.push(ring[i]);
  }
  return kept;
}

/** Indices of the points that keep an open path within `tolerance`, ends left out, by Douglas and Peucker's method. */
export function keyPoints(path: Point[], tolerance: number): number[] {
  const kept: number[] = [];
  const pending = [[0, path.length - 1]];
  for (const [first, last] of pending) {
    let [furthest, most] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const away = distanceToSegment(path[i], path[first], path[last]);
      if (away > most + 1e-9) [furthest, most] = [i, away];
    }
    if (furthest < 0) continue;
    kept.push(furthest);
    pending.push([first, furthest], [furthest, last]);
  }
  return kept.sort((a, b) => a - b);
}

/** The points that keep a ring's shape within `tolerance`. */
export function outlineCorners(ring: Point[], tolerance: number): Point[] {
  const start = ring.reduce((best, [y, z], i) => (y + z < ring[best][0] + ring[best][1] ? i : best), 0);
  const path = [...ring.slice(start), ...ring.slice(0, start + 1)];
  return [0, ...keyPoints(path, tolerance)].map((i) => path[i]);
}
