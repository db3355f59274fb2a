/** Chooses and finishes the mesh of a slab's section. */
import { correctFaces, type Targets } from './correct.ts';
import { addBlock, addPoint, centreOf, SAME, shares, slabFaces, SLAB, TOPPING } from './draft.ts';
import type { Draft, SectionPlan } from './draft.ts';
import { GeometryError } from './error.ts';
import { freeMesh } from './free.ts';
import { gridMesh, settleCuts } from './grid.ts';
import { judge } from './judge.ts';
import { findWebs, narrowest, sectionProperties, webHeights } from './properties.ts';
import { mirrorVoids } from './section.ts';
import { smooth } from './smooth.ts';
import type { Range, Section, SlabMeshPlan, Widening } from './types.ts';

export interface SectionMesh extends Draft {
  /** The range of y that each opening has in the mesh. */
  gaps: Range[];
}

/** Cuts closer than this share of the element size become one. */
const CLOSEST_CUTS = 0.05;
/** As a share of the height. A cut moves further than this only if no good mesh exists otherwise. */
const FURTHEST_MOVE = 1 / 30;

function targetsOf(section: Section): Targets {
  const properties = sectionProperties(section);
  const heights = webHeights(section, section.voids);
  const rings = [section.outline, ...section.voids.map((ring) => ring.toReversed())];
  const total = { from: -Infinity, to: Infinity, ...narrowest(rings, heights) };
  return { section, properties, heights, webs: [...findWebs(section), total] };
}

/** The chosen quadrilaterals, and only their points. */
function select({ points, quads, regions }: Draft, chosen: (quad: number[]) => boolean): Draft {
  const kept: Draft = { points: [], quads: [], regions: [] };
  const ids: number[] = [];
  quads.forEach((quad, q) => {
    if (!chosen(quad)) return;
    kept.quads.push(quad.map((id) => (ids[id] ??= addPoint(kept, points[id]))));
    kept.regions.push(regions[q]);
  });
  return kept;
}

function leftHalf(draft: Draft, width: number): Draft {
  return select(draft, (quad) => centreOf(quad.map((id) => draft.points[id]))[0] < width / 2);
}

function mirrored(draft: Draft, width: number, images: number[]): Draft {
  const whole = leftHalf(draft, width);
  const image = whole.points.map(([y, z], id) => (y > width / 2 - SAME ? id : addPoint(whole, [width - y, z])));
  return {
    points: whole.points,
    quads: whole.quads.concat(whole.quads.map(([a, b, c, d]) => [image[b], image[a], image[d], image[c]])),
    regions: whole.regions.concat(whole.regions.map((region) => images[region] ?? region)),
  };
}

/** A mirrored mesh is made from its left half, which must then be fine wherever either half has to be. */
function onBothSides({ across, twisted, fine }: Widening, width: number): Widening {
  const both = (ranges: Range[]): Range[] => [
    ...ranges,
    ...ranges.map(([from, to]): Range => [width - to, width - from]),
  ];
  return { across, twisted: both(twisted), fine: both(fine) };
}

function addTopping(draft: Draft, height: number, thickness: number, size: number): void {
  const { points } = draft;
  const top = slabFaces(draft).filter(({ from, to }) => Math.min(points[from][1], points[to][1]) > height - SAME);
  if (!top.length)
    throw new GeometryError('A topping needs a flat top face. Level the outline or leave the topping out.');
  const rows = shares(Math.max(1, Math.round(thickness / size + 0.2))).slice(1);
  const lines: number[][] = [];
  const above = (id: number): number[] =>
    (lines[id] ??= [id, ...rows.map((t) => addPoint(draft, [points[id][0], height + t * thickness]))]);
  for (const { from, to } of top) addBlock(draft, [above(to), above(from)], TOPPING);
}

/** Each face goes to the first of `fixed`, or of the earlier faces, that it is too close to. */
function mergeFaces(faces: number[], fixed: number[], closest: number): number[] {
  const kept = [...fixed];
  return faces.map((y) => kept.find((other) => Math.abs(other - y) < closest) ?? kept[kept.push(y) - 1]);
}

/**
 * Tries the regular mesh, and then free ones: with the cuts moved a little in case one grazes a face, and ever finer.
 * The first good mesh is taken, or else the best that is fit for use.
 */
