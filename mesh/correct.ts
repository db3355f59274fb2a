/** Chords across curved faces thicken webs and add area. This moves their ends to undo both. */
import { onCut, SAME, slabFaces, type Draft, type Side } from './draft.ts';
import type { SectionProperties, Web } from './properties.ts';
import { between, distance, distanceToRing, encloses, extent, ringMoments } from './ring.ts';
import type { Point, Range, Section } from './types.ts';

/** What the mesh must keep. */
export interface Targets {
  section: Section;
  properties: SectionProperties;
  /** Each web, and last the whole width as one. */
  webs: Omit<Web, 'y'>[];
  /** The heights over which a web's least width is sought. */
  heights: Range;
}

/** A point on a face. */
interface Handle {
  point: Point;
  /** The gain in area per unit of movement in y and in z. */
  normal: Point;
  /** The way it may move: along y in webs and along z in flanges, so that rows stay level. Zero on true faces. */
  way: Point;
  /** How far its chords stray from the true face, and the area that they lack. */
  stray: number;
  lack: number;
  /** Whether it sets the least width of a web. */
  held: boolean;
}

const ORIGIN: Point = [0, 0];
const PASSES = 8;
const SAMPLES = [1 / 8, 3 / 8, 5 / 8, 7 / 8];

/** Gives the distance from a point to the nearest face, negative outside the concrete. */
function depthIn({ outline, voids }: Section): (point: Point) => number {
  const rings = [outline, ...voids].map((ring) => ({ ring, across: extent(ring, 0) }));
  let nearest = rings[0];
  return (point) => {
    const within = (reach: number): typeof rings =>
      rings.filter(({ across }) => point[0] > across[0] - reach - SAME && point[0] < across[1] + reach + SAME);
    // The ring that was nearest last time rules out most of the others.
    const first = nearest;
    let least = distanceToRing(first.ring, point);
    for (const other of within(least)) {
      const away = other === first ? least : distanceToRing(other.ring, point, least);
      if (away < least) [nearest, least] = [other, away];
    }
    return least < SAME ||
      encloses(
        within(0).map(({ ring }) => ring),
        point,
      )
      ? least
      : -least;
  };
}

function findHandles(points: Point[], faces: Side[], targets: Targets, cuts: number[]): Map<number, Handle> {
  const { section, properties } = targets;
  const depthAt = depthIn(section);
  const handles = new Map<number, Handle>(
    faces.map(({ from }) => [
      from,
      { point: points[from], normal: [0, 0], way: [0, 0], stray: 0, lack: 0, held: false },
    ]),
  );
  for (const { from, to } of faces) {
    const [a, b] = [points[from], points[to]];
    const gaps = SAMPLES.map((t) => depthAt(between(a, b, t)));
    for (const handle of [handles.get(from)!, handles.get(to)!]) {
      handle.normal[0] += (b[1] - a[1]) / 2;
      handle.normal[1] += (a[0] - b[0]) / 2;
      for (const gap of gaps) {
        handle.stray += Math.abs(gap) / (2 * SAMPLES.length);
        handle.lack += (gap * distance(a, b)) / (2 * SAMPLES.length);
      }
    }
  }
  for (const handle of handles.values()) {
    const { point, normal, stray } = handle;
    if (stray < 0.005) continue;
    const [y, z] = normal.map((part) => part / Math.hypot(...normal));
    const level = point[1] < SAME || point[1] > properties.height - SAME;
    const upright = onCut(point[0], cuts);
    handle.way = [upright || Math.abs(y) < 0.6 ? 0 : y, level || Math.abs(z) < 0.6 ? 0 : z];
  }
  return handles;
}

const gain = ({ normal, way }: Handle): number => normal[0] * way[0] + normal[1] * way[1];

function move({ point, way }: Handle, by: number): void {
  point[0] += by * way[0];
  point[1] += by * way[1];
}

