import { distance, distanceToRing, encloses, extent, liesOnRing, middle, ringMoments } from './ring.ts';
import type { Cores, Point, Section } from './types.ts';

export { sectionFaults, type SectionFault } from './faults.ts';

/** Chords in a quarter of a core. They leave out less than 0.03% of its area. */
const QUARTER_CHORDS = 40;
/** Points closer than this, in mm, are one point. */
const SAME_POINT = 1e-6;
/** How far, in mm, a face may lie from the mirror image of another: drawings round their coordinates. */
const SYMMETRY_TOLERANCE = 0.1;

/** |2y/width|ⁿ + |2z/height|ⁿ = 1 about the origin, anticlockwise from its rightmost point. */
export function superellipse(width: number, height: number, n: number): Point[] {
  const quarter = Array.from({ length: QUARTER_CHORDS + 1 }, (_, i): Point => {
    const sin = Math.sin((i * Math.PI) / (2 * QUARTER_CHORDS));
    const cos = Math.sin(((QUARTER_CHORDS - i) * Math.PI) / (2 * QUARTER_CHORDS));
    const larger = Math.max(sin, cos);
    const norm = larger * ((cos / larger) ** n + (sin / larger) ** n) ** (1 / n);
    return [((width / 2) * cos) / norm, ((height / 2) * sin) / norm];
  });
  const upper = [...quarter.slice(0, -1), ...quarter.map(([y, z]): Point => [-y, z]).reverse()].slice(0, -1);
  return [...upper, ...upper.map(([y, z]): Point => [-y, -z])];
}

/** A rectangle with equal cores centred on its width, or a solid one. */
export function coredSection(width: number, height: number, cores?: Cores): Section {
  const outline: Point[] = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  if (!cores) return { outline, voids: [] };
  const shape = superellipse(cores.width, cores.height, cores.squareness);
  const voids = Array.from({ length: cores.count }, (_, i) => {
    const centre = width / 2 + (i - (cores.count - 1) / 2) * cores.pitch;
    return shape.map(([y, z]): Point => [centre + y, cores.z + z]);
  });
  return { outline, voids };
}

/** Rings of any origin and direction as a section, without repeated points. `sectionFaults` checks the result. */
export function normaliseSection(outline: Point[], voids: Point[][] = []): Section {
  const [left] = extent(outline, 0);
  const [bottom] = extent(outline, 1);
  const tidy = (ring: Point[]): Point[] => {
    const points: Point[] = [];
    for (const [y, z] of ring) {
      const point: Point = [y - left, z - bottom];
      if (!points.length || distance(point, points[points.length - 1]) > SAME_POINT) points.push(point);
    }
    while (points.length > 1 && distance(points[0], points[points.length - 1]) <= SAME_POINT) points.pop();
    return ringMoments(points)[0] < 0 ? points.reverse() : points;
  };
  return { outline: tidy(outline), voids: voids.map(tidy).sort((a, b) => middle(a, 0) - middle(b, 0)) };
}

/** Whether there is concrete at the point. */
export function containsPoint(section: Section, y: number, z: number): boolean {
  return encloses([section.outline, ...section.voids], [y, z]);
}

/** The distance to the nearest face, from either side of it. */
export function coverAt(section: Section, y: number, z: number): number {
  const point: Point = [y, z];
  return section.voids.reduce(
    (least, ring) => distanceToRing(ring, point, least),
    distanceToRing(section.outline, point),
  );
}

/** For each void, the index of its mirror image about the centre line; null if the section is not symmetric. */
export function mirrorVoids({ outline, voids }: Section): number[] | null {
  const width = extent(outline, 0)[1];
  const imageOf = (ring: Point[]): Point[] => ring.map((point): Point => [width - point[0], point[1]]).reverse();
  const images = voids
    .map(imageOf)
    .map((image) => voids.findIndex((other) => liesOnRing(image, other, SYMMETRY_TOLERANCE)));
  return liesOnRing(imageOf(outline), outline, SYMMETRY_TOLERANCE) && images.every((image, i) => images[image] === i)
    ? images
    : null;
}

export function isSymmetric(section: Section): boolean {
  return mirrorVoids(section) !== null;
}
