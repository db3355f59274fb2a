import { seededRandom } from '../../src/base/random.ts';
import { type Case, type DesignCodeId, type FloorLoads, type Opening, parseCase } from '../../src/index.ts';
import { openingBounds } from '../../src/case/openings.ts';
import { severedIn } from '../../src/statics/cuts.ts';
import { randomSlab } from '../random-slabs.ts';

const CODES: DesignCodeId[] = ['en1168', 'aci', 'ec2', 'csa', 'nbr'];

/** `worse` must not lower a utilisation, and `same` must not move it. */
export interface Change {
  name: string;
  expect: 'worse' | 'same';
  after: Case;
  /** Of a slight move: the floor with only a share of it. */
  partly?: (share: number) => Case;
}

const cutStrands = (c: Case): string =>
  String(c.strands.flatMap((row) => row.y.map((y) => severedIn(c, y, row, 'cover').length > 0)));

/** A seeded floor with one opening and perhaps a point load, and the changes that are made to it. */
export function seededChanges(seed: number): { code: DesignCodeId; before: Case; changes: Change[] } {
  const { section, concrete, strands, length, test } = randomSlab(seed);
  const random = seededRandom(seed * 15_485_863);
  const between = (low: number, high: number): number => Math.round(low + (high - low) * random());
  const { width, height: h } = section;
  const bearing = Math.max(80, test.bearing);
  const point = (): FloorLoads['points'][number] => ({
    x: between(h, length - h),
    y: between(50, width - 50),
    dead: 0,
    live: between(5, 30),
  });
  const loads = { dead: 1.5, live: between(2, 12), lines: [], points: random() < 0.4 ? [point()] : [] };
  const x = between(200, random() < 0.7 ? 4 * h : length / 2);
  const size = between(80, 280);
  const [y, along] = [between(220, width - 220), between(150, 500)];
  const shapes: ((more: number, dx: number, dy: number) => Opening)[] = [
    (more, dx, dy) => ({ shape: 'circle', x: x + 100 + dx, y: y + dy, diameter: size + more }),
    (more, dx, dy) => ({ x: x + dx, y: y - size / 2 + dy, length: along + more, width: size + more }),
    (more, dx, dy) => ({ x: x + dx, y: 0, length: along + more, width: size + more + dy }),
    (more, dx, dy) => ({ x: 0, y: 0, length: along + more + dx, width: size + more + dy }),
  ];
  const shape = shapes[seed % shapes.length];
  const floor = (changes: object): Case =>
    parseCase({ length, section, concrete, strands, loads, test: { bearing }, openings: [shape(0, 0, 0)], ...changes });
  const before = floor({});
  const [opening] = before.openings;
  const bounds = openingBounds(opening);
  const mirrored = (axis: 'x' | 'y'): Case => {
    const [whole, own] = axis === 'x' ? [length, bounds.length] : [width, bounds.width];
    const moved = { ...opening, [axis]: whole - opening[axis] - (opening.shape === 'circle' ? 0 : own) };
    const points = loads.points.map((load) => ({ ...load, [axis]: whole - load[axis] }));
    return floor({ openings: [moved], loads: { ...loads, points } });
  };
  const [row] = strands;
  const saw = { x: x + along + between(100, 600), y: row.y[between(1, row.y.length - 2)] - 10, length: 20, width: 20 };
  const move = (name: string, dx: number, dy: number): Change => {
    const partly = (share: number): Case => floor({ openings: [shape(0, share * dx, share * dy)] });
    return { name, expect: 'same', after: partly(1), partly };
  };
  const moves = [move('Moved 5 mm along', 5, 0), move('Moved 5 mm across', 0, 5)];
  const changes: Change[] = [
    { name: 'A larger hole', expect: 'worse', after: floor({ openings: [shape(between(5, 60), 0, 0)] }) },
    { name: 'More live load', expect: 'worse', after: floor({ loads: { ...loads, live: loads.live + 0.5 } }) },
    {
      name: 'Another point load',
      expect: 'worse',
      after: floor({ loads: { ...loads, points: [...loads.points, point()] } }),
    },
    { name: 'A cut strand', expect: 'worse', after: floor({ openings: [opening, saw] }) },
    { name: 'Mirrored across', expect: 'same', after: mirrored('y') },
    { name: 'Turned end for end', expect: 'same', after: mirrored('x') },
    ...moves.filter(({ after }) => cutStrands(after) === cutStrands(before)),
  ];
  return { code: CODES[seed % CODES.length], before, changes };
}

/**
 * How far a move of 5 mm changes a value within 0.6 mm, where it is steepest. Taking 5 mm from a web is a slope, and all
 * but an eighth of that goes, whereas a jump stays whole.
 */
export function jumpOf(valueAt: (share: number) => number): number {
  let [from, to] = [0, 1].map((share) => ({ share, value: valueAt(share) }));
  for (let halving = 0; halving < 3; halving++) {
    const share = (from.share + to.share) / 2;
    const middle = { share, value: valueAt(share) };
    if (Math.abs(middle.value - from.value) > Math.abs(to.value - middle.value)) to = middle;
    else from = middle;
  }
  return Math.abs(to.value / from.value - 1);
}
