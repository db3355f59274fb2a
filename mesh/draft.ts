/** A section's mesh while it is being made, and what the meshers share. */
import { distance, turn } from './ring.ts';
import type { Point, Section, Widening } from './types.ts';

/** Regions besides the voids, which go by their index. */
export const SLAB = -1;
export const TOPPING = -2;

export interface Draft {
  points: Point[];
  /** Four points each, anticlockwise. */
  quads: number[][];
  /** Of each quadrilateral. */
  regions: number[];
}

export interface SectionPlan {
  section: Section;
  size: number;
  /** Only the regular mesh heeds these two, which are those of `SlabMeshPlan`. */
  webRow?: number;
  wide?: Widening;
  /** Values of y, rising and inside the section, on which mesh lines must lie. */
  cuts: number[];
  /** The voids to mesh as well. */
  filled: number[];
}

/** Coordinates closer than this, in mm, are equal. */
export const SAME = 1e-6;

export function onCut(y: number, cuts: number[]): boolean {
  return cuts.some((cut) => Math.abs(cut - y) < SAME);
}

export function addPoint(draft: Draft, point: Point): number {
  return draft.points.push(point) - 1;
}

/** Adds the quadrilaterals between lines of points. Lines run upwards and follow one another to the right. */
export function addBlock(draft: Draft, lines: number[][], region: number): void {
  for (let i = 1; i < lines.length; i++) {
    for (let j = 1; j < lines[i].length; j++) {
      draft.quads.push([lines[i - 1][j - 1], lines[i][j - 1], lines[i][j], lines[i - 1][j]]);
      draft.regions.push(region);
    }
  }
}

/** 0, 1/count, … 1. */
export function shares(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

export function centreOf(points: Point[]): Point {
  const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

export interface Side {
  from: number;
  to: number;
  /** The quadrilateral on its left, and the one on its right or −1. */
  quad: number;
  across: number;
}

/** The four sides of every quadrilateral, in order. */
export function sidesOf({ points, quads }: Draft): Side[] {
  const sides = quads.flatMap((q, quad) => q.map((from, k) => ({ from, to: q[(k + 1) % 4], quad, across: -1 })));
  const owner = new Map(sides.map(({ from, to, quad }) => [from * points.length + to, quad]));
  for (const side of sides) side.across = owner.get(side.to * points.length + side.from) ?? -1;
  return sides;
}

/** The sides on the faces of the slab's own concrete, which lies on their left. */
export function slabFaces(draft: Draft): Side[] {
  return sidesOf(draft).filter(({ quad, across }) => draft.regions[quad] === SLAB && draft.regions[across] !== SLAB);
}

/** The least sine of a corner: 1 for a rectangle, and not above 0 unless the quadrilateral is convex. */
export function squareness(points: Point[], quad: number[]): number {
  let least = 1;
  for (let k = 0; k < 4; k++) {
    const a = points[quad[k]];
    const b = points[quad[(k + 1) % 4]];
    const c = points[quad[(k + 3) % 4]];
    least = Math.min(least, turn(a, b, c) / (distance(a, b) * distance(a, c)) || 0);
  }
  return least;
}