export function meshSection(plan: SlabMeshPlan): SectionMesh {
  const { section } = plan;
  const targets = targetsOf(section);
  const { width, height } = targets.properties;
  const filled = [...new Set(plan.fills.flatMap((fill) => fill.voids))];
  const faces = plan.openings.flatMap(({ y, width: w }) => [y, y + w]).map((y) => Math.max(0, Math.min(width, y)));
  const inner = (ys: number[]): number[] => ys.filter((y) => y > SAME && y < width - SAME);
  const images = mirrorVoids(section);
  const symmetric =
    images !== null &&
    filled.every((i) => filled.includes(images[i])) &&
    inner(faces).every((y) => faces.some((other) => Math.abs(width - y - other) < 0.01));
  const mirror = symmetric || plan.half;
  // A plan that is only nearly symmetric keeps the centre line too, so that its mesh is nearly the same.
  const centred = mirror || (images !== null && faces.every((y) => Math.abs(y - width / 2) > plan.size / 2));
  const fixed = centred ? [0, width, width / 2] : [0, width];

  let best: { draft: Draft; faces: number[]; score: number } | undefined;
  const attempt = (mesher: typeof gridMesh, size: number, wanted: number[], wide?: Widening): boolean => {
    const placed = mergeFaces(wanted, fixed, CLOSEST_CUTS * size);
    const cuts = inner([...new Set([...fixed, ...placed])]).sort((a, b) => a - b);
    const task: SectionPlan = {
      section,
      size,
      webRow: plan.webRow && (plan.webRow * size) / plan.size,
      wide,
      cuts,
      filled,
    };
    let draft = mesher(task);
    if (!draft) return false;
    const finish = (made: Draft): Draft => (mirror ? mirrored(made, width, images ?? []) : select(made, () => true));
    draft = finish(draft);
    for (const point of draft.points) point[1] = [0, height].find((z) => Math.abs(z - point[1]) < 0.1) ?? point[1];
    correctFaces(draft, targets, cuts);
    if (mesher === freeMesh || filled.length) smooth(draft, cuts, (region) => mesher === freeMesh || region !== SLAB);
    draft = finish(draft);
    const score = judge(draft, { ...task, cuts: mirror ? cuts.filter((y) => y <= width / 2) : cuts }, targets);
    if (score < (best?.score ?? Infinity)) best = { draft, faces: placed, score };
    return score <= 1;
  };

  const largest = Math.min(plan.size, height / 2, width);
  const movable = (y: number): boolean => fixed.every((other) => Math.abs(other - y) > SAME);
  const settled = (size: number, furthest = FURTHEST_MOVE * height): number[] =>
    settleCuts({ section, size, cuts: faces, filled }).map((y, i) =>
      movable(faces[i]) && Math.abs(y - faces[i]) < furthest ? y : faces[i],
    );
  const nudged = (by: number): number[] => faces.map((y) => (movable(y) ? y + by * Math.sign(width / 2 - y) : y));
  const wide = plan.wide && mirror ? onBothSides(plan.wide, width) : plan.wide;
  const regular = (size: number): boolean =>
    (!!wide && attempt(gridMesh, size, settled(size), wide)) || attempt(gridMesh, size, settled(size));
  const free = (size: number): boolean => {
    const moved = faces.some(movable) ? [settled(size), nudged(size / 10), nudged(-size / 10)] : [];
    return [faces, ...moved].some((wanted) => attempt(freeMesh, size, wanted));
  };
  const good = regular(largest) || regular(0.8 * largest) || free(largest) || free(0.8 * largest);
  if (!good && !attempt(gridMesh, largest, settled(largest, Infinity))) {
    for (const scale of [0.6, 0.45, 0.3]) if (!best) free(scale * largest);
  }
  if (!best) {
    throw new GeometryError(
      `The section cannot be meshed at a size of ${plan.size} mm. Use a smaller size, or take very thin parts out of it.`,
    );
  }

  const draft = plan.half ? leftHalf(best.draft, width) : best.draft;
  if (plan.topping) addTopping(draft, height, plan.topping.thickness, plan.size);
  const placed = best.faces;
  return { ...draft, gaps: plan.openings.map((_, i) => [placed[2 * i], placed[2 * i + 1]]) };
}