/** Brings a web's width at z to its least; with `widenOnly`, only if it is thinner. */
function setWidth(web: Targets['webs'][0], z: number, widenOnly: boolean, chords: Handle[][]): void {
  let width = 0;
  const levers: [Handle, number][] = [];
  for (let i = 0; i < chords.length; i++) {
    const ends = chords[i];
    const a = ends[0].point;
    const b = ends[1].point;
    if (a[1] > z === b[1] > z) continue;
    const t = (z - a[1]) / (b[1] - a[1]);
    const y = a[0] + t * (b[0] - a[0]);
    const sign = Math.sign(b[1] - a[1]);
    width += sign * Math.max(web.from, Math.min(web.to, y));
    if (y < web.from || y > web.to) continue;
    if (ends[0].way[0]) levers.push([ends[0], sign * (1 - t)]);
    if (ends[1].way[0]) levers.push([ends[1], sign * t]);
  }
  if (widenOnly && width > web.width - SAME) return;
  const norm = Math.max(
    0.25,
    levers.reduce((sum, [, lever]) => sum + lever ** 2, 0),
  );
  for (const [handle, lever] of levers) {
    handle.point[0] += (lever * (web.width - width)) / norm;
    handle.held ||= Math.abs(lever) > 0.3;
  }
}

/** One projection each on the area and its first and second moments, moving most what strays most. */
function setMoments(
  handles: Handle[],
  chords: Handle[][],
  { area, centroid, inertia, height }: SectionProperties,
): void {
  const free = handles.filter((handle) => !handle.held && gain(handle) > 0);
  const total = (f: (arm: number) => number): number =>
    free.reduce((sum, h) => sum + gain(h) * h.stray * f((h.point[1] - centroid) / height), 0);
  const weight = total(() => 1);
  if (!weight) return;
  const spread = total((arm) => arm ** 2) / weight;
  const aboutCentroid = ({ point }: Handle): Point => [point[0], point[1] - centroid];
  // Polynomials in the lever arm that are about orthogonal over the free points, so that the projections agree.
  for (const [c0, c1, c2] of [
    [-spread, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
  ]) {
    let lack = c0 * area + (c2 * inertia) / height ** 2;
    for (const ends of chords) {
      const moments = ringMoments([ORIGIN, aboutCentroid(ends[0]), aboutCentroid(ends[1])]);
      lack -= c0 * moments[0] + (c1 * moments[2]) / height + (c2 * moments[3]) / height ** 2;
    }
    const shape = (arm: number): number => c0 + c1 * arm + c2 * arm ** 2;
    const factor = lack / (total((arm) => shape(arm) ** 2) + 2e-3 * weight);
    for (const handle of free) {
      const limit = Math.max(0.5, handle.stray);
      const by = factor * handle.stray * shape((handle.point[1] - centroid) / height);
      move(handle, Math.max(-limit, Math.min(limit, by)));
    }
  }
}

export function correctFaces(draft: Draft, targets: Targets, cuts: number[]): void {
  const faces = slabFaces(draft);
  const byPoint = findHandles(draft.points, faces, targets, cuts);
  const handles = [...byPoint.values()];
  const chords = faces.map(({ from, to }) => [byPoint.get(from)!, byPoint.get(to)!]);
  const [low, high] = targets.heights;

  for (const handle of handles) if (gain(handle) > 0) move(handle, handle.lack / gain(handle));
  for (let pass = 0; pass < PASSES; pass++) {
    if (pass) setMoments(handles, chords, targets.properties);
    for (const web of targets.webs) {
      setWidth(web, web.z, false, chords);
      const inWeb = handles.filter(
        ({ point, way }) => way[0] && point[0] >= web.from && point[0] <= web.to && point[1] > low && point[1] < high,
      );
      for (const z of new Set(inWeb.map(({ point }) => Math.round(point[1] * 1e3) / 1e3)))
        setWidth(web, z, true, chords);
    }
  }
}
