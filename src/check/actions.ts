/** The factored shear and moment of a slab under its floor loads. */
import { badField } from '../base/input-error.ts';
import { remember } from '../base/remember.ts';
import { floorPatches, truckFactor, wheelPatches, type FloorPatch, type TruckPlace } from '../case/floor-loads.ts';
import { TRUCK } from '../case/loads.ts';
import type { Case, DeadAndLive, FloorLoads } from '../case/types.ts';
import { underStrips, type Beam } from '../statics/beam.ts';
import type { Combination } from './design-codes.ts';

export const NO_LOADS: FloorLoads = { dead: 0, live: 0, lines: [], points: [] };

export function loadsOf(c: Case): FloorLoads {
  if (c.loads || truckFactor(c)) return c.loads ?? NO_LOADS;
  throw badField('loads', 'This is missing. Give the floor loads in kN/m², as in loads: { dead: 1.5, live: 3 }.');
}

/** In kN. */
export const factored = (load: DeadAndLive, by: DeadAndLive): number => by.dead * load.dead + by.live * load.live;

/** The beam under these loads and their factors, without its own weight. */
export function underPatches(c: Case, patches: FloorPatch[], by: DeadAndLive): ReturnType<typeof underStrips> {
  return underStrips(
    c,
    patches.map((p) => ({ from: p.x - p.length / 2, to: p.x + p.length / 2, force: 1e3 * factored(p, by) })),
  );
}

/** One arrangement of the loads, and what it does to one section, in N and mm. */
export interface Loading {
  combination: Combination;
  truck?: TruckPlace;
  /** Whether the live loads that would relieve the section in shear are left off. */
  partial?: boolean;
  /** Whether it is self-weight alone, while the topping is wet. */
  wet?: boolean;
  V: number;
  M: number;
  /** Without a factor. */
  selfWeight: { V: number; M: number };
}

/** Those that are worst for the section at x: a heavy wheel on it or just to either side, driving either way. */
function truckPlaces(x: number): TruckPlace[] {
  return [1, -1].flatMap((heading) =>
    [0, 1].flatMap((wheel) =>
      [1, 0, -1].map((side) => ({ x: x + (side * TRUCK.tyreLength) / 2 - heading * wheel * TRUCK.spacing, heading })),
    ),
  );
}

/** The loadings to try at each x. The slab's `beam` gives its self-weight. */
export function loadingsOf(
  c: Case,
  beam: Beam,
  loads: FloorLoads,
  combinations: Combination[],
): (x: number) => Loading[] {
  const patches = floorPatches(c, loads);
  const unit = patches.map((patch) => underPatches(c, [{ ...patch, dead: 0, live: 1 }], { dead: 0, live: 1 }));
  /** All the loads, and then all but the live loads that lessen the shear at x one way or the other. */
  const arrangements = (x: number): FloorPatch[][] => {
    const signs = patches.map(({ live }, i) => Math.sign(live * unit[i].shear(x)));
    const without = (sign: number): FloorPatch[] => patches.map((p, i) => (signs[i] === sign ? { ...p, live: 0 } : p));
    const opposed = patches.length > 1 || truckFactor(c) ? [1, -1].filter((sign) => signs.includes(sign)) : [];
    return [patches, ...opposed.map(without)];
  };
  return remember((x: number) => {
    const selfWeight = { V: beam.shear(x).dead, M: beam.moment(x).dead };
    return combinations.flatMap((combination) => {
      const all = (combination.live ? arrangements(x) : [patches]).flatMap((some) =>
        (truckFactor(c) && combination.live ? truckPlaces(x) : [undefined]).map((truck) => {
          const loaded = underPatches(c, truck ? [...some, ...wheelPatches(c, truck)] : some, combination);
          const V = combination.dead * selfWeight.V + loaded.shear(x);
          const M = combination.dead * selfWeight.M + loaded.moment(x);
          return { combination, truck, partial: some !== patches, selfWeight, V, M };
        }),
      );
      // Many places of a truck leave the same wheels on a short span.
      const isSame = (a: Loading, b: Loading): boolean => Math.abs(a.V - b.V) < 1e-6 && Math.abs(a.M - b.M) < 1e-3;
      return all.filter((loading, i) => all.findIndex((other) => isSame(other, loading)) === i);
    });
  });
}
