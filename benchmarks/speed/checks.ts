/** The runs of `check` that are timed, each with its target in T. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { standardCase } from '../../src/case/standard-sections.ts';

const set = (...values: string[]): string[] => values.flatMap((value) => ['--set', value]);
const HOLE = set('openings=[{shape: circle, x: 450, y: 600, diameter: 150}]');
const NOTCH = set('openings=[{x: 0, y: 0, length: 600, width: 620}]');
type Timed = [measure: string, limit: number, options: string[]];
export const CHECKS: Timed[] = [
  ["The manual's hole", 0.3, HOLE],
  ['A corner notch', 0.3, NOTCH],
  ['A skew of 30°', 0.3, set('skew=30')],
  ['The hole, under a topping', 0.3, [...HOLE, ...set('topping={thickness: 60, concrete: {fck: 30}}')]],
  ['The hole, under a truck', 0.3, [...HOLE, ...set('loads.truck=0.3')]],
  ['--largest, of the diameter', 2, [...HOLE, '--largest', 'openings.0.diameter=50:1000']],
  ['--largest, of the place', 2, [...HOLE, '--largest', 'openings.0.x=200:3000']],
  ['--spans 4m:12m', 2, [...HOLE, '--spans', '4m:12m']],
];
/** These are long, and are run once. */
export const SIMULATED: Timed[] = [
  ["--simulate, of the manual's hole", 2, HOLE],
  ['--simulate, of that hole at y = 222', 5, [...HOLE, ...set('openings.0.y=222')]],
  ['--simulate, of the corner notch', 3, NOTCH],
];

/** Writes the guide's slab in a folder, and returns the command that checks it under the guide's loads. */
export function guideCheck(folder: string): string[] {
  const file = join(folder, 'floor.yaml');
  writeFileSync(file, standardCase('200'));
  return ['check', file, '--code', 'en1168', ...set('loads={dead: 1.5, live: 5}')];
}
