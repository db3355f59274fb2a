/** The bars that run along a slab, and how much of each is anchored at a section. */
import { defaultTensileStrength } from '../../materials/defaults.ts';
import { isLongitudinal } from '../case/derived.ts';
import { supportCentres } from '../case/loads.ts';
import { testedEnd } from '../case/openings.ts';
import type { Bar, Case } from '../case/types.ts';
import { barAt, barSeveredBy, type CutRule } from './cuts.ts';
import type { Nearby } from './deductions.ts';
import type { CheckedSection } from './member.ts';

/** The length in which Eurocode 2's design bond, 2.25 fctd, develops fy. Concrete above C60 bonds no better. */
function anchorageLength({ concrete }: Case, { diameter, fy }: Bar): number {
  return (diameter * fy) / (4 * 2.25 * (defaultTensileStrength(Math.min(concrete.fc, 68)) / 1.5));
}

/**
 * A bar's area counts by the share of its anchorage length that lies between the section and a cut. In a verdict the same
 * holds for its own end, unless that is over a support.
 */
export function barsOf(
  c: Case,
  rule: CutRule,
): (x: number, nearby: Nearby[]) => (CheckedSection['bars'][number] & { y: number })[] {
  const [tested, far] = supportCentres(c);
  const bars = c.bars.filter(isLongitudinal).map((bar) => {
    const isLoose = ([x, y]: Bar['from']): boolean =>
      rule === 'cover' &&
      x > tested + testedEnd(c, y) - testedEnd(c) + c.test.bearing / 2 &&
      x < far - c.test.bearing / 2;
    const cuts = new Map(c.openings.map((opening) => [opening, barSeveredBy(c, opening, bar, rule)]));
    const gone = [...[...cuts.values()].flat(), ...[bar.from, bar.to].filter(isLoose).map(([x]) => [x, x])];
    return { bar, cuts, gone, length: anchorageLength(c, bar) };
  });
  return (x, nearby) =>
    bars.flatMap(({ bar, cuts, gone, length }) => {
      const { from, to, diameter, fy } = bar;
      const { y, z } = barAt(bar, x);
      // As for a strand, a neighbour's cut counts in full within a depth.
      const regained = nearby.filter(({ opening }) => cuts.get(opening)!.length).map(({ beyond }) => 2 * beyond);
      const anchored = Math.min(length, ...regained, ...gone.map(([start, end]) => Math.max(start - x, x - end)));
      const isThere = (x - from[0]) * (x - to[0]) <= 0 && x >= testedEnd(c, y) && anchored > 0;
      return isThere ? [{ area: (((Math.PI * diameter ** 2) / 4) * anchored) / length, y, z, fy, diameter }] : [];
    });
}
