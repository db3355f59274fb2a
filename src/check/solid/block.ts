/** The coarse mesh of a slab before anything is cut from it. The cuts only thin its elements. */
import { concreteShares, cutAcross } from '../../../mesh/cuts.ts';
import { meshSection, type SectionMesh } from '../../../mesh/quads.ts';
import { extent, ringMoments } from '../../../mesh/ring.ts';
import { meshSlab } from '../../../mesh/slab.ts';
import type { Point, Range, SlabMesh, SlabMeshPlan } from '../../../mesh/types.ts';
import { clamp } from '../../base/clamp.ts';
import { floorPatches, truckFactor } from '../../case/floor-loads.ts';
import { supportCentres } from '../../case/loads.ts';
import { cutOf, cutsOf, openingBounds, openingOutline, testedEnd } from '../../case/openings.ts';
import { sectionOf } from '../../case/section.ts';
import type { Case, Concrete, Opening } from '../../case/types.ts';
import { loadsOf } from '../actions.ts';

/** In depths: the elements through a flange, up a web and across the slab. */
const ELEMENT = { size: 1 / 6, webRow: 1 / 8, across: 1 / 2 };
/** In depths: the layers near a support, an opening or a load; the longest; and the longest under a moving truck. */
const LAYER = { fine: 1 / 3, longest: 4, driven: 3 / 4 };
/** In depths: how far the fine layers go from a pad, and from an opening or a load. */
const FINE = { pad: 1, beside: 0.5 };
const GROWTH = 2.5;

/** A quadrilateral of the section. */
export interface Cell {
  corners: Point[];
  area: number;
  y: Range;
  z: Range;
}

export interface Block {
  mesh: SlabMesh;
  /** By `hexPart`. */
  concretes: Concrete[];
  cells: Cell[];
  /** The quadrilaterals of the precast slab. */
  precast: number[];
  layers: number;
}

/** The mesh of a section does not depend on the openings, so a search makes it once. */
let last: { key: string; flat: SectionMesh } | undefined;

function flatMesh(plan: SlabMeshPlan): SectionMesh {
  const key = JSON.stringify([plan.section, plan.fills.map(({ voids }) => voids), plan.topping, plan.size]);
  if (last?.key !== key) last = { key, flat: meshSection(plan) };
  return last.flat;
}

/** The ends of each line and point load along the slab. */
const loadEnds = (c: Case): number[] =>
  floorPatches(c, loadsOf(c))
    .slice(1)
    .flatMap(({ x, length }) => [x - length / 2, x + length / 2]);

/** Planes on the faces of the openings and the ends of the loads, which move with them. One layer is centred on a round hole. */
function stationsOf(c: Case, layer: number): number[] {
  const ofOpenings = c.openings.flatMap((opening) => {
    const { x, length } = openingBounds(opening);
    const faces = openingOutline(opening).filter(([at], i, ring) => at === ring.at(i - 1)![0]);
    const half = Math.min(length / 6, layer / 2);
    const middle = opening.shape === 'circle' ? [x + length / 2 - half, x + length / 2 + half] : [];
    return [x, x + length, ...faces.map(([at]) => at), ...middle];
  });
  return [...ofOpenings, ...loadEnds(c).flatMap((x, i) => [x, x + (i % 2 ? layer : -layer)])];
}

function fineRanges(c: Case): Range[] {
  const { height: h } = c.section;
  const [tested, far] = supportCentres(c);
  const reach = c.test.bearing / 2 + FINE.pad * h;
  const around = (from: number, to: number): Range => [from - FINE.beside * h, to + FINE.beside * h];
  const ends = (from: number, to: number): Range[] => [around(from, from), around(to, to)];
  return [
    [0, tested + testedEnd(c) + reach],
    [far - reach, c.length],
    ...c.openings.flatMap((opening) => {
      const { x, length } = openingBounds(opening);
      return opening.shape === 'circle' || opening.shape === 'polygon' ? [around(x, x + length)] : ends(x, x + length);
    }),
    ...c.fills.flatMap(({ x, length }) => ends(x, x + length)),
    ...loadEnds(c).map((x) => around(x, x)),
  ];
}

