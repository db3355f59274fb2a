// Seeded slabs that no default was chosen on: do they finish, and how do they stand to the design codes?
// npx tsx benchmarks/accuracy/unseen.ts [COUNT]
import { print } from '../../src/cli/output.ts';
import { type MethodId, checkCodes } from '../../src/index.ts';
import { deviation, mean } from '../../src/base/statistics.ts';
import { percent } from '../../src/base/text-table.ts';
import { openingBounds } from '../../src/case/openings.ts';
import { capacity, runAll, show } from '../harness.ts';
import { unseenSlabs } from '../random-slabs.ts';

const METHODS: MethodId[] = ['ec2-web', 'en1168-simplified', 'en1168-general', 'aci318-05'];

const cases = unseenSlabs(Number(process.argv[2] ?? 100));
const outcomes = await runAll(cases);
const runs = cases.map((c, i) => ({ c, outcome: outcomes[i], codes: checkCodes(c) }));
const ratio = ({ outcome, codes }: (typeof runs)[number], id: MethodId): number =>
  (outcome.peak?.shear ?? NaN) / (codes.methods[id].shear ?? NaN);

show(
  'Seeded slabs',
  ['Slab', 'h', 'Cores', 'fc', 'a/h', 'Bearing', 'Opening at y', 'kN', 'Over ec2-web', 'Over bending', 'Ending'],
  runs.map((run) => {
    const { c, outcome, codes } = run;
    const { height, cores } = c.section;
    const bending = (outcome.peak?.shear ?? NaN) / codes.flexure.ultimate.shear;
    const values = [
      c.name,
      height,
      cores!.count,
      c.concrete.fc,
      (c.test.shearSpan / height).toFixed(1),
      c.test.bearing,
      c.openings.map(openingBounds)[0]?.y ?? '',
    ];
    return [
      ...values.map(String),
      capacity(outcome),
      ratio(run, 'ec2-web').toFixed(2),
      bending.toFixed(2),
      outcome.mode ?? outcome.reason ?? '',
    ];
  }),
);
print(`${outcomes.filter(({ peak }) => peak).length} of ${cases.length} are complete.\n`);

const webShear = runs.filter(({ outcome }) => outcome.mode === 'web-shear');
const groups = {
  all: webShear,
  'no opening': webShear.filter(({ c }) => !c.openings.length),
  opening: webShear.filter(({ c }) => c.openings.length),
};
show(
  'Simulation over formula in web shear: mean (COV)',
  ['Slabs', 'Count', ...METHODS],
  Object.entries(groups).map(([name, group]) => [
    name,
    String(group.length),
    ...METHODS.map((id) => {
      const ratios = group.map((run) => ratio(run, id));
      return `${mean(ratios).toFixed(2)} (${percent(deviation(ratios) / mean(ratios))})`;
    }),
  ]),
);

show(
  'Simulation over the bending capacity by hand',
  ['Mode', 'Count', 'Mean', 'Least', 'Greatest'],
  ['anchorage', 'flexure'].map((mode) => {
    const ratios = runs
      .filter(({ outcome }) => outcome.mode === mode)
      .map(({ outcome, codes }) => outcome.peak!.shear / codes.flexure.ultimate.shear);
    return [
      mode,
      String(ratios.length),
      ...[mean(ratios), Math.min(...ratios), Math.max(...ratios)].map((value) => value.toFixed(2)),
    ];
  }),
);
