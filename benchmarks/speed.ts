// Speed against CalculiX and CHOLMOD, as ratios in one run. It needs Debian's calculix-ccx, libsuitesparse-dev,
// libopenblas-dev and chromium, and a C compiler.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureFactor } from '../solver/sparse/schedule.ts';
import { print } from '../src/cli/output.ts';
import { loadCase } from '../src/node/index.ts';
import { show } from './harness.ts';
import { timeCholmod } from './speed/cholmod.ts';
import { type WholeRun, compareWithChromium, runCommand } from './speed/whole-runs.ts';
import { solveLinear, timeCalculix, timeFactorisation, yardstickProblem } from './speed/yardstick.ts';

const CORES = 2;
const REPEATS = 3;

const folder = mkdtempSync(join(tmpdir(), 'hollowcore-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const time = (value: number): string => `${value.toFixed(2)} s`;

const problem = yardstickProblem();
const ours = solveLinear(problem, CORES, 'single', (analysis, took) => ({
  took,
  factorisation: timeFactorisation(analysis),
  size: measureFactor(analysis.shared.cholesky.pattern),
  matrix: analysis.shared.cholesky.matrix,
}));
const double = solveLinear(problem, CORES, 'double', timeFactorisation);
const cholmod = timeCholmod(ours.matrix, folder, CORES);
const rounds = Array.from({ length: REPEATS }, () => ({
  calculix: timeCalculix(problem, folder, CORES),
  one: runCommand('nbr-1', 1, folder),
  two: runCommand('nbr-1', CORES, folder),
  pinned: runCommand('nbr-1', 1, folder, true),
  sideOne: runCommand('nbr-4', 1, folder),
  side: runCommand('nbr-4', CORES, folder),
}));
const T = Math.min(...rounds.map(({ calculix }) => calculix));
const [one, two, pinned, sideOne, side] = (['one', 'two', 'pinned', 'sideOne', 'side'] as const).map((kind) =>
  rounds.map((round) => round[kind]).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
);
const others = [2, 3, 5].map((n) => runCommand(`nbr-${n}`, CORES, folder));
const memory = Math.max(...[two, side, ...others].map(({ bytes }) => bytes)) / 1e9;
const browser = await compareWithChromium(loadCase('nbr-1'), CORES, REPEATS, folder);

print(`${cpus()[0].model}, ${CORES} cores, Node ${process.versions.node}.`);
print(`T = ${time(T)} for ${ours.matrix.columnStart.length - 1} unknowns. CHOLMOD at its best: ${cholmod.setting}.\n`);
const row = (measure: string, measured: string, ratio: number, limit: number, atLeast = false): string[] => [
  measure,
  measured,
  ratio.toFixed(2),
  `${atLeast ? '≥' : '≤'} ${limit}`,
  (atLeast ? ratio >= limit : ratio <= limit) ? 'met' : 'MISSED',
];
const gain = (measure: string, slow: WholeRun, quick: WholeRun): string[] =>
  row(measure, `${time(slow.seconds)}, ${time(quick.seconds)}`, slow.seconds / quick.seconds, 1.6, true);
const millions = (entries: number): string => `${(entries / 1e6).toFixed(1)} million`;
show(
  'Targets',
  ['Measure', 'Measured', 'Ratio', 'Target', ''],
  [
    row('Slab 1, whole process, over T', time(two.seconds), two.seconds / T, 1),
    row('Slab 4, whole process, over T', time(side.seconds), side.seconds / T, 4),
    row('Linear solve to 1e-8, over T', time(ours.took), ours.took / T, 0.4),
    row(
      'Factorisation over CHOLMOD',
      `${time(ours.factorisation)}, ${time(cholmod.seconds)}`,
      ours.factorisation / cholmod.seconds,
      1,
    ),
    row('The same in double precision', time(double), double / cholmod.seconds, 1),
    row(
      'Factor entries over METIS',
      `${millions(ours.size.entries)}, ${millions(cholmod.entries)}`,
      ours.size.entries / cholmod.entries,
      1.15,
    ),
    gain('Slab 1, one worker over two', one, two),
    gain('The same, the one held to one core', pinned, two),
    gain('Slab 4, one worker over two', sideOne, side),
    row('Chromium over Node', `${time(browser.chromium)}, ${time(browser.node)}`, browser.chromium / browser.node, 1.3),
    row('Peak memory of the five slabs, GB', `${memory.toFixed(2)} GB`, memory, 1),
  ],
);

const runs = [one, two, sideOne, side];
const inside = ({ result }: WholeRun): number =>
  Object.values(result.effort.seconds).reduce((sum, value) => sum + value, 0);
show(
  'Seconds by phase',
  ['Phase', 'Slab 1, one worker', 'Slab 1, two', 'Slab 4, one', 'Slab 4, two'],
  [
    ...Object.keys(two.result.effort.seconds).map((phase) => [
      phase,
      ...runs.map(({ result }) => result.effort.seconds[phase].toFixed(2)),
    ]),
    ['start-up and files', ...runs.map((run) => (run.seconds - inside(run)).toFixed(2))],
    ['(unknowns)', ...runs.map(({ result }) => String(result.mesh.unknowns))],
    ['(solves)', ...runs.map(({ result }) => String(result.effort.iterations))],
    ['(factorisations)', ...runs.map(({ result }) => String(result.effort.factorisations))],
  ],
);
if (JSON.stringify(one.result.curve) !== JSON.stringify(two.result.curve))
  throw new Error('One and two workers disagree.');
