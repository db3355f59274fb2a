// The share of its resistance that a slab keeps by the elastic solid, against the NBR tests and against simulations.
import { mean } from '../../src/base/statistics.ts';
import { floorTests, loadFactorOf } from '../../src/check/simulation.ts';
import { type Case, checkFloor, type FloorOptions } from '../../src/index.ts';
import { loadCase } from '../../src/node/index.ts';
import { runAll, show } from '../harness.ts';
import { type Kind, KINDS, seededFloors, unlessRefused } from './seeded-floors.ts';

const OPTIONS: FloorOptions = { code: 'en1168' };
/** The method was worked out on the seeds below this. */
const FIRST_UNSEEN = 3044;
const COUNT = Number(process.argv[2] ?? 60);
/** In mm. Thinner slabs seldom fail in web shear, and are slow to simulate. */
const THINNEST = 200;

/** As tested: a line load at the shear span. On a floor it can tilt, whereas the rig's beam could not. */
const asFloor = (name: string): Case => loadCase(name, { loads: { lines: [{ x: 550, live: 30 }] } });
const used = (c: Case): number => checkFloor(c, OPTIONS).checks.webShear.utilisation;
const tested = (c: Case): number => mean(c.measured!.shear);
const whole = asFloor('nbr-1');
show(
  "Share of slab 1's capacity",
  ['Slab', 'check', 'Test'],
  ['nbr-2', 'nbr-4']
    .map(asFloor)
    .map((c) => [c.name, ...[used(whole) / used(c), tested(c) / tested(whole)].map((share) => share.toFixed(2))]),
);

async function simulated(floors: Case[]): Promise<{ factor: number | null; mode: string }[]> {
  const tests = floors.map((c) => floorTests(c, OPTIONS).cut);
  const outcomes = await runAll(tests.map((test) => test.case));
  return outcomes.map(({ peak, mode, status }, i) => ({ factor: loadFactorOf(tests[i], peak), mode: mode ?? status }));
}

const slabs: { irregular: Record<Kind, Case>; twin: number }[] = [];
for (let seed = FIRST_UNSEEN; KINDS.length * slabs.length < COUNT; seed++) {
  const { plain, irregular } = unlessRefused(() => seededFloors(seed)) ?? {};
  if (!plain || !irregular || plain.section.height < THINNEST) continue;
  const [{ factor, mode }] = await simulated([plain]);
  if (mode === 'web-shear') slabs.push({ irregular, twin: factor! });
}
const floors = slabs.flatMap(({ irregular, twin }) => KINDS.map((kind) => ({ c: irregular[kind], kind, twin })));
const rows = (await simulated(floors.map(({ c }) => c))).map(({ factor, mode }, i) => {
  const { c, kind, twin } = floors[i];
  const { solid, utilisation } = checkFloor(c, OPTIONS);
  const [kept, share, margin] = [solid?.kept ?? NaN, (factor ?? NaN) / twin, (factor ?? NaN) * utilisation];
  console.error(c.name, ...[kept, share, margin].map((value) => value.toFixed(2)), mode);
  return { kind, kept, share, margin };
});

const judged = rows.filter(({ kept, share }) => kept / share >= 0);
const summary = (name: string, some: typeof rows): string[] => {
  const ratios = some.map(({ kept, share }) => kept / share).sort((a, b) => a - b);
  const median = (ratios[(ratios.length - 1) >> 1] + ratios[ratios.length >> 1]) / 2;
  const figures = [ratios[0], median, ratios.at(-1)!, Math.min(...some.map(({ margin }) => margin))];
  return [
    name,
    String(some.length),
    String(ratios.filter((ratio) => ratio <= 1.1).length),
    ...figures.map((value) => value?.toFixed(2)),
  ];
};
show(
  `Share kept by the solid over the simulated share. ${rows.length - judged.length} of ${rows.length} floors gave no ratio`,
  ['Kind', 'Floors', 'At most 1.1', 'Least', 'Median', 'Greatest', 'Least load factor at a utilisation of 1'],
  [
    ...KINDS.map((kind) =>
      summary(
        kind,
        judged.filter((row) => row.kind === kind),
      ),
    ),
    summary('all', judged),
  ],
);
