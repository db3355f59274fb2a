// What the values that the NBR paper does not give are worth: each over a plausible range, one at a time.
import type { Values } from '../../src/index.ts';
import { loadCase } from '../../src/node/index.ts';
import { change, runAll, show } from '../harness.ts';

const set =
  (path: string) =>
  (value: number | string): Values => ({ [path]: value });

/** The cores keep their width, so the total web width stays as measured; the strands stay under the webs. */
function pitch(value: number | string): Values {
  const { section, strands } = loadCase('nbr-1');
  const middle = section.width / 2;
  const moved = strands[0].y.map((y, i, all) =>
    i === 0 || i === all.length - 1 ? y : middle + ((y - middle) * Number(value)) / section.cores!.pitch,
  );
  return { 'section.cores.pitch': value, ...Object.fromEntries(moved.map((y, i) => [`strands.0.y.${i}`, y])) };
}

const RANGES: [slab: string, what: string, values: (number | string)[], vary: (value: number | string) => Values][] = [
  ['nbr-1', 'Core pitch (161)', [157, 169], pitch],
  ['nbr-1', 'Core height (150)', [140, 156], set('section.cores.height')],
  ['nbr-1', 'Core squareness (2.3)', [2, 3], set('section.cores.squareness')],
  ['nbr-1', 'Strand height (35)', [30, 45], set('strands.0.z')],
  ['nbr-1', 'Losses (0.15)', [0.08, 0.22], set('strands.0.losses')],
  ['nbr-1', 'Transfer length (475)', [200, 700], set('strands.0.transferLength')],
  ['nbr-1', 'Bearing (100)', [50, 150], set('test.bearing')],
  ['nbr-1', 'Load plate (100)', [50, 150], set('test.load.length')],
  ['nbr-2', 'Opening from the end (0)', [100, 200], set('openings.0.x')],
  ['nbr-4', 'Load beam (fixed)', ['free'], set('test.tilt')],
];

const rows = [];
for (const [slab, what, values, vary] of RANGES) {
  const [base, ...varied] = await runAll([loadCase(slab), ...values.map((value) => loadCase(slab, vary(value)))]);
  rows.push([slab, what, values.join(', '), varied.map((outcome) => change(outcome, base)).join(', ')]);
}
show('Change of the capacity', ['Slab', 'Assumed', 'Tried', 'Change'], rows);
