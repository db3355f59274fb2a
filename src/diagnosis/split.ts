/** Cracks that part a slab along its length. No steel crosses them, and the load may hardly notice them. */
import { sum } from '../base/statistics.ts';
import { type CriticalCrack, type Lie, isFromCut, lieOf } from './critical-crack.ts';
import { type Slice, slicesOf } from './slice.ts';
import type { History, SlabState } from './states.ts';
import { distance, segmentsOf, traceCracks, withoutTips } from './trace.ts';

/** In mm. The faces of a wider crack barely interlock. */
export const GAPING = 2;
/** A traced line sums the widths of a few elements side by side. */
const BAND = 4;

/**
 * The longest split that the test load has opened by `width` over a length of at least the slab's depth: in a flange, or
 * along a web from its cut face. A slab whose steel has yielded has none that matters.
 */
export function splitOf(
  { case: c, geometry, release }: History,
  state: SlabState,
  width: number,
): CriticalCrack | null {
  const opened = (element: number, by: number): number => by - release.crackWidth[element];
  const mayGape = state.cracks.some(
    ({ element, width: own }) => opened(element, own) > width / BAND && lieOf(state, element) !== 'upright',
  );
  if (state.yielded >= 1 || !mayGape) return null;
  const { webs, top, soffit } = slicesOf(geometry);
  const on = (slices: Slice[], lie: Lie): CriticalCrack[] =>
    slices.flatMap((slice) => traceCracks(slice, state).map((line) => ({ lie, slice, line })));
  const reach = ({ lie, line }: CriticalCrack): number =>
    sum(segmentsOf(line), ([from, { at, width: own, cell }]) =>
      lieOf(state, cell.hex) === lie && opened(cell.hex, own) > width ? distance(from.at, at) : 0,
    );
  const inWebs = c.openings.length > 0 ? on(webs, 'inclined').filter((crack) => isFromCut(c, crack)) : [];
  // Of the two, a split in a flange is the one that parts the slab.
  for (const cracks of [on([top, soffit], 'lengthwise'), inWebs]) {
    const [longest] = cracks.filter((crack) => reach(crack) >= c.section.height).sort((a, b) => reach(b) - reach(a));
    if (longest) return { ...longest, line: withoutTips(longest.line) };
  }
  return null;
}
