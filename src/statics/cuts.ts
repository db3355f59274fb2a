/** What each opening takes from the slab: for the formulas, and in words. */
import { cutAlong } from '../../mesh/cuts.ts';
import { findWebs, levelsOf, remainder } from '../../mesh/properties.ts';
import type { Cut, Gap, Range, Section } from '../../mesh/types.ts';
import { formatOf } from '../base/format.ts';
import { cutOf, gapsIn, openingBounds, skewCuts } from '../case/openings.ts';
import { sectionOf } from '../case/section.ts';
import type { Case, Opening } from '../case/types.ts';

/** In mm. A web that keeps less is cut through, and one that loses less is whole. */
const TRACE = 0.5;

/** Of a web, in mm. A section that the openings leave nothing of keeps this, so that its resistance is near 0 and not unknown. */
const SLIVER = 1;

/** The ranges of x over which the cuts reach the steel at y, z. Steel that is nicked counts as cut. */
export function severed(cuts: Cut[], y: number, { z, diameter }: { z: number; diameter: number }): Range[] {
  if (cuts.length === 0) return [];
  return [-1, 0, 1].flatMap((side) => cutAlong(cuts, y + (side * diameter) / 2, z + diameter / 2));
}

/**
 * The openings that weaken a section at x. A crack need not run straight across the slab: one that passes through an
 * opening takes in all of it, and all of any other within a depth.
 */
export function openingsAt(c: Case, x: number): Opening[] {
  const within = (reach: number): Opening[] =>
    c.openings.filter((opening) => {
      const bounds = openingBounds(opening);
      return x > bounds.x - reach && x < bounds.x + bounds.length + reach;
    });
  return within(0).length > 0 ? within(c.section.height) : [];
}

/** What the formulas deduct from the section at x. */
export function deductedAt(c: Case, section: Section, x: number): Gap[] {
  const ofOpenings = openingsAt(c, x).map((opening): Gap => {
    const { y, width } = openingBounds(opening);
    return [y, y + width, cutOf(c, opening).floor];
  });
  const gaps = [...ofOpenings, ...gapsIn(skewCuts(c), x)];
  const through = gaps.filter(([, , floor]) => floor === -Infinity);
  if (through.length === 0 || remainder([0, c.section.width], through).length > 0) return gaps;
  const [{ y }] = findWebs(section);
  return [
    [-Infinity, y - SLIVER / 2, -Infinity],
    [y + SLIVER / 2, Infinity, -Infinity],
  ];
}

function listed(items: (string | number)[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : String(items[0]);
}

/** A sentence for each opening. Webs count from 1 at the left, and a web's width is taken where it is least. */
export function openingCuts(c: Case): string[] {
  if (c.openings.length === 0) return [];
  const section = sectionOf(c);
  const webs = findWebs(section);
  const { length } = formatOf(c);
  const trimmed = (value: number): number => Number(length.bare(value, 1));
  const strands = c.strands.flatMap((row) => row.y.map((y) => ({ y, row })));
  return c.openings.map((opening, i) => {
    const cut = cutOf(c, opening);
    const { y, width } = openingBounds(opening);
    const losses = webs.map((web, k) => {
      const others: Gap[] = [
        [-Infinity, web.from],
        [web.to, Infinity],
      ];
      const lost = web.width - levelsOf(section, [...others, [y, y + width, cut.floor]]).widthAt(web.z);
      return { number: k + 1, lost, through: lost > web.width - TRACE, whole: web.width };
    });
    const through = losses.filter((web) => web.through).map(({ number }) => number);
    const parts = [
      ...(through.length ? [`${through.length > 1 ? 'webs' : 'web'} ${listed(through)}`] : []),
      ...losses
        .filter((web) => !web.through && web.lost > TRACE)
        .map(({ number, lost, whole }) => `${length(lost)} of web ${number}'s ${length(whole)}`),
    ];
    const places = strands
      .filter((strand) => severed([cut], strand.y, strand.row).length > 0)
      .map((strand) => strand.y);
    const at = listed([...new Set(places)].sort((a, b) => a - b).map(trimmed));
    const steel = places.length
      ? `${places.length} of the ${strands.length} strands, at y = ${at} ${length.unit}`
      : 'no strand';
    const ofWebs = parts.length ? `${parts.join(', ')} (of ${webs.length})` : 'no web';
    const pocket = cut.floor > 0 ? `takes the top ${trimmed(opening.depth!)} ${length.unit}. It ` : '';
    return `Opening ${i + 1} ${pocket}cuts ${ofWebs}${strands.length ? `, and ${steel}` : ''}.`;
  });
}
