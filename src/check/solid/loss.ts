/** What the elastic solid says that a slab keeps of the shear resistance of its plain twin. */
import { GeometryError } from '../../../mesh/error.ts';
import { OutOfMemory } from '../../../solver/parallel/arena.ts';
import { once } from '../../base/remember.ts';
import { truckFactor } from '../../case/floor-loads.ts';
import type { Case, FloorLoads, Opening } from '../../case/types.ts';
import type { Combination } from '../design-codes.ts';
import { hasNarrowLoads, squared, squaredLoads } from '../plain.ts';
import { ramp } from './block.ts';
import { Unjudged } from './response.ts';
import { weaknessOf, type Weakness } from './weakness.ts';

export interface Loss extends Weakness {
  /** The multiple of the loads that cracks the plain twin. */
  plain: number;
  /** At x in the uncut slab, how much more shear stress the worst web has than if the loads were spread across the width. */
  crowding?(x: number): number;
}

/** A loss, or why the solid cannot judge the case. */
export type LossUnder = (loads: FloorLoads) => Loss | string;

function crowdingOf(c: Case, narrow: Weakness, spread: Weakness): Loss['crowding'] {
  const extra = narrow.shears.map((shear, layer) => Math.max(0, shear - spread.shears[layer]));
  // A truck is solved in a few places, but may stand in any.
  if (truckFactor(c)) extra.fill(Math.max(...extra));
  const { planes } = narrow.bench.block.mesh;
  const middles = extra.map((_, layer) => (planes[layer] + planes[layer + 1]) / 2);
  return (x) => {
    const before = middles.findLastIndex((middle) => middle <= x);
    const k = Math.max(0, Math.min(extra.length - 2, before));
    const t = ramp([middles[k], middles[k + 1]], x);
    return extra[k] + t * (extra[k + 1] - extra[k]);
  };
}

/**
 * For the slab with its openings and without. Both share a mesh with the plain twin, unless there is a skew, so that the
 * mesh's error cancels in the ratio.
 */
export function lossesOf(c: Case, combinations: Combination[]): Record<'cut' | 'uncut', LossUnder> {
  const slab = once(() => weaknessOf(c, combinations, plainUnder));
  const twin = c.skew ? once(() => weaknessOf(squared(c), combinations)) : slab;
  const plainUnder = (loads: FloorLoads): Weakness => twin()([], squaredLoads(c, loads), { spread: true });
  const lossWith =
    (openings: Opening[]): LossUnder =>
    (loads) => {
      try {
        const plain = plainUnder(loads).least;
        if (plain === 0)
          return 'The prestress alone would crack the webs. Check the strands and their transfer length.';
        const crowding = hasNarrowLoads(c)
          ? crowdingOf(c, slab()([], loads), slab()([], loads, { spread: true }))
          : undefined;
        return { ...slab()(openings, loads), plain, crowding };
      } catch (error) {
        if (error instanceof Unjudged) return error.message;
        if (!(error instanceof GeometryError || error instanceof OutOfMemory)) throw error;
        return 'The section is too intricate to be solved as a solid. Take very thin parts out of it.';
      }
    };
  return { cut: lossWith(c.openings), uncut: lossWith([]) };
}

/** By layer, the most that the places of some gauges are used, as a multiple of the plain twin. It is NaN where there are none. */
export function usedAlong({ bench, places, multiples, plain }: Loss, chosen: (gauge: number) => boolean): number[] {
  const { planes } = bench.block.mesh;
  const used = Array.from({ length: planes.length - 1 }, () => NaN);
  places.x.forEach((x, i) => {
    if (!chosen(places.gauge[i])) return;
    let layer = places.layer[i];
    while (planes[layer + 1] < x) layer++;
    // A place on a plane counts in the layers on both sides.
    for (const k of planes[layer + 1] === x ? [layer, layer + 1] : [layer])
      if (!(used[k] > plain / multiples[i])) used[k] = plain / multiples[i];
  });
  return used;
}
