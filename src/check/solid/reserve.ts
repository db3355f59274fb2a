/**
 * What each place of the real slab is measured against. A plain slab cracks first by its support, but that crack must
 * run on through stronger concrete, so the slab carries more. A crack further into the span has no such reserve.
 */
import { remember } from '../../base/remember.ts';
import { ramp } from './block.ts';
import type { Gauge } from './gauges.ts';
import type { Places } from './places.ts';

/** In depths from the edge of a pad: how far that reserve reaches. It was chosen on simulated floors. */
const END_ZONE = 2;
/** As a multiple of the first crack. Past a load that stands by the support there is little shear, and that is no reserve. */
const MOST_RESERVE = 2;

/** The factor, at most 1, on the multiple that cracks a place so many depths from a pad. */
export type Discount = (clear: number) => number;

/** From the multiples of the loads that crack the plain slab at each of its places. */
export function discountOf({ gauge, clear }: Places, gauges: Gauge[], multiples: Float64Array): Discount {
  const inWebs = [...gauge.keys()].filter((i) => gauges[gauge[i]].part === 'web' && multiples[i] < Infinity);
  if (inWebs.length === 0) return () => 1;
  const furthest = inWebs.reduce((most, i) => Math.max(most, clear[i]), 0);

  /** The multiple that first cracks a web of the plain slab this far from a pad, or further. */
  const beyond = remember((distance: number): number => {
    const from = Math.min(distance, furthest);
    let weakest = Infinity;
    for (const i of inWebs) {
      if (clear[i] < from) continue;
      weakest = Math.min(weakest, multiples[i]);
      for (let k = i - 1; k <= i + 1; k += 2) {
        if (gauge[k] !== gauge[i] || clear[k] >= from || multiples[k] >= multiples[i]) continue;
        weakest = Math.min(weakest, multiples[k] + ramp([clear[k], clear[i]], from) * (multiples[i] - multiples[k]));
      }
    }
    return weakest;
  });

  return (distance) => {
    const level = Math.min(beyond(Math.min(distance, END_ZONE)), MOST_RESERVE * beyond(0));
    // It is a matter of shear cracks, so it fades as the plain slab's shear does.
    return 1 - ((level - beyond(0)) / beyond(distance) || 0);
  };
}
