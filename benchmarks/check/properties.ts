// How far seeded changes to a floor move its utilisation the wrong way.
import { percent } from '../../src/base/text-table.ts';
import { type Case, checkFloor } from '../../src/index.ts';
import { show } from '../harness.ts';
import { jumpOf, seededChanges } from './changes.ts';
import { unlessRefused } from './seeded-floors.ts';

const NOTABLE = 0.015;
const [first, count] = [4021, 20].map((usual, i) => Number(process.argv[2 + i] ?? usual));
const worst = new Map<string, { count: number; seed: number; by: number }>();
for (let seed = first; seed < first + count; seed++) {
  const seeded = unlessRefused(() => seededChanges(seed));
  if (!seeded) continue;
  const { code, before, changes } = seeded;
  const used = (c: Case): number[] => {
    const { utilisation, checks } = checkFloor(c, { code });
    return [utilisation, checks.webShear.utilisation];
  };
  const base = used(before);
  const note = (name: string, by: number): void => {
    const known = worst.get(name) ?? { count: 0, seed, by };
    worst.set(name, { ...(by > known.by ? { seed, by } : known), count: known.count + 1 });
    if (by > NOTABLE) console.error(seed, name, percent(by));
  };
  for (const { name, expect, after, partly } of changes) {
    const moves = used(after).map((value, i) => 1 - value / base[i]);
    const by = Math.max(0, ...(expect === 'same' ? moves.map(Math.abs) : moves));
    note(name, by);
    const most = moves.map(Math.abs).indexOf(by);
    if (partly && by > NOTABLE)
      note(
        `${name}: within 0.6 mm`,
        jumpOf((share) => used(partly(share))[most]),
      );
  }
}
show(
  'The greatest move the wrong way, in the utilisation of the slab or in that of web shear',
  ['Change', 'Floors', 'Move', 'Seed'],
  [...worst].map(([name, { count: floors, seed, by }]) => [name, String(floors), percent(by), String(seed)]),
);
