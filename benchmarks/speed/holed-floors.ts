import { seededRandom } from '../../src/base/random.ts';
import { type Case, checkFloor, type Opening, parseCase } from '../../src/index.ts';
import { unlessRefused } from '../check/seeded-floors.ts';
import { randomSlab } from '../random-slabs.ts';

const FIRST_SEED = 5001;

/**
 * A seeded slab as a floor of 20 to 35 depths, with one hole anywhere in it: round or rectangular, 100 to 300 mm wide.
 * Its live load is half of what EN 1168 allows the uncut slab.
 */
function holedFloor(seed: number): Case {
  const { section, concrete, strands, test } = randomSlab(seed);
  const random = seededRandom(seed * 32_452_843);
  const between = (low: number, high: number): number => Math.round(low + (high - low) * random());
  const [length, size, along] = [
    10 * between(2 * section.height, 3.5 * section.height),
    between(100, 300),
    between(150, 500),
  ];
  const [x, y] = [between(150, length - 150 - along), between(0, section.width - size)];
  const round: Opening = { shape: 'circle', x: x + size / 2, y: y + size / 2, diameter: size };
  const hole = seed % 2 ? round : { x, y, length: along, width: size };
  const slab = {
    name: `Holed floor ${seed}`,
    length,
    section,
    concrete,
    strands,
    test: { bearing: Math.max(80, test.bearing) },
  };
  const used = (live: number): number =>
    checkFloor(parseCase({ ...slab, loads: { live } }), { code: 'en1168' }).utilisation;
  const [light, heavy] = [used(1), used(11)];
  const live = Math.max(1, Math.round((1 + (10 * (1 - light)) / (heavy - light)) / 2));
  return parseCase({ ...slab, loads: { live }, openings: [hole] });
}

export function holedFloors(count: number): Case[] {
  const floors: Case[] = [];
  for (let seed = FIRST_SEED; floors.length < count; seed++)
    floors.push(...(unlessRefused(() => [holedFloor(seed)]) ?? []));
  return floors;
}
