import { between, distanceToSegment, encloses, ringMoments, turn } from './ring.ts';
import type { Point, Section } from './types.ts';

export interface SectionFault {
  kind: 'no-area' | 'self-crossing' | 'overlap' | 'outside';
  /** Index into `section.voids`; absent when the outline is at fault. */
  void?: number;
  /** The second void of an overlap. */
  other?: number;
  at: Point;
}

/** Faces closer than this, in mm, touch. */
const TOUCHING = 1e-7;

function meeting(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  const [fromA, fromB] = [turn(c, d, a), turn(c, d, b)];
  const clear = 1e-9;
  if (fromA * fromB < -clear && turn(a, b, c) * turn(a, b, d) < -clear) return between(a, b, fromA / (fromA - fromB));
  return (
    [a, b].find((p) => distanceToSegment(p, c, d) < TOUCHING) ??
    [c, d].find((p) => distanceToSegment(p, a, b) < TOUCHING)
  );
}

/** One place for each ring that crosses or touches itself, and for each pair of rings that do; first ≤ second. */
function ringContacts(rings: Point[][]): { first: number; second: number; at: Point }[] {
  const edges = rings
    .flatMap((points, ring) =>
      points.map((a, index) => {
        const b = points[(index + 1) % points.length];
        const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0]) + TOUCHING];
        return { a, b, ring, index, left, right, low: Math.min(a[1], b[1]), high: Math.max(a[1], b[1]) + TOUCHING };
      }),
    )
    .sort((p, q) => p.left - q.left);
  const contacts = new Map<number, { first: number; second: number; at: Point }>();
  edges.forEach((p, i) => {
    for (let j = i + 1; j < edges.length && edges[j].left <= p.right; j++) {
      const q = edges[j];
      if (q.low > p.high || p.low > q.high) continue;
      const gap = Math.abs(p.index - q.index);
      if (p.ring === q.ring && (gap === 1 || gap === rings[p.ring].length - 1)) continue;
      const [first, second] = [Math.min(p.ring, q.ring), Math.max(p.ring, q.ring)];
      const key = first * rings.length + second;
      const at = !contacts.has(key) && meeting(p.a, p.b, q.a, q.b);
      if (at) contacts.set(key, { first, second, at });
    }
  });
  return [...contacts].sort(([p], [q]) => p - q).map(([, contact]) => contact);
}

/** What keeps the rings from bounding one piece of concrete. Empty for a sound section. */
export function sectionFaults({ outline, voids }: Section): SectionFault[] {
  const rings = [outline, ...voids];
  const named = (ring: number): { void?: number } => (ring ? { void: ring - 1 } : {});
  const flat = (test: (ring: Point[]) => boolean): SectionFault[] =>
    rings.flatMap((ring, i) => (test(ring) ? [{ kind: 'no-area' as const, ...named(i), at: ring[0] ?? [0, 0] }] : []));

  const faults = flat((ring) => ring.length < 3);
  if (faults.length) return faults;
  for (const { first, second, at } of ringContacts(rings)) {
    if (first === second) faults.push({ kind: 'self-crossing', ...named(first), at });
    else if (first === 0) faults.push({ kind: 'outside', ...named(second), at });
    else faults.push({ kind: 'overlap', ...named(first), other: second - 1, at });
  }
  if (!faults.length) faults.push(...flat((ring) => !(Math.abs(ringMoments(ring)[0]) > 1e-6)));
  if (faults.length) return faults;
  voids.forEach(([at], i) => {
    const other = voids.findIndex((ring, j) => j !== i && encloses([ring], at));
    if (!encloses([outline], at)) faults.push({ kind: 'outside', void: i, at });
    else if (other >= 0) faults.push({ kind: 'overlap', void: i, other, at });
  });
  return faults;
}
