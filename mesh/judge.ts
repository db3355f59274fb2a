import type { Targets } from './correct.ts';
import { onCut, SAME, slabFaces, squareness, type Draft, type SectionPlan } from './draft.ts';
import { sectionProperties } from './properties.ts';
import { distance, distanceToRing, extent, ringMoments } from './ring.ts';
import type { Point } from './types.ts';

/** The sine of the sharpest corner (15°), and the longest side over the shortest. */
const USUAL = { sine: 0.26, slenderness: 16 };
/** A cut that grazes a core leaves a wedge (down to 8°) or a skin, and no mesh can give those a better shape. */
const AT_CUT = { sine: 0.14, slenderness: 40 };

function faceRings(draft: Draft): Point[][] {
  const next = new Map(slabFaces(draft).map(({ from, to }) => [from, to]));
  const rings: Point[][] = [];
  for (const start of next.keys()) {
    const ring: Point[] = [];
    for (let id = start, to; (to = next.get(id)) !== undefined; id = to) {
      ring.push(draft.points[id]);
      next.delete(id);
    }
    rings.push(ring);
  }
  return rings.sort((a, b) => ringMoments(b)[0] - ringMoments(a)[0]);
}

/**
 * How poor a mesh's worst element is: up to 1 is good. Infinity if the mesh is unfit for use: an element is not convex
 * or straddles a cut, or the mesh misses the section's area or inertia by 1%, its web width by 2%, or a part of it.
 */
export function judge(draft: Draft, { size, cuts }: SectionPlan, { section, properties }: Targets): number {
  let worst = 0;
  for (const quad of draft.quads) {
    const corners = quad.map((id) => draft.points[id]);
    const [left, right] = extent(corners, 0);
    const sine = squareness(draft.points, quad);
    if (!(sine > 0.01) || cuts.some((y) => y > left + SAME && y < right - SAME)) return Infinity;
    const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 4]));
    const limits = onCut(left, cuts) || onCut(right, cuts) ? AT_CUT : USUAL;
    worst = Math.max(worst, limits.sine / sine, Math.max(...sides) / Math.min(...sides) / limits.slenderness);
  }
  const rings = faceRings(draft);
  if (rings.length !== section.voids.length + 1) return Infinity;
  const meshed = sectionProperties({ outline: rings[0], voids: rings.slice(1).map((ring) => ring.toReversed()) });
  const near = (key: 'area' | 'inertia' | 'webWidth', tolerance: number): boolean =>
    Math.abs(meshed[key] / properties[key] - 1) < tolerance;
  const reach = 0.6 * size;
  const follows = [section.outline, ...section.voids].every((ring) => {
    // Neighbouring points are near the same face, so that one is tried first.
    let last = rings[0];
    return ring.every((point) => {
      const isNear = (face: Point[]): boolean => distanceToRing(face, point, reach) < reach;
      const found = isNear(last) ? last : rings.find(isNear);
      return found && (last = found);
    });
  });
  return near('area', 0.009) && near('inertia', 0.009) && near('webWidth', 0.018) && follows ? worst : Infinity;
}
