import { modelOf } from '../../materials/defaults.ts';
import { sum } from '../base/statistics.ts';
import type { SectionProperties } from '../../mesh/properties.ts';
import { extent } from '../../mesh/ring.ts';
import { isSymmetric } from '../../mesh/section.ts';
import type { Range, SlabMeshPlan } from '../../mesh/types.ts';
import { cutOf, isPlain, openingBounds, openingOutline, skewCuts, testedEnd } from '../case/openings.ts';
import { sectionOf } from '../case/section.ts';
import type { Case, Patch } from '../case/types.ts';
import { momentCapacity } from '../statics/bending.ts';
import { supportCentres } from '../case/loads.ts';
import { type Coarsening, isByOpening, STRETCH, webCracking } from './coarsening.ts';

/** Coordinates that differ by less than this, in mm, are the same. */
export const SAME = 0.01;

/** A web's rows, as a share of the size. A flat crack steps from row to row, and in square elements it stays in one. */
const WEB_ROW = 0.75;
/**
 * In depths: how far the fine layers go past a line load, and how long the longest are under a line load and under a
 * spread one. Then how fast they grow.
 */
const GRADING = {
  none: { past: 1.5, longest: [2.5, 0.75], growth: 1.5 },
  wide: { past: 0.75, longest: [5, 0.75], growth: 2 },
  local: { past: 0.75, longest: [5, 1.5], growth: 2 },
  long: { past: 0.75, longest: [5, 1.5], growth: 2 },
};
/** In depths: how far a split may run from an opening before the load falls. Longer layers there make it too strong. */
const SPLIT = 6;

/** Whether the items are unchanged when mirrored. Each is given as numbers, as it is and as its mirror image. */
function mirrors(items: [own: number[], mirrored: number[]][]): boolean {
  const equal = (a: number[], b: number[]): boolean => a.every((value, i) => Math.abs(value - b[i]) < SAME);
  const copies = (of: number[]): number => items.filter(([own]) => equal(own, of)).length;
  return items.every(([own, mirrored]) => copies(own) === copies(mirrored));
}

function isSymmetricCase(c: Case, patches: Patch[]): boolean {
  const { width } = c.section;
  const section = sectionOf(c);
  const across = (y: number, ...rest: number[]): [number[], number[]] => [
    [y, ...rest],
    [width - y, ...rest],
  ];
  const bar = ([x0, y0, z0]: number[], [x1, y1, z1]: number[]): number[] => {
    // Its middle and the products of its direction, which do not depend on which end comes first.
    const [dx, dy, dz] = [x1 - x0, y1 - y0, z1 - z0];
    const length = Math.hypot(dx, dy, dz);
    return [
      x0 + x1,
      y0 + y1,
      z0 + z1,
      ...[dx * dx, dy * dy, dz * dz, dx * dy, dy * dz, dz * dx].map((p) => p / length),
    ];
  };
  const flip = ([x, y, z]: number[]): number[] => [x, width - y, z];
  return (
    !c.skew &&
    isSymmetric(section) &&
    mirrors(
      c.strands.flatMap(({ y, z, area, effectiveStress, fpu, E, transferLength, diameter, bond }) =>
        y.map((at) => across(at, z, area, effectiveStress, fpu, E, transferLength, diameter, +(bond === 'slip'))),
      ),
    ) &&
    mirrors(
      c.openings.flatMap((opening) =>
        // Each side of an outline, by its middle and its direction.
        openingOutline(opening).map(([x, y], i, ring): [number[], number[]] => {
          const [fromX, fromY] = ring.at(i - 1)!;
          const side = (a: number, b: number): number[] => [
            a + b,
            x + fromX,
            Math.abs(a - b),
            Math.abs(x - fromX),
            (a - b) * (x - fromX),
            opening.depth ?? 0,
          ];
          return [side(y, fromY), side(width - y, width - fromY)];
        }),
      ),
    ) &&
    mirrors(patches.map(({ x, y, length, width, share }) => across(y, x, length, width, 1e3 * share))) &&
    mirrors(
      c.bars.map(({ from, to, diameter, fy, bond }) => [
        [...bar(from, to), diameter, fy, +(bond === 'slip')],
        [...bar(flip(from), flip(to)), diameter, fy, +(bond === 'slip')],
      ]),
    ) &&
    c.fills.every(({ cores }) => cores.every((core) => cores.includes(section.voids.length + 1 - core)))
  );
}

