// Does the mesh that the program coarsens by itself fail as the fine one does?
// npx tsx benchmarks/accuracy/coarsening.ts [COUNT]
import { mean } from '../../src/base/statistics.ts';
import { percent } from '../../src/base/text-table.ts';
import { print } from '../../src/cli/output.ts';
import { parseCase } from '../../src/index.ts';
import { capacity, change, runAll, show } from '../harness.ts';
import { unseenSlabs } from '../random-slabs.ts';

const CLOSE = 0.03;

/** A thin slab with an opening can take half an hour on the fine mesh, so those are left out. */
const THIN = 200;

const cases = unseenSlabs(Number(process.argv[2] ?? 30)).filter((c) => c.section.height >= THIN || !c.openings.length);
const coarse = await runAll(cases);
const fine = await runAll(cases.map((c) => parseCase(c, { set: { 'mesh.coarsen': 'off' } })));
show(
  'The default mesh against the fine one',
  ['Slab', 'Fine, kN', 'Default', 'Mode when fine', 'By default'],
  cases.map(({ name }, i) => [
    name,
    capacity(fine[i]),
    change(coarse[i], fine[i]),
    fine[i].mode ?? '',
    coarse[i].mode ?? '',
  ]),
);
const changes = cases.map((_, i) => (coarse[i].peak?.shear ?? NaN) / (fine[i].peak?.shear ?? NaN) - 1);
const close = changes.filter((share) => Math.abs(share) <= CLOSE).length;
const alike = cases.filter((_, i) => coarse[i].mode === fine[i].mode).length;
const [middle, least, most] = [mean(changes), Math.min(...changes), Math.max(...changes)].map(percent);
print(`Of ${cases.length}, ${alike} fail in the same mode and ${close} are within ${percent(CLOSE)}.`);
print(`The change is ${middle} on average, and ${least} to ${most}.`);
