/** Where the elastic solid of a slab cracks first under its floor loads, and at what multiple of them. */
import { remember } from '../../base/remember.ts';
import type { TruckPlace } from '../../case/floor-loads.ts';
import type { Case, FloorLoads, Opening } from '../../case/types.ts';
import type { Combination } from '../design-codes.ts';
import { overShare, type Multiples } from './cracking.ts';
import { neckOf, READING, SHEAR } from './gauges.ts';
import { arrangementsOf, type Loaded } from './loadings.ts';
import type { Places } from './places.ts';
import { discountOf, type Discount } from './reserve.ts';
import { benchOf, responderOf, type Bench, type Responder } from './response.ts';
import type { Strip } from './strips.ts';
import { throughNicks, trimmed } from './variants.ts';

/** Up to this many openings are also tried one at a time. */
const MOST_ALONE = 3;

export interface Weakness extends Multiples {
  bench: Bench;
  places: Places;
  /** Of the weakest place, if it is in a web. */
  overShare: number;
  truck?: TruckPlace;
  /** By layer, the greatest shear stress that the loads cause at the neck of any web. */
  shears: Float64Array;
  /** The webs, from 0, that were only nicked but are taken as cut. */
  lost: number[];
  /** Beside long openings, under every arrangement of the loads. */
  strips: Strip[];
  /** If this is the plain slab: the discounts that it sets for the real one, under one set of the loads. */
  discounts(set: string): Discount;
}

/** Of equal ones it is the first. */
function weakest<T extends { least: number }>(all: T[]): T {
  return all.reduce((a, b) => (b.least < a.least * (1 - 1e-4) ? b : a));
}

function leastByPlace([first, ...others]: Multiples[]): Float64Array {
  const least = first.multiples.slice();
  for (const { multiples } of others)
    for (let i = 0; i < least.length; i++) least[i] = Math.min(least[i], multiples[i]);
  return least;
}

/** The worst of all the arrangements of the loads, place by place. */
function envelope(
  bench: Bench,
  responder: Responder,
  loaded: Loaded,
  combinations: Combination[],
  plain?: Weakness,
): Weakness {
  const [{ block, webs, gauges }, { places, remains }] = [bench, responder];
  const factors = remember((set: string) => plain && places.clear.map(plain.discounts(set)));
  const all = arrangementsOf(responder, loaded, combinations).map(({ set, loads, truck }) => ({
    ...responder.cracking(loads, factors(set)),
    set,
    truck,
  }));
  const { readings, ...worst } = weakest(all);
  const shears = new Float64Array(block.layers);
  const necks = webs.map((_, web) => gauges.indexOf(neckOf(gauges, web)));
  for (const other of all) {
    for (const neck of necks) {
      for (let k = 0; k < block.layers; k++)
        shears[k] = Math.max(shears[k], Math.abs(other.readings[READING * (neck * block.layers + k) + SHEAR]));
    }
  }
  const crowded = overShare(places, worst.weakest, gauges, remains, readings);
  return {
    ...worst,
    bench,
    multiples: leastByPlace(all),
    places,
    shears,
    overShare: crowded,
    lost: [],
    strips: all.flatMap(({ strips }) => strips),
    discounts: remember((set: string) => {
      // Squaring a skewed end can move a load into another quarter of the plan, and so change the sets.
      const same = all.filter((other) => other.set === set);
      return discountOf(places, gauges, leastByPlace(same.length > 0 ? same : all));
    }),
  };
}

/**
 * Returns the weakness of a case's slab with some of its openings. Under the loads as they stand, its multiples are
 * discounted as its `plain` twin says. Under loads that are spread across its width, they are not.
 */
export function weaknessOf(
  c: Case,
  combinations: Combination[],
  plain?: (loads: FloorLoads) => Weakness,
): (openings: Opening[], loads: FloorLoads, as?: { spread: boolean }) => Weakness {
  const bench = benchOf(c);
  const responders = remember((key: string) => responderOf(bench, { ...c, openings: JSON.parse(key) }));
  const envelopes = remember((responder: Responder) =>
    remember((key: string) => {
      const loaded: Loaded = JSON.parse(key);
      return envelope(bench, responder, loaded, combinations, loaded.spread ? undefined : plain?.(loaded.loads));
    }),
  );
  const responder = (openings: Opening[]): Responder => responders(JSON.stringify(openings));
  const asCut = (openings: Opening[], loaded: Loaded): Weakness =>
    envelopes(responder(openings))(JSON.stringify(loaded));

  /** What is left of a nicked web may crack early, but then the slab still carries what it would with that web cut. */
  function pastNicks(openings: Opening[], loaded: Loaded): Weakness {
    let best = asCut(openings, loaded);
    const lost: number[] = [];
    for (let [cuts, found] = [openings, best]; lost.length < bench.webs.length * openings.length;) {
      const more = throughNicks(bench, responder(cuts), found.weakest);
      if (more.length === 0) break;
      lost.push(bench.gauges[found.places.gauge[found.weakest]].index);
      cuts = [...cuts, ...more];
      found = asCut(cuts, loaded);
      if (found.least > best.least) best = { ...found, lost: [...lost] };
    }
    return best;
  }

  // A cut can relieve the place that cracks first. No slab is credited with more than it has with less cut away.
  return (openings, loads, { spread } = { spread: false }) => {
    const loaded = { loads, spread };
    const whole = asCut([], loaded);
    const alone = openings.length > 1 && openings.length <= MOST_ALONE ? openings.map((opening) => [opening]) : [];
    const cut = [openings, ...alone].flatMap((some) => [pastNicks(some, loaded), asCut(trimmed(bench, some), loaded)]);
    return { ...weakest([...cut, whole]), strips: asCut(openings, loaded).strips };
  };
}
