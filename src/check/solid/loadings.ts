/** The arrangements of the factored loads that the solid is judged under. */
import { floorPatches, truckFactor, wheelPatches, type FloorPatch, type TruckPlace } from '../../case/floor-loads.ts';
import { supportCentres, TRUCK } from '../../case/loads.ts';
import { openingBounds, testedEnd } from '../../case/openings.ts';
import type { Case, DeadAndLive, FloorLoads } from '../../case/types.ts';
import type { Combination } from '../design-codes.ts';
import { spread } from '../plain.ts';
import type { Pressed } from './forces.ts';
import type { Responder, Scaled } from './response.ts';

/** In depths: from the edge of a pad or the face of an opening to the near side of the tyre. */
const TYRE_CLEAR = { pad: [0.5, 1.25, 2], opening: [0, 1] };

/** The rear wheel by each support, at mid-span, and on and beside each opening. The others follow into the span. */
export function truckPlaces(c: Case): TruckPlace[] {
  if (!truckFactor(c)) return [];
  const [tested, far] = supportCentres(c);
  const middle = (tested + far) / 2;
  const beyond = (edge: number, side: number, clear: number[]): number[] =>
    clear.map((depths) => edge + side * (TRUCK.tyreLength / 2 + depths * c.section.height));
  const byPads = [...new Set([tested - testedEnd(c), tested, tested + testedEnd(c)])];
  return [
    ...byPads.flatMap((pad) => beyond(pad + c.test.bearing / 2, 1, TYRE_CLEAR.pad)),
    ...beyond(far - c.test.bearing / 2, -1, TYRE_CLEAR.pad),
    middle,
    ...c.openings
      .map(openingBounds)
      .flatMap(({ x, length }) => [
        ...beyond(x, -1, TYRE_CLEAR.opening),
        x + length / 2,
        ...beyond(x + length, 1, TYRE_CLEAR.opening),
      ]),
  ]
    .filter((x) => x > tested && x < far)
    .map((x) => ({ x, heading: x <= middle ? 1 : -1 }));
}

/** The loads, and whether each is spread across the width. */
export interface Loaded {
  loads: FloorLoads;
  spread: boolean;
}

export interface Arrangement {
  /** Names the combination and the standing loads that are on, alike in a slab and in its plain twin. */
  set: string;
  loads: Scaled[];
  truck?: TruckPlace;
}

/** With more loads than this, those in each quarter of the plan come and go together. */
const MOST_SWITCHED = 4;

function groupsOf(c: Case, patches: FloorPatch[]): FloorPatch[][] {
  if (patches.length <= MOST_SWITCHED) return patches.map((patch) => [patch]);
  const quarter = ({ x, y }: FloorPatch): number => 2 * +(x > c.length / 2) + +(y > c.section.width / 2);
  return [0, 1, 2, 3].map((own) => patches.filter((patch) => quarter(patch) === own)).filter(({ length }) => length);
}

/**
 * One load can twist a slab against another, and so relieve it. Each line or point load is therefore tried there and not
 * there, and so is the live load on the floor. That is solved for at 1 kN/m², so a search for it solves nothing again.
 */
export function arrangementsOf(
  { c, weight, under }: Responder,
  { loads, spread: isSpread }: Loaded,
  combinations: Combination[],
): Arrangement[] {
  const scaled = (factor: number, patches: FloorPatch[], kind: keyof DeadAndLive): Scaled[] => {
    const pressed = patches
      .filter((patch) => patch[kind] > 0)
      .map(({ x, y, length, width, [kind]: size }): Pressed => ({ x, y, length, width, force: 1e3 * size }))
      .map((patch) => (isSpread ? spread(c, patch) : patch));
    return factor > 0 && pressed.length > 0 ? [[factor, under(pressed)]] : [];
  };
  const [floor, ...others] = floorPatches(c, { ...loads, dead: 1, live: 0 });
  return combinations.flatMap(({ dead, live }, combination) => {
    const [lasting, passing] = [dead * loads.dead, live * loads.live].map((size) => scaled(size, [floor], 'dead'));
    const groups = groupsOf(c, others).map((group) => [...scaled(dead, group, 'dead'), ...scaled(live, group, 'live')]);
    const isAlone = others.length === 0;
    const standing = [...groups, isAlone ? [] : passing]
      .filter(({ length }) => length)
      .reduce<Scaled[][]>(
        (sets, group) => [...sets.map((set) => [...set, ...group]), ...sets],
        [[[dead, weight], ...lasting, ...(isAlone ? passing : [])]],
      );
    const trucks = (live > 0 ? truckPlaces(c) : []).map((truck) => ({
      truck,
      wheels: scaled(live, wheelPatches(c, truck), 'live'),
    }));
    return standing.flatMap((on, i) => {
      const set = `${combination}: ${i} of ${standing.length}`;
      return [{ set, loads: on }, ...trucks.map(({ truck, wheels }) => ({ set, truck, loads: [...on, ...wheels] }))];
    });
  });
}