/** By hand, how far past a line load at x the soffit may crack before the slab fails in bending or in the web. */
function crackedUpTo(c: Case, properties: SectionProperties, x: number): number {
  const [near, far] = supportCentres(c);
  const { cracking, ultimate } = momentCapacity(c, x);
  const largest = Math.min(ultimate, 1e-6 * webCracking(c, properties) * (x - near));
  const reach = largest > cracking ? (far - x) * (1 - Math.max(0, cracking) / largest) : 0;
  // Prestress keeps the cracks of the long side short and upright, and long layers carry those well enough.
  return x + (c.strands.length > 0 ? Math.min(reach, 2.5 * c.section.height) : reach);
}

/** The ranges of x that get the full mesh density: wherever the slab can fail. */
function fineRanges(c: Case, properties: SectionProperties, patches: Patch[], past: number): [number, number][] {
  const [near, far] = supportCentres(c);
  const h = c.section.height;
  const around = (from: number, to: number, margin: number): [number, number] => [from - margin, to + margin];
  const total = sum(patches, ({ share }) => share);
  const centre = sum(patches, ({ x, share }) => (x * share) / total);
  const ranges = c.openings.map(openingBounds).map(({ x, length }) => around(x, x + length, h / 2));
  if (c.test.load.type === 'line') ranges.push([0, Math.max(centre + past * h, crackedUpTo(c, properties, centre))]);
  else {
    ranges.push(
      [0, near + testedEnd(c) + 3 * h],
      ...c.fills.map(({ x, length }): [number, number] => [x + length - h, x + length + 2 * h]),
    );
    for (const { x, length } of patches) if (length < 4 * h) ranges.push(around(x - length / 2, x + length / 2, h));
    for (const { x } of patches) if (x < near + 6 * h) ranges.push([0, x]);
  }
  // The far end matters too when it carries nearly as much as the tested one.
  if (centre - near > 0.4 * (far - near)) ranges.push([far - 3 * h, c.length]);
  return ranges.map(([from, to]) => [Math.max(0, from), Math.min(c.length, to)]);
}

/** What a local mesh has besides its fine ranges: the others in long layers, and the way that a split may run. */
function mediumRanges(c: Case, spared: Range[]): SlabMeshPlan['medium'] {
  const h = c.section.height;
  return [
    ...spared.map((range) => ({ lengthwise: STRETCH * c.mesh.lengthwise, range })),
    ...c.openings.map(openingBounds).map(({ x, length }) => ({
      lengthwise: GRADING.wide.longest[1] * h,
      range: [x - SPLIT * h, x + length + SPLIT * h] as Range,
    })),
  ];
}

export function planMesh(
  c: Case,
  properties: SectionProperties,
  patches: Patch[],
  coarsening: Coarsening,
): SlabMeshPlan {
  const { test, mesh } = c;
  const { past, longest, growth } = GRADING[coarsening];
  const cuts = [...c.openings.flatMap((opening) => (isPlain(c, opening) ? [] : cutOf(c, opening))), ...skewCuts(c)];
  const h = c.section.height;
  const twisted = c.openings.map(openingBounds).map(({ y, width }): Range => [y - h, y + width + h]);
  const line = test.load.type === 'line';
  const ranges = fineRanges(c, properties, patches, past);
  const spared = coarsening === 'local' ? ranges.filter((range) => !isByOpening(c, range)) : [];
  return {
    section: sectionOf(c),
    length: c.length,
    size: mesh.size,
    ...(modelOf(c.concrete) === 'oriented' && coarsening !== 'long' && { webRow: WEB_ROW * mesh.size }),
    ...(coarsening !== 'none' && {
      wide: { across: STRETCH * mesh.size, twisted, fine: cuts.map(({ outline }) => extent(outline, 1)) },
    }),
    lengthwise: (coarsening === 'long' ? STRETCH : 1) * mesh.lengthwise,
    fine: ranges.filter((range) => !spared.includes(range)),
    ...(coarsening === 'local' && { medium: mediumRanges(c, spared) }),
    growth,
    longestLayer: Math.max(mesh.lengthwise, longest[line ? 0 : 1] * h),
    stations: [
      ...(c.skew ? [] : [test.overhang, test.overhang + test.bearing]),
      ...cuts.flatMap(({ outline }) => outline.filter(([x], i) => x === outline.at(i - 1)![0]).map(([x]) => x)),
      ...(line ? patches.flatMap(({ x, length }) => [x - length / 2, x + length / 2]) : []),
    ],
    openings: c.openings.filter((opening) => isPlain(c, opening)),
    cuts,
    fills: c.fills.map(({ cores, x, length, bond }) => ({
      voids: cores.map((core) => core - 1),
      x,
      length,
      detached: bond !== 'perfect',
    })),
    topping: c.topping && { thickness: c.topping.thickness, detached: c.topping.bond !== 'perfect' },
    half: mesh.symmetry === 'auto' && isSymmetricCase(c, patches),
  };
}
