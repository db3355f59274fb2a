/** Finds the crack that gave way between two states, anywhere in the solid. */
import { sum } from '../base/statistics.ts';
import { openingBounds } from '../case/openings.ts';
import type { Case } from '../case/types.ts';
import { type Slice, slicesOf } from './slice.ts';
import type { History, SlabState } from './states.ts';
import {
  type CrackLine,
  type CrackPoint,
  type Openings,
  type Pair,
  distance,
  segmentsOf,
  traceCracks,
  withoutTips,
} from './trace.ts';

/** How a crack lies: across the slab as in bending, inclined as in shear, or along the slab as in a split flange. */
export type Lie = 'upright' | 'inclined' | 'lengthwise';

/** The cosine of 62°. A crack across the slab that is steeper than this is upright. */
const STEEP = 0.47;

/** In mm. Close bars hold a bending crack to little more than this, and it has then lost nearly half its strength. */
const HAIRLINE = 0.02;

/** A crack from a cut face leads only if it has opened this many times as much as any other, as that web carries little. */
const FROM_CUT = 3;

export interface CriticalCrack {
  lie: Lie;
  /** The web's centre plane or the face that shows it best, and its line there. */
  slice: Slice;
  line: CrackLine;
}

export function lieOf({ crackNormal }: Openings, element: number): Lie {
  const [x, y, z] = [0, 1, 2].map((k) => Math.abs(crackNormal[3 * element + k]));
  return y > Math.max(x, z) ? 'lengthwise' : z < STEEP ? 'upright' : 'inclined';
}

/** The points of a crack in a web that lie within a quarter of a depth of a face: the web's end, or a cut. */
export function pointsAtFaces(c: Case, { slice, line }: Omit<CriticalCrack, 'lie'>): CrackLine {
  const reach = c.section.height / 4;
  const concreteAround = ([x, z]: Pair): number =>
    sum(slice.cells, (cell) =>
      cell.v[0] <= z && z <= cell.v[1]
        ? Math.max(0, Math.min(cell.x[1], x + reach) - Math.max(cell.x[0], x - reach))
        : 0,
    );
  return line.filter(({ at }) => concreteAround(at) < 2 * reach - 1);
}

/** Whether a crack in a web runs from a face at which an opening has cut that web. */
export function isFromCut(c: Case, crack: Omit<CriticalCrack, 'lie'>): boolean {
  const [{ axis, level }, reach] = [crack.slice, c.section.height / 4];
  const through = c.openings.map(openingBounds).filter(({ y, width }) => axis === 1 && level > y && level < y + width);
  const isBeside = ({ at: [at] }: CrackPoint): boolean =>
    through.some(({ x, length }) => at > x - reach && at < x + length + reach);
  return through.length > 0 && pointsAtFaces(c, crack).some(isBeside);
}

/**
 * The lie whose cracks gained the most opening times area. They are summed by lie, and not crack by crack, because a
 * shear failure is a small crack in each of many webs, where the flanges that bend with it have one large one.
 */
function leadingLie(before: SlabState, now: SlabState): Lie | null {
  const gained = { upright: 0, inclined: 0, lengthwise: 0 };
  for (const { element, width, area } of now.cracks) {
    gained[lieOf(now, element)] += area * Math.max(0, width - before.crackWidth[element]);
  }
  const lie = (Object.keys(gained) as Lie[]).reduce((a, b) => (gained[b] > gained[a] ? b : a));
  return gained[lie] > 0 ? lie : null;
}

/** The upright stretches of a line. A bending crack forks into level ones, which would flatten its chord. */
function uprightParts(line: CrackLine, now: Openings): CrackLine[] {
  const parts: CrackLine[] = [[]];
  for (const point of line) {
    if (lieOf(now, point.cell.hex) === 'upright') parts.at(-1)!.push(point);
    else parts.push([]);
  }
  return parts.filter((part) => part.length > 1);
}

/** The crack that opened most since `before`, among those of the leading lie or of a given one. Null if none did. */
export function criticalCrack(
  { case: c, geometry, now }: History,
  before: SlabState,
  lie = leadingLie(before, now),
): CriticalCrack | null {
  const h = c.section.height;
  if (!lie) return null;
  const { webs, top, soffit } = slicesOf(geometry);
  // A level crack that slides opens upright ones all along it, and those do not make it a bending crack.
  const extent = lie === 'upright' ? (a: Pair, b: Pair): number => Math.abs(b[1] - a[1]) : distance;
  const gain = (line: CrackLine, counts: (v: number) => boolean): number =>
    sum(
      segmentsOf(line),
      ([
        from,
        {
          at,
          cell: { hex },
        },
      ]) =>
        counts(at[1]) && lieOf(now, hex) === lie
          ? extent(from.at, at) * Math.max(0, now.crackWidth[hex] - before.crackWidth[hex])
          : 0,
    );
  const best = (slices: Slice[], counts: (v: number) => boolean = () => true): CriticalCrack | undefined => {
    const lines = slices.flatMap((slice) =>
      traceCracks(slice, now)
        .flatMap((line) => (lie === 'upright' ? uprightParts(line, now) : [line]))
        .map((line) => ({ slice, line, gain: gain(line, counts) / (isFromCut(c, { slice, line }) ? FROM_CUT : 1) })),
    );
    const most = lines.reduce((a, b) => (b.gain > a.gain ? b : a), lines[0]);
    return most?.gain > 0 ? { lie, slice: most.slice, line: withoutTips(most.line) } : undefined;
  };
  // Splitting along the steel and spalling under the load stay out of the middle half of the depth.
  const inWebs = (): CriticalCrack | undefined => best(webs, (z) => Math.abs(z - h / 2) < h / 4) ?? best(webs);
  const inFaces = (): CriticalCrack | undefined => best([top, soffit]);
  return (lie === 'lengthwise' ? (inFaces() ?? inWebs()) : (inWebs() ?? inFaces())) ?? null;
}

/**
 * Whether an inclined crack grew out of a bending one: at the peak a crack stood upright on the soffit, and reached
 * to within a quarter of the depth of where this one is now wide.
 */
export function hasBendingRoot({ case: c, release, peak }: History, { lie, slice, line }: CriticalCrack): boolean {
  if (lie !== 'inclined' || slice.axis !== 1) return false;
  const h = c.section.height;
  const widest = Math.max(...line.map(({ width }) => width));
  const wide = line.filter(({ width }) => width > widest / 2);
  const stands = ({ at: [, z], width, cell: { hex } }: CrackPoint): boolean =>
    z < h / 4 && lieOf(peak, hex) === 'upright' && width - release.crackWidth[hex] >= HAIRLINE;
  const meets = ({ at }: CrackPoint): boolean => wide.some((point) => distance(at, point.at) < h / 4);
  return traceCracks(slice, peak).some((bending) => bending.some(stands) && bending.some(meets));
}
