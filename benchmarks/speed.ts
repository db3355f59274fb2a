// Whole runs against one CalculiX solve, as ratios in one run. It needs Debian's calculix-ccx and chromium.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean, sum } from '../src/base/statistics.ts';
import { type Calibration, type Case, parseCase } from '../src/index.ts';
import { loadCase } from '../src/node/index.ts';
import { show } from './harness.ts';
import { unseenSlabs } from './random-slabs.ts';
import { CORES, REPEATS, scratchFolder, showTargets, target, time } from './speed/targets.ts';
import { type WholeRun, compareWithChromium, runCommand } from './speed/whole-runs.ts';
import { timeCalculix, yardstickProblem } from './speed/yardstick.ts';

const SEEDS = 40;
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
const runCase = (c: Case): WholeRun => {
  const file = join(folder, 'slab.json');
  writeFileSync(file, JSON.stringify(c));
  return run(file);
};

const problem = yardstickProblem();
const rounds = Array.from({ length: REPEATS }, () => ({
  calculix: timeCalculix(problem, folder, CORES),
  runs: [
    ...[1, 2, 3, 4, 5].map((n) => run(`nbr-${n}`)),
    run('nbr-4', 1),
    run('nbr-1', CORES, '--set', 'test.shearSpan=1700'),
    runCase(FLOOR),
  ],
}));
const T = Math.min(...rounds.map(({ calculix }) => calculix));
const best = rounds[0].runs.map((_, i) =>
  rounds.map(({ runs }) => runs[i]).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
);
const [slabs, [alone, bending, floor]] = [best.slice(0, 5), best.slice(5)];
const side = slabs[3];
if (JSON.stringify(alone.result.curve) !== JSON.stringify(side.result.curve))
  throw new Error('One and two workers disagree.');

const browser = await compareWithChromium(loadCase('nbr-1'), CORES, REPEATS, folder);
const seeded = unseenSlabs(SEEDS)
  .map((c) => runCase(c).seconds)
  .sort((a, b) => a - b);
const calibration = runCommand<Calibration>(folder, 'calibrate', 'nbr-1', 'nbr-2', 'nbr-4', ...FIT);

const inT = (measure: string, seconds: number, limit: number): string[] =>
  target(`${measure}, over T`, time(seconds), seconds / T, limit);
const memory = Math.max(...slabs.map((slab) => slab.memory)) / 1e9;
const written = Math.max(bending.written, floor.written) / 1e6;
showTargets(T, [
  inT(
    'The five NBR slabs',
    sum(slabs, ({ seconds }) => seconds),
    2,
  ),
  inT('Slab 1 at a shear span of 1700', bending.seconds, 1.5),
  inT('A 200 mm slab of 7 m under uniform load', floor.seconds, 1.5),
  inT(`The median of ${SEEDS} seeded slabs`, mean(seeded.slice(SEEDS / 2 - 1, SEEDS / 2 + 1)), 0.7),
  inT('The slowest of them', Math.max(...seeded), 4),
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
  target('Peak memory of an NBR slab, GB', '', memory, 0.6),
  target('The folder of a bending run, MB', '', written, 30),
]);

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
