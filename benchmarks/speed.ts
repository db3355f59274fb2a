// Whole runs against one CalculiX solve, as ratios in one run. It needs Debian's calculix-ccx and chromium.
// npm run bench -- [MOST] stops a seeded run after that many T. By default that is their target.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, sum } from '../src/base/statistics.ts';
import { type Calibration, type Case, type FloorCheck, parseCase } from '../src/index.ts';
import { loadCase } from '../src/node/index.ts';
import { show } from './harness.ts';
import { unseenSlabs } from './random-slabs.ts';
import { CHECKS, SIMULATED, guideCheck } from './speed/checks.ts';
import { holedFloors } from './speed/holed-floors.ts';
import { CORES, REPEATS, scratchFolder, showTargets, target, time } from './speed/targets.ts';
import { type WholeRun, compareWithChromium, runAtMost, runCommand } from './speed/whole-runs.ts';
import { timeCalculix, yardstickProblem } from './speed/yardstick.ts';

const [SEEDS, FLOORS] = [40, 30];
const MOST = Number(process.argv[2] ?? 8);
const FLOOR = parseCase({
  format: 1,
  length: 7000,
  section: { width: 1200, height: 200, cores: { count: 6, width: 150, height: 150, pitch: 189 } },
  concrete: { fc: 55 },
  strands: [{ diameter: 12.5, area: 93, z: 35, y: [35, 222, 411, 600, 789, 978, 1165], effectiveStress: 1000 }],
  test: { load: 'uniform' },
});
const FIT = ['--fit', 'concrete.dilation=15:45', '--fit', 'concrete.viscosity=0.00001:0.005'];

const folder = scratchFolder();
const run = (name: string, workers = CORES, ...more: string[]): WholeRun =>
  runCommand(folder, 'run', name, '--workers', String(workers), ...more);
const fileOf = (c: Case): string => {
  const file = join(folder, 'slab.json');
  writeFileSync(file, JSON.stringify(c));
  return file;
};
const check = (...options: string[]): WholeRun => runCommand(folder, ...guideCheck(folder), ...options);

const problem = yardstickProblem();
const rounds = Array.from({ length: REPEATS }, () => ({
  calculix: timeCalculix(problem, folder, CORES),
  runs: [
    ...[1, 2, 3, 4, 5].map((n) => run(`nbr-${n}`)),
    run('nbr-4', 1),
    run('nbr-1', CORES, '--set', 'test.shearSpan=1700'),
    run(fileOf(FLOOR)),
    ...CHECKS.map(([, , options]) => check(...options)),
  ],
}));
const T = Math.min(...rounds.map(({ calculix }) => calculix));
const best = rounds[0].runs.map((_, i) =>
  rounds.map(({ runs }) => runs[i]).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
);
const [slabs, [alone, bending, floor, ...checks]] = [best.slice(0, 5), best.slice(5)];
const side = slabs[3];
if (JSON.stringify(alone.result.curve) !== JSON.stringify(side.result.curve))
  throw new Error('One and two workers disagree.');

console.error(`T: ${time(T)}. The five NBR slabs: ${slabs.map(({ seconds }) => time(seconds)).join(', ')}`);

const browser = await compareWithChromium(loadCase('nbr-1'), CORES, REPEATS, folder);
const simulated = SIMULATED.map(([, , options]) => check(...options, '--simulate'));
/** These take most of the time, so each is told as it ends. */
function seededRun<Json>(c: Case, verb: string, ...options: string[]): WholeRun<Json | null> {
  const done = runAtMost<Json>(MOST * T, folder, verb, fileOf(c), '--workers', String(CORES), ...options);
  console.error(`${c.name}: ${time(done.seconds)}, ${(done.memory / 1e9).toFixed(2)} GB`);
  return done;
}
const seeded = unseenSlabs(SEEDS).map((c) => seededRun(c, 'run'));
const holed = holedFloors(FLOORS);
const floors = holed.map((c) => seededRun<FloorCheck>(c, 'check', '--code', 'en1168', '--simulate'));
const calibration = runCommand<Calibration>(folder, 'calibrate', 'nbr-1', 'nbr-2', 'nbr-4', ...FIT);

const inT = (measure: string, seconds: number, limit: number): string[] =>
  target(`${measure}, over T`, time(seconds), seconds / T, limit);
function spread(name: string, runs: WholeRun<unknown>[], limits: [median: number, slowest: number]): string[][] {
  const times = runs.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const within = times.filter((seconds) => seconds <= limits[1] * T).length;
  return [
    inT(
      `${times.length} ${name}: the median`,
      mean(times.slice(times.length / 2 - 1, times.length / 2 + 1)),
      limits[0],
    ),
    inT(`The slowest of them (${within} are within the target)`, times.at(-1)!, limits[1]),
  ];
}
const memory = Math.max(...[...slabs, ...simulated, ...seeded, ...floors].map((each) => each.memory)) / 1e9;
const written = Math.max(bending.written, floor.written) / 1e6;
showTargets(T, [
  inT(
    'The five NBR slabs',
    sum(slabs, ({ seconds }) => seconds),
    2,
  ),
  inT('Slab 1 at a shear span of 1700', bending.seconds, 1.5),
  inT('A 200 mm slab of 7 m under uniform load', floor.seconds, 1.5),
  ...spread('seeded tests', seeded, [0.5, 8]),
  ...[...CHECKS, ...SIMULATED].map(([measure, limit], i) =>
    inT(`check: ${measure}`, [...checks, ...simulated][i].seconds, limit),
  ),
  ...spread('seeded floors with a hole, --simulate', floors, [3, 8]),
  inT(`Calibration in ${calibration.result.runs} runs`, calibration.seconds, 25),
  target(
    'Slab 4, one worker over two',
    `${time(alone.seconds)}, ${time(side.seconds)}`,
    alone.seconds / side.seconds,
    1.5,
    true,
  ),
  target(
    'Chromium over Node',
    `${time(browser.chromium)}, ${time(browser.node)}`,
    browser.chromium / browser.node,
    1.3,
  ),
  target('Peak memory of any simulation, GB', '', memory, 0.8),
  target('The folder of a bending run, MB', '', written, 30),
]);

show(
  'The seeded floors',
  ['Floor', 'Depth', 'T', 'Fails in', 'Load factor at a utilisation of 1'],
  floors.map(({ seconds, result }, i) => {
    const { cut, loadFactor, formulaUtilisation = NaN } = result?.simulation ?? {};
    const figures = result
      ? [(seconds / T).toFixed(1), cut!.mode ?? cut!.status, ((loadFactor ?? NaN) * formulaUtilisation).toFixed(2)]
      : ['stopped', '', ''];
    return [holed[i].name, String(holed[i].section.height), ...figures];
  }),
);

const runs = [slabs[0], side, bending, floor];
const inside = ({ result }: WholeRun): number => sum(Object.values(result.effort.seconds), (seconds) => seconds);
show(
  'Seconds by phase',
  ['Phase', 'Slab 1', 'Slab 4', 'Span 1700', 'Uniform load'],
  [
    ...Object.keys(side.result.effort.seconds).map((phase) => [
      phase,
      ...runs.map(({ result }) => result.effort.seconds[phase].toFixed(2)),
    ]),
    ['start-up and files', ...runs.map((each) => (each.seconds - inside(each)).toFixed(2))],
    ['(unknowns)', ...runs.map(({ result }) => String(result.mesh.unknowns))],
    ['(solves)', ...runs.map(({ result }) => String(result.effort.iterations))],
    ['(factorisations)', ...runs.map(({ result }) => String(result.effort.factorisations))],
  ],
);