/** Concrete that is cast without bond is left out. Throws a GeometryError if the section cannot be meshed. */
export function blockOf(c: Case): Block {
  const { height: h } = c.section;
  const fills = c.fills.filter(({ bond }) => bond !== 'none');
  const topping = c.topping?.bond === 'none' ? undefined : c.topping;
  const plan: SlabMeshPlan = {
    section: sectionOf(c),
    length: c.length,
    size: ELEMENT.size * h,
    webRow: ELEMENT.webRow * h,
    wide: { across: ELEMENT.across * h, twisted: [], fine: [] },
    lengthwise: LAYER.fine * h,
    longestLayer: (truckFactor(c) ? LAYER.driven : LAYER.longest) * h,
    growth: GROWTH,
    fine: fineRanges(c),
    stations: stationsOf(c, LAYER.fine * h),
    openings: [],
    fills: fills.map(({ cores, x, length }) => ({ voids: cores.map((core) => core - 1), x, length, detached: false })),
    topping: topping && { thickness: topping.thickness, detached: false },
    half: false,
  };
  const flat = flatMesh(plan);
  const mesh = meshSlab(plan, flat);
  const cells = flat.quads.map((quad): Cell => {
    const corners = quad.map((id) => flat.points[id]);
    return { corners, area: ringMoments(corners)[0], y: extent(corners, 0), z: extent(corners, 1) };
  });
  return {
    mesh,
    concretes: [c, ...fills, ...(topping ? [topping] : [])].map(({ concrete }) => concrete),
    cells,
    precast: [...cells.keys()].filter((quad) => mesh.hexPart[mesh.hexAt[quad]] === 0),
    layers: mesh.planes.length - 1,
  };
}

/**
 * A slot along the slab may be narrower than an element, yet it parts the concrete on its two sides. So the elements
 * through its middle lose all that lies above its floor. A short one parts little, and counts in proportion.
 */
function partAlong({ mesh, cells, layers }: Block, c: Case, opening: Opening, bySlot: Float64Array): void {
  const cut = cutOf(c, opening);
  const { height, width } = c.section;
  const parting = ramp([1, 2], openingBounds(opening).length / height);
  for (let layer = 0; parting > 0 && layer < layers; layer++) {
    for (const [from, to] of cutAcross(cut, (mesh.planes[layer] + mesh.planes[layer + 1]) / 2)) {
      if (from <= 0 || to >= width) continue;
      cells.forEach(({ y, z }, quad) => {
        if (2 * y[0] > from + to || 2 * y[1] < from + to) return;
        const slot = layer * cells.length + quad;
        bySlot[slot] *= 1 - (parting * overlap(z, [cut.floor, Infinity])) / (z[1] - z[0]);
      });
    }
  }
}

/** How much of each element the openings and the skew of a case leave. */
export function sharesOf(block: Block, c: Case): Float64Array {
  const { mesh, cells } = block;
  const bySlot = concreteShares(cutsOf(c), mesh.section, mesh.planes);
  for (const opening of c.openings) partAlong(block, c, opening, bySlot);
  // Rounding leaves a trace in elements that are wholly cut away.
  const share = (slot: number): number => (bySlot[slot] > 1e-9 ? bySlot[slot] : 0);
  return Float64Array.from(mesh.hexQuad, (quad, e) => share(mesh.hexLayer[e] * cells.length + quad));
}

/** How far a value lies from the first of two to the second: 0 before it, and 1 beyond. */
export function ramp([from, to]: number[], value: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}

/** The length that two ranges have in common. */
export function overlap(a: Range, b: Range): number {
  return Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));
}
