import { levelsOf, sectionProperties, topWithout } from '../../mesh/properties.ts';
import { extent, ringMoments } from '../../mesh/ring.ts';
import type { Gap, Section } from '../../mesh/types.ts';
import { isLongitudinal } from '../case/derived.ts';
import { sectionOf } from '../case/section.ts';
import type { Case } from '../case/types.ts';
import { beamOf, filledCoresAt, sectionChanges } from './beam.ts';
import { loadPatches, supportCentres } from '../case/loads.ts';
import { cutOf, cutsOf, gapsIn } from '../case/openings.ts';
import { deductedAt, openingsAt, severed } from './cuts.ts';
import { remember } from '../base/remember.ts';
import { sum } from '../base/statistics.ts';
import { atBottom, tendonOf, type CheckedSection, type Level, type Member, type Tendon } from './member.ts';

/** How far from a change of section, in mm, its two sides are checked. */
const BESIDE = 0.01;
/** Sections under each loaded rectangle, where the moment peaks. */
const UNDER_LOAD = 8;

type Shape = Pick<CheckedSection, 'area' | 'webWidth' | 'precast' | 'composite' | 'topping' | 'level'> & {
  top: number;
};

type Steel = { area: number; z: number };

function shapeOf(c: Case, section: Section, gaps: Gap[]): Shape {
  const { area, centroid, inertia, webWidth, height } = sectionProperties(section, gaps);
  const topping =
    c.topping && c.topping.bond !== 'none'
      ? {
          ...c.topping,
          width: levelsOf(
            section,
            gaps.map(([from, to]) => [from, to]),
          ).widthAt(height),
        }
      : undefined;
  const thickness = topping?.thickness ?? 0;
  const added = topping ? (topping.width * thickness * topping.concrete.E) / c.concrete.E : 0;
  const arm = height + thickness / 2 - centroid;
  const rise = (added * arm) / (area + added);
  const { partAbove, widthAt } = levelsOf(section, gaps);
  const level = remember((z: number): Level => {
    const above = partAbove(z);
    const compositeMoment = above.firstMoment - above.area * rise + added * (arm - rise);
    return { ...above, width: widthAt(z), compositeMoment };
  });
  const composite = {
    height: height + thickness,
    centroid: centroid + rise,
    inertia: inertia + area * rise ** 2 + added * (thickness ** 2 / 12 + (arm - rise) ** 2),
    firstMoment: level(Math.min(centroid + rise, height)).compositeMoment,
  };
  const top = topping?.width ? composite.height : topWithout(section, gaps);
  return { top, area, webWidth, precast: { centroid, inertia }, composite, topping, level };
}

function tendonsAt(c: Case, x: number): Tendon[] {
  const [cuts, here] = [cutsOf(c), openingsAt(c, x).map((opening) => cutOf(c, opening))];
  return c.strands.flatMap((row) => {
    const tendons: Tendon[] = [];
    for (const y of row.y) {
      if (severed(here, y, row).length > 0) continue;
      const gone = severed(cuts, y, row);
      const behind = x - Math.max(0, ...gone.filter(([from]) => from < x).map(([, to]) => to));
      const ahead = Math.min(c.length, ...gone.filter(([from]) => from >= x).map(([from]) => from)) - x;
      const [anchorage, side] = behind <= ahead ? [behind, 1] : [ahead, -1];
      if (anchorage <= 0) continue;
      const same = tendons.find((t) => t.anchorage === anchorage && t.side === side);
      if (same) same.area += row.area;
      else tendons.push(tendonOf(row, anchorage, side));
    }
    return tendons;
  });
}

function barsAt(c: Case, x: number, gaps: Gap[]): CheckedSection['bars'] {
  return c.bars.filter(isLongitudinal).flatMap(({ from, to, diameter, fy }) => {
    const t = (x - from[0]) / (to[0] - from[0]);
    const [y, z] = [1, 2].map((axis) => from[axis] + t * (to[axis] - from[axis]));
    if (t < 0 || t > 1 || gaps.some(([left, right, floor = 0]) => y >= left && y <= right && z > floor)) return [];
    return [{ area: (Math.PI * diameter ** 2) / 4, z, fy }];
  });
}

/** The centre of the bottom strands or, where there are none, of the bottom bars. NaN without either. */
function steelHeight(height: number, tendons: Steel[], bars: Steel[]): number {
  const strands = tendons.filter((t) => atBottom(height, t));
  const steel = strands.length ? strands : bars.filter((b) => atBottom(height, b));
  return sum(steel, ({ area, z }) => area * z) / sum(steel, ({ area }) => area);
}

export function slabMember(c: Case): Member {
  const section = sectionOf(c);
  const { height } = c.section;
  const shape = remember((gaps: Gap[]) => shapeOf(c, section, gaps));
  const [tested, far] = supportCentres(c);
  const ends = [
    { edge: tested + c.test.bearing / 2, inward: 1 },
    { edge: far - c.test.bearing / 2, inward: -1 },
  ];
  const usualHeight = steelHeight(
    height,
    c.strands.map(({ area, y, z }) => ({ area: area * y.length, z })),
    c.bars.filter(isLongitudinal).map(({ from, to, diameter }) => ({ area: diameter ** 2, z: (from[2] + to[2]) / 2 })),
  );
  const sectionAt = remember((x: number): CheckedSection => {
    const gaps = deductedAt(c, section, x);
    const here = shape(gaps);
    const [tendons, bars] = [tendonsAt(c, x), barsAt(c, x, gaps)];
    const fills = filledCoresAt(c, section, x, gaps)
      .filter(({ fill }) => fill.bond !== 'none')
      .map(({ core, fill }) => {
        const [left, right] = extent(section.voids[core], 0);
        return { width: right - left, area: ringMoments(section.voids[core])[0], concrete: fill.concrete };
      });
    // A section whose steel is all cut is the weakest, so it must not drop out for want of a depth.
    const depth = here.top - (steelHeight(height, tendons, bars) || usualHeight);
    return { ...here, concrete: c.concrete, height, depth, tendons, bars, fills };
  });
  const barEnds = c.bars.filter(isLongitudinal).flatMap(({ from, to }) => [from[0], to[0]]);
  return {
    beam: beamOf(c),
    sectionAt,
    ends,
    reach: ends[1].edge,
    changes: [...new Set([...sectionChanges(c), ...barEnds])].flatMap((x) => [x - BESIDE, x + BESIDE]),
    notches: (distance) =>
      c.openings.flatMap((opening) =>
        ends.flatMap(({ edge, inward }) => {
          const faces = sectionChanges({ ...c, openings: [opening], fills: [], skew: 0 }).map(
            (x) => x - inward * BESIDE,
          );
          return faces.filter(
            (x) =>
              (x - edge) * inward > 0 && (x - edge) * inward < distance && gapsIn([cutOf(c, opening)], x).length > 0,
          );
        }),
      ),
    loaded: loadPatches(c).flatMap(({ x, length }) =>
      Array.from({ length: UNDER_LOAD + 1 }, (_, i) => x + length * (i / UNDER_LOAD - 0.5)),
    ),
  };
}
