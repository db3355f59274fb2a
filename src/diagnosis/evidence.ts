import { sum } from '../base/statistics.ts';
import type { Failure } from '../result/types.ts';
import { type Cell, slicesOf, neighboursOf } from './slice.ts';
import { type History, type SlabState, crackedElements } from './states.ts';
import { type CrackLine, type CrackPoint, type Pair, chordOf, traceCracks, withoutTips } from './trace.ts';

/** The top is crushing once it has lost this share of its strength. */
const CRUSHING = 0.05;
/** A crack steeper than this, in degrees, is a bending crack. */
const STEEP = 62;
/** A crack that opens by this share of the most takes part in the failure. */
const MAIN = 0.25;

export interface Evidence extends Required<Pick<Failure, 'web' | 'position' | 'angle' | 'trace'>> {
  /** Whether it opens as a bending crack does, whatever level forks it has. */
  steep: boolean;
  fromSoffit: boolean;
  /** Its greatest, in the middle half of the depth if it gets there. */
  width: number;
  yielded: number;
  broken: boolean;
  crushed: boolean;
  slip: number;
  slipAtPeak: number;
}

/** The most that an end of a strand has drawn in since release. */
function pullIn({ drawIn }: SlabState, release: SlabState): number {
  return Math.max(0, ...drawIn.map((slip, end) => slip - release.drawIn[end]));
}

/** A point of a traced crack, with its web, counted from 0, and how much it opened as the slab failed. */
interface Opened {
  web: number;
  line: CrackLine;
  point: CrackPoint;
  opening: number;
}

/** Whether the first of these points to crack was then joined to the soffit by cracks that the test load had made. */
function beganAtSoffit({ geometry, release, now }: History, points: Opened[]): boolean {
  const old = crackedElements(release);
  const births = new Map(now.cracks.flatMap(({ element, born }) => (old.has(element) ? [] : [[element, born]])));
  const born = ({ hex }: Cell): number => births.get(hex) ?? Infinity;
  const { web, point } = points.reduce((a, b) => (born(b.point.cell) < born(a.point.cell) ? b : a));
  const { cells } = slicesOf(geometry).webs[web];
  const soffit = cells.reduce((lowest, { v }) => Math.min(lowest, v[0]), Infinity);
  const cracked = cells.filter(
    (cell) => cell === point.cell || (births.has(cell.hex) && born(cell) <= born(point.cell)),
  );
  const neighbours = neighboursOf(cracked);
  const joined = new Set([cracked.indexOf(point.cell)]);
  for (const i of joined) for (const j of neighbours[i]) joined.add(j);
  return [...joined].some((i) => cracked[i].v[0] === soffit);
}

/** A bending crack forks into level ones under the compressed top. They flatten its chord, but they open little. */
function weightedAngle(points: Opened[]): number {
  const [run, rise] = [0, 1].map((k) =>
    Math.abs(
      sum(points, ({ line, point, opening }) => {
        const i = line.indexOf(point);
        return opening * ((line[i + 1] ?? point).at[k] - (line[i - 1] ?? point).at[k]);
      }),
    ),
  );
  return (Math.atan2(rise, run) * 180) / Math.PI;
}

/**
 * Whether the web gapes most at an upright crack near the soffit, within a depth of this point. It then turns about its
 * top. Once a diagonal crack has run, the steel holds the root together and the inclined part is the widest.
 */
function isHinge({ case: c, geometry, now }: History, { web, point }: Opened): boolean {
  const [{ from, to }, h] = [geometry.webs[web], c.section.height];
  const near = now.cracks.filter(({ x, y }) => y >= from && y <= to && Math.abs(x - point.at[0]) < h);
  if (near.length === 0) return false;
  const { z, nx } = near.reduce((a, b) => (b.width > a.width ? b : a));
  return z < h / 4 && nx > Math.sin((STEEP * Math.PI) / 180);
}

/** The crack that opened most as the slab failed, where it began, and what the steel and the bond did meanwhile. */
export function gatherEvidence(history: History, ending: Failure['ending']): Evidence | null {
  const { case: c, geometry, release, peak, now } = history;
  const h = c.section.height;
  const before = (ending === 'plateau' ? release : peak).crackWidth;
  const opening = ({ cell: { hex } }: CrackPoint): number => now.crackWidth[hex] - before[hex];
  const opened = slicesOf(geometry)
    .webs.flatMap((slice, web) =>
      traceCracks(slice, now).flatMap((line) => line.map((point) => ({ web, line, point, opening: opening(point) }))),
    )
    .filter((each) => each.opening > 0);
  if (opened.length === 0) return null;

  // Splitting along the steel and spalling under the load stay out of the middle half of the depth.
  const inWeb = opened.filter(({ point }) => Math.abs(point.at[1] - h / 2) < h / 4);
  const candidates = inWeb.length > 0 ? inWeb : opened;
  const totals = new Map<CrackLine, number>();
  for (const { line, opening } of candidates) totals.set(line, (totals.get(line) ?? 0) + opening);
  const lead = (a: Opened, b: Opened): number => totals.get(a.line)! - totals.get(b.line)! || a.opening - b.opening;
  const critical = candidates.reduce((a, b) => (lead(b, a) > 0 ? b : a));
  const trace = withoutTips(critical.line).map(({ at }) => at.map((value) => Math.round(10 * value) / 10) as Pair);
  const { angle, middle } = chordOf(trace, h);
  // The web that opens most is often the last to crack, all at once, so the origin is sought in every web.
  const main = candidates.filter(({ opening }) => opening >= MAIN * critical.opening);
  const fromSoffit = beganAtSoffit(history, main);
  const own = candidates.filter(({ line }) => line === critical.line);

  return {
    web: critical.web + 1,
    position: { x: middle[0], y: geometry.webs[critical.web].y, z: middle[1] },
    angle,
    trace,
    steep: weightedAngle(own) > STEEP || (fromSoffit && isHinge(history, critical)),
    fromSoffit,
    width: Math.max(...own.map(({ point }) => point.width)),
    yielded: peak.yielded,
    broken: now.broken,
    slip: pullIn(now, release),
    slipAtPeak: pullIn(peak, release),
    // Any collapse crushes something, so it counts only if the top had begun to give way by the peak.
    crushed: (ending === 'plateau' ? now : peak).cracks.some(({ z, crushing }) => z > 0.75 * h && crushing > CRUSHING),
  };
}
